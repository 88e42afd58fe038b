from aport_tui.app.times import ago, local_time, parse_span


def test_times():
    assert [ago(seconds) for seconds in (-5, 2, 125, 90_000)] == ["just now", "2s ago", "2m ago", "1d ago"]
    assert local_time(1e30, "%H") == ""


def test_spans():
    spans = {"0s": 0, "30m": 1800, "1.5h": 5400, " 2 w": 1_209_600, "7": None, "2030-01-31": None}
    assert {text: parse_span(text) for text in spans} == spans

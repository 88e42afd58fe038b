import pytest

from aport_tui.hook import deadline


@pytest.mark.parametrize(("queued", "extensions"), [(0.1, []), (4, [4]), (600, [15])])
def test_only_time_spent_waiting_for_a_processor_is_given_back(monkeypatch, queued, extensions):
    alarms = []
    monkeypatch.setattr(deadline, "set_alarm", lambda *alarm: alarms.append(alarm))
    monkeypatch.setattr(deadline, "_seconds_queued", lambda: queued)
    deadline.start_deadline(5)
    with pytest.raises(deadline.Deadline):
        for _ in range(3):
            alarms[0][1]()
    assert [alarm[0] for alarm in alarms] == [5, *extensions]

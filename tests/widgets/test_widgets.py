"""Widgets on plain data."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.app import App

from aport_tui.widgets.decision_detail import EffectLine, Explanation, marked_command
from aport_tui.widgets.decision_list import DecisionList, DecisionRow
from aport_tui.widgets.look import fit, plain
from aport_tui.widgets.verdict_chart import round_up, stack


class ListApp(App):
    CSS = "DecisionList { height: 1fr; }"

    def __init__(self):
        super().__init__()
        self.described = set()
        self.calls = DecisionList(self.describe, capacity=1000)

    def describe(self, number):
        self.described.add(number)
        return DecisionRow("12:00:00", "allow", "shop", "Bash", f"echo {number}")

    def compose(self):
        yield self.calls


async def test_the_list_is_bounded_draws_only_what_is_in_view_and_keeps_the_users_place():
    app = ListApp()
    async with app.run_test(size=(80, 10)) as pilot:
        app.calls.show(range(5000))
        await pilot.pause()
        assert (len(app.calls.items), app.described) == (1000, set(range(4990, 5000)))
        await pilot.click(app.calls, offset=(5, 2))
        app.calls.add(range(5000, 5300))
        await pilot.pause()
        assert (app.calls.current, app.calls.unseen, app.calls.following) == (4992, 300, False)
        assert "echo 4992" in app.calls.render_line(2).text
        await pilot.press("end")
        assert (app.calls.current, app.calls.following) == (5299, True)
        app.calls.scroll_up(animate=False, immediate=True)
        assert not app.calls.following


@given(st.text(), st.integers(1, 40))
def test_any_text_fits_its_cell_and_holds_nothing_unprintable(text, width):
    cell = fit(plain(text), width)
    assert cell.plain.isprintable() and not cell.spans and cell.cell_length == width


def test_the_deciding_part_is_marked_even_after_spelled_out_characters():
    effects = [
        EffectLine("echo \x1b", "inspect", "", "allow"),
        EffectLine("rm -rf x", "delete", "x", "ask", True),
    ]
    command = marked_command(Explanation("ask", "rule", "echo \x1b; rm -rf x; ls", "", effects))
    [span] = command.spans
    assert command.plain[span.start : span.end] == "rm -rf x"


def test_a_part_is_marked_where_it_stands_as_a_command_and_not_where_it_is_quoted():
    effects = [
        EffectLine("echo 'rm x'", "inspect", "", "allow"),
        EffectLine("rm x", "delete", "x", "ask", True),
    ]
    [span] = marked_command(Explanation("ask", "rule", "echo 'rm x' && rm x", "", effects)).spans
    assert (span.start, span.end) == (15, 19)


def test_one_denial_among_thousands_is_still_drawn():
    assert stack({"allow": 9999, "deny": 1}, top=10_000, height=2) == ["deny"] + ["allow"] * 15


@pytest.mark.parametrize(("peak", "top"), [(0, 2), (3, 4), (10, 10), (11, 12), (210, 240), (801, 1000)])
def test_the_axis_ends_on_a_round_number(peak, top):
    assert round_up(peak) == top

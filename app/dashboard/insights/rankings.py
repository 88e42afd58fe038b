"""The four tables of the Insights tab."""

import math
from collections.abc import Sequence

from textual.content import Content

from aport_tui.hook.decision import ASK, DENY, PASS
from aport_tui.widgets.look import FAINT, MUTED, plain, short_number, verdict_style
from aport_tui.widgets.table import Column, Table, TableRow

from ...audit.query import term_text
from ...audit.stats import Tally
from ...times import ago
from .. import clock

_BAR_WIDTH = 12


class Ranking(Table):
    """A row's key is the filter that finds its records."""

    def __init__(self, facet: str, title: str, *columns: Column, empty: str) -> None:
        super().__init__(Column(facet.capitalize()), *columns, empty=empty, classes="card -quiet")
        self.facet = facet
        self.border_title = title

    def rank(self, tallies: Sequence[Tally]) -> None:
        raise NotImplementedError


class Interruptions(Ranking):
    def __init__(self, facet: str) -> None:
        counts = (Column(verdict, 4, right=True) for verdict in (PASS, ASK, DENY))
        title, bar = f"{facet.capitalize()}s that interrupt most", Column("", _BAR_WIDTH, needs=52)
        super().__init__(facet, title, bar, *counts, empty="Nothing has interrupted.")

    def rank(self, tallies: Sequence[Tally]) -> None:
        peak = max((tally.total for tally in tallies), default=1)
        self.show([self._row(tally, peak) for tally in tallies])

    def _row(self, tally: Tally, peak: int) -> TableRow:
        bar = Content().join(
            plain("━" * math.ceil(tally.counts[verdict] * _BAR_WIDTH / peak), verdict_style(verdict))
            for verdict in (DENY, ASK, PASS)
        )[:_BAR_WIDTH]
        query = f"{term_text(self.facet, tally.name)} verdict:pass,ask,deny"
        return TableRow(query, [tally.name, bar, *(_number(tally, verdict) for verdict in (PASS, ASK, DENY))])


class Breakdown(Ranking):
    def __init__(self, facet: str) -> None:
        columns = (
            Column("Last call", 10, needs=52),
            Column("calls", 6, right=True),
            Column("auto", 4, right=True),
            Column(ASK, 4, right=True),
            Column(DENY, 4, right=True),
        )
        super().__init__(facet, f"By {facet}", *columns, empty="No calls.")

    def rank(self, tallies: Sequence[Tally]) -> None:
        self.show([TableRow(term_text(self.facet, tally.name), self._cells(tally)) for tally in tallies])

    def _cells(self, tally: Tally) -> list[Content | str]:
        name = tally.name.rstrip("/").rpartition("/")[2] if self.facet == "project" else tally.name[:13]
        last = plain(ago(clock.now() - tally.latest) if tally.latest else "", MUTED)
        counts = short_number(tally.total), percent(tally), _number(tally, ASK), _number(tally, DENY)
        return [plain(name or tally.name, "$text-secondary"), last, *counts]


def percent(tally: Tally) -> str:
    """Rounded down, so that 100% means every call."""
    return f"{100 * (tally.total - tally.interruptions) // max(1, tally.total)}%"


def _number(tally: Tally, verdict: str) -> Content:
    number = tally.counts[verdict]
    return plain(short_number(number), verdict_style(verdict)) if number else plain("·", FAINT)

"""The Insights tab: the index's counts, as figures, a chart and tables."""

from functools import partial

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Grid, Horizontal, VerticalScroll

from aport_tui.hook.decision import ASK, DENY, PASS
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.widgets.chooser import Chooser
from aport_tui.widgets.empty_state import EmptyState
from aport_tui.widgets.figure import Figure
from aport_tui.widgets.look import short_number, verdict_style
from aport_tui.widgets.table import Table
from aport_tui.widgets.verdict_chart import Bar, VerdictChart, best_bar_count

from ...audit.index import AuditIndex
from ...audit.stats import Stats
from ...times import DAY, HOUR, MINUTE, local_time
from .. import clock
from ..background import in_background
from ..messages import ShowRecords
from ..pane import Pane
from ..throttle import Throttle
from ..wording import problem_of
from .periods import PERIODS, Period
from .rankings import Breakdown, Interruptions, percent

_CHART_MARGIN = 3  # its border, and the scroll bar
_NOTHING = (
    "No calls in this period",
    "Once an agent has worked, this shows what was approved and what interrupted.",
)


class InsightsTab(Pane):
    KEYS = (("← →", "Another period"), ("tab", "Another table"), ("enter", "List the row's calls in Live"))
    BINDINGS = [
        Binding("left", "period(-1)", show=False, priority=True),
        Binding("right", "period(1)", "Period", key_display="←→", priority=True),
        Binding("tab", "app.focus_next", "Next table"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._index = AuditIndex(home)
        self._periods = Chooser(list(PERIODS), "7 days")
        self._periods.can_focus = False
        self._is_period_settled = False
        self._tables = (
            Interruptions("rule"),
            Interruptions("program"),
            Breakdown("project"),
            Breakdown("session"),
        )
        self._refresh_soon = Throttle(self, 1.0, self._load)
        self.stats: Stats | None = None

    def compose(self) -> ComposeResult:
        with Horizontal(id="insights-bar"):
            yield self._periods
        yield EmptyState("Counting…")
        with VerticalScroll(id="insights", can_focus=False):
            with Horizontal(id="figures"):
                yield from (Figure() for _ in range(5))
            yield VerdictChart(classes="card")
            yield Grid(*self._tables)

    def reload(self) -> None:
        self._refresh_soon()

    def on_resize(self) -> None:
        self.reload()

    def take_focus(self) -> None:
        # With no table to focus, the period's keys need somewhere to arrive.
        self._periods.can_focus = not self.has_class("-counted")
        super().take_focus()

    def action_period(self, by: int) -> None:
        self._periods.action_step(by)

    def on_chooser_chosen(self) -> None:
        self._is_period_settled = True
        self._load()

    def on_table_selected(self, event: Table.Selected) -> None:
        since = PERIODS[self._periods.chosen].filter(clock.now()).since
        start = local_time(since, "%Y-%m-%dT%H:%M").removesuffix("T00:00") if since else ""
        self.post_message(ShowRecords(f"{event.key} since:{start}" if start else event.key))

    @work(exclusive=True)
    async def _load(self) -> None:
        try:
            if not self._is_period_settled and (fitting := await in_background(self._fitting_period)):
                self._is_period_settled = True
                with self._periods.prevent(Chooser.Chosen):
                    self._periods.choose(fitting)
            period = PERIODS[self._periods.chosen]
            self._show(await in_background(partial(self._count, period)), period)
        except (GuardError, OSError) as error:
            self._show_only("The index cannot be read", problem_of(error))

    def _count(self, period: Period) -> Stats:
        bars = best_bar_count(period.bars, self.app.size.width - _CHART_MARGIN)
        return self._index.stats(period.filter(clock.now()), buckets=bars)

    def _fitting_period(self) -> str:
        """The shortest that holds all calls, so that a first day's work is more than one bar."""
        everything = self._count(PERIODS["All"]).overall.total
        for name in ("1 hour", "24 hours", "7 days") if everything else ():
            total = self._count(PERIODS[name]).overall.total
            if total == everything or (total and name == "7 days"):
                return name
        return "All" if everything else ""

    def _show(self, stats: Stats, period: Period) -> None:
        self.stats, overall = stats, stats.overall
        if not overall.total:
            self._show_only(*_NOTHING)
            return
        calls, approved, *others = self.query(Figure)
        calls.show(short_number(overall.total), "calls")
        approved.show(percent(overall), "auto-approved", verdict_style("allow"))
        for figure, (verdict, caption) in zip(
            others, ((PASS, "passed"), (ASK, "asked"), (DENY, "denied")), strict=True
        ):
            figure.show(short_number(overall.counts[verdict]), caption, verdict_style(verdict))
        chart = self.query_one(VerdictChart)
        chart.border_title = f"Calls per {_duration(stats.bucket_seconds)}"
        chart.show([Bar(local_time(bucket.start, period.label), bucket.counts) for bucket in stats.timeline])
        rankings = stats.rules, stats.programs, stats.projects, stats.sessions
        for table, tallies in zip(self._tables, rankings, strict=True):
            table.rank(tallies)
        self._set_counted(True)

    def _show_only(self, title: str, hint: str) -> None:
        self.query_one(EmptyState).explain(title, hint)
        self._set_counted(False)

    def _set_counted(self, counted: bool) -> None:
        if counted != self.has_class("-counted"):
            self.set_class(counted, "-counted")
            self.call_after_refresh(self.take_focus)


def _duration(seconds: int) -> str:
    units = {DAY: "day", HOUR: "hour", MINUTE: "minute"}
    size = max(size for size in units if seconds % size == 0)
    return units[size] if seconds == size else f"{seconds // size} {units[size]}s"

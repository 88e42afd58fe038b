"""The Live tab: the log's tail, a filter over all history, and the keys that act on a row."""

import asyncio

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal
from textual.widgets import Input

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.text import count
from aport_tui.widgets.activity_bar import ActivityBar
from aport_tui.widgets.decision_list import DecisionList
from aport_tui.widgets.empty_state import EmptyState
from aport_tui.widgets.look import MUTED, dotted, plain

from ...audit.query import Filter, FilterError, parse_filter
from ...audit.record import CHANGE, UNREADABLE, Record
from ...audit.tail import LogTail
from ...passport.store import resume_session, suspend_session
from .. import clock
from ..messages import HookFired, PassportEdited, ShowCheckpoint
from ..pane import Pane
from ..throttle import Throttle
from ..wording import problem_of
from .denials import Denials
from .describe import row_of
from .detail import RecordDetail, suspended_sessions
from .recent import BUCKET_SECONDS, CAPACITY, Recent, activity
from .search import Search

_BACKLOG = 1000
_FRAME_SECONDS = 0.05
_FLOOD = 20  # records in one batch
_PATIENCE_SECONDS = 0.12
_RETRY_SECONDS = 2
_NO_CALLS = (
    "No calls yet",
    "Start your agent, and each tool call appears here as it is decided.\n"
    "Meanwhile, press 2 and then t to see the verdict on any command.",
)
_NO_MATCH = (
    "Nothing matches",
    "Try words, or verdict:deny tool:bash project:shop rule:floor since:2h\nesc clears the filter.",
)
_ONLY_READS = ("Only reads so far", "r shows them.")


class LiveTab(Pane):
    KEYS = (
        ("↑ ↓ home end", "Choose a call; end or f follows the tail again"),
        ("enter", "Enlarge the explanation"),
        ("/", "Filter all history by words, verdict: tool: project: session: rule: program: client: since:"),
        ("r", "Hide or show calls that only read"),
        ("a  d", "Make a rule that allows or denies calls like this"),
        ("c", "Open the call's checkpoint (rows marked ↺)"),
        ("x", "Suspend or resume the call's session alone"),
    )
    BINDINGS = [
        Binding("slash", "filter", "Filter"),
        Binding("f", "follow", "Follow"),
        Binding("r", "reads", "Reads"),
        Binding("a", "rule('allow')", "Allow…"),
        Binding("d", "rule('deny')", "Deny…"),
        Binding("c", "checkpoint", "Checkpoint", show=False),
        Binding("x", "session", "Suspend session", show=False),
        Binding("escape", "back", "Back"),
        Binding("down,up", "to_list", show=False),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self.recent = Recent()
        self._activity, self._notice = ActivityBar(), EmptyState()
        self.calls = DecisionList(row_of, CAPACITY)
        self.detail = RecordDetail(home)
        self.filter_box = Input(placeholder="/ filter: words verdict:deny since:2h", compact=True)
        self._frame = Container(self.calls, self._notice, id="calls", classes="card")
        self._search, self._hide_reads = Search(home, Filter()), False
        self._is_list_stale = False  # It still shows the filter before.
        self._one_search = asyncio.Lock()
        self._filter_problem = self._log_problem = ""
        self._denials = Denials(self)
        self._show_detail = Throttle(self, 0.08, self._draw_detail)
        self._show_counts = Throttle(self, 0.25, self._draw_counts)

    def compose(self) -> ComposeResult:
        with Horizontal(id="live-bar"):
            yield self._activity
            yield self.filter_box
        with Container(id="live-body"):
            yield self._frame
            yield self.detail

    def on_mount(self) -> None:
        self._follow_log(self._open_log())
        self.set_interval(BUCKET_SECONDS / 6, self._show_counts)

    def reload(self) -> None:
        self._show_detail()

    def take_focus(self) -> None:
        self.remove_class("-enlarged")
        self.screen.set_focus(self.calls)

    def _open_log(self) -> LogTail | None:
        try:
            tail = LogTail(self.home, _BACKLOG, keep=lambda record: not record.is_self_test)
        except (GuardError, OSError) as error:
            self._log_problem = problem_of(error)
            self._draw_frame()
            return None
        self.recent, self._log_problem = Recent(), ""
        self._remember(tail.backlog)
        self._list_matches()
        return tail

    @work(group="tail")
    async def _follow_log(self, tail: LogTail | None) -> None:
        while True:
            try:
                if tail:
                    async for records in tail.follow():
                        self._add(records)
                        # What comes meanwhile is drawn as one. Fewer frames in a flood leave time for keys.
                        await asyncio.sleep(_FRAME_SECONDS * (3 if len(records) > _FLOOD else 1))
            except (GuardError, OSError) as error:
                self._log_problem = problem_of(error)
                self._draw_frame()
            await asyncio.sleep(_RETRY_SECONDS)
            tail = self._open_log()

    def _remember(self, records: list[Record]) -> None:
        self.recent.add(records)
        fired = (record.time for record in reversed(records) if record.event not in (CHANGE, UNREADABLE))
        if time := next(fired, 0):
            self.post_message(HookFired(time))

    def _add(self, records: list[Record]) -> None:
        self._remember(records)
        self._denials.add(records)
        self.calls.add([record for record in records if self._search.wanted.matches(record)])
        self._show_counts()

    def _list_matches(self) -> None:
        matches = self.recent.matching(self._search.wanted, self._search.found)
        self.calls.show(matches, keep_place=not self._is_list_stale)
        self._is_list_stale = False
        self._draw_counts()

    def set_filter(self, text: str) -> None:
        self._hide_reads = False
        with self.prevent(Input.Changed):
            self.filter_box.value = text
        self._apply_filter()

    def on_input_changed(self) -> None:
        self._apply_filter()

    def on_input_submitted(self) -> None:
        self.take_focus()

    def _apply_filter(self) -> None:
        try:
            wanted = parse_filter(self.filter_box.value, hide_reads=self._hide_reads, now=clock.now())
        except FilterError as error:
            self._filter_problem = str(error)
            self._draw_frame()
            return
        self._filter_problem, self._is_list_stale = "", True
        self._start_search(wanted)
        if wanted.is_empty:
            self._list_matches()
        else:  # Drawing the recent matches first would only delay a quick answer from the index.
            self.set_timer(_PATIENCE_SECONDS, self._list_if_stale)

    def _list_if_stale(self) -> None:
        if self._is_list_stale:
            self._list_matches()

    def search_history(self) -> None:
        """Ask the index afresh, as when it has caught up."""
        self._start_search(self._search.wanted)

    def _start_search(self, wanted: Filter) -> None:
        self._search = Search(self.home, wanted)
        if not wanted.is_empty:
            self._fetch_older()

    def _fetch_older(self) -> None:
        self._search.is_busy = True
        self._fetch(self._search)

    @work(group="search")
    async def _fetch(self, search: Search) -> None:
        problem = ""
        async with self._one_search:  # Keys typed during a search lead to one more, not one each.
            try:
                if search is self._search:
                    await search.fetch()
            except (GuardError, OSError) as error:
                problem = f"Only recent calls were searched. {problem_of(error)}"
        search.is_busy = False
        if search is self._search:
            self._filter_problem = self._filter_problem or problem
            self._list_matches()

    def on_decision_list_moved(self) -> None:
        calls, search = self.calls, self._search
        is_at_top = not calls.following and calls.scroll_offset.y == 0 and len(calls.items) < CAPACITY
        if is_at_top and not (search.is_busy or search.is_finished):
            self._fetch_older()
        self._draw_frame()
        self._show_detail()

    def on_decision_list_opened(self) -> None:
        if self.calls.current:
            self.calls.pause()
            self.add_class("-enlarged")
            self.detail.focus()

    def _draw_counts(self) -> None:
        self._activity.show(*activity(self.calls.items, clock.now()), BUCKET_SECONDS)

    def _draw_detail(self) -> None:
        record = None if self.has_class("-empty") else self.calls.current
        self.detail.show_record(record and self.recent.with_outcome(record))

    def _draw_frame(self) -> None:
        calls, is_filtered = self.calls, bool(self.filter_box.value.strip())
        self.set_class(not calls.items or not (is_filtered or self.recent.has_decisions), "-empty")
        self.filter_box.set_class(bool(self._filter_problem), "-invalid")
        if self.has_class("-empty"):
            self._notice.explain(*self._why_empty(is_filtered))
        title = [plain("Calls")]
        if is_filtered:
            newest = "newest " if self._search.has_older else ""
            title.append(plain(f"{newest}{len(calls.items):,} found", MUTED))
        if self._hide_reads:
            title.append(plain("reads hidden", MUTED))
        self._frame.border_title = dotted(*title)
        if problem := self._log_problem or self._filter_problem:
            self._frame.border_subtitle = plain(problem, "$text-error")
        elif calls.following:
            self._frame.border_subtitle = plain("● following", "$text-success")
        else:
            new = f"↓ {count(calls.unseen, 'new row')}" if calls.unseen else "paused"
            self._frame.border_subtitle = plain(f"{new} · f follows", "$text-warning bold")

    def _why_empty(self, is_filtered: bool) -> tuple[str, str]:
        if self._search.is_busy:
            return "Searching…", ""
        if is_filtered:
            return _NO_MATCH
        return _ONLY_READS if self.recent.has_decisions and self._hide_reads else _NO_CALLS

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "back" or not self.calls.has_focus or bool(self.filter_box.value)

    def action_filter(self) -> None:
        self.remove_class("-enlarged")
        self.filter_box.focus()

    def action_to_list(self) -> None:
        if self.filter_box.has_focus:
            self.take_focus()

    def action_back(self) -> None:
        if not self.has_class("-enlarged"):
            self.filter_box.clear()
            self.refresh_bindings()
        self.take_focus()

    def action_follow(self) -> None:
        if self.calls.following:
            self.calls.pause()
        else:
            self.calls.follow()

    def action_reads(self) -> None:
        self._hide_reads = not self._hide_reads
        self._apply_filter()

    def _hold_row(self) -> Record | None:
        """The list stops following, so that the row that was acted on stays under the cursor."""
        if self.has_class("-empty"):
            return None
        self.calls.pause()
        return self.calls.current

    def action_rule(self, verdict: str) -> None:
        from ..rules.dialog import RuleDialog

        if record := self._hold_row():
            self.app.push_screen(RuleDialog(self.home, record, verdict))

    def action_checkpoint(self) -> None:
        record = self._hold_row()
        if record and record.checkpoint:
            self.post_message(ShowCheckpoint(record.checkpoint))
        else:
            self.notify("This call has no checkpoint. Those that have one are marked ↺.")

    async def action_session(self) -> None:
        record = self._hold_row()
        if not (record and record.session):
            self.notify("This row belongs to no session.")
            return
        resumes = record.session in suspended_sessions(self.home)
        try:
            await asyncio.to_thread(resume_session if resumes else suspend_session, self.home, record.session)
        except (GuardError, OSError) as error:
            self.notify(problem_of(error), title="The session was not changed", severity="error")
            return
        name = f"Session {record.session[:8]} in {record.project_name or 'no project'}"
        self.notify(f"{name} is resumed." if resumes else f"{name} is suspended. x resumes it.")
        self.post_message(PassportEdited())

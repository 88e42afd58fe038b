"""The Approvals tab: one queue for the asks of every session."""

import os
import time
from dataclasses import dataclass
from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.message import Message
from textual.widgets import Button, Static

from aport_tui.hook.decision import ALLOW, ASK, DENY
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.text import count
from aport_tui.widgets.confirm import Confirm
from aport_tui.widgets.empty_state import EmptyState
from aport_tui.widgets.look import MUTED, plain
from aport_tui.widgets.request_detail import RequestDetail
from aport_tui.widgets.switch_row import SwitchRow
from aport_tui.widgets.table import Column, Table, TableRow

from ...approvals.desk import Desk, Request
from ...passport.store import suspend_session
from ...replay import PastCall
from .. import clock
from ..pane import Pane
from ..rules.dialog import RuleDialog
from ..wording import problem_of
from .refusal import RefusalDialog

_POLL_SECONDS = 0.2
# A key pressed this soon after a call came into view was meant for what was there before.
SETTLE_SECONDS = 0.7

_OFF = (
    "Prompts are answered in each agent's own terminal",
    "Switch this on, and any session's ask waits here for up to a minute.\n"
    "Unanswered, it goes back to its own terminal.",
)
_IDLE = ("Nothing is waiting", "The next ask from any session appears here, with a bell.")


class ApprovalsTab(Pane):
    KEYS = (
        ("space", "Switch answering here on or off"),
        ("y", "Allow this call once"),
        ("a", "Allow it and add a rule"),
        ("d", "Deny it, with a message to the agent"),
        ("t", "Leave it to its own terminal"),
        ("x", "Suspend its session"),
        ("[ ]", "Scroll a long call"),
    )
    BINDINGS = [
        Binding("space", "switch", "On/off"),
        Binding("y", "answer('once')", "Allow", show=False),
        Binding("a", "answer('rule')", "Allow + rule", show=False),
        Binding("d,n", "answer('deny')", "Deny", show=False),
        Binding("t", "answer('terminal')", "To terminal", show=False),
        Binding("x", "answer('suspend')", "Suspend session"),
        Binding("left_square_bracket", "read(-1)", show=False),
        Binding("right_square_bracket", "read(1)", show=False),
    ]

    @dataclass
    class Waiting(Message):
        """The number of waiting calls changed."""

        calls: int

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._desk = Desk(home)
        self._waiting: dict[str, Request] = {}
        self._shown: Request | None = None
        self._settled_at = 0.0

    def compose(self) -> ComposeResult:
        yield SwitchRow("desk", "Answer prompts here", "For every session, while this dashboard is open.")
        yield EmptyState(*_OFF)
        with Vertical(id="queue"):
            columns = Column("Left", 4, right=True), Column("Project", 14), Column("Session", 8, needs=90)
            yield Table(*columns, Column("Tool", 9), Column("Call"), id="waiting")
            yield RequestDetail(classes="card")
            with Horizontal(classes="buttons"):
                yield Static(id="queue-note", classes="muted")
                yield Button("y Allow once", "success", id="once", compact=True)
                yield Button("a Allow + rule", id="rule", compact=True)
                yield Button("d Deny", "error", id="deny", compact=True)
                yield Button("t Terminal", id="terminal", compact=True)

    def on_mount(self) -> None:
        for button in self.query(Button):
            button.can_focus = False  # Enter and space must never answer a call.
        self.set_interval(_POLL_SECONDS, self.poll)

    def on_unmount(self) -> None:
        self._desk.close()

    def take_focus(self) -> None:
        self._unsettle()
        self.query_one(Table if self._waiting else SwitchRow).focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "answer" or self._shown is not None

    def action_switch(self) -> None:
        self.query_one(SwitchRow).action_flip()

    def on_switch_row_flipped(self, event: SwitchRow.Flipped) -> None:
        event.stop()
        try:
            if event.value:
                self._desk.open()
            else:
                self._desk.close()
        except (GuardError, OSError) as error:
            self._fail(error)
        self.poll()

    def poll(self) -> None:
        try:
            waiting = {request.nonce: request for request in self._desk.waiting()}
        except OSError as error:
            self._desk.close()
            self._fail(error)
            waiting = {}
        if waiting.keys() - self._waiting.keys():
            self.app.bell()
        if len(waiting) != len(self._waiting):
            self.post_message(self.Waiting(len(waiting)))
        self._waiting = waiting
        self._show_queue()

    def on_table_highlighted(self, event: Table.Highlighted) -> None:
        event.stop()
        self._show_request()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.action_answer(event.button.id or "")

    def action_read(self, pages: int) -> None:
        detail = self.query_one(RequestDetail)
        step = max(1, detail.scrollable_content_region.height - 1)
        detail.scroll_relative(y=pages * step, animate=False, immediate=True)

    def action_answer(self, how: str) -> None:
        request = self._shown
        if request is None:
            return
        if time.monotonic() < self._settled_at:
            self._unsettle()  # A key that is held down never gets through.
        elif how in ("once", "rule") and not self._has_seen_all():
            return
        elif how == "rule":
            self._allow_with_rule(request)
        elif how == "deny":
            self.app.push_screen(RefusalDialog(request.summary), partial(self._refuse, request))
        elif how == "suspend":
            text = f"Every call of session {request.session} is denied until you resume it."
            self.app.push_screen(
                Confirm("Suspend this session", text, "Suspend"), partial(self._suspend, request)
            )
        else:
            self._answer(request, ALLOW if how == "once" else ASK)

    def _has_seen_all(self) -> bool:
        detail = self.query_one(RequestDetail)
        if detail.is_too_long:
            self.notify("This call is too long to show whole. Press t to answer it in its own terminal.")
            return False
        if not detail.is_read:
            self.action_read(1)
            return False
        return True

    def _allow_with_rule(self, request: Request) -> None:
        def finish(saved: bool | None) -> None:
            self._unsettle()
            if saved:
                self._answer(request, ALLOW)

        who = request.session, request.agent, "", request.client
        call = PastCall(request.tool, request.input, request.cwd, request.project, *who)
        self.app.push_screen(RuleDialog(self.home, call, ALLOW), finish)

    def _refuse(self, request: Request, message: str | None) -> None:
        self._unsettle()
        if message is not None:
            self._answer(request, DENY, message)

    def _suspend(self, request: Request, confirmed: bool | None) -> None:
        self._unsettle()
        try:
            if confirmed:
                suspend_session(self.home, request.session)
        except (GuardError, OSError) as error:
            self._fail(error)

    def _answer(self, request: Request, verdict: str, message: str = "") -> None:
        try:
            if not self._desk.answer(request, verdict, message):
                self.notify("That call no longer waits here, so it got no answer.", severity="warning")
        except OSError as error:
            self._fail(error)
        self.poll()

    def _show_queue(self) -> None:
        had_focus = self.has_focus_within
        was_empty = not self.has_class("-waiting")
        self.set_class(bool(self._waiting), "-waiting")
        self.query_one(SwitchRow).value = self._desk.is_open
        if not self._waiting:
            self.query_one(EmptyState).explain(*(_IDLE if self._desk.is_open else _OFF))
        self.query_one(Table).show([_row(request) for request in self._waiting.values()])
        self._show_request()
        if had_focus and was_empty == bool(self._waiting):
            self.take_focus()

    def _show_request(self) -> None:
        request, detail = self._waiting.get(self.query_one(Table).current), self.query_one(RequestDetail)
        if request is not self._shown:
            self._unsettle()
            self.call_after_refresh(self._unsettle)  # The time counts from when it can be seen.
            self._shown = request
            self.refresh_bindings()
            if request:
                detail.border_title = plain(f"{_project_name(request)} · {request.rule}")
                detail.show(request.tool, request.input, request.cwd, request.findings, request.reason)
        has_more = detail.scroll_y < detail.max_scroll_y
        detail.border_subtitle = plain("more below: y or ] reads on", "$text-warning") if has_more else None
        self.query_one("#queue-note", Static).update(f"{count(len(self._waiting), 'call')} waiting")
        self.set_class(time.monotonic() < self._settled_at, "-settling")

    def _unsettle(self) -> None:
        self._settled_at = time.monotonic() + SETTLE_SECONDS

    def _fail(self, error: GuardError | OSError) -> None:
        self.notify(problem_of(error), severity="error")


def _row(request: Request) -> TableRow:
    left = request.seconds_left(clock.now())
    countdown = plain(f"{left:.0f}s", "$text-error" if left < 15 else "$text-warning")
    session = plain(request.session[:8], MUTED)
    return TableRow(
        request.nonce, [countdown, _project_name(request), session, request.tool, request.summary[:300]]
    )


def _project_name(request: Request) -> str:
    return os.path.basename(request.project or request.cwd)

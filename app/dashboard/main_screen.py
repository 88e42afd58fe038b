"""The header and the tabs, kept in step with the guard's files."""

import asyncio
from typing import TYPE_CHECKING

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Footer, Static, TabbedContent, TabPane, Tabs

from aport_tui.hook.decision import VERDICTS
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, Passport, load_passport
from aport_tui.hook.text import count
from aport_tui.widgets.key_help import KeyHelp, Sections
from aport_tui.widgets.look import verdict_label
from aport_tui.widgets.status_header import StatusHeader

from ..install import refresh_runtime, registrations
from . import clock
from .background import in_background
from .file_marks import marks
from .health import Health
from .history import History
from .live.tab import LiveTab
from .messages import HookFired, PassportEdited, ShowCheckpoint, ShowRecords
from .pane import Pane
from .tabs import TABS
from .wording import problem_of

if TYPE_CHECKING:
    from .approvals.tab import ApprovalsTab

_POLL_SECONDS = 0.25
_REGISTRATION_SECONDS = 2.0
_EVERYWHERE = (
    ("s", "Suspend every agent at once, or resume"),
    (f"1 to {len(TABS)}", "Go to a tab"),
    ("tab", "Move the focus"),
    ("ctrl+p", "Commands and themes"),
    ("q", "Quit; the guard goes on working"),
)
_MEANINGS = (
    "Every effect is known and granted: no prompt",
    "No objection and no proof: the client decides",
    "A person should look first",
    "Refused, and the agent is told why",
)


class MainScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS = [
        *(
            Binding(str(key), f"show('{name}')", tab.title, show=False, priority=True)
            for key, (name, tab) in enumerate(TABS.items(), 1)
        ),
        Binding("i", "register", "Register", show=False),
        Binding("question_mark", "help", "Help"),
        Binding("q", "app.quit", "Quit"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__()
        self.home = home
        self._marks = self._file_marks()
        self.health = Health(self._read_passport())
        self.header, self.history, self.live = StatusHeader(), History(home), LiveTab(home)
        self.panes: dict[str, Pane] = {"live": self.live}
        self._opened = ""

    def compose(self) -> ComposeResult:
        yield self.header
        yield Static(id="waiting-calls")
        first = "passport" if isinstance(self.health.passport, GuardError) else "live"
        with TabbedContent(id="tabs", initial=f"{first}-tab"):
            for key, (name, tab) in enumerate(TABS.items(), 1):
                label = f"[$text-accent]{key}[/] {tab.title}"
                yield TabPane(label, *([self.live] if name == "live" else []), id=f"{name}-tab")
        yield self.history
        yield Footer(compact=True)

    def on_mount(self) -> None:
        self.query_one(Tabs).can_focus = False
        self._show_header()
        self.set_interval(_POLL_SECONDS, self._poll)
        self.call_after_refresh(self._start_upkeep)

    def _start_upkeep(self) -> None:
        self.history.keep_up()
        self._watch_registration()

    @property
    def tab_name(self) -> str:
        return self.query_one(TabbedContent).active.removesuffix("-tab") or "live"

    @property
    def shows_active(self) -> bool:
        return self.header.state is not None and self.header.state.status == ACTIVE

    @property
    def switch_verb(self) -> str:
        return "Suspend" if self.shows_active else "Resume"

    async def action_show(self, name: str) -> None:
        self.set_focus(None)
        self._opened, self.query_one(TabbedContent).active = name, f"{name}-tab"
        await self._open(name)

    @on(TabbedContent.TabActivated)
    async def _tab_activated(self) -> None:
        if self.tab_name != self._opened:
            await self._open(self.tab_name)

    async def _open(self, name: str) -> None:
        self._opened = name
        if name not in self.panes:
            self.panes[name] = TABS[name].build(self.home)
            await self.query_one(f"#{name}-tab").mount(self.panes[name])
        self.panes[name].reload()
        self._focus_tab()  # Now, for keys typed ahead; and again once the tab has its content.
        self.call_after_refresh(self._focus_tab)

    def _focus_tab(self) -> None:
        pane = self.panes.get(self.tab_name)
        if pane and not pane.has_focus_within:
            pane.take_focus()

    def action_help(self) -> None:
        sections: Sections = {
            "Everywhere": _EVERYWHERE,
            TABS[self.tab_name].title: self.panes[self.tab_name].KEYS,
            "Verdicts": [(verdict_label(name), text) for name, text in zip(VERDICTS, _MEANINGS, strict=True)],
        }
        self.app.push_screen(KeyHelp(sections))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "register" or self.health.registrations == []

    async def action_register(self) -> None:
        await self.app.run_action("set_up")

    @on(ShowRecords)
    async def _show_records(self, event: ShowRecords) -> None:
        self.live.set_filter(event.query)
        await self.action_show("live")

    @on(ShowCheckpoint)
    async def _show_checkpoint(self, event: ShowCheckpoint) -> None:
        from .checkpoints.tab import CheckpointsTab

        await self.action_show("checkpoints")
        self.query_one(CheckpointsTab).show_checkpoint(event.checkpoint)

    def on_approvals_tab_waiting(self, event: "ApprovalsTab.Waiting") -> None:
        calls, key = event.calls, list(TABS).index("approvals") + 1
        banner = self.query_one("#waiting-calls", Static)
        banner.display = bool(calls)
        text = f"? {count(calls, 'call')} waiting for your answer in Approvals ({key})"
        banner.update(f"[@click=screen.show('approvals')]{text}[/]")

    @on(HookFired)
    def _hook_fired(self, event: HookFired) -> None:
        self.health.last_fired = event.at
        self._show_header()

    @on(History.Checked)
    def _chain_checked(self) -> None:
        self.health.chain = self.history.chain
        self._show_header()

    @on(History.Indexed)
    def _indexed(self, event: History.Indexed) -> None:
        if event.was_behind:
            self.live.search_history()
        if self.tab_name != "passport":
            self._reload_tab()

    @on(PassportEdited)
    def reload(self) -> None:
        self._marks = self._file_marks()
        self.health.passport = self._read_passport()
        self._show_header()
        self._reload_tab()

    def _poll(self) -> None:
        if self._file_marks() != self._marks:
            self.reload()
        self._show_header()

    def _reload_tab(self) -> None:
        pane = self.panes.get(self.tab_name)
        if pane and pane.is_mounted:
            pane.reload()

    def _file_marks(self) -> object:
        return marks(self.home.passport, self.home.policy, self.home.trust, self.home.checkpoints)

    def _read_passport(self) -> Passport | GuardError:
        try:
            return load_passport(self.home.passport)
        except GuardError as error:
            return error

    def _show_header(self) -> None:
        verb = self.switch_verb
        self.header.show(self.health.header(clock.now()))
        if verb != self.switch_verb:
            self.refresh_bindings()

    @work
    async def _watch_registration(self) -> None:
        try:
            if await asyncio.to_thread(refresh_runtime, self.home):
                self.notify("The installed hook was brought up to this release.")
        except (GuardError, OSError) as error:
            self.notify(
                problem_of(error), title="The hook could not be updated", severity="warning", timeout=10
            )
        while True:
            try:
                self.health.registrations = await in_background(lambda: registrations(self.home))
            except (GuardError, OSError) as error:
                self.health.registrations = GuardError(problem_of(error))
            self._show_header()
            await asyncio.sleep(_REGISTRATION_SECONDS)

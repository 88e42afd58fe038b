"""The app: themes, the kill switch, and which screen comes first."""

import os
from collections.abc import Iterable
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from rich.console import RenderableType
from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.notifications import SeverityLevel
from textual.screen import Screen

from aport_tui.hook.locations import Home
from aport_tui.hook.text import visible

from .kill_switch import KillSwitch
from .main_screen import MainScreen
from .preferences import Preferences
from .tabs import TABS
from .themes import DARK, LIGHT

_UNUSED_COMMANDS = ("Maximize", "Screenshot")


class DashboardApp(App[None]):
    TITLE = "aport-tui"
    CSS_PATH = [
        Path(str(files("aport_tui.widgets") / "widgets.tcss")),
        Path(__file__).with_name("dashboard.tcss"),
        Path(__file__).with_name("wizard") / "wizard.tcss",
        *(tab.stylesheet for tab in TABS.values()),
    ]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]
    # Priority reaches through dialogs; Textual still leaves the letter to a text field.
    BINDINGS = [
        Binding("s", "kill_switch('Suspend')", "Suspend", priority=True),
        Binding("s", "kill_switch('Resume')", "Resume", priority=True),
        Binding("ctrl+s", "kill_switch('in a field')", "Suspend", priority=True),
        Binding("ctrl+s", "kill_switch", "Suspend", priority=True, show=False),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__()
        self.animation_level = "none"  # Each frame of a sliding tab costs as much as showing a new call.
        self.home = home
        self.main: MainScreen | None = None
        self._kill_switch = KillSwitch(self, home, lambda: self.main.reload() if self.main else None)
        self._preferences = Preferences(home)
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        remembered = str(self._preferences.get("theme"))
        self.theme = remembered if remembered in self.available_themes else DARK.name

    def on_mount(self) -> None:
        self.watch(self, "theme", self._remember_theme, init=False)
        if self._preferences.problem:
            self.notify(self._preferences.problem, severity="warning")
        if os.path.lexists(self.home.passport):
            self._open_dashboard()
        else:
            self.action_set_up()

    def _remember_theme(self, theme: str) -> None:
        self._preferences.set("theme", theme)

    def _open_dashboard(self) -> None:
        self.main = MainScreen(self.home)
        self.push_screen(self.main)

    def action_set_up(self) -> None:
        from .wizard.screen import WizardScreen

        self.push_screen(WizardScreen(self.home), self._after_wizard)

    def _after_wizard(self, installed: bool | None) -> None:
        if self.main is None and installed:
            self._open_dashboard()
        elif self.main is None:
            self.exit(
                message="Set-up was cancelled. Run `aport-tui` again, or look around with `aport-tui demo`."
            )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action != "kill_switch":
            return True
        if self.main is None:
            return False
        is_typing = self.focused is not None and self.focused.check_consume_key("s", "s")
        return parameters in ((), ("in a field" if is_typing else self.main.switch_verb,))

    def action_kill_switch(self, when: str = "") -> None:
        """`when` only picks which of the bindings the footer shows."""
        self._kill_switch.press(shown_active=self.main is not None and self.main.shows_active)

    def on_status_header_pressed(self) -> None:
        self.action_kill_switch()

    def action_help_quit(self) -> None:
        """Textual's ctrl+c, when no text is selected to copy."""
        self.exit()

    def action_toggle_dark(self) -> None:
        self.theme = LIGHT.name if self.current_theme.dark else DARK.name

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, MainScreen):
            verb = screen.switch_verb
            yield SystemCommand(
                verb, "Stop every agent's tool calls, or let them go on", self.action_kill_switch
            )
            for name, tab in TABS.items():
                yield SystemCommand(f"Go to {tab.title}", tab.purpose, partial(screen.action_show, name))
            yield SystemCommand("Guard an agent", "Register the hook with a client", self.action_set_up)
            yield SystemCommand(
                "Help", "The keys of this tab, and what the verdicts mean", screen.action_help
            )
        yield SystemCommand("Light or dark", "Switch between the two APort themes", self.action_toggle_dark)
        yield from (
            command
            for command in super().get_system_commands(screen)
            if command.title not in _UNUSED_COMMANDS
        )

    def exit(self, result: None = None, return_code: int = 0, message: RenderableType | None = None) -> None:
        self.workers.cancel_all()  # Or one might draw on a widget that has gone.
        super().exit(result, return_code, message)

    def notify(
        self,
        message: str,
        *,
        title: str = "",
        severity: SeverityLevel = "information",
        timeout: float | None = None,
        markup: bool = False,
    ) -> None:
        """Notifications quote agents and files, so none is ever read as markup."""
        text = visible(message, keep_lines=True)
        super().notify(text, title=visible(title), severity=severity, timeout=timeout, markup=False)

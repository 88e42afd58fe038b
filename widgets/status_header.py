"""The header: whose passport this is, whether the guard works, and the button that stops everything."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalGroup
from textual.content import Content
from textual.message import Message
from textual.widgets import Button, Static

from .look import MUTED, dotted, plain


@dataclass(frozen=True)
class Check:
    """One sign of health. `ok` is None while it is not known, or when it is neither good nor bad."""

    text: str
    ok: bool | None = None


@dataclass(frozen=True)
class HeaderState:
    """`warning` says what is wrong and how to mend it. `button` is empty if there is nothing to press."""

    status: str
    name: str
    preset: str
    checks: Sequence[Check]
    warning: str
    button: str


class StatusHeader(VerticalGroup):
    class Pressed(Message):
        """The Suspend or Resume button."""

    state: HeaderState | None = None

    def compose(self) -> ComposeResult:
        with Horizontal(id="header-line"):
            yield Static("APort", id="brand")
            yield Static(id="standing")
            yield Static(id="identity")
            yield Static(classes="checks -beside")
            button = Button("Suspend", id="suspend", compact=True)
            button.can_focus = False  # Its key works everywhere, and a stray Enter must not resume.
            yield button
        yield Static(classes="checks -below")
        yield Static(id="warning")

    def show(self, state: HeaderState) -> None:
        before, self.state = self.state, state
        if before is None or state.checks != before.checks:
            for line in self.query(".checks").results(Static):
                line.update(dotted(*map(_check, state.checks)))
        if before is None or replace(before, checks=state.checks) != state:
            self._show_passport(state)

    def _show_passport(self, state: HeaderState) -> None:
        active = state.status == "active"
        self.set_class(not active, "-stopped")
        self.set_class(bool(state.warning), "-warning")
        self.query_one("#standing", Static).update(plain(f"{'●' if active else '■'} {state.status.upper()}"))
        self.query_one("#identity", Static).update(dotted(plain(state.name, "bold"), plain(state.preset)))
        self.query_one("#warning", Static).update(plain(state.warning))
        button = self.query_one(Button)
        button.label, button.display = state.button, bool(state.button)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.post_message(self.Pressed())


def _check(check: Check) -> Content:
    if check.ok is None:
        return plain(check.text, MUTED)
    if check.ok:
        return plain("✓ ", "$text-success") + plain(check.text, MUTED)
    return plain(f"✗ {check.text}", "$text-error bold")

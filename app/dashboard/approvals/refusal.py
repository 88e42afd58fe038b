"""Asking what to tell the agent whose call is refused."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Button, Input, Static

from aport_tui.hook.text import shorten
from aport_tui.widgets.dialog import Dialog
from aport_tui.widgets.look import plain


class RefusalDialog(Dialog[str]):
    """Dismissed with the message, which may be empty."""

    def __init__(self, summary: str) -> None:
        super().__init__()
        self._summary = summary

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            frame.border_title = "Deny this call"
            yield Static(plain(shorten(self._summary, 200), "bold"))
            yield Input(
                placeholder="What should the agent do instead? (optional)", max_length=1000, compact=True
            )
            with Horizontal(classes="buttons"):
                yield Button("Cancel", id="cancel", compact=True)
                yield Button("Deny", "error", id="deny", compact=True)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.dismiss(event.value)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.dismiss(self.query_one(Input).value if event.button.id == "deny" else None)

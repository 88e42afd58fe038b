"""A question to answer before something that is hard to take back."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Button, Static

from .dialog import Dialog
from .look import plain


class Confirm(Dialog[bool]):
    """Dismissed with True only for its yes button. Cancel has the focus, so a stray Enter is harmless."""

    AUTO_FOCUS = "#no"
    BINDINGS = [
        Binding("left", "app.focus_previous", show=False),
        Binding("right", "app.focus_next", show=False),
    ]

    def __init__(self, title: str, text: str | Content, yes_label: str) -> None:
        super().__init__()
        self._heading = title
        self._text = plain(text, keep_lines=True) if isinstance(text, str) else text
        self._yes_label = yes_label

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            frame.border_title = plain(self._heading)
            with VerticalScroll(classes="dialog-text"):
                yield Static(self._text)
            with Horizontal(classes="buttons"):
                yield Button("Cancel", id="no", compact=True)
                yield Button(plain(self._yes_label), "warning", id="yes", compact=True)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.dismiss(event.button.id == "yes")

"""The dialog that lists the keys."""

from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from .dialog import Dialog
from .look import fit, plain

Sections = Mapping[str, Sequence[tuple[str | Content, str]]]

_KEY_WIDTH, _TEXT_WIDTH = 14, 54


class KeyHelp(Dialog[None]):
    BINDINGS = [Binding("question_mark,q", "cancel", "Close", show=False)]

    def __init__(self, sections: Sections) -> None:
        super().__init__()
        self._sections = sections

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as frame:
            frame.border_title = "Help"
            frame.border_subtitle = "esc closes"
            for title, entries in self._sections.items():
                if entries:
                    yield Static(plain(title), classes="heading")
                    yield Static(Content("\n").join(_entry(*entry) for entry in entries))


def _entry(key: str | Content, meaning: str) -> Content:
    label = plain(key, "$text-accent bold") if isinstance(key, str) else key
    return fit(label, _KEY_WIDTH) + Content("\n" + " " * _KEY_WIDTH).join(plain(meaning).wrap(_TEXT_WIDTH))

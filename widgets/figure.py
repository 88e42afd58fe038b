"""One headline number with its caption."""

from textual.content import Content
from textual.widgets import Static

from .look import MUTED, plain


class Figure(Static):
    def show(self, number: str, caption: str, style: str = "") -> None:
        self.update(Content.assemble(plain(number, f"{style} bold".strip()), " ", plain(caption, MUTED)))

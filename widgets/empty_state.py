"""What stands in for a list that has nothing in it yet."""

from textual.widgets import Static

from .look import MUTED, lines, plain


class EmptyState(Static):
    def __init__(self, title: str = "", hint: str = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.explain(title, hint)

    def explain(self, title: str, hint: str) -> None:
        self.update(lines(plain(title, "bold"), "", plain(hint, MUTED, keep_lines=True)))

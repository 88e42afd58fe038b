"""A unified diff of any length, drawn a screenful at a time."""

from collections.abc import Sequence

from textual.binding import Binding
from textual.content import Content

from .line_list import LineList
from .look import MUTED, plain

_STYLES = {
    "+": "$text-success on $success 12%",
    "-": "$text-error on $error 12%",
    "@": "$text-primary",
    "#": MUTED,
}
_SIDEWAYS_STEP = 16


class DiffView(LineList):
    """It has no cursor: the keys scroll. A line that starts with `#` is a remark."""

    BINDINGS = [
        Binding("left,h", "shift(-1)", "Left", show=False),
        Binding("right,l", "shift(1)", "Right", show=False),
    ]

    lines: Sequence[str] = ()
    _skipped = 0

    def show(self, lines: Sequence[str]) -> None:
        if lines != self.lines:
            self.lines, self._skipped = lines, 0
            self.lines_changed()
            self.scroll_to(y=0, animate=False, immediate=True)

    @property
    def line_count(self) -> int:
        return len(self.lines)

    def line(self, index: int, width: int) -> Content:
        text = self.lines[index].expandtabs(4)
        shown = text[:1] + text[1 + self._skipped : 2 + self._skipped + width]
        return plain(shown.ljust(width), _STYLES.get(text[:1], ""))

    def shows_cursor(self) -> bool:
        return False

    def action_step(self, lines: int) -> None:
        self.scroll_to(y=self.scroll_offset.y + lines, animate=False, immediate=True)

    def action_page(self, pages: int) -> None:
        self.action_step(pages * self.page_height)

    def action_shift(self, steps: int) -> None:
        widest = max((len(line.expandtabs(4)) for line in self.lines), default=0)
        hidden = widest - self.scrollable_content_region.width + 2
        self._skipped = max(0, min(self._skipped + steps * _SIDEWAYS_STEP, hidden))
        self.refresh()

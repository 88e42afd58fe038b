"""The live list of decisions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from textual import events
from textual.content import Content
from textual.message import Message

from .line_list import LineList
from .look import MUTED, fit, plain, verdict_label

Item = TypeVar("Item")

_TOOL_NEEDS_WIDTH = 60


@dataclass(frozen=True)
class DecisionRow:
    """`verdict` may also be the kind of an event that is not a decision. `mark` is a symbol at the end."""

    when: str
    verdict: str
    project: str
    tool: str
    summary: str
    mark: str = ""


class DecisionList(LineList, Generic[Item]):
    """Holds the newest `capacity` items, and follows them until the user moves away from the end."""

    class Moved(Message):
        """The current item, the following or the count of new items changed, or the top was reached."""

        def can_replace(self, message: Message) -> bool:
            return isinstance(message, DecisionList.Moved)

    class Opened(Message):
        """Enter, or a double click."""

    def __init__(self, describe: Callable[[Item], DecisionRow], capacity: int) -> None:
        super().__init__()
        self._describe = describe
        self._capacity = capacity
        self.items: list[Item] = []
        self.following = True
        self.unseen = 0

    @property
    def current(self) -> Item | None:
        return self.items[self.cursor] if self.items else None

    def show(self, items: Sequence[Item], *, keep_place: bool = False) -> None:
        """`keep_place` is for the same items with older ones before them."""
        before = len(self.items)
        self.items = list(items[-self._capacity :])
        if self.following or not keep_place:
            self.follow()
        else:
            self._shift(len(self.items) - before)

    def add(self, items: Sequence[Item]) -> None:
        self.items.extend(items)
        dropped = max(0, len(self.items) - self._capacity)
        del self.items[:dropped]
        if self.following:
            self.follow()
            return
        self.unseen += len(items)
        self._shift(-dropped)

    def _shift(self, lines: int) -> None:
        """Keep the view and the cursor on their items, which have moved."""
        top = self.scroll_offset.y + lines
        self.cursor += lines
        self.lines_changed()
        self.scroll_to(y=top, animate=False, immediate=True, force=True)
        self.post_message(self.Moved())

    def follow(self) -> None:
        self.following, self.unseen, self.cursor = True, 0, len(self.items) - 1
        self.lines_changed()
        self._scroll_to_end()
        self.post_message(self.Moved())

    def pause(self) -> None:
        if self.following:
            self.following = False
            self.post_message(self.Moved())

    def _scroll_to_end(self) -> None:
        self.scroll_to(y=self.max_scroll_y, animate=False, immediate=True, force=True)

    def on_resize(self, event: events.Resize) -> None:
        if self.following:
            self._scroll_to_end()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if new_value < min(old_value, self.max_scroll_y):
            self.pause()
        if new_value == 0 < old_value:
            self.post_message(self.Moved())

    def cursor_moved(self) -> None:
        self.following = self.following and self.cursor >= len(self.items) - 1
        self.unseen = min(self.unseen, max(0, len(self.items) - 1 - self.cursor))
        self.post_message(self.Moved())

    def action_last(self) -> None:
        self.follow()

    def action_choose(self) -> None:
        self.post_message(self.Opened())

    @property
    def line_count(self) -> int:
        return len(self.items)

    def is_alert(self, index: int) -> bool:
        return self._describe(self.items[index]).verdict == "deny"

    def line(self, index: int, width: int) -> Content:
        row = self._describe(self.items[index])
        roomy = width >= 80
        cells = [fit(plain(row.when, MUTED), 8), fit(verdict_label(row.verdict), 8)]
        cells.append(fit(plain(row.project, "$text-secondary"), 11 if roomy else 8))
        if width >= _TOOL_NEEDS_WIDTH:
            cells.append(fit(plain(row.tool, MUTED), 9 if roomy else 8))
        start = Content(" ").join(cells) + " "
        mark = plain(f" {row.mark}" if row.mark else "", "$text-accent")
        room = width - start.cell_length - mark.cell_length
        return start + fit(plain(row.summary[: 2 * width]), room) + mark

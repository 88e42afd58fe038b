"""A table whose columns share out the width, so that it never scrolls sideways."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from textual.content import Content
from textual.message import Message

from .line_list import LineList
from .look import MUTED, fit, plain


@dataclass(frozen=True)
class Column:
    """With no `width` it takes a share of what is left. A table under `needs` cells wide leaves it out."""

    title: str
    width: int = 0
    right: bool = False
    needs: int = 0


@dataclass(frozen=True)
class TableRow:
    """`key` names the row in messages, and keeps the cursor on it when the rows change."""

    key: Any
    cells: Sequence[Content | str]


class Table(LineList):
    heading_height = 1

    @dataclass
    class RowMessage(Message):
        table: "Table"
        key: Any

        @property
        def control(self) -> "Table":
            return self.table

    class Highlighted(RowMessage):
        """The cursor is on another row."""

    class Selected(RowMessage):
        """Enter, or a double click."""

    def __init__(
        self, *columns: Column, empty: str = "", id: str | None = None, classes: str | None = None
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.columns = columns
        self.rows: Sequence[TableRow] = ()
        self._empty = empty

    @property
    def current(self) -> Any:
        """The key of the row under the cursor, or None."""
        return self.rows[self.cursor].key if self.rows else None

    def show(self, rows: Sequence[TableRow]) -> None:
        before = self.current
        self.rows = rows
        self.cursor = next((index for index, row in enumerate(rows) if row.key == before), self.cursor)
        self.lines_changed()
        if self.current != before:
            self.cursor_moved()

    @property
    def line_count(self) -> int:
        return len(self.rows) or 1

    def heading(self, width: int) -> Content:
        return self._lay_out([column.title for column in self.columns], width)

    def line(self, index: int, width: int) -> Content:
        return self._lay_out(self.rows[index].cells, width) if self.rows else plain(self._empty, MUTED)

    def shows_cursor(self) -> bool:
        return bool(self.rows) and (self.has_focus or not self.has_class("-quiet"))

    def cursor_moved(self) -> None:
        if self.rows:
            self.post_message(self.Highlighted(self, self.current))

    def action_choose(self) -> None:
        if self.rows:
            self.post_message(self.Selected(self, self.current))

    def _lay_out(self, cells: Sequence[Content | str], width: int) -> Content:
        shown = [(col, cell) for col, cell in zip(self.columns, cells, strict=True) if col.needs <= width]
        spare = width - sum(column.width + 1 for column, _ in shown) + 1
        share = spare // max(1, sum(not column.width for column, _ in shown))
        return Content(" ").join(
            fit(plain(cell) if isinstance(cell, str) else cell, column.width or share, right=column.right)
            for column, cell in shown
        )

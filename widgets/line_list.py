"""A list with a cursor that draws only the lines in view."""

from rich.segment import Segment
from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from .look import fit


class LineList(ScrollView, can_focus=True):
    """Subclasses say how many lines there are and what each holds."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"line-list--cursor", "line-list--heading", "line-list--alert"}
    BINDINGS = [
        Binding("up,k", "step(-1)", "Up", show=False),
        Binding("down,j", "step(1)", "Down", show=False),
        Binding("pageup", "page(-1)", "Page up", show=False),
        Binding("pagedown", "page(1)", "Page down", show=False),
        Binding("home,g", "first", "First", show=False),
        Binding("end,G", "last", "Last", show=False),
        Binding("enter", "choose", "Open", show=False),
    ]

    heading_height = 0
    cursor = 0

    @property
    def line_count(self) -> int:
        raise NotImplementedError

    def line(self, index: int, width: int) -> Content:
        raise NotImplementedError

    def heading(self, width: int) -> Content:
        return Content()

    def is_alert(self, index: int) -> bool:
        return False

    def shows_cursor(self) -> bool:
        return True

    def cursor_moved(self) -> None:
        """Called after the user moves the cursor."""

    def action_choose(self) -> None:
        """Called for Enter and for a double click."""

    @property
    def page_height(self) -> int:
        return max(1, self.scrollable_content_region.height - self.heading_height)

    def lines_changed(self) -> None:
        self.cursor = max(0, min(self.cursor, self.line_count - 1))
        self.virtual_size = Size(0, self.line_count + self.heading_height)
        self.refresh()

    def move_cursor(self, index: int) -> None:
        self.cursor = max(0, min(index, self.line_count - 1))
        top = min(max(self.scroll_offset.y, self.cursor - self.page_height + 1), self.cursor)
        self.scroll_to(y=top, animate=False, immediate=True)
        self.refresh()
        self.cursor_moved()

    def action_step(self, lines: int) -> None:
        self.move_cursor(self.cursor + lines)

    def action_page(self, pages: int) -> None:
        self.move_cursor(self.cursor + pages * self.page_height)

    def action_first(self) -> None:
        self.move_cursor(0)

    def action_last(self) -> None:
        self.move_cursor(self.line_count - 1)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is None or offset.y < self.heading_height:
            return
        index = self.scroll_offset.y + offset.y - self.heading_height
        if index < self.line_count:
            self.move_cursor(index)
            if event.chain == 2:
                self.action_choose()

    def render_line(self, y: int) -> Strip:
        width = self.scrollable_content_region.width
        index = self.scroll_offset.y + y - self.heading_height
        if y < self.heading_height:
            return self._strip(" " + self.heading(width - 2), width, "line-list--heading")
        if index >= self.line_count:
            return Strip.blank(width, self.visual_style.rich_style)
        content = self.line(index, width - 2)
        if index == self.cursor and self.shows_cursor():
            return self._strip(Content.styled("▌", "$primary") + content, width, "line-list--cursor")
        return self._strip(" " + content, width, *(["line-list--alert"] if self.is_alert(index) else []))

    def _strip(self, content: Content, width: int, *components: str) -> Strip:
        pieces = fit(content, width).render(self.get_visual_style(*components), end="")
        return Strip([Segment(text, style.rich_style) for text, style in pieces], width)

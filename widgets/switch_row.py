"""A switch with its title and what it does."""

from dataclasses import dataclass

from textual.binding import Binding
from textual.content import Content
from textual.message import Message
from textual.reactive import reactive
from textual.widget import Widget

from .look import MUTED, fit, lines, plain

_SWITCH_WIDTH = 8
_TITLE_WIDTH = 19


class SwitchRow(Widget, can_focus=True):
    """It says `on` or `off` in words. A locked one is always on. Setting `value` posts no message."""

    ALLOW_SELECT = False
    BINDINGS = [Binding("space,enter", "flip", "Switch", key_display="space")]

    value = reactive(False)

    @dataclass
    class Flipped(Message):
        row: "SwitchRow"
        value: bool

    def __init__(
        self, key: str, title: str, purpose: str, value: bool = False, *, locked: bool = False
    ) -> None:
        super().__init__()
        self.key = key
        self.locked = locked
        self._title = title
        self._purpose = purpose
        self.set_reactive(SwitchRow.value, value)

    def action_flip(self) -> None:
        if self.locked:
            self.notify("This is part of the floor, which cannot be switched off.", markup=False)
            return
        self.value = not self.value
        self.post_message(self.Flipped(self, self.value))

    def on_click(self) -> None:
        self.action_flip()

    def get_content_height(self, container: object, viewport: object, width: int) -> int:
        return self._text(width).plain.count("\n") + 1

    def render(self) -> Content:
        return self._text(self.size.width)

    def _text(self, width: int) -> Content:
        start = fit(self._switch(), _SWITCH_WIDTH)
        title, purpose = plain(self._title, "bold"), plain(self._purpose, MUTED)
        if self.has_class("-one-line"):
            return fit(start + fit(title, _TITLE_WIDTH) + purpose, width)
        wrapped = purpose.wrap(max(10, width - _SWITCH_WIDTH))
        return lines(fit(start + title, width), *(line.pad_left(_SWITCH_WIDTH) for line in wrapped))

    def _switch(self) -> Content:
        if self.locked:
            return Content.styled(" floor", "$text-accent on $accent 15%")
        if self.value:
            return Content.styled(" on ● ", "$text-success bold on $success 22%")
        return Content.styled("○ off ", f"{MUTED} on $foreground 10%")

"""A few choices side by side, of which one is chosen."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from .look import plain


class Chooser(Widget, can_focus=True):
    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"chooser--chosen"}
    BINDINGS = [Binding("left", "step(-1)", show=False), Binding("right", "step(1)", show=False)]

    @dataclass
    class Chosen(Message):
        choice: str

    def __init__(self, choices: Sequence[str], chosen: str = "") -> None:
        super().__init__()
        self.choices = list(choices)
        self.chosen = chosen or choices[0]

    def choose(self, choice: str) -> None:
        if choice != self.chosen:
            self.chosen = choice
            self.refresh()
            self.post_message(self.Chosen(choice))

    def action_step(self, by: int) -> None:
        self.choose(self.choices[(self.choices.index(self.chosen) + by) % len(self.choices)])

    def on_click(self, event: events.Click) -> None:
        offset, right = event.get_content_offset_capture(self), 0
        for choice in self.choices:
            right += self._label(choice).cell_length
            if offset.x < right:
                self.choose(choice)
                return

    def _label(self, choice: str) -> Content:
        label = plain(f" {choice} ")
        return label.stylize(self.get_visual_style("chooser--chosen")) if choice == self.chosen else label

    def render(self) -> Content:
        return Content().join(map(self._label, self.choices))

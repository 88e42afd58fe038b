"""The presets side by side, each with its verdict on the same few commands."""

from collections.abc import Mapping
from dataclasses import dataclass

from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from .look import MUTED, fit, lines, plain, verdict_label

_COLUMN_WIDTH = 12
_WIDEST_COMMAND = 34


class PresetMatrix(Widget, can_focus=True):
    """`highlighted` is the preset being looked at, and `in_force` the one that is marked."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"preset-matrix--column"}
    BINDINGS = [
        Binding("left", "step(-1)", show=False),
        Binding("right", "step(1)", "Compare", key_display="←→"),
    ]

    @dataclass
    class Highlighted(Message):
        preset: str

    def __init__(self, presets: Mapping[str, str], highlighted: str) -> None:
        """`presets` holds each one's purpose."""
        super().__init__()
        self._presets = presets
        self.highlighted = self.in_force = highlighted
        self.verdicts: Mapping[str, Mapping[str, str]] = {}

    def show(self, verdicts: Mapping[str, Mapping[str, str]]) -> None:
        """By command, then by preset."""
        self.verdicts = verdicts
        self.refresh(layout=True)

    def highlight(self, preset: str) -> None:
        if preset != self.highlighted:
            self.highlighted = preset
            self.refresh(layout=True)
            self.post_message(self.Highlighted(preset))

    def action_step(self, by: int) -> None:
        names = list(self._presets)
        self.highlight(names[(names.index(self.highlighted) + by) % len(names)])

    def on_click(self, event: events.Click) -> None:
        column = (event.get_content_offset_capture(self).x - self._command_width) // _COLUMN_WIDTH
        if 0 <= column < len(self._presets):
            self.highlight(list(self._presets)[column])

    @property
    def _command_width(self) -> int:
        return max(0, min(_WIDEST_COMMAND, self.size.width - _COLUMN_WIDTH * len(self._presets)))

    def render(self) -> Content:
        names = {
            name: plain(("•" if name == self.in_force else " ") + name, "bold") for name in self._presets
        }
        rows = [self._row(plain("For example", MUTED), names)]
        for command, verdicts in self.verdicts.items():
            rows.append(
                self._row(plain(command), {name: " " + verdict_label(verdicts[name]) for name in names})
            )
        purpose = plain(f"{self.highlighted}: ", "bold") + plain(self._presets[self.highlighted])
        return lines(*rows, "", purpose)

    def _row(self, title: Content, cells: Mapping[str, Content]) -> Content:
        row = fit(title, self._command_width)
        for preset, cell in cells.items():
            cell = fit(cell, _COLUMN_WIDTH)
            if preset == self.highlighted:
                column = self.get_visual_style("preset-matrix--column")
                cell = cell.stylize_before(column)
            row += cell
        return row

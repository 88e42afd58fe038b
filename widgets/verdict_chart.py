"""Verdicts over time, as stacked bars with axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count

from textual.content import Content
from textual.widget import Widget

from .look import FAINT, MUTED, lines, plain, short_number, verdict_style, verdict_symbol

# From the bottom up: the rare verdicts stand on the axis, where they are easy to compare.
_STACK = ("deny", "ask", "pass", "allow")
_COLOURS = {"deny": "$error", "ask": "$warning", "pass": "$primary", "allow": "$success"}
_SHADES = {"deny": "█", "ask": "▓", "pass": "▒", "allow": "░"}
_EIGHTHS = " ▁▂▃▄▅▆▇█"
_AXIS_WIDTH = 6


@dataclass(frozen=True)
class Bar:
    label: str
    counts: Mapping[str, int]


def best_bar_count(choices: Sequence[int], width: int) -> int:
    """The choice that fills most of a chart this wide, best with a gap between its bars."""
    room = width - _AXIS_WIDTH
    return max(choices, key=lambda bars: room // bars * bars * (1 if room >= 2 * bars else 0.7))


def round_up(peak: int) -> int:
    """The first round number that reaches `peak` and has a whole half."""
    tens = (step * 10**power for power in count() for step in (10, 12, 16, 20, 24, 30, 40, 50, 60, 80))
    return int(next(step for step in chain((2, 4, 6, 8), tens) if step >= peak))


def stack(counts: Mapping[str, int], top: int, height: int) -> list[str]:
    """The verdict in each eighth of a row, from the bottom. Each that occurred gets at least one."""
    eighths: list[str] = []
    total = 0
    for verdict in _STACK:
        if counts.get(verdict):
            total += counts[verdict]
            eighths += [verdict] * max(1, round(total * height * 8 / top) - len(eighths))
    return eighths[: height * 8]


class VerdictChart(Widget):
    bars: Sequence[Bar] = ()

    def show(self, bars: Sequence[Bar]) -> None:
        self.bars = bars
        self.border_subtitle = Content("  ").join(self._legend(verdict) for verdict in reversed(_STACK))
        self.refresh()

    def _legend(self, verdict: str) -> Content:
        symbol = _SHADES[verdict] if self.app.no_color else verdict_symbol(verdict)
        return plain(f"{symbol} {verdict}", verdict_style(verdict))

    def render(self) -> Content:
        room, height = self.size.width - _AXIS_WIDTH, self.size.height - 2
        if not self.bars or room < 1 or height < 1:
            return Content()
        bars = self.bars[-room:]
        step = room // len(bars)
        top = round_up(max(sum(bar.counts.values()) for bar in bars))
        stacks = [stack(bar.counts, top, height) for bar in bars]
        rows = [self._row(stacks, row, height, top, step) for row in reversed(range(height))]
        return lines(*rows, *_time_axis(bars, step))

    def _row(self, stacks: Sequence[list[str]], row: int, height: int, top: int, step: int) -> Content:
        marks = {(height - 1) // 2: top // 2, height - 1: top}
        label = short_number(marks[row]) if row in marks else ""
        axis = plain(f"{label:>{_AXIS_WIDTH - 1}}", MUTED) + plain("┤" if label else "│", FAINT)
        thickness = max(1, step - 1)
        cells = (self._cell(eighths[row * 8 : row * 8 + 8], thickness) for eighths in stacks)
        return axis + Content(" " * (step - thickness)).join(cells)

    def _cell(self, eighths: Sequence[str], width: int) -> Content:
        """A cell has two colours: its lowest verdict, and whatever fills most of the rest."""
        if not eighths:
            return Content(" " * width)
        lowest = eighths[0]
        if self.app.no_color:
            return Content(_SHADES[lowest] * width)
        rest = [verdict for verdict in eighths if verdict != lowest]
        if not rest or len(eighths) < 6:
            return Content.styled(
                _EIGHTHS[len(eighths)] * width, _COLOURS[max(reversed(eighths), key=eighths.count)]
            )
        behind = _COLOURS[max(rest, key=rest.count)]
        return Content.styled(_EIGHTHS[8 - len(rest)] * width, f"{_COLOURS[lowest]} on {behind}")


def _time_axis(bars: Sequence[Bar], step: int) -> tuple[Content, Content]:
    """A label stands at the first bar that has it, where there is room."""
    width = len(bars) * step
    ticks, labels = "", ""
    for index, bar in enumerate(bars):
        left, is_new = index * step, index == 0 or bar.label != bars[index - 1].label
        if is_new and (not labels or len(labels) + 2 <= left) and left + len(bar.label) <= width:
            ticks, labels = ticks.ljust(left, "─") + "┬", labels.ljust(left) + bar.label
    axis = plain("0".rjust(_AXIS_WIDTH - 1), MUTED) + plain("└" + ticks.ljust(width, "─"), FAINT)
    return axis, plain(" " * _AXIS_WIDTH + labels, MUTED)

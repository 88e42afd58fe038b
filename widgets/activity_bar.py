"""Counts by verdict, and a small graph of recent activity."""

import math
from collections.abc import Mapping, Sequence

from textual.content import Content
from textual.widget import Widget

from aport_tui.hook.decision import VERDICTS

from .look import FAINT, MUTED, plain, short_number, verdict_style, verdict_symbol

_BARS = "▁▂▃▄▅▆▇█"


class ActivityBar(Widget):
    """Each bar of the graph takes the colour of the worst verdict in it."""

    counts: Mapping[str, int] = {}
    _buckets: Sequence[Mapping[str, int]] = ()
    _bucket_seconds = 0

    def show(self, counts: Mapping[str, int], buckets: Sequence[Mapping[str, int]], seconds: int) -> None:
        """`buckets` end at the present, and each lasts `seconds`."""
        if (counts, buckets) != (self.counts, self._buckets):
            self.counts, self._buckets, self._bucket_seconds = counts, buckets, seconds
            self.refresh()

    def render(self) -> Content:
        counts = Content("  ").join(self._count(verdict) for verdict in VERDICTS)
        room = min(self.size.width - counts.cell_length - 7, len(self._buckets))
        if room < 4:
            return counts
        minutes = round(room * self._bucket_seconds / 60)
        return counts + "  " + _graph(self._buckets[-room:]) + plain(f" {minutes}m", MUTED)

    def _count(self, verdict: str) -> Content:
        name = f" {verdict}" if self.size.width >= 60 else ""
        number = short_number(self.counts.get(verdict, 0))
        return plain(f"{verdict_symbol(verdict)} {number}", f"{verdict_style(verdict)} bold") + plain(
            name, MUTED
        )


def _graph(buckets: Sequence[Mapping[str, int]]) -> Content:
    peak = max(sum(bucket.values()) for bucket in buckets)
    return Content().join(_bar(bucket, peak) for bucket in buckets)


def _bar(bucket: Mapping[str, int], peak: int) -> Content:
    total = sum(bucket.values())
    if not total:
        return Content.styled(_BARS[0], FAINT)
    worst = next((verdict for verdict in ("deny", "ask") if bucket.get(verdict)), "allow")
    height = math.sqrt(total / peak)  # so that one burst does not flatten the rest
    return Content.styled(_BARS[max(1, round(height * (len(_BARS) - 1)))], verdict_style(worst))

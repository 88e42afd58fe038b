"""The stretches of time that Insights can show."""

import math
from dataclasses import dataclass
from datetime import datetime, time, timedelta

from ...audit.query import Filter
from ...times import DAY, HOUR, MINUTE


@dataclass(frozen=True)
class Period:
    """`seconds` is 0 for all of history. `bars` are the ways to divide it, and `label` is their time format."""

    seconds: int
    bars: tuple[int, ...]
    label: str

    def filter(self, now: float) -> Filter:
        """It ends with the present minute, hour or day, so that each bar starts at a round time."""
        if 0 < self.seconds <= DAY:
            unit = MINUTE if self.seconds <= HOUR else HOUR
            until = (now // unit + 1) * unit
        else:
            midnight = datetime.combine(datetime.fromtimestamp(now).date() + timedelta(days=1), time())
            until = math.ceil(midnight.timestamp() / HOUR) * HOUR
        return Filter(since=until - self.seconds if self.seconds else None, until=until)


PERIODS = {
    "1 hour": Period(HOUR, (60, 30), "%H:%M"),
    "24 hours": Period(DAY, (24,), "%H:%M"),
    "7 days": Period(7 * DAY, (84, 56, 42, 28, 21), "%a %d"),
    "30 days": Period(30 * DAY, (60, 30), "%b %d"),
    "All": Period(0, (64, 48, 40, 34), "%b %d"),
}

"""Counts of decisions: from the hourly tallies where they fit, and from rows at the edges."""

import math
import sqlite3
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from aport_tui.hook.decision import ALLOW, VERDICTS
from aport_tui.hook.times import format_time

from ..times import HOUR, MINUTE
from .index_search import Selection
from .index_store import COUNTS_OF_ROWS, EVERYTHING, ONLY_INTERRUPTIONS, TALLIED
from .query import Filter

_SUMS = "sum(n0), sum(n1), sum(n2), sum(n3), max(latest)"


@dataclass(slots=True)
class Tally:
    """Decisions by verdict. `name` is a rule, program, project path or session; `start` a bucket's time."""

    name: str = ""
    start: float = 0.0
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(VERDICTS, 0))
    latest: float = 0.0

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def interruptions(self) -> int:
        """All that was not auto-approved: a `pass` usually ends in the client's own prompt."""
        return self.total - self.counts[ALLOW]

    @property
    def auto_approved(self) -> float:
        return self.counts[ALLOW] / (self.total or 1)

    def add(self, row: list[Any]) -> None:
        for verdict, number in zip(VERDICTS, row, strict=False):
            self.counts[verdict] += number
        self.latest = max(self.latest, row[-1])


@dataclass(slots=True)
class Stats:
    """`rules` and `programs` count only interruptions. Each list has the largest first."""

    overall: Tally
    timeline: list[Tally]
    bucket_seconds: int
    rules: list[Tally]
    programs: list[Tally]
    projects: list[Tally]
    sessions: list[Tally]

    def to_json(self) -> dict[str, object]:
        lists = {name: getattr(self, name) for name in ("rules", "programs", "projects", "sessions")}
        return {
            "decisions": self.overall.total,
            "verdicts": self.overall.counts,
            "auto_approved": round(self.overall.auto_approved, 4),
            "bucket_seconds": self.bucket_seconds,
            "timeline": [{"start": format_time(bucket.start), **bucket.counts} for bucket in self.timeline],
            **{name: [{"name": row.name, **row.counts} for row in rows] for name, rows in lists.items()},
        }


def gather(db: sqlite3.Connection, wanted: Filter, buckets: int, top: int) -> Stats:
    timeline, width = _empty_timeline(db, wanted, buckets)
    hours, edges = _split(wanted) if wanted.is_only_times and width >= HOUR else (None, [wanted])
    origin = timeline[0].start
    overall = Tally()
    named: dict[str, dict[int, Tally]] = {facet: defaultdict(Tally) for facet in TALLIED}
    sources = [_from_rows(db, edge, origin, width) for edge in edges]
    if hours:
        sources.append(_from_tallies(db, hours, origin, width))
    for source in sources:
        for facet, key, *row in source:
            if facet:
                named[facet][key].add(row)
                continue
            overall.add(row)
            if 0 <= key < buckets:
                timeline[key].add(row)
    return Stats(overall, timeline, width, *(_ranked(db, named[facet], top) for facet in TALLIED))


def _empty_timeline(db: sqlite3.Connection, wanted: Filter, buckets: int) -> tuple[list[Tally], int]:
    """Whole minutes or whole hours, the last of which holds `until` or the present."""
    first, latest = db.execute(
        f"SELECT min(hour), max(latest) FROM tallies WHERE label = {EVERYTHING} AND hour > 0"
    ).fetchone()
    end = max(time.time(), latest or 0) if wanted.until is None else wanted.until - 0.001
    start_of_log = first * HOUR if first else end - HOUR
    start = start_of_log if wanted.since is None else wanted.since
    unit = HOUR if end - start > buckets * HOUR / 2 else MINUTE
    units = int(end // unit - start // unit) + 1
    width = max(1, math.ceil(units / buckets)) * unit
    origin = (end // unit + 1) * unit - buckets * width
    if unit == MINUTE and width >= HOUR:
        return _empty_timeline(db, replace(wanted, since=start - HOUR), buckets)
    return [Tally(start=origin + number * width) for number in range(buckets)], width


def _split(wanted: Filter) -> tuple[range, list[Filter]]:
    """The whole hours that it spans, and the pieces before and after them."""
    first = 0 if wanted.since is None else math.ceil(wanted.since / HOUR)
    end = 2**31 if wanted.until is None else math.floor(wanted.until / HOUR)
    if first >= end:
        return range(0), [wanted]
    edges = [] if wanted.since is None else [replace(wanted, until=first * HOUR)]
    return range(first, end), edges + ([] if wanted.until is None else [replace(wanted, since=end * HOUR)])


# Both sources yield (facet, label, counts…, latest), or ("", bucket, counts…, latest).
def _from_tallies(db: sqlite3.Connection, hours: range, origin: float, width: int) -> Iterator[Any]:
    within = f"hour >= {hours.start} AND hour < {hours.stop}"
    bucket = _bucket(f"hour * {HOUR}", origin, width)
    yield from db.execute(
        f"SELECT '', {bucket}, {_SUMS} FROM tallies WHERE label = {EVERYTHING} AND {within} GROUP BY 2"
    )
    yield from db.execute(
        f"SELECT facet, id, {_SUMS} FROM labels CROSS JOIN tallies ON label = id WHERE {within} GROUP BY id"
    )


def _from_rows(db: sqlite3.Connection, wanted: Filter, origin: float, width: int) -> Iterator[Any]:
    rows = Selection(db, wanted)
    columns = ", ".join(("time", "severity", *TALLIED))
    db.execute(f"CREATE TEMP TABLE chosen AS SELECT {columns} {rows.sql} AND severity >= 0", rows.values)
    yield from db.execute(
        f"SELECT '', {_bucket('time', origin, width)}, {COUNTS_OF_ROWS} FROM chosen GROUP BY 2"
    )
    for facet in TALLIED:
        least = int(facet in ONLY_INTERRUPTIONS)
        yield from db.execute(
            f"SELECT '{facet}', {facet}, {COUNTS_OF_ROWS} FROM chosen WHERE severity >= {least} GROUP BY 2"
        )
    db.execute("DROP TABLE chosen")


def _bucket(seconds: str, origin: float, width: int) -> str:
    return (
        f"CASE WHEN {seconds} < {origin} THEN -1 ELSE CAST(({seconds} - ({origin})) / {width} AS INTEGER) END"
    )


def _ranked(db: sqlite3.Connection, by_label: dict[int, Tally], top: int) -> list[Tally]:
    by_name: dict[str, Tally] = {}
    labels = db.execute(f"SELECT id, facet, value FROM labels WHERE id IN ({', '.join(map(str, by_label))})")
    for label, facet, value in labels:
        tally = by_label[label]
        tally.name = value.partition("\n")[0] if facet == "rule" else value  # the deciding rule
        if tally.name and by_name.setdefault(tally.name, tally) is not tally:
            by_name[tally.name].add([*tally.counts.values(), tally.latest])
    return sorted(by_name.values(), key=lambda tally: (-tally.total, tally.name))[:top]

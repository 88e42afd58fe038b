"""Records and counts as lines of text, with other people's text made visible."""

import math
from collections.abc import Iterator

from aport_tui.hook.decision import VERDICTS
from aport_tui.hook.text import count, shorten, visible

from ..times import local_time
from .record import FAILED, Record
from .stats import Stats, Tally

_BARS = " ▁▂▃▄▅▆▇█"


def record_line(record: Record) -> str:
    label = record.verdict or record.outcome or record.event
    subject = record.tool or record.what or record.client
    summary = record.summary or record.reason.partition(" [")[0]
    notes = [
        record.rule if record.verdict not in ("", "allow") else "",
        f"would {record.observed}" if record.observed else "",
        f"failed: {shorten(record.error, 60)}" if record.outcome == FAILED else "",
        "" if record.signed else "unsigned",
    ]
    when = local_time(record.time) if record.time else "-" * 19
    line = f"{when}  {label:<7} {shorten(record.project_name, 12):<12} {subject:<6} "
    return visible(line + summary + "".join(f"  [{note}]" for note in notes if note)).rstrip()


def stats_lines(stats: Stats) -> Iterator[str]:
    overall = stats.overall
    yield f"{count(overall.total, 'decision')}, {overall.auto_approved:.0%} auto-approved"
    yield "  ".join(f"{verdict} {number:,}" for verdict, number in overall.counts.items())
    peak = max(bucket.total for bucket in stats.timeline) or 1
    bars = "".join(_BARS[math.ceil(bucket.total * (len(_BARS) - 1) / peak)] for bucket in stats.timeline)
    yield f"\n{local_time(stats.timeline[0].start)[:16]} |{bars}|"
    yield from _table("Rules that interrupt", stats.rules)
    yield from _table("Programs that interrupt", stats.programs)
    yield from _table("Projects", stats.projects)
    yield from _table("Sessions", stats.sessions)


def _table(title: str, rows: list[Tally]) -> Iterator[str]:
    if rows:
        yield f"\n{title:<42}" + "".join(f"{verdict:>9}" for verdict in VERDICTS)
    for row in rows:
        name = visible(row.name)
        name = name if len(name) <= 40 else "…" + name[-39:]
        yield f"  {name:<40}" + "".join(f"{number:>9,}" for number in row.counts.values())

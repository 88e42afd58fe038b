"""Reading records straight from the log, rotated files included."""

from collections.abc import Callable, Iterator
from itertools import chain, islice

from aport_tui.hook.locations import Home

from .files import Position, each_file
from .record import Record


def all_records(home: Home) -> Iterator[Record]:
    """Oldest first, in constant memory."""
    for file in each_file(home):
        yield from (Record.parse(line) for line in file.all_lines() if line.strip())


def last_records(home: Home, count: int, keep: Callable[[Record], bool] | None = None) -> list[Record]:
    """The last `count` that `keep` accepts, oldest first."""
    return end_of_log(home, count, keep)[0]


def end_of_log(
    home: Home, count: int, keep: Callable[[Record], bool] | None = None
) -> tuple[list[Record], Position]:
    """As `last_records`, with the position that follows them."""
    records: list[Record] = []
    end = Position()
    for file in each_file(home, newest_first=True):
        lines = file.lines_backwards()
        if not end.file:
            last = list(islice(lines, 20))
            if not last:
                continue
            seq = max(Record.parse(line).seq for _, line in last)
            end = file.position(last[0][0] + len(last[0][1]), seq)
            lines = chain(last, lines)
        parsed = (Record.parse(line) for _, line in lines if line.strip())
        records += islice(filter(keep, parsed), count - len(records))
        if len(records) >= count:
            break
    return records[::-1], end

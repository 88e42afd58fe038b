"""The audit log as a history of calls."""

from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from aport_tui.hook.locations import Home
from aport_tui.hook.state.approvals import DENIED

from ..audit.files import each_file, total_size
from ..audit.record import TEXT_LINE, Record
from .lines import read_lines
from .past_call import PastCall, Progress


def past_call(record: Record) -> PastCall | None:
    """None if the record does not hold enough of the call to decide it again."""
    if not (record.is_decision and record.signed and record.tool and record.cwd):
        return None
    if record.cut or record.is_self_test:
        return None
    who = record.session, record.agent, record.call_id, record.client
    return PastCall(record.tool, record.input, record.cwd, record.project, *who, record.rule == DENIED)


def is_audit_log(path: Path) -> bool:
    first = next((line for line, _ in read_lines(path, Progress()) if line.strip()), "")
    return bool(TEXT_LINE.match(first)) or Record.parse(first).signed


def logged_calls(records: Iterable[Record], progress: Progress) -> Iterator[PastCall]:
    for record in records:
        if call := past_call(record):
            yield call
        elif record.is_decision and not record.is_self_test:
            progress.skipped_lines += 1


def calls_in_own_log(home: Home, progress: Progress) -> Iterator[PastCall]:
    """Rotated files included."""
    lines = (line for file in each_file(home) for line in file.all_lines())
    return logged_calls(_parsed(lines, total_size(home), progress), progress)


def calls_in_log_file(path: Path, progress: Progress) -> Iterator[PastCall]:
    lines = (line for line, _ in read_lines(path, progress))
    return logged_calls(_parsed(lines, path.stat().st_size, progress), progress)


def latest(calls: Iterable[PastCall], limit: int | None) -> Iterable[PastCall]:
    return deque(calls, limit) if limit else calls


def _parsed(lines: Iterable[bytes | str], size: int, progress: Progress) -> Iterator[Record]:
    progress.start(size)
    done = 0
    for line in lines:
        done += len(line)
        progress.reach(done)
        yield Record.parse(line)

"""Checking the chain, and telling what a crash leaves from what an editor leaves."""

import hmac
import json
import os
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from aport_tui.hook.audit import chain
from aport_tui.hook.audit.key import read_key
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import read_bytes
from aport_tui.hook.locations import Home

from . import findings as kinds
from .files import LogFile, each_file, total_size
from .findings import Finding, Report
from .record import TEXT_LINE

__all__ = ["Report", "check_recent", "verify"]

Progress = Callable[[int, int], object]  # bytes done, bytes in all
_MOST_FINDINGS = 100
_LINES_A_STEP = 2000
_ABOUT_THE_LOG = b'"event":"change","what":"log-'


def verify(
    home: Home, progress: Progress | None = None, should_stop: Callable[[], bool] | None = None
) -> Report:
    """Check every record. Raises GuardError without a key, or for a later format."""
    total = total_size(home)
    if not total and not os.path.exists(chain.head_path(home)):
        return Report()
    walk, done = _Walk(home), 0
    for file in each_file(home):
        if problem := file.encoding_problem():
            raise GuardError(problem)
        walk.file, walk.line, offset = file.path, 0, 0
        for line in file.all_lines():
            walk.line += 1
            walk.take(line)
            offset += len(line)
            if walk.line % _LINES_A_STEP == 0:
                if progress:
                    progress(min(done + offset, total), total)
                if should_stop and should_stop():
                    return replace(walk.report, complete=False)
        walk.take_unfinished(file, offset)
        done += offset
    if progress:
        progress(total, total)
    return walk.finish()


def check_recent(home: Home, count: int = 200) -> Report:
    """Check the head and the last `count` lines, at a cost that does not grow with the log."""
    if not os.path.exists(chain.head_path(home)) and not total_size(home):
        return Report()
    walk = _Walk(home)
    lines: list[bytes] = []
    for file in each_file(home, newest_first=True):
        lines += (line for _, line in islice(file.lines_backwards(), count + 1 - len(lines)))
        if len(lines) > count:
            break
    else:
        return verify(home)
    walk.report.complete = False
    while lines and not (first := chain.split_signed(lines.pop().strip())):
        pass
    if not first:
        return walk.report
    walk.start_after(first[0], first[2])
    for line in reversed(lines):
        walk.take(line)
    return walk.finish()


def _read_head(home: Home, key: bytes) -> tuple[chain.Head | None, bytes]:
    """It takes no lock, so it looks again if it may have met a write."""
    path = chain.head_path(home)
    for _ in range(3):
        data = read_bytes(path, chain.HEAD_SIZE) if os.path.exists(path) else b""
        head = chain.decode_head(data, key, path)
        if head or not data:
            break
        time.sleep(0.002)
    return head, data


class _Walk:
    """Follows the chain line by line, and picks it up again after each break."""

    def __init__(self, home: Home) -> None:
        self.home = home
        self.key = read_key(home)
        self.head, self.stored_head = _read_head(home, self.key)  # first: the log may only be ahead of it
        self.report = Report()
        self.file, self.line = home.log, 0
        self.mac = chain.FIRST_MAC
        self.mac_at_head = ""
        self.before_edit: tuple[int, str] | None = None  # where we stood before a line that failed
        self.first_kept: tuple[int, bytes, str] | None = None  # the first record, if it is not number 1
        self.stray: Finding | None = None  # a line that is no record, until the next one explains it

    def start_after(self, seq: int, mac: str) -> None:
        self.report.last_seq, self.mac = seq, mac
        self.report.records += 1
        if self.head and seq == self.head.seq:
            self.mac_at_head = mac

    def take(self, line: bytes) -> None:
        line = line.removeprefix(b"\xef\xbb\xbf").strip()
        if signed := chain.split_signed(line):
            self._take_record(*signed)
        elif TEXT_LINE.match(line[:80].decode(errors="replace")):
            self.report.unsigned += 1
        elif line:
            self._take_stray(line)

    def take_unfinished(self, file: LogFile, offset: int) -> None:
        if offset < file.size:
            self.line += 1
            self.take(file.read(offset, file.size))

    def finish(self) -> Report:
        last, head = self.report.last_seq, self.head
        if head and head.seq > last:
            self.stray = None
            self._add(kinds.CUT_OFF if last else kinds.DELETED, last + 1, head.seq, placed=False)
        elif head and head.seq < last and self.before_edit:
            self._rename_last(kinds.INSERTED, last)
        elif head and head.seq < last:
            self.report.notes.append(Finding(kinds.HEAD_BEHIND, head.seq + 1, last))
        self._settle_stray()
        if head and self.mac_at_head not in ("", head.mac) and self.report.ok:
            self._add(kinds.EDITED, head.seq, head.seq, placed=False)
        if head is None and chain.names_another_key(self.stored_head, self.key):
            self.report.problems = [Finding(kinds.KEY, 1, last)]
        elif head is None and (last or self.stored_head.strip(b"\0")) and not self._has_head_now():
            self._add(kinds.HEAD, last, last, placed=False)
        return self.report

    def _has_head_now(self) -> bool:
        """The very first append may have come while we read."""
        return _read_head(self.home, self.key)[0] is not None

    def _is_genuine(self, previous_mac: str, body: bytes, mac: str) -> bool:
        return hmac.digest(self.key, previous_mac.encode() + body, "sha256").hex() == mac

    def _take_record(self, seq: int, body: bytes, mac: str) -> None:
        expected = self.report.last_seq + 1
        before_edit, self.before_edit = self.before_edit, None
        if seq == expected and self._is_genuine(self.mac, body, mac):
            self._settle_stray()
            self._read_own_record(seq, body)
        elif before_edit and seq == before_edit[0] and self._is_genuine(before_edit[1], body, mac):
            self._rename_last(kinds.INSERTED, seq)
        elif seq == expected or self._is_renumbered(expected, body, mac):
            self._settle_stray()
            self._add(kinds.EDITED, expected, expected)
            self.before_edit, seq = (expected, self.mac), expected
        elif seq > expected:
            self._take_gap(expected, (seq, body, mac))
        elif self._follows_false_gap(seq) and self._is_genuine(self.mac, body, mac):
            self._rename_last(kinds.EDITED, seq - 1)
        else:
            self._take_early(seq, expected)
            return
        self.start_after(seq, mac)

    def _is_renumbered(self, expected: int, body: bytes, mac: str) -> bool:
        rest = body[len(chain.LINE_START) :].partition(b",")[2]
        return self._is_genuine(self.mac, b"%s%d,%s" % (chain.LINE_START, expected, rest), mac)

    def _follows_false_gap(self, seq: int) -> bool:
        """Whether the gap before the previous record may come from an edit of its number."""
        return any(gap.kind == kinds.REMOVED and gap.seq == seq - 1 for gap in self.report.problems[-1:])

    def _take_gap(self, expected: int, record: tuple[int, bytes, str]) -> None:
        if self.stray:  # what is left of a record that was once whole
            self.report.problems.append(replace(self.stray, kind=kinds.EDITED))
            self.stray, expected = None, expected + 1
        elif expected == 1:
            self.first_kept = record
        if record[0] > expected:
            self._add(kinds.REMOVED, expected, record[0] - 1)
        if self.first_kept is record:
            self._read_retention_at_start(record)

    def _read_retention_at_start(self, record: tuple[int, bytes, str]) -> None:
        """Retention may delete every earlier record; its own record then vouches for itself."""
        fields = _own_fields(record[1])
        if fields.get("what") == chain.RETENTION and fields.get("through") == record[0] - 1:
            self._accept_retention(fields)

    def _take_early(self, seq: int, expected: int) -> None:
        """A record that we had missed has turned up, or one has come twice."""
        for index, problem in enumerate(self.report.problems):
            if problem.kind in (kinds.REMOVED, kinds.REORDERED) and problem.seq <= seq <= problem.last_seq:
                self.report.problems[index] = replace(problem, kind=kinds.REORDERED)
                return
        self._add(kinds.INSERTED, expected, expected)

    def _take_stray(self, line: bytes) -> None:
        if self.head is None or self.report.last_seq >= self.head.seq:  # Else our head says that it is ours.
            chain.refuse_later_format(line, self.file)
        self._settle_stray()
        expected = self.report.last_seq + 1
        start = b"%s%d," % (chain.LINE_START, expected)
        written = line.strip(b"\0").partition(b"[")[0]  # APort may have added its line to the torn one.
        is_torn = start.startswith(written[: len(start)]) and not _is_json(line) and line[:1] != b"["
        self.stray = Finding(
            kinds.TORN if is_torn else kinds.INSERTED, expected, expected, self.file, self.line
        )

    def _settle_stray(self) -> None:
        if self.stray:
            found = self.report.notes if self.stray.kind == kinds.TORN else self.report.problems
            if len(found) < _MOST_FINDINGS and not (found and found[-1].seq == self.stray.seq):
                found.append(self.stray)
            self.stray = None

    def _read_own_record(self, seq: int, body: bytes) -> None:
        fields = _own_fields(body)
        if fields.get("what") == chain.RETENTION:
            self._accept_retention(fields)
        elif fields.get("what") == chain.HEAD_LOST:
            self._add(kinds.HEAD, seq - 1, seq - 1)
        elif fields.get("what") == chain.KEY_CHANGED:
            self.report.problems = [Finding(kinds.KEY, min(1, seq - 1), seq - 1)]

    def _accept_retention(self, fields: dict[str, object]) -> None:
        """It excuses the missing start of the log, as far as it says and no further."""
        through, problems = fields.get("through"), self.report.problems
        if not self.first_kept or not isinstance(through, int):
            return
        seq, body, mac = self.first_kept
        gap = next((found for found in problems if found.kind == kinds.REMOVED and found.seq < seq), None)
        if gap is None:
            return
        if through < seq - 1:
            problems[problems.index(gap)] = replace(gap, seq=max(gap.seq, through + 1))
        elif through == seq - 1 and not self._is_genuine(str(fields.get("through_mac")), body, mac):
            problems[problems.index(gap)] = replace(gap, kind=kinds.EDITED, seq=seq, last_seq=seq)
        else:
            problems.remove(gap)
            self.report.notes.append(Finding(kinds.PRUNED, 1, seq - 1))

    def _add(self, kind: str, seq: int, last_seq: int, *, placed: bool = True) -> None:
        problems = self.report.problems
        if problems and problems[-1].kind == kind and problems[-1].last_seq in (seq - 1, seq):
            problems[-1] = replace(problems[-1], last_seq=last_seq)
        elif len(problems) < _MOST_FINDINGS:
            problems.append(Finding(kind, seq, last_seq, self.file, self.line if placed else 0))

    def _rename_last(self, kind: str, seq: int) -> None:
        if self.report.problems[-1].seq == seq:
            self.report.problems[-1] = replace(self.report.problems[-1], kind=kind, last_seq=seq)


def _own_fields(body: bytes) -> dict[str, object]:
    if body.find(_ABOUT_THE_LOG, 0, 120) < 0 or not _is_json(body + b"}"):
        return {}
    return dict(json.loads(body + b"}"))


def _is_json(line: bytes) -> bool:
    try:
        json.loads(line)
    except (ValueError, RecursionError):
        return False
    return True

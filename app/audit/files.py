"""The log as a row of files that grow, rotate and vanish, and a position in it that survives all that."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import blake2b

from aport_tui.hook.audit.chain import split_signed
from aport_tui.hook.audit.rotation import archives
from aport_tui.hook.files import detect_encoding, open_regular
from aport_tui.hook.locations import Home

CHUNK = 1 << 20  # No record is this long; a line that is gets read in pieces.
_RECORD_END = re.compile(rb',"mac":"[0-9a-f]{64}"}\Z')


def _digest(data: bytes) -> str:
    return blake2b(data, digest_size=12).hexdigest()


@dataclass(frozen=True, slots=True)
class Position:
    """A place between two lines. The default is the start of the log.

    `file` is a `LogFile.identity`. `anchor` digests the bytes before `offset`. `seq` (of the last signed
    record) and `modified` say where to go on if that file was edited or is gone.
    """

    file: str = ""
    offset: int = 0
    anchor: str = ""
    seq: int = 0
    modified: float = 0.0


class LogFile:
    """An open file. `last_seq` is None for the one that is being written."""

    def __init__(self, path: str, last_seq: int | None = None) -> None:
        self.path = path
        self.last_seq = last_seq
        self._descriptor = open_regular(path, os.O_RDONLY)
        self.status = os.fstat(self._descriptor)

    def close(self) -> None:
        os.close(self._descriptor)

    @property
    def size(self) -> int:
        return self.status.st_size

    def read(self, offset: int, length: int) -> bytes:
        return os.pread(self._descriptor, max(0, min(length, self.size - offset)), offset)

    def encoding_problem(self) -> str:
        encoding, mark_length = detect_encoding(self.read(0, 4))
        if mark_length and encoding != "utf-8":
            return f"{self.path} was saved again as {encoding.upper()}. Convert it back to UTF-8."
        return ""

    @property
    def _is_finished(self) -> bool:
        """Whether its last line is whole, even without a line end."""
        return self.last_seq is not None or bool(_RECORD_END.search(self.read(max(0, self.size - 80), 80)))

    @property
    def identity(self) -> str:
        """A digest of how it starts, which renaming and copying keep. Empty until there is a line."""
        start = self.read(0, 512)
        end = start.find(b"\n", len(start) - len(start.lstrip()))
        if end < 0 and len(start) < 512 and not self._is_finished:
            return ""
        return _digest(start[:end] if end >= 0 else start)

    def anchor(self, offset: int) -> str:
        return _digest(self.read(max(0, offset - 80), min(offset, 80)))

    def position(self, offset: int, seq: int) -> Position:
        return Position(self.identity, offset, self.anchor(offset), seq, self.status.st_mtime)

    def lines(self, offset: int, about: int = CHUNK) -> list[bytes]:
        """About that many bytes of whole lines, with their ends. A half-written one is left for later."""
        data = self.read(offset, about)
        if b"\n" not in data:
            data = self.read(offset, max(about, CHUNK))
        *whole, rest = data.split(b"\n")
        if not whole and rest and (len(rest) >= CHUNK or self._is_finished):
            return [rest]
        return [line + b"\n" for line in whole]

    def all_lines(self, offset: int = 0) -> Iterator[bytes]:
        while lines := self.lines(offset):
            yield from lines
            offset += sum(map(len, lines))

    def lines_backwards(self) -> Iterator[tuple[int, bytes]]:
        """Each whole line with its offset, the last first."""
        offset, pending = self.size, b""
        ends_here = self._is_finished
        while offset > 0:
            length = min(offset, 1 << 16)
            offset -= length
            data = self.read(offset, length) + pending
            end = len(data)
            while (cut := data.rfind(b"\n", 0, end - ends_here if end else 0)) >= 0:
                if ends_here:
                    yield offset + cut + 1, data[cut + 1 : end]
                end, ends_here = cut + 1, True
            pending = data[: min(end, CHUNK)]
        if pending and ends_here:
            yield 0, pending


def _open(path: str, last_seq: int | None = None) -> LogFile | None:
    try:
        return LogFile(path, last_seq)
    except FileNotFoundError:
        return None


def each_file(home: Home, *, newest_first: bool = False) -> Iterator[LogFile]:
    """The log as it is now, each file open only for its turn. A rotation meanwhile doubles nothing."""
    live = _open(home.log)
    try:
        if live and newest_first:
            yield live
        rotated = _rotated_before(home, live)
        for last_seq, path in reversed(rotated) if newest_first else rotated:
            with opened(path, last_seq) as file:
                if file:
                    yield file
        if live and not newest_first:
            yield live
    finally:
        if live:
            live.close()


@contextmanager
def opened(path: str, last_seq: int | None = None) -> Iterator[LogFile | None]:
    file = _open(path, last_seq)
    try:
        yield file
    finally:
        if file:
            file.close()


def _rotated_before(home: Home, live: LogFile | None) -> list[tuple[int, str]]:
    rotated = []
    for last_seq, path in archives(home):
        try:
            if live and os.path.samestat(os.stat(path), live.status):
                break
        except FileNotFoundError:
            continue
        rotated.append((last_seq, path))
    return rotated


def total_size(home: Home) -> int:
    return sum(file.size for file in each_file(home))


@dataclass(frozen=True, slots=True)
class Batch:
    """Lines of one file, the offset of the first, and the position after the last."""

    lines: list[bytes]
    offset: int
    end: Position


def read_after(home: Home, position: Position, about: int = CHUNK) -> Batch:
    """The next lines; none only at the end of the log."""
    batch = Batch([], position.offset, position)
    for file in each_file(home, newest_first=True):
        is_ours = bool(position.file) and file.identity == position.file
        if not is_ours and _is_behind(file, position):
            break
        offset = _resume_offset(file, position) if is_ours else 0
        if is_ours and file.last_seq is not None and offset >= file.size:
            break
        if lines := file.lines(offset, about if is_ours else min(about, 1 << 16)):
            seq = next((signed[0] for line in reversed(lines) if (signed := _signed(line))), position.seq)
            batch = Batch(lines, offset, file.position(offset + sum(map(len, lines)), seq))
        if is_ours:
            break
    return batch


def _signed(line: bytes) -> tuple[int, bytes, str] | None:
    return split_signed(line.strip())


def _is_behind(file: LogFile, position: Position) -> bool:
    """The time tells an old file from one of a log that was started afresh."""
    is_read = file.last_seq is not None and file.last_seq <= position.seq
    return is_read and file.status.st_mtime <= position.modified


def _resume_offset(file: LogFile, position: Position) -> int:
    if 0 <= position.offset <= file.size and file.anchor(position.offset) == position.anchor:
        return position.offset
    for offset, line in file.lines_backwards():  # It was cut or edited.
        if (signed := _signed(line)) and signed[0] <= position.seq:
            return offset + len(line)
    return 0

"""Streaming a file of history, in whatever encoding it was saved."""

import io
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from aport_tui.hook.files import detect_encoding

from .past_call import Progress

_MAX_LINE = 32 * 1024 * 1024


def read_lines(path: Path, progress: Progress) -> Iterator[tuple[str, int]]:
    """Each line, with about the number of bytes read so far."""
    if not path.is_file():
        return
    try:
        with path.open("rb") as raw:
            encoding, mark_length = detect_encoding(raw.read(4))
            raw.seek(mark_length)
            text = io.TextIOWrapper(raw, encoding, "surrogateescape" if encoding == "utf-8" else "replace")
            done, width = 0, len("x".encode(encoding))
            for number in count(1):
                line = text.readline(_MAX_LINE)
                if not line:
                    return
                done += len(line) * width
                yield line if line.isascii() else _mended(line, path, number, progress), done
    except OSError:
        progress.unreadable.append(str(path))


def _mended(line: str, path: Path, number: int, progress: Progress) -> str:
    """With a replacement character for each byte that is not UTF-8."""
    try:
        line.encode()
    except UnicodeEncodeError as error:
        if error.end < len(line):  # A file that is still being written may end in half a character.
            progress.misread.setdefault(
                path,
                f"{path}, line {number}: not UTF-8, so some names may be misread. Save the file as UTF-8.",
            )
        return line.encode(errors="surrogateescape").decode(errors="replace")
    return line

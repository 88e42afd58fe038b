"""Setting a full log aside as `audit.log.SEQ`, named for its last record, and deleting old ones."""

from __future__ import annotations

import os

from ..files import open_to_read
from .chain import RETENTION, split_signed
from .log import DAY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home
    from .log import Writer

_DIGITS = 12
_WINDOW = 1 << 19  # several times the largest record


def archives(home: Home) -> list[tuple[int, str]]:
    """The last seq and the path of each rotated file, oldest first."""
    try:
        names = os.listdir(home.path)
    except FileNotFoundError:
        return []
    found = []
    for name in names:
        stem, _, number = name.rpartition(".")
        if stem == "audit.log" and len(number) == _DIGITS and number.isascii() and number.isdigit():
            found.append((int(number), f"{home.path}/{name}"))
    return sorted(found)


def last_lines(path: str) -> list[bytes]:
    with open_to_read(path) as file:
        file.seek(max(0, file.seek(0, os.SEEK_END) - _WINDOW))
        return file.read(_WINDOW).splitlines()


def rotate(writer: Writer, keep_days: float) -> None:
    archive = f"{writer.home.log}.{writer.head.seq:0{_DIGITS}}"
    if writer.head.size and not os.path.lexists(archive):
        writer.save_head()
        os.rename(writer.home.log, archive)
        full, writer.log_file = writer.log_file, writer.open_log()
        os.close(full)
        writer.head.size = 0
        writer.save_head()
    if keep_days > 0:
        _prune(writer, keep_days)


def _prune(writer: Writer, keep_days: float) -> None:
    expired = []
    for _, path in archives(writer.home):
        if os.stat(path).st_mtime > writer.now - keep_days * DAY:
            break
        expired.append(path)
    if not expired:
        return
    seq, _, mac = next(filter(None, map(split_signed, reversed(last_lines(expired[-1])))), (0, b"", ""))
    summary = f"Deleted records up to {seq}, older than {keep_days:g} days."
    # The record comes first: after a crash, files may remain but no deletion is unexplained.
    writer.write(
        {"event": "change", "what": RETENTION, "summary": summary, "through": seq, "through_mac": mac}
    )
    for path in expired:
        os.unlink(path)

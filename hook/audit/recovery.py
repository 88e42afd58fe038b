"""Finding where the chain goes on when the log and its head disagree.

Nothing is ever cut from the log. If records are missing, the chain goes on from the head, so the gap stays.
"""

from __future__ import annotations

import os

from .chain import (
    HEAD_LOST,
    HEAD_SIZE,
    KEY_CHANGED,
    Head,
    names_another_key,
    refuse_later_format,
    sign,
    split_signed,
)
from .rotation import archives, last_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .log import Writer


def recover(writer: Writer, head: Head | None, stored_head: bytes) -> None:
    lines = last_lines(writer.home.log)
    if head is None and not any(map(split_signed, lines)):
        lines = [line for _, path in archives(writer.home)[-1:] for line in last_lines(path)] + lines
    if lines:
        refuse_later_format(lines[-1], writer.home.log)
    size = _end_torn_line(writer.log_file)
    if head is not None:
        writer.head = _catch_up(head, lines, writer.key)
        writer.head.size = size
        return
    last = next(filter(None, map(split_signed, reversed(lines))), None)
    writer.head = Head(last[0], last[2], size) if last else Head(size=size)
    if names_another_key(stored_head, writer.key):
        writer.write({"event": "change", "what": KEY_CHANGED, "summary": "The audit key was replaced."})
    elif last or stored_head.strip(b"\0"):
        writer.write({"event": "change", "what": HEAD_LOST, "summary": "The log's head was lost or altered."})
    else:
        writer.save_head()  # Before the first record, so that a log without a head is never a crash.
    os.ftruncate(writer.head_file, HEAD_SIZE)


def _end_torn_line(log_file: int) -> int:
    size = os.fstat(log_file).st_size
    if size and os.pread(log_file, 1, size - 1) != b"\n":
        size += os.write(log_file, b"\n")
    return size


def _catch_up(head: Head, lines: list[bytes], key: bytes) -> Head:
    """Take in genuine records that were written when the head was not."""
    previous = head.mac
    for seq, body, mac in filter(None, map(split_signed, lines)):
        if seq > head.seq and sign(key, head.mac if seq == head.seq + 1 else previous, body)[1] == mac:
            head.seq, head.mac = seq, mac
        previous = mac
    return head

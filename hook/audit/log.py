"""Appending a record. The head file is also the lock, and spares us reading the log."""

from __future__ import annotations

import os
import time

from ..files import open_regular
from ..locking import FileLock
from ..native import dumps
from .chain import FORMAT, HEAD_SIZE, Head, decode_head, head_path, sign
from .key import read_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home
    from ..policy.settings import Settings

LOCK_PATIENCE = 3.0  # seconds
DAY = 86400
_OWN_KEYS = ("v", "seq", "time", "mac")


def append(home: Home, fields: dict[str, object], settings: Settings | None = None) -> dict[str, object]:
    """Add one record and return it. Without `settings`, the log is neither rotated nor pruned."""
    key = read_key(home)
    with FileLock(head_path(home), LOCK_PATIENCE) as head_file:
        writer = Writer(home, key, head_file)
        try:
            writer.find_end()
            if settings is not None and writer.is_due(settings):
                from .rotation import rotate

                rotate(writer, settings.log_keep_days)
            return writer.write(fields)
        except OSError as error:
            error.filename = error.filename or home.log
            raise
        finally:
            os.close(writer.log_file)


def timestamp(seconds: float) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(seconds)) + f".{int(seconds % 1 * 1000):03}Z"


class Writer:
    """The log and its head, while we hold the lock."""

    __slots__ = ("home", "key", "head_file", "log_file", "head", "now")

    def __init__(self, home: Home, key: bytes, head_file: int) -> None:
        self.home = home
        self.key = key
        self.head_file = head_file
        self.log_file = self.open_log()
        self.head = Head()
        self.now = time.time()

    def open_log(self) -> int:
        return open_regular(self.home.log, os.O_RDWR | os.O_APPEND | os.O_CREAT)

    def find_end(self) -> None:
        stored = os.pread(self.head_file, HEAD_SIZE, 0)
        head = decode_head(stored, self.key, head_path(self.home))
        if head is not None and head.size == os.fstat(self.log_file).st_size:
            self.head = head
        else:
            from .recovery import recover

            recover(self, head, stored)

    def is_due(self, settings: Settings) -> bool:
        """Retention deletes whole files, so with it each day gets its own."""
        is_full = 0 < settings.log_rotate_mb * 2**20 <= self.head.size
        return is_full or (settings.log_keep_days > 0 and self.head.day != self.now // DAY)

    def write(self, fields: dict[str, object]) -> dict[str, object]:
        seq = self.head.seq + 1
        record: dict[str, object] = {"v": FORMAT, "seq": seq, "time": timestamp(self.now)}
        record.update((name, value) for name, value in fields.items() if name not in _OWN_KEYS)
        line, mac = sign(self.key, self.head.mac, dumps(record).encode()[:-1])
        self._write_whole(line + b"\n")
        self.head = Head(seq, mac, self.head.size + len(line) + 1, int(self.now // DAY))
        self.save_head()
        record["mac"] = mac
        return record

    def save_head(self) -> None:
        os.pwrite(self.head_file, self.head.encode(self.key), 0)

    def _write_whole(self, data: bytes) -> None:
        """A full disk leaves a torn line, as a crash does. Cutting it off could cut another writer's line."""
        while data:
            data = data[os.write(self.log_file, data) :]

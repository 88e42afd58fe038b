"""An exclusive lock between processes that gives up instead of hanging."""

from __future__ import annotations

import fcntl
import os
import time

from .errors import GuardError
from .files import open_regular


class FileLock:
    """`with FileLock(path) as descriptor`. The system frees it when its holder dies.

    Each holder touches the file, and patience then starts again: a long queue that moves is not a hang.
    """

    __slots__ = ("path", "patience", "_descriptor")

    def __init__(self, path: str, patience: float = 2.0) -> None:
        self.path = path
        self.patience = patience
        self._descriptor = -1

    def __enter__(self) -> int:
        self._descriptor = open_regular(self.path, os.O_RDWR | os.O_CREAT)
        try:
            self._acquire()
        except BaseException:
            os.close(self._descriptor)
            raise
        return self._descriptor

    def __exit__(self, *_: object) -> None:
        os.close(self._descriptor)

    def _acquire(self) -> None:
        give_up_at, last_written, pause = 0.0, -1, 0.0005
        while True:
            try:
                fcntl.flock(self._descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                os.utime(self._descriptor)
                return
            except BlockingIOError:
                written = os.fstat(self._descriptor).st_mtime_ns
                if written != last_written:
                    give_up_at, last_written = time.monotonic() + self.patience, written
                if time.monotonic() > give_up_at:
                    raise GuardError(
                        f"another process has held {self.path} for {self.patience:g} s. "
                        "End or resume that process."
                    ) from None
            time.sleep(pause)
            pause = min(pause * 2, 0.02)

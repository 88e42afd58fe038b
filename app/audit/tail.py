"""Following the log as it grows."""

import asyncio
import os
from collections.abc import AsyncIterator, Callable

from aport_tui.hook.locations import Home

from .files import read_after
from .reader import end_of_log
from .record import Record

BATCH_BYTES = 1 << 18  # a few hundred records: a few milliseconds' work
_RECHECK_MS = 500  # Some file systems send no events.


class LogTail:
    """`backlog` holds the last records that `keep` accepts; `poll` and `follow` go on from there."""

    def __init__(self, home: Home, backlog: int = 0, keep: Callable[[Record], bool] | None = None) -> None:
        self._home = home
        self._keep = keep
        self.backlog, self._position = end_of_log(home, backlog, keep)

    def poll(self, about: int = BATCH_BYTES) -> list[Record]:
        """About that many bytes of new records, without waiting. Empty once it has caught up."""
        while True:
            batch = read_after(self._home, self._position, about)
            self._position = batch.end
            records = list(filter(self._keep, (Record.parse(line) for line in batch.lines if line.strip())))
            if records or not batch.lines:
                return records

    async def follow(self, stop: asyncio.Event | None = None) -> AsyncIterator[list[Record]]:
        """Batches of new records, until `stop` is set or the task is cancelled."""
        async for _ in self._wakings(stop or asyncio.Event()):
            while records := self.poll():
                yield records
                await asyncio.sleep(0)

    async def _wakings(self, stop: asyncio.Event) -> AsyncIterator[None]:
        from watchfiles import awatch

        while not stop.is_set():
            yield None
            try:
                watched = os.stat(self._home.path)
                async for _ in awatch(
                    self._home.path,
                    watch_filter=None,
                    recursive=False,
                    debounce=40,
                    step=10,
                    rust_timeout=_RECHECK_MS,
                    yield_on_timeout=True,
                    stop_event=stop,
                ):
                    yield None
                    if not os.path.samestat(watched, os.stat(self._home.path)):
                        break
            except (OSError, RuntimeError):  # no folder yet, or no watches left: poll instead
                await asyncio.sleep(0.1)

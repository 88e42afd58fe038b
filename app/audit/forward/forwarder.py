"""Sending what follows the cursor, and moving the cursor only once that is acknowledged."""

import random
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from http import HTTPStatus

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.native import sha256_hex
from aport_tui.hook.text import count

from ..files import Batch, read_after
from ..record import Record
from .cursor import Cursor
from .destination import Destination, Entry, Receipt, Refused, Unavailable

BATCH_BYTES = 1 << 18
FIRST_WAIT, LONGEST_WAIT, LONGEST_RETRY_AFTER = 1.0, 60.0, 86400.0
IDLE_WAIT = 1.0
_ABOUT_THE_DATA = (
    HTTPStatus.BAD_REQUEST,
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
    HTTPStatus.UNPROCESSABLE_ENTITY,
)


@dataclass(slots=True)
class Forwarder:
    """`retry_for` is the seconds of waiting after which one request is given up; None never gives up."""

    home: Home
    destination: Destination
    warn: Callable[[str], object]
    retry_for: float | None = 60.0
    skip_refused: bool = False
    sleep: Callable[[float], object] = time.sleep
    sent: int = 0
    rejected: int = 0

    def run(self, *, follow: bool = False) -> None:
        """Raises GuardError when it gives up; the next run goes on from the last acknowledgement."""
        cursor = Cursor(self.home, self.destination)
        with cursor.lock():
            position = cursor.load()
            while True:
                batch = read_after(self.home, position, BATCH_BYTES)
                if batch.lines:
                    self._deliver(list(_entries(batch)))
                    cursor.save(position := batch.end)
                elif follow:
                    self.sleep(IDLE_WAIT)
                else:
                    return

    def _deliver(self, entries: list[Entry]) -> None:
        if not entries:
            return
        try:
            receipt = self._send_patiently(entries)
        except Refused as refusal:
            self._meet_refusal(refusal, entries)
            return
        rejected = min(max(receipt.rejected, 0), len(entries))
        self.sent += len(entries) - rejected
        self.rejected += rejected
        if rejected or receipt.message:
            what = f"rejected {count(rejected, 'record')} for good" if rejected else "warns"
            self.warn(f"{self.destination.origin} {what}: {receipt.message[:200] or 'no reason given'}")

    def _meet_refusal(self, refusal: Refused, entries: list[Entry]) -> None:
        origin, is_about_data = self.destination.origin, refusal.status in _ABOUT_THE_DATA
        if refusal.status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE and len(entries) > 1:
            self._deliver(entries[: len(entries) // 2])
            self._deliver(entries[len(entries) // 2 :])
        elif is_about_data and self.skip_refused:
            self.rejected += len(entries)
            self.warn(f"{origin} refused {count(len(entries), 'record')} ({refusal}); skipped.")
        else:
            mend = (
                "Mend the receiver, or add --skip-refused"
                if is_about_data
                else "Check the address and headers"
            )
            raise GuardError(f"{origin} refused the records ({refusal}). {mend}; nothing is lost.") from None

    def _send_patiently(self, entries: list[Entry]) -> Receipt:
        backoff, waited = FIRST_WAIT, 0.0
        while True:
            try:
                return self.destination.send(entries)
            except Unavailable as outage:
                wait = max(min(outage.retry_after, LONGEST_RETRY_AFTER), backoff * random.uniform(0.8, 1.2))
                trouble = f"{self.destination.origin} is unavailable ({outage})"
            waited += wait
            if self.retry_for is not None and waited > self.retry_for:
                raise GuardError(f"{trouble}. Run this again later; nothing is lost.")
            self.warn(f"{trouble}; trying again in {wait:.0f} s.")
            self.sleep(wait)
            backoff = min(backoff * 2, LONGEST_WAIT)


def _entries(batch: Batch) -> Iterator[Entry]:
    offset = batch.offset
    for line in batch.lines:
        if line.strip():
            record = Record.parse(line)
            identity = (
                record.mac if record.signed else sha256_hex(f"{batch.end.file} {offset} ".encode() + line)
            )
            yield Entry(identity[:32], record)
        offset += len(line)

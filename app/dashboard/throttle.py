"""Collapsing a burst of updates."""

import time
from collections.abc import Callable

from textual.message_pump import MessagePump


class Throttle:
    """Runs `update` at once if it has rested for `seconds`, and otherwise once when it has."""

    def __init__(self, owner: MessagePump, seconds: float, update: Callable[[], object]) -> None:
        self._owner = owner
        self._seconds = seconds
        self._update = update
        self._rested_at = 0.0
        self.is_due = False

    def __call__(self) -> None:
        if self.is_due:
            return
        wait = self._rested_at - time.monotonic()
        if wait > 0:
            self.is_due = True
            self._owner.set_timer(wait, self._run)
        else:
            self._run()

    def _run(self) -> None:
        self.is_due, self._rested_at = False, time.monotonic() + self._seconds
        self._update()

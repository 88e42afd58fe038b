"""The hook's own deadline, which turns a hang into a deny well before the client gives up on it."""

from __future__ import annotations

from .native import set_alarm

DEADLINE_SECONDS = 5

_MOST_EXTRA_SECONDS = 15.0
_LEAST_EXTRA_SECONDS = 0.5


class Deadline(BaseException):
    """Not an Exception, so that nothing on the way can swallow it."""


def start_deadline(seconds: float) -> None:
    """Time spent waiting for a processor is given back: a burst of hooks is not a hang."""
    given_back = 0.0

    def expire() -> None:
        nonlocal given_back
        owed = min(_seconds_queued(), _MOST_EXTRA_SECONDS) - given_back
        if owed < _LEAST_EXTRA_SECONDS:
            raise Deadline
        given_back += owed
        set_alarm(owed)

    set_alarm(seconds, expire)


def _seconds_queued() -> float:
    """Only Linux says; elsewhere the deadline is plain wall time."""
    try:
        with open("/proc/self/schedstat", "rb") as file:
            return int(file.read().split()[1]) / 1e9
    except (OSError, ValueError, IndexError):
        return 0.0

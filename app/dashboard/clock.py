"""The dashboard's one clock, which tests and screenshots stop."""

import time

stopped_at: float | None = None


def now() -> float:
    return time.time() if stopped_at is None else stopped_at

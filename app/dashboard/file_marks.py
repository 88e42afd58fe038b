"""A cheap way to notice that files have changed."""

import os


def marks(*paths: str) -> list[tuple[int, ...]]:
    """It differs once any of them is written, replaced, removed or given another mode."""
    return [_mark(path) for path in paths]


def _mark(path: str) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns

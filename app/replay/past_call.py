"""A tool call from history, and the progress of reading it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass(slots=True)
class PastCall:
    """`refused` is set when a person or a hook turned it down at the time."""

    tool: str
    input: dict[str, Any]
    cwd: str
    start_folder: str = ""
    session: str = ""
    agent: str = ""
    id: str = ""
    client: str = "claude"
    refused: bool = False


class Cancelled(Exception):
    """The reader was told to stop."""


@dataclass
class Progress:
    """Counts what a reader has passed, tells `listener(done, total)` now and then, and can stop it."""

    listener: Callable[[int, int], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    total: int = 0
    skipped_lines: int = 0
    unreadable: list[str] = field(default_factory=list)
    misread: dict[Path, str] = field(default_factory=dict)  # the first fault in each file's encoding
    _told: int = 0

    def start(self, total: int) -> None:
        self.total, self._told = total, 0

    def reach(self, done: int) -> None:
        if self.cancel.is_set():
            raise Cancelled
        is_news = done - self._told > self.total / 100 or (done >= self.total and done > self._told)
        if self.listener and is_news:
            self._told = done
            self.listener(min(done, self.total), self.total)

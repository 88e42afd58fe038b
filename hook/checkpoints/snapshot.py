"""A checkpoint in the making: the paths to keep, and copying them to the store within its limits."""

from __future__ import annotations

import os
import stat
import time

from ..errors import GuardError
from .manifest import ABSENT, FILE, FOLDER, LINK, MODE_ONLY, Contents, Entry, GitState

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .manifest import Checkpoint
    from .store import Store

NO_LIMIT = float("inf")
MEGABYTE = 1024 * 1024


class OutOfTimeError(GuardError):
    def __init__(self) -> None:
        super().__init__("saving takes too long")


def look_at(path: str) -> Entry | None:
    """What is at a path now, without a file's digest. None for a device, socket or pipe."""
    try:
        status = os.lstat(path)
    except (FileNotFoundError, NotADirectoryError):
        return Entry(path, ABSENT)
    mode = stat.S_IMODE(status.st_mode)
    if stat.S_ISREG(status.st_mode):
        return Entry(path, FILE, mode, status.st_size)
    if stat.S_ISLNK(status.st_mode):
        return Entry(path, LINK, data=os.readlink(path))
    return Entry(path, FOLDER, mode) if stat.S_ISDIR(status.st_mode) else None


class Snapshot:
    """`gap` is the first reason why something at risk is not kept."""

    def __init__(self, store: Store, seconds: float = NO_LIMIT, max_mb: float = NO_LIMIT) -> None:
        self.store = store
        self.deadline = time.monotonic() + seconds
        self.max_mb = max_mb
        self.room = max_mb * MEGABYTE
        self.entries: dict[str, Entry] = {}
        self.repositories: dict[str, GitState] = {}
        self.gap = ""

    def keep_going(self) -> None:
        if time.monotonic() > self.deadline:
            raise OutOfTimeError

    def miss(self, reason: str) -> None:
        self.gap = self.gap or reason

    def keep(self, entry: Entry) -> None:
        """Of two claims on one path, the fuller stands."""
        earlier = self.entries.get(entry.path)
        if earlier is None or earlier.kind == MODE_ONLY or (earlier.if_missing and entry.kind != MODE_ONLY):
            self.entries[entry.path] = entry

    def git_state(self, repository: str) -> GitState:
        return self.repositories.setdefault(repository, GitState(repository))

    @property
    def fits(self) -> bool:
        """Ask before `copy_files`."""
        return sum(entry.size for entry in self.entries.values()) <= self.room

    @property
    def holds_something(self) -> bool:
        """Bare folders count only if nothing was missed."""
        if any(state.refs or state.staged for state in self.repositories.values()):
            return True
        return any(entry.kind != FOLDER or not self.gap for entry in self.entries.values())

    def publish(self, checkpoint: Checkpoint) -> None:
        """Call it after `copy_files`."""
        entries = sorted(self.entries.values(), key=lambda entry: entry.path)
        states = [state for state in self.repositories.values() if state.refs or state.staged]
        checkpoint.files = sum(entry.kind != FOLDER for entry in entries)
        checkpoint.refs = sum(len(state.refs) for state in states)
        checkpoint.size = sum(entry.size for entry in entries)
        checkpoint.gap = self.gap
        self.store.add(checkpoint, Contents(entries, states))

    def copy_files(self) -> None:
        files = [entry for entry in self.entries.values() if entry.kind == FILE]
        if sum(entry.size for entry in files) > MEGABYTE:
            self.store.use_fast_hash()
        # If not all will fit, small files are the likeliest to be someone's work, and history has copies.
        files.sort(key=lambda entry: ("/.git/" in entry.path, entry.size))
        for entry in files:
            if not self._copy(entry):
                del self.entries[entry.path]

    def _copy(self, entry: Entry) -> bool:
        if entry.size > self.room:
            self.miss(f"it is over the checkpoint limit of {self.max_mb:g} MB")
            return False
        try:
            self.keep_going()
            descriptor = self._open(entry.path)
            if descriptor is None:
                return False
            with open(descriptor, "rb", 4096) as file:
                entry.data, entry.size = self.store.add_file(file, entry.size, self.keep_going)
        except OutOfTimeError as error:
            self.miss(str(error))
            return False
        self.room -= entry.size
        return True

    def _open(self, path: str) -> int | None:
        try:
            return os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
        except FileNotFoundError:
            return None  # It went away by itself.
        except OSError as error:
            self.miss(f"{path} cannot be read ({error.strerror})")
            return None

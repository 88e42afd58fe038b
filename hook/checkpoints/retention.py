"""Removing old checkpoints, and the objects that no other one uses."""

from __future__ import annotations

import os
import time

from ..errors import GuardError, LaterFormatError
from ..files import open_regular
from ..locking import FileLock
from .snapshot import MEGABYTE
from .store import LEAVING, names_in, read_checkpoint, read_contents

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..policy.settings import Settings
    from .store import Store

# An object used this recently may belong to a save that is still under way.
GRACE_SECONDS = 600
_INTERVAL_SECONDS = 3600
_TALLY_UNIT = 64 * 1024
_DAY_SECONDS = 86400


def prune_when_due(store: Store, settings: Settings) -> None:
    """After a save: once an hour, or when the store has grown by a tenth of its limit, prune unwaited."""
    try:
        if store.bytes_added and is_due(store, settings) and os.fork() == 0:
            _prune_detached(store, settings)
    except OSError:
        pass  # The next save tries again.


def is_due(store: Store, settings: Settings) -> bool:
    """The lock file is as old as the last pruning, and the tally grows by a byte for each unit saved."""
    with open(_tally(store), "ab", opener=open_regular) as tally:
        tally.write(b"." * (store.bytes_added // _TALLY_UNIT))
        growth = tally.tell() * _TALLY_UNIT
    os.close(open_regular(_lock(store), os.O_WRONLY | os.O_CREAT))
    waited = abs(time.time() - os.stat(_lock(store)).st_mtime)
    return waited > _INTERVAL_SECONDS or growth > settings.checkpoint_store_mb * MEGABYTE / 10


def _prune_detached(store: Store, settings: Settings) -> None:
    try:
        os.setsid()
        nothing = os.open(os.devnull, os.O_RDWR)
        for stream in (0, 1, 2):  # The client waits until the hook's pipes close.
            os.dup2(nothing, stream)
        os.closerange(3, 1024)
        os.nice(10)
        prune(store, settings, time.time())
    finally:
        os._exit(0)


def prune(store: Store, settings: Settings, now: float) -> int:
    """How many checkpoints were removed. Raises LaterFormatError, with nothing removed, if it meets one."""
    with FileLock(_lock(store), patience=0):
        os.close(open_regular(_tally(store), os.O_WRONLY | os.O_CREAT | os.O_TRUNC))
        expired, used = _choose(store, settings, now)
        for path in expired:
            os.unlink(path)
        _sweep(store, used, now - GRACE_SECONDS)
    return len(expired)


def _choose(store: Store, settings: Settings, now: float) -> tuple[list[str], set[str]]:
    """The checkpoints to remove, and the objects of the rest. The newest is never too large."""
    oldest = now - settings.checkpoint_days * _DAY_SECONDS if settings.checkpoint_days else 0
    room = settings.checkpoint_store_mb * MEGABYTE
    expired: list[str] = []
    used: set[str] = set()
    for rank, (saved_at, path) in enumerate(sorted(((_time_of(p), p) for p in store.paths()), reverse=True)):
        if saved_at >= oldest and room >= 0:
            new = _digests(path) - used
            room -= os.path.getsize(path) + sum(_size(store.object_path(digest)) for digest in new)
            if room >= 0 or rank == 0:
                used |= new
                continue
        expired.append(path)
    return expired, used


def _time_of(path: str) -> float:
    try:
        return read_checkpoint(path).time
    except LaterFormatError:
        raise
    except GuardError:
        return os.path.getmtime(path)


def _digests(path: str) -> set[str]:
    try:
        return read_contents(read_checkpoint(path)).digests()
    except GuardError:
        if not os.access(path, os.R_OK):
            raise
        return set()  # It is damaged, so nothing can be restored from it.


def _sweep(store: Store, used: set[str], unused_since: float) -> None:
    for name in names_in(store.objects):
        path = f"{store.objects}/{name}"
        try:
            if name.endswith(".tmp") and os.path.getmtime(path) < unused_since:
                os.unlink(path)
        except FileNotFoundError:
            continue  # Its save has just finished with it.
        for stored in names_in(path):
            _remove_if_unused(store, stored, used, unused_since)


def _remove_if_unused(store: Store, name: str, used: set[str], unused_since: float) -> None:
    """Set it aside, then look again: a save has either renewed it by then, or will write it anew."""
    digest = name.removesuffix(LEAVING)
    path = store.object_path(digest)
    try:
        if name == digest:
            if digest in used or os.path.getmtime(path) >= unused_since:
                return
            os.replace(path, path + LEAVING)
        if digest in used or os.path.getmtime(path + LEAVING) >= unused_since:
            os.replace(path + LEAVING, path)
        else:
            os.unlink(path + LEAVING)
    except FileNotFoundError:
        pass  # Not one of ours, or met already under its other name.


def _size(path: str) -> int:
    try:
        return os.path.getsize(path)
    except FileNotFoundError:
        return 0


def _lock(store: Store) -> str:
    return store.home.checkpoints + "/prune.lock"


def _tally(store: Store) -> str:
    return store.home.checkpoints + "/prune.tally"

"""Putting one path back. No step follows a symlink."""

import hashlib
import os
import shutil
from contextlib import suppress

from aport_tui.hook.checkpoints.manifest import FOLDER, LINK, Entry
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.errors import GuardError

from .plan import SET_MODE, Change

# Always the same name, so that the next run clears what a killed one left.
DRAFT_NAME = ".aport-undo.tmp"
_CHUNK = 1 << 20


def remove(change: Change) -> None:
    _check_way_to(os.path.dirname(change.path))
    if _is_folder(change.path):
        os.rmdir(change.path)
    else:
        os.unlink(change.path)


def set_mode(change: Change, extra: int = 0) -> None:
    _check_way_to(change.path)
    os.chmod(change.path, change.saved.mode | extra)


def put_back(store: Store, change: Change) -> None:
    saved, folder = change.saved, os.path.dirname(change.path)
    if change.action == SET_MODE:
        set_mode(change, 0o700 if _is_folder(saved.path) else 0)
        return
    _check_way_to(folder)
    os.makedirs(folder, exist_ok=True)
    if saved.kind != FOLDER:
        _replace(store, saved, os.path.join(folder, DRAFT_NAME))
    elif not _is_folder(saved.path):
        _unlink(saved.path)
        os.mkdir(saved.path, saved.mode | 0o700)


def _replace(store: Store, saved: Entry, draft: str) -> None:
    _unlink(draft)
    try:
        if saved.kind == LINK:
            os.symlink(saved.data, draft)
        else:
            _copy_out(store, saved, draft)
        if _is_folder(saved.path):
            shutil.rmtree(saved.path)
        os.replace(draft, saved.path)
    except BaseException:
        _unlink(draft)
        raise


def _copy_out(store: Store, saved: Entry, draft: str) -> None:
    hasher = hashlib.sha256()
    try:
        source = store.open_object(saved.data)
    except FileNotFoundError:
        raise GuardError("its saved copy is missing") from None
    with source, open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
        while chunk := source.read(_CHUNK):
            hasher.update(chunk)
            file.write(chunk)
        file.flush()
        os.fchmod(file.fileno(), saved.mode)
    if hasher.hexdigest() != saved.data:
        raise GuardError("its saved copy is damaged")


def _check_way_to(path: str) -> None:
    if os.path.realpath(path) != path:
        raise GuardError("a symlink has appeared on the way to it")


def _is_folder(path: str) -> bool:
    return os.path.isdir(path) and not os.path.islink(path)


def _unlink(path: str) -> None:
    with suppress(FileNotFoundError):
        os.unlink(path)

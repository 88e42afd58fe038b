"""What a restore would do to one path, as a unified diff from the present to the checkpoint."""

import difflib
import os
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from aport_tui.hook.checkpoints.manifest import FILE, LINK, Entry
from aport_tui.hook.checkpoints.snapshot import look_at
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.files import detect_encoding
from aport_tui.hook.git_process import GitError
from aport_tui.hook.paths.credentials import is_credential

from .plan import SET_MODE, find_obstacle
from .wording import Step, size_text

_MAX_BYTES = 512 * 1024
_MAX_LINES = 5000  # difflib's time is quadratic at worst


class _NotShownError(Exception):
    """Its text says why."""


def diff_of(store: Store, step: Step) -> list[str]:
    """Lines without their ends. Where there is no diff to show, remarks that start with `#`."""
    try:
        sides = _sides(store, step)
        if sides:
            return _compare(step.what, *map(_lines, sides))
        remarks = step.note.split("; ")
    except (_NotShownError, GitError) as error:
        remarks = [str(error)]
    except OSError as error:
        remarks = [f"cannot be read ({error.strerror})"]
    return [f"# {line}" for line in (f"{step.action} {step.what}", *remarks) if line]


def _compare(name: str, old: list[str], new: list[str]) -> list[str]:
    if min(len(old), len(new)) > _MAX_LINES:
        raise _NotShownError("too long to compare")
    if old == new:
        raise _NotShownError("its lines are the same" if old else "an empty file")
    return list(difflib.unified_diff(old, new, f"{name} (now)", f"{name} (checkpoint)", lineterm=""))


def _sides(store: Store, step: Step) -> tuple[bytes, bytes] | None:
    """The content now and after the restore."""
    if step.committed:
        git, name = step.committed
        present = _present(git.absolute(name))
        return present, git.repository.run("cat-file", "blob", git.following[name][1], max_bytes=_MAX_BYTES)
    if step.change is None or step.action == SET_MODE or step.what.endswith("/"):
        return None
    saved = step.change.saved
    return _present(saved.path), _content(saved, lambda: store.open_object(saved.data))


def _present(path: str) -> bytes:
    if is_credential(path):
        raise _NotShownError("a credential file, not shown")
    entry = None if find_obstacle(os.path.dirname(path)) else look_at(path)
    return _content(entry, lambda: Path(path).open("rb")) if entry else b""


def _content(entry: Entry, opener: Callable[[], BinaryIO]) -> bytes:
    if entry.kind != FILE:
        return os.fsencode(f"symlink to {entry.data}") if entry.kind == LINK else b""
    if entry.size > _MAX_BYTES:
        raise _NotShownError(f"too large to show ({size_text(entry.size)})")
    with opener() as file:
        return file.read(_MAX_BYTES)


def _lines(data: bytes) -> list[str]:
    encoding, mark_length = detect_encoding(data[:4])
    text = data[mark_length:].decode(encoding if mark_length else "utf-8", "backslashreplace")
    if "\0" in text:
        raise _NotShownError(f"binary ({size_text(len(data))})")
    return text.removesuffix("\n").split("\n") if text else []

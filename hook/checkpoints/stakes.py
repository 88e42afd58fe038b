"""Saying what is at stake, in a few words."""

from __future__ import annotations

from ..targets import is_within
from ..text import count, shorten, some_of, visible
from .manifest import FOLDER, STASH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .manifest import Entry, GitState, Ref

_NAMES_SHOWN = 2


def short_path(path: str, project: str) -> str:
    if path == project:
        return "."
    return path[len(project.rstrip("/")) + 1 :] if is_within(path, project) else path


def ref_label(ref: Ref) -> str:
    if ref.name == STASH:
        return f'stash "{shorten(ref.message, 40)}"'
    for prefix, word in (("refs/heads/", "branch"), ("refs/tags/", "tag")):
        if ref.name.startswith(prefix):
            return f"{word} {ref.name.removeprefix(prefix)}"
    return ref.name


def name_files(entries: Iterable[Entry], project: str, noun: str = "file") -> str:
    """`3 files (a.py, b.py, …)`, or nothing."""
    paths = sorted(("/.git/" in entry.path, entry.path) for entry in entries if entry.kind != FOLDER)
    names = [short_path(path, project) for _, path in paths[: _NAMES_SHOWN + 1]]
    return f"{count(len(paths), noun)} ({_some(names)})" if paths else ""


def name_refs(states: Iterable[GitState]) -> str:
    return _some([ref_label(ref) for state in states for ref in state.refs])


def _some(names: list[str]) -> str:
    return some_of([visible(shorten(name, 60)) for name in names[: _NAMES_SHOWN + 1]], _NAMES_SHOWN)

"""Safeguards on what is staged and committed."""

from __future__ import annotations

import os

from ... import effects as fx
from ...paths.credentials import is_credential
from ...text import some_of
from ...words import FOUND, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Effect, Part
    from ..case import Case
    from . import Objection

_LOCK_FILES = {
    "package.json": ("package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"),
    "pyproject.toml": ("uv.lock", "poetry.lock", "pdm.lock"),
    "Pipfile": ("Pipfile.lock",),
    "Cargo.toml": ("Cargo.lock",),
    "go.mod": ("go.sum",),
    "Gemfile": ("Gemfile.lock",),
    "composer.json": ("composer.lock",),
}


def commit_credential(case: Case, part: Part, effect: Effect) -> Objection:
    if fx.COMMIT in effect.tags:
        verb, files = "commits", _committed(case, effect.target)
    elif fx.STAGE in effect.tags:
        verb, files = "stages", frozenset(_staged_by(case, effect))
    else:
        return None
    credentials = sorted(path for path in files if is_credential(path))
    if not credentials:
        return None
    return f"{verb} a credential file ({_shown(case, credentials)})", "unstage it and add it to .gitignore"


def foreign_commit(case: Case, part: Part, effect: Effect) -> Objection:
    if fx.COMMIT not in effect.tags:
        return None
    own = case.targets(fx.WRITE, fx.DELETE).union(case.memory.written)
    foreign = sorted(_committed(case, effect.target) - own)
    if not foreign:
        return None
    return (
        f"commits files that this session did not write ({_shown(case, foreign)})",
        "stage only your own files",
    )


def lock_file(case: Case, part: Part, effect: Effect) -> Objection:
    committed = _committed(case, effect.target) if fx.COMMIT in effect.tags else frozenset()
    for path in sorted(committed):
        folder, name = os.path.split(path)
        lock = case.world.find_upward(folder, *_LOCK_FILES[name]) if name in _LOCK_FILES else None
        if lock and lock not in committed and case.scope.holds(effect.target, lock):
            says = f"commits {case.scope.show(path)} without {case.scope.show(lock)}"
            return says, "update the lock file and commit both"
    return None


def _shown(case: Case, paths: list[str]) -> str:
    return some_of([case.scope.show(path) for path in paths])


def _committed(case: Case, repository: str) -> frozenset[str]:
    """What is staged now, and what this call stages."""
    files = set(_git_paths(case, repository, "diff", "--cached", "--name-only", "--diff-filter=d"))
    for _, effect in case.effects():
        if effect.kind == fx.RECORD and fx.STAGE in effect.tags and effect.target == repository:
            files |= _staged_by(case, effect)
    return frozenset(files)


def _staged_by(case: Case, effect: Effect) -> set[str]:
    """Named files count as they are; git is asked only what a folder or a pattern would take in."""
    repository, world = effect.target, case.world
    items = effect.items or (repository,)
    wide = [
        item
        for item in items
        if world.kind(item) == "folder" or any(c in item for c in ("*", FOUND, UNKNOWN))
    ]
    files = set(items) - set(wide)
    if wide:
        changed = _git_paths(case, repository, "ls-files", "--modified", *_untracked_options(effect))
        folders = [item if world.kind(item) else repository for item in wide]
        files.update(
            path for path in changed if world.kind(path) and any(case.scope.holds(f, path) for f in folders)
        )
    return files


def _untracked_options(effect: Effect) -> tuple[str, ...]:
    if fx.COMMIT in effect.tags or fx.TRACKED in effect.tags:
        return ()
    return ("--others",) if fx.IGNORED in effect.tags else ("--others", "--exclude-standard")


def _git_paths(case: Case, repository: str, *query: str) -> frozenset[str]:
    key = " ".join((repository, *query))
    if key not in case.worked_out:
        output = case.world.git(repository, *query, "-z") if repository.startswith("/") else None
        case.worked_out[key] = frozenset(
            f"{repository}/{name}" for name in (output or "").split("\0") if name
        )
    return case.worked_out[key]

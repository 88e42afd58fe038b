"""Restoring a checkpoint, after saving what it replaces.

Each file appears by a rename and refs move last, so a restore that dies can simply be run again.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from aport_tui.hook.checkpoints.file_survey import FileSurvey
from aport_tui.hook.checkpoints.manifest import ABSENT, BEFORE_UNDO, FOLDER, MODE_ONLY, Checkpoint, Entry
from aport_tui.hook.checkpoints.snapshot import Snapshot, look_at
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import make_private_folder
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.world import World

from ..audit.changes import log_change
from . import git_restore
from .file_restore import put_back, remove, set_mode
from .plan import REMOVE, SET_MODE, Change, Plan, find_obstacle, plan_restore
from .upkeep import prune_if_due
from .wording import summarise


@dataclass
class Restored:
    """`before` is the checkpoint that undoes this. `problems` are what was not restored."""

    plan: Plan
    before: Checkpoint | None
    problems: list[str]
    log_error: str = ""


def unfinished_mark(before: Checkpoint) -> Path:
    return Path(before.path).with_suffix(".unfinished")


def restore(home: Home, checkpoint: Checkpoint, chosen: Sequence[str] = ()) -> Restored:
    store = Store(home)
    make_private_folder(home.checkpoints)
    with FileLock(home.checkpoints + "/restore.lock"):
        for git in plan_restore(checkpoint, chosen).git:
            git_restore.return_objects(store, git)
        plan = plan_restore(checkpoint, chosen)
        if not plan.has_work:
            return Restored(plan, None, plan.blocked)
        before = _save_present(store, plan)
        unfinished_mark(before).touch(0o600)
        problems = plan.blocked + _apply(store, plan)
        for mark in Path(before.path).parent.glob("*.unfinished"):
            mark.unlink()
    detail = f"restored checkpoint {checkpoint.id} in {checkpoint.project}: {summarise(plan)}"
    if problems:
        detail += f"; {len(problems)} not restored"
    log_error = log_change(home, "undo", detail, project=before.project, checkpoint=before.id)
    prune_if_due(store)
    return Restored(plan, before, problems, log_error)


def _save_present(store: Store, plan: Plan) -> Checkpoint:
    restoring = plan.checkpoint
    snapshot = Snapshot(store)
    for change in plan.changes:
        _keep_replaced(snapshot, change)
    for git in plan.git:
        for path in map(git.absolute, git.checked_out):
            _keep_tree(snapshot, find_obstacle(os.path.dirname(path)) or path)
        git_restore.keep_present(git, FileSurvey(snapshot, restoring.project, World()))
    before = Checkpoint(restoring.project, BEFORE_UNDO, f"aport-tui undo {restoring.id}")
    before.undoes, before.chosen = restoring.id, list(plan.chosen)
    snapshot.copy_files()
    if snapshot.gap:
        raise GuardError(f"nothing was restored, as the present state could not be saved: {snapshot.gap}.")
    snapshot.publish(before)
    return before


def _keep_replaced(snapshot: Snapshot, change: Change) -> None:
    present = change.present
    if change.action == SET_MODE:
        if present:
            snapshot.keep(Entry(change.path, MODE_ONLY, present.mode))
    elif present is None:
        snapshot.miss(f"{change.path} cannot be read, or is a device, pipe or socket")
    elif present.kind == FOLDER and change.action != REMOVE:
        _keep_tree(snapshot, change.path)
    else:
        snapshot.keep(present)
        folder = os.path.dirname(change.path)
        while present.kind == ABSENT and folder not in snapshot.entries and not os.path.lexists(folder):
            snapshot.keep(Entry(folder, ABSENT))
            folder = os.path.dirname(folder)


def _keep_tree(snapshot: Snapshot, top: str) -> None:
    pending = [top]
    while pending:
        if entry := look_at(pending.pop()):
            snapshot.keep(entry)
            names = os.listdir(entry.path) if entry.kind == FOLDER else []
            pending += [os.path.join(entry.path, name) for name in names]


def _apply(store: Store, plan: Plan) -> list[str]:
    problems: list[str] = []

    @contextmanager
    def attempt(what: str) -> Iterator[None]:
        try:
            yield
        except (OSError, GuardError) as error:
            problems.append(f"{what}: {error.strerror if isinstance(error, OSError) else error}")

    def each(changes: Iterator[Change], step: Callable[[Change], None]) -> None:
        for change in changes:
            with attempt(change.path):
                step(change)

    each((c for c in reversed(plan.changes) if c.action == REMOVE), remove)
    each((c for c in plan.changes if c.action != REMOVE), lambda change: put_back(store, change))
    # Last and innermost first, since a folder's own mode may forbid filling it.
    each((c for c in reversed(plan.changes) if c.saved.kind in (FOLDER, MODE_ONLY)), set_mode)
    for git in plan.git:
        with attempt("refs and staged changes"):
            git_restore.apply(git)
    return list(dict.fromkeys(problems))

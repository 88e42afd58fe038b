"""What restoring a checkpoint would change. Planning writes nothing."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass, field

from aport_tui.hook.checkpoints.manifest import ABSENT, FILE, FOLDER, MODE_ONLY, Checkpoint, Entry
from aport_tui.hook.checkpoints.snapshot import look_at
from aport_tui.hook.checkpoints.store import read_contents
from aport_tui.hook.git_process import GitError
from aport_tui.hook.targets import is_within

from .git_plan import GitPlan, plan_git

# What happens to a path. They appear in JSON output.
RECREATE, REVERT, SET_MODE, REMOVE = "recreate", "revert", "mode", "remove"


@dataclass(frozen=True)
class Change:
    """`present` is None if what is there cannot be seen or kept."""

    action: str
    saved: Entry
    present: Entry | None

    @property
    def path(self) -> str:
        return self.saved.path


@dataclass
class Plan:
    """`chosen` limits it to some paths. `blocked` says what cannot be restored, and why."""

    checkpoint: Checkpoint
    chosen: Sequence[str] = ()
    changes: list[Change] = field(default_factory=list)
    git: list[GitPlan] = field(default_factory=list)
    blocked: list[str] = field(default_factory=list)
    holds_chosen: bool = False

    @property
    def has_work(self) -> bool:
        return bool(self.changes or self.git)

    @property
    def finds_something_gone(self) -> bool:
        refs = (change for git in self.git for change in git.refs)
        return any(c.action == RECREATE for c in self.changes) or any(not ref.present for ref in refs)


def plan_restore(checkpoint: Checkpoint, chosen: Sequence[str] = ()) -> Plan:
    contents = read_contents(checkpoint)
    plan = Plan(checkpoint, chosen)
    entries = {entry.path: entry for entry in contents.entries}
    for state in contents.repositories:
        try:
            git = plan_git(state, entries, chosen)
        except GitError as error:
            plan.blocked.append(f"refs and staged changes: {error}")
            continue
        plan.blocked += git.blocked
        if git.refs or git.staged:
            plan.git.append(git)
        entries |= {path: Entry(path, ABSENT) for path in git.removed}
    if chosen:
        plan.holds_chosen = any(is_within(path, wanted) for path in entries for wanted in chosen)
        entries = {path: entry for path, entry in entries.items() if _is_needed(entry, chosen)}
    _compare_all(entries, plan)
    return plan


def _is_needed(entry: Entry, chosen: Sequence[str]) -> bool:
    if any(is_within(entry.path, path) for path in chosen):
        return True
    is_parent = entry.kind == FOLDER and any(is_within(path, entry.path) for path in chosen)
    return is_parent and (os.path.islink(entry.path) or not os.path.isdir(entry.path))


def _compare_all(entries: dict[str, Entry], plan: Plan) -> None:
    obstacles: dict[str, str] = {}
    in_the_way: set[str] = set()
    removed: set[str] = set()
    for path in sorted(entries, reverse=True):  # A folder comes after what is in it.
        saved, folder = entries[path], os.path.dirname(path)
        if folder not in obstacles:
            obstacles[folder] = find_obstacle(folder)
        obstacle = obstacles[folder]
        if not obstacle:
            change = _compare(saved, removed)
        elif saved.kind in (ABSENT, MODE_ONLY):
            continue
        elif obstacle in entries and entries[obstacle].kind == FOLDER and not entries[obstacle].if_missing:
            change = Change(RECREATE, saved, Entry(path, ABSENT))
        else:
            in_the_way.add(obstacle)
            continue
        if change:
            plan.changes.append(change)
            if change.action == REMOVE:
                removed.add(path)
    plan.changes.reverse()
    plan.blocked += [describe_obstacle(path) for path in sorted(in_the_way)]


def find_obstacle(folder: str) -> str:
    """The topmost symlink or file that stands where this folder or a parent of it should be."""
    path = ""
    for name in folder.split("/")[1:]:
        path += "/" + name
        if os.path.islink(path) or not os.path.isdir(path):
            return path if os.path.lexists(path) else ""
    return ""


def describe_obstacle(path: str) -> str:
    return f"what was in {path}: it is now a {'symlink' if os.path.islink(path) else 'file'}; move it away"


def _compare(saved: Entry, removed: set[str]) -> Change | None:
    try:
        present = look_at(saved.path)
    except OSError:
        present = None
    if present is None:
        return Change({MODE_ONLY: SET_MODE, ABSENT: REMOVE}.get(saved.kind, REVERT), saved, None)
    action = _action(saved, present, removed)
    return Change(action, saved, present) if action else None


def _action(saved: Entry, present: Entry, removed: set[str]) -> str:
    if present.kind == ABSENT:
        return "" if saved.kind in (ABSENT, MODE_ONLY) else RECREATE
    if saved.if_missing:
        return ""
    if saved.kind == ABSENT:
        return "" if present.kind == FOLDER and _holds_more(saved.path, removed) else REMOVE
    if saved.kind == MODE_ONLY:
        return SET_MODE if present.kind in (FILE, FOLDER) and present.mode != saved.mode else ""
    if (saved.kind, saved.size) != (present.kind, present.size) or saved.data != _data_of(present):
        return REVERT
    return SET_MODE if saved.mode != present.mode else ""


def _holds_more(folder: str, removed: set[str]) -> bool:
    try:
        return any(os.path.join(folder, name) not in removed for name in os.listdir(folder))
    except OSError:
        return True


def _data_of(present: Entry) -> str:
    if present.kind != FILE:
        return present.data
    try:
        with open(present.path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""

"""Checkpoints and plans in words, for the command line and the dashboard alike."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from aport_tui.hook.checkpoints.manifest import BY_HAND, FOLDER, STASH, Checkpoint
from aport_tui.hook.checkpoints.stakes import ref_label, short_path
from aport_tui.hook.text import count

from .git_plan import GitPlan, RefChange
from .plan import RECREATE, REMOVE, REVERT, SET_MODE, Change, Plan

MOVE, STAGE = "move", "stage"


@dataclass(frozen=True)
class Step:
    """One line of a preview. `change` is set for a path, and `committed` for one that git will check out."""

    action: str
    what: str
    note: str = ""
    change: Change | None = None
    committed: tuple[GitPlan, str] | None = None

    def __str__(self) -> str:
        return f"{self.action:<8} {self.what}{f' ({self.note})' if self.note else ''}"


def steps_of(plan: Plan) -> list[Step]:
    """Refs first and git's own files last. A folder is left out if a path in it is listed."""
    project = plan.checkpoint.project
    parents = {change.path.rpartition("/")[0] for change in plan.changes}
    changes = [c for c in plan.changes if c.path not in parents or c.action in (REVERT, SET_MODE)]
    changes.sort(key=lambda change: "/.git/" in change.path)
    return [
        *(_ref_step(change) for git in plan.git for change in git.refs),
        *(_path_step(change, project) for change in changes),
        *(step for git in plan.git for step in _index_steps(git, project)),
    ]


def _ref_step(change: RefChange) -> Step:
    saved = change.saved
    label, commit = ref_label(saved), saved.commit[:8]
    if not saved.exists:
        return Step(REMOVE, label)
    if not change.present:
        return Step(RECREATE, label, "" if saved.name == STASH else f"at {commit}")
    follow = "; HEAD, the index and the files follow" if change.is_checked_out else ""
    return Step(MOVE, label, f"from {change.present[:8]} back to {commit}{follow}")


def _path_step(change: Change, project: str) -> Step:
    saved, present = change.saved, change.present
    is_folder = saved.kind == FOLDER or (change.action == REMOVE and present and present.kind == FOLDER)
    note = ""
    if change.action == SET_MODE:
        note = f"{present.mode:o} back to {saved.mode:o}" if present else f"back to {saved.mode:o}"
    elif change.action == REVERT and present and present.kind != saved.kind:
        note = f"replaces a {present.kind}"
    return Step(change.action, short_path(saved.path, project) + ("/" if is_folder else ""), note, change)


def _index_steps(git: GitPlan, project: str) -> Iterator[Step]:
    for name in git.checked_out:
        path = git.absolute(name)
        action = REVERT if os.path.lexists(path) else RECREATE
        yield Step(action, short_path(path, project), "from the commit", committed=(git, name))
    for name in git.staged:
        yield Step(STAGE, short_path(git.absolute(name), project), "as it was in the index")


def summarise(plan: Plan) -> str:
    """`3 to recreate, 1 to revert`."""
    actions = Counter(step.action for step in steps_of(plan))
    return ", ".join(f"{n:,} to {'chmod' if action == SET_MODE else action}" for action, n in actions.items())


def occasion(checkpoint: Checkpoint) -> str:
    return f"{'by hand' if checkpoint.cause == BY_HAND else 'before'}: {checkpoint.summary}"


def holdings(checkpoint: Checkpoint) -> str:
    parts = [count(checkpoint.files, "file")] if checkpoint.files or not checkpoint.refs else []
    return ", ".join(parts + ([count(checkpoint.refs, "ref")] if checkpoint.refs else []))


def size_text(size: float) -> str:
    for unit in ("B", "KB", "MB"):
        if size < 1024:
            return f"{size:.0f} {unit}"
        size /= 1024
    return f"{size:.1f} GB"

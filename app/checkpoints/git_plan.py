"""What restoring a checkpoint would change in one repository's refs and index."""

import os
from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from aport_tui.hook.checkpoints.manifest import NOT_STAGED, STASH, GitState, Ref
from aport_tui.hook.checkpoints.repository import Repository
from aport_tui.hook.checkpoints.stakes import ref_label
from aport_tui.hook.targets import is_within

Staged = dict[str, tuple[str, str]]  # a path in the repository -> its mode and blob

_SUBMODULE = "160000"


@dataclass(frozen=True)
class RefChange:
    """`present` is the commit that it is at now, if it exists."""

    saved: Ref
    present: str
    is_checked_out: bool = False


@dataclass
class GitPlan:
    """When the checked-out branch moves, `following` holds the index entries that differ between the two
    commits. Of their files, those that the checkpoint has no copy of are `checked_out` or `removed`.
    """

    repository: Repository
    state: GitState
    refs: list[RefChange] = field(default_factory=list)
    staged: Staged = field(default_factory=dict)
    following: Staged = field(default_factory=dict)
    checked_out: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    blocked: list[str] = field(default_factory=list)

    def absolute(self, name: str) -> str:
        return os.path.join(self.repository.path, name)


def open_repository(state: GitState) -> Repository:
    return Repository(state.repository, os.path.expanduser("~"))


def plan_git(state: GitState, saved_paths: Container[str], chosen: Sequence[str]) -> GitPlan:
    """With `chosen` paths, refs stay where they are."""
    plan = GitPlan(open_repository(state), state)
    if state.refs and not chosen:
        _plan_refs(plan)
    for change in plan.refs:
        if change.is_checked_out:
            _plan_checkout(plan, change, saved_paths)
    staged = state.staged
    if chosen:
        staged = {
            n: blob for n, blob in staged.items() if any(is_within(plan.absolute(n), c) for c in chosen)
        }
    index = staged_now(plan.repository, staged) | plan.following
    plan.staged = {name: blob for name, blob in staged.items() if index[name] != blob}
    return plan


def staged_now(repository: Repository, like: Staged) -> Staged:
    """What the index holds for the same paths."""
    index = {name: (NOT_STAGED, "0" * len(blob)) for name, (_, blob) in like.items()}
    for row in repository.rows("ls-files", "-z", "--stage") if like else ():
        details, _, name = row.partition("\t")
        if name in index:
            mode, blob, _ = details.split(" ")
            index[name] = mode, blob
    return index


def _plan_refs(plan: GitPlan) -> None:
    repository = plan.repository
    refs, head = repository.refs(), repository.head()
    if head:
        refs[head.name] = head.commit
    stashes = {stash.commit: stash.commit for stash in repository.stashes()} if STASH in refs else {}
    for saved in plan.state.refs:
        if saved.name == "HEAD" and "HEAD" not in refs:  # It was detached, and is on a branch now.
            saved = Ref(f"refs/heads/undo-{saved.commit[:8]}", saved.commit)
        present = stashes.get(saved.commit, "") if saved.name == STASH else refs.get(saved.name, "")
        if present == (saved.commit if saved.exists else "") or (present and saved.if_missing):
            continue
        is_checked_out = head is not None and head.name == saved.name
        if is_checked_out and not saved.exists:
            plan.blocked.append(f"{ref_label(saved)} cannot be removed while it is checked out")
        else:
            plan.refs.append(RefChange(saved, present, is_checked_out))


def _plan_checkout(plan: GitPlan, change: RefChange, saved_paths: Container[str]) -> None:
    # If `git gc` took the commit, this finds nothing until the restore has put it back and planned again.
    rows = plan.repository.rows_if_any(
        "diff-tree", "-r", "-z", "--no-renames", change.present, change.saved.commit
    )
    for details, name in zip(rows[::2], rows[1::2], strict=True):
        present_mode, mode, _, blob, _ = details.removeprefix(":").split(" ")
        plan.following[name] = mode, blob
        if plan.absolute(name) in saved_paths or _SUBMODULE in (mode, present_mode):
            continue
        if mode == NOT_STAGED:
            plan.removed.append(plan.absolute(name))
        else:
            plan.checked_out.append(name)

"""Putting a repository's objects, index entries and refs back."""

from collections.abc import Iterable, Iterator

from aport_tui.hook.checkpoints.file_survey import FileSurvey
from aport_tui.hook.checkpoints.git_survey import GitSurvey
from aport_tui.hook.checkpoints.manifest import STASH, Ref
from aport_tui.hook.checkpoints.repository import Repository
from aport_tui.hook.checkpoints.store import Store, read_checkpoint, read_contents
from aport_tui.hook.errors import GuardError
from aport_tui.hook.git_process import GitError

from .git_plan import GitPlan, RefChange, Staged, staged_now


def return_objects(store: Store, plan: GitPlan) -> None:
    """Give the repository back what `git gc` may have pruned. By itself this changes nothing in view."""
    _unpack(store, plan.repository, plan.state.packs)
    if not _is_whole(plan):  # It shared commits with a ref that was dropped later.
        _unpack(store, plan.repository, _all_packs(store, plan.repository.path))


def _unpack(store: Store, repository: Repository, packs: Iterable[str]) -> None:
    for digest in packs:
        try:
            with store.open_object(digest) as pack:
                repository.run("unpack-objects", "-q", given=pack.read())
        except (FileNotFoundError, GitError):
            continue  # The repository may still have the objects; `apply` checks.


def _all_packs(store: Store, repository: str) -> Iterator[str]:
    for path in store.paths():
        try:
            checkpoint = read_checkpoint(path)
            states = read_contents(checkpoint).repositories if checkpoint.refs else []
        except GuardError:
            continue
        yield from (pack for state in states if state.repository == repository for pack in state.packs)


def _is_whole(plan: GitPlan) -> bool:
    wanted = [change.saved.commit for change in plan.refs if change.saved.exists]
    wanted += [blob for mode, blob in plan.staged.values() if mode.startswith(("10", "12"))]
    try:
        plan.repository.rows(
            "rev-list", "--objects", "--quiet", "--stdin", "--not", "--all", given=wanted, end="\n"
        )
    except GitError:
        return False
    return True


def keep_present(plan: GitPlan, files: FileSurvey) -> None:
    """Add the refs and index entries that `apply` would change to a snapshot."""
    survey = GitSurvey(plan.repository.path, files)
    survey.state.staged = staged_now(plan.repository, plan.following | plan.staged)
    for change in plan.refs:
        saved, exists = change.saved, bool(change.present)
        survey.add_ref(Ref(saved.name, change.present or saved.commit, saved.message, exists), exists)
        if exists and saved.exists:
            survey.destinations += plan.repository.resolve([saved.commit])
    survey.finish()


def apply(plan: GitPlan) -> None:
    if not _is_whole(plan):
        raise GuardError("they need objects that are neither in the repository nor in any checkpoint")
    repository = plan.repository
    _stage(repository, plan.following)
    if plan.checked_out:
        repository.rows("checkout-index", "--force", "--index", "-z", "--stdin", given=plan.checked_out)
    _stage(repository, plan.staged)
    for change in reversed(plan.refs):  # The oldest stash goes back first.
        _move(repository, change)


def _stage(repository: Repository, staged: Staged) -> None:
    if staged:
        rows = [f"{mode} {blob}\t{name}" for name, (mode, blob) in staged.items()]
        repository.rows("update-index", "-z", "--index-info", given=rows)


def _move(repository: Repository, change: RefChange) -> None:
    saved = change.saved
    if saved.name == STASH and saved.exists:
        repository.run("stash", "store", f"--message={saved.message}", saved.commit)
    elif saved.name == STASH:
        number = [stash.commit for stash in repository.stashes()].index(saved.commit)
        repository.run("stash", "drop", f"stash@{{{number}}}")
    elif saved.exists:
        repository.run("update-ref", "-m", "aport-tui undo", saved.name, saved.commit, change.present)
    else:
        repository.run("update-ref", "-d", saved.name, change.present)

"""Finding the work that a git command would discard. It only reads the repository."""

from __future__ import annotations

import os

from ..git_process import GitLimitError
from ..targets import is_within
from ..words import is_literal
from .manifest import FOLDER, STASH, Ref
from .repository import Repository
from .snapshot import look_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .file_survey import FileSurvey

_STATUS = (
    "status",
    "--porcelain=v2",
    "-z",
    "--no-renames",
    "--untracked-files=no",
    "--ignore-submodules=all",
)
_UNTRACKED = ("ls-files", "-z", "--others", "--exclude-standard")
_MAX_PATHSPECS = 200


class GitSurvey:
    """Adds one repository's work to a snapshot. `items` are absolute paths; none means everywhere."""

    def __init__(self, top: str, files: FileSurvey) -> None:
        self.files = files
        self.snapshot = files.snapshot
        self.git = Repository(top, files.world.user_home, self.snapshot.deadline)
        self.state = self.snapshot.git_state(top)
        self._to_pack: list[str] = []
        self.destinations: list[str] = []  # commits that refs will be moved to, and so will last
        self._has_all_changes = False

    def add_changes(self, items: Sequence[str] = ()) -> None:
        """Changes to tracked files, in the work tree and in the index."""
        if self._has_all_changes:
            return
        self._has_all_changes = not items
        self.git.switch_filters_off()
        for row in self.git.rows(*_STATUS, *self._pathspecs(items)):
            if row.startswith("1 "):
                _, status, _, _, mode, _, _, blob, name = row.split(" ", 8)
                if status[0] != ".":
                    self.state.staged[name] = mode, blob
                self._keep_as_it_is(name)
            elif row.startswith("u "):
                self._keep_as_it_is(row.split(" ", 10)[10])

    def add_overwritten(self, revisions: Sequence[str], items: Sequence[str]) -> None:
        """Untracked files that would give way to a file of the same name in another commit."""
        for commit in self.git.resolve(f"{name}^{{commit}}" for name in revisions)[:1]:
            arguments = ("diff-index", "--cached", "-z", "--name-only", "--no-renames", "--diff-filter=D")
            for name in self.git.rows(*arguments, commit, *self._pathspecs(items)):
                self.files.add(self._absolute(name), tree=True)

    def add_untracked(self, items: Sequence[str] = (), *, repositories: bool = False) -> None:
        """With `repositories`, also the untracked folders that are repositories of their own."""
        for name in self.git.rows(*_UNTRACKED, *self._pathspecs(items)):
            self.files.add(self._absolute(name), tree=repositories)
        for name in self.git.rows(*_UNTRACKED, "--directory", *self._pathspecs(items)):
            if name.endswith("/") and not os.path.lexists(self._absolute(name + ".git")):
                self.files.add_folders(self._absolute(name))

    def add_ignored(self, items: Sequence[str] = ()) -> None:
        for name in self.git.rows(*_UNTRACKED, "--ignored", "--directory", *self._pathspecs(items)):
            self.files.add(self._absolute(name), tree=True)

    def submodules(self) -> list[str]:
        rows = self.git.rows_if_any("config", "-z", "--file", ".gitmodules", "--get-regexp", r"\.path$")
        folders = (self._absolute(row.partition("\n")[2]) for row in rows)
        return [f for f in folders if f.startswith(self.git.path + "/") and os.path.exists(f + "/.git")]

    def add_head(self, *, pack: bool, destinations: Sequence[str] = ()) -> None:
        """Where the current branch is, and the changes on top of it, which make sense only together."""
        head = self.git.head()
        if head:
            self.add_ref(head, pack)
            if pack and destinations:
                self.destinations += self.git.resolve(destinations)
            self.add_changes()

    def add_refs(self, names: Sequence[str]) -> None:
        """Refs by name or by the folder that they are in. For a name not known yet, all that it could be."""
        refs = self.git.refs()
        refs.pop(STASH, None)
        for wanted in names:
            is_guess = not is_literal(wanted)
            while not is_literal(wanted):
                wanted = os.path.dirname(wanted)
            for name in [wanted] if wanted in refs else [n for n in refs if is_within(n, wanted or "refs")]:
                self.add_ref(Ref(name, refs[name], if_missing=is_guess), True)

    def add_stashes(self, name: str) -> None:
        """The stash that a name such as `stash@{1}` picks; for any other name, all."""
        stashes = self.git.stashes()
        number = name.partition("@{")[2].removesuffix("}")
        for stash in stashes[int(number) : int(number) + 1] if number.isdecimal() else stashes:
            self.add_ref(stash, True)

    def finish(self) -> None:
        """Copy the objects that nothing else will keep from `git gc`."""
        wanted = self._to_pack + [
            blob for mode, blob in self.state.staged.values() if mode[:2] in ("10", "12")
        ]
        if not wanted:
            return
        try:
            pack = self.git.pack(wanted, self._lasting() if self._to_pack else (), self.snapshot.room)
        except GitLimitError as error:
            self.snapshot.miss(str(error))
            return
        self.snapshot.room -= len(pack)
        self.state.packs.append(self.snapshot.store.add_bytes(pack))

    def _lasting(self) -> set[str]:
        refs = self.git.refs()
        leaving = {STASH, *(ref.name for ref in self.state.refs)}
        head = self.git.head()
        if head and any(ref.name == head.name and ref.if_missing for ref in self.state.refs):
            leaving.remove(head.name)  # Git does not delete the branch that is checked out.
        return {*self.destinations, *(commit for name, commit in refs.items() if name not in leaving)}

    def add_ref(self, ref: Ref, pack: bool) -> None:
        same = [old for old in self.state.refs if (old.name, old.commit) == (ref.name, ref.commit)]
        if same:
            same[0].if_missing &= ref.if_missing
        else:
            self.state.refs.append(ref)
        if pack:
            self._to_pack.append(ref.commit)

    def _keep_as_it_is(self, name: str) -> None:
        """Having deleted a file is a change too."""
        entry = look_at(self._absolute(name))
        if entry and entry.kind == FOLDER:
            self.files.add(entry.path, tree=True)
        elif entry:
            self.snapshot.keep(entry)

    def _absolute(self, name: str) -> str:
        return os.path.normpath(os.path.join(self.git.path, name))

    def _pathspecs(self, items: Sequence[str]) -> tuple[str, ...]:
        is_exact = all(is_literal(item) and is_within(item, self.git.path) for item in items)
        return ("--", *items) if is_exact and len(items) <= _MAX_PATHSPECS else ()

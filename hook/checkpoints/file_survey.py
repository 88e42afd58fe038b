"""Finding the files that a write or a delete would hit."""

from __future__ import annotations

import os

from ..paths.kinds import is_build_output
from ..words import FOUND, TOKEN, is_literal
from .manifest import ABSENT, FOLDER, LINK, MODE_ONLY, Entry
from .snapshot import look_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..world import World
    from .snapshot import Snapshot

# How much of a path to keep.
CONTENT, CONTENT_IF_DELETED, MODES = "content", "content if deleted", "modes"

_FEW_FILES = 300
_FEW_BYTES = 5 * 1024 * 1024


class FileSurvey:
    """Adds paths to a snapshot. Build output is set aside; `finish` keeps what may be source in it."""

    def __init__(self, snapshot: Snapshot, project: str, world: World) -> None:
        self.snapshot = snapshot
        self.project = project
        self.world = world
        self._guard_home = world.real_path(snapshot.store.home.path)
        self._output: list[tuple[str, str, str]] = []  # path, how to keep it, the pattern for its files

    def add(self, path: str, how: str = CONTENT, *, tree: bool = False, history: bool = True) -> None:
        """Keep a path, with `tree` all below it, and with `history` the `.git` folders in that."""
        entry = self._look_at(path)
        if entry is None or (entry.kind == FOLDER and not tree):
            return
        if self._is_output(path):
            self._output.append((path, how, ""))
            return
        self._keep(entry, how)
        if entry.kind == FOLDER:
            for child in self._below(path, how, "", history):
                self._keep(self._look_at(child.path), how)

    def add_matches(self, pattern: str, how: str, *, tree: bool, history: bool) -> None:
        """Keep every path that a word with FOUND or TOKEN in it could turn out to be."""
        pattern = pattern.replace(TOKEN, FOUND) if FOUND in pattern else pattern
        folder = _literal_folder(pattern)
        if FOUND not in pattern and pattern.count("/") == folder.rstrip("/").count("/") + 1:
            paths = [os.path.join(folder, name) for name in self.world.names_in(folder)]
        elif self._is_output(folder):
            self._output.append((folder, how, pattern))
            return
        else:
            paths = [child.path for child in self._below(folder, how, pattern, history)]
        for path in paths:
            if path not in self.snapshot.entries and could_be(pattern, path):
                self.add(path, how, tree=tree, history=history)

    def add_folders(self, folder: str) -> None:
        """Keep a tree's folders, so that empty ones come back."""
        if not self._is_output(folder):
            below = (c.path for c in self._below(folder, "", "", False) if c.is_dir(follow_symlinks=False))
            for path in (folder, *below):
                self._keep(self._look_at(path), CONTENT)

    def finish(self) -> None:
        by_repository: dict[str | None, dict[str, tuple[str, str]]] = {}
        for path, how, pattern in self._output:
            if how:
                top = self.world.repository(os.path.dirname(path))
                by_repository.setdefault(top, {})[path] = how, pattern
        for top, claims in by_repository.items():
            doubtful = [path for path in claims if not is_build_output(path, self.project, surely=True)]
            if top is None:
                self._keep_if_few(claims, [self._first_files(path) for path in doubtful])
                continue
            self._keep_claimed(claims, self._git_files(top, list(claims)))
            if doubtful:
                self._keep_if_few(claims, [self._git_files(top, doubtful, "--others", "--exclude-standard")])

    def _git_files(self, top: str, paths: list[str], *options: str) -> list[str]:
        from .repository import Repository

        repository = Repository(top, self.world.user_home, self.snapshot.deadline)
        names = repository.rows_if_any("ls-files", "-z", *options, "--", *(paths if len(paths) < 200 else ()))
        return [os.path.join(top, name.rstrip("/")) for name in names]

    def _first_files(self, top: str) -> list[str]:
        paths = [top]
        for path in paths:
            if len(paths) <= _FEW_FILES and not os.path.islink(path):
                paths += [os.path.join(path, name) for name in self.world.names_in(path)]
        return paths

    def _keep_if_few(self, claims: dict[str, tuple[str, str]], groups: list[list[str]]) -> None:
        """A folder called `build` or `out` that git does not ignore may be source, unless it is large."""
        for group in groups:
            paths = [path for path in group if not is_build_output(path, self.project, surely=True)]
            if len(group) <= _FEW_FILES:
                entries = filter(None, map(self._look_at, paths))
                if sum(entry.size for entry in entries) <= _FEW_BYTES:
                    self._keep_claimed(claims, paths)

    def _keep_claimed(self, claims: dict[str, tuple[str, str]], paths: list[str]) -> None:
        for path in paths:
            claimed = path
            while claimed not in claims and claimed != "/":
                claimed = os.path.dirname(claimed)
            how, pattern = claims.get(claimed, ("", ""))
            if how and (not pattern or could_be(pattern, path)):
                self._keep(self._look_at(path), how)

    def _below(self, folder: str, how: str, pattern: str, history: bool) -> Iterator[os.DirEntry[str]]:
        pending = [folder]
        while pending:
            for child in self._children(pending.pop()):
                if child.is_dir(follow_symlinks=False):
                    if child.path == self._guard_home or (child.name == ".git" and not history):
                        continue
                    if self._is_output(child.path):
                        is_hit_whole = not pattern or could_be(pattern, child.path)
                        self._output.append((child.path, how, "" if is_hit_whole else pattern))
                        continue
                    pending.append(child.path)
                yield child

    def _children(self, folder: str) -> list[os.DirEntry[str]]:
        self.snapshot.keep_going()
        try:
            with os.scandir(folder) as children:
                return list(children)
        except (FileNotFoundError, NotADirectoryError):
            return []
        except OSError as error:
            self.snapshot.miss(f"{folder} cannot be read ({error.strerror})")
            return []

    def _is_output(self, path: str) -> bool:
        # A branch may be called `build`, and a folder with a repository in it is someone's work.
        if "/.git/" in path or not is_build_output(path, self.project):
            return False
        return not os.path.lexists(path + "/.git")

    def _look_at(self, path: str) -> Entry | None:
        self.snapshot.keep_going()
        try:
            entry = look_at(path)
        except OSError as error:
            self.snapshot.miss(f"{path} cannot be read ({error.strerror})")
            return None
        return entry if entry and entry.kind != ABSENT else None

    def _keep(self, entry: Entry | None, how: str) -> None:
        if entry is None or (how == MODES and entry.kind == LINK):
            return
        entry.if_missing = how == CONTENT_IF_DELETED
        self.snapshot.keep(Entry(entry.path, MODE_ONLY, entry.mode) if how == MODES else entry)


def could_be(pattern: str, path: str) -> bool:
    """Whether the path fits, where a marker stands for any text, and `/FOUND/` for any folders or none."""
    first, *middle, last = pattern.replace(TOKEN, FOUND).replace(f"/{FOUND}/", f"/{FOUND}").split(FOUND)
    position, end = len(first), len(path) - len(last)
    if position > end or not (path.startswith(first) and path.endswith(last)):
        return False
    for piece in middle:
        position = path.find(piece, position, end)
        if position < 0:
            return False
        position += len(piece)
    return True


def _literal_folder(pattern: str) -> str:
    while not is_literal(pattern):
        pattern = os.path.dirname(pattern)
    return pattern

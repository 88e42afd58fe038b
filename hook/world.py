"""The read-only view of the machine that deciding may use. Tests and replay substitute their own."""

from __future__ import annotations

import os
import stat
import time

from .errors import GuardError
from .files import decode, read_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .policy.scope import Scope

FILE, FOLDER, OTHER = "file", "folder", "other"

_MAX_TEXT_BYTES = 512 * 1024
_MOST_FOLDERS = 40
_GIT_SECONDS = 1.5


class World:
    """Paths are absolute. Nothing here raises: what cannot be seen is None or empty."""

    def __init__(self, user_home: str | None = None, environment: dict[str, str] | None = None) -> None:
        self._environment = os.environ if environment is None else environment
        self._real_paths: dict[str, str] = {}
        self.scopes: dict[
            tuple[str, str], Scope
        ] = {}  # kept by `find_scope`, for callers that decide many calls
        self.user_home = self.real_path(user_home or os.path.expanduser("~"))
        self.now = time.time()
        self.git_was_slow = False

    def variable(self, name: str) -> str | None:
        """A project can set these, so they say what a command will see and never grant anything."""
        return self._environment.get(name)

    def real_path(self, path: str) -> str:
        """With `..` and symlinks resolved as far as the path exists."""
        if path not in self._real_paths:
            self._real_paths[path] = self._resolve(path)
        return self._real_paths[path]

    def _resolve(self, path: str) -> str:
        folder, _, name = path.rpartition("/")
        # Calls name many files in few folders, so each folder is resolved once.
        if path.startswith("/") and name not in ("", ".", "..") and path.count("/") <= _MOST_FOLDERS:
            path = f"{self.real_path(folder).rstrip('/') if folder else ''}/{name}"
            if not self.is_link(path):
                return path
        try:
            return os.path.realpath(path)
        except (OSError, ValueError, RecursionError):
            return os.path.normpath(path)

    def status(self, path: str) -> os.stat_result | None:
        try:
            return os.stat(path)
        except (OSError, ValueError):
            return None

    def kind(self, path: str) -> str | None:
        status = self.status(path)
        if status is None:
            return None
        return FOLDER if stat.S_ISDIR(status.st_mode) else FILE if stat.S_ISREG(status.st_mode) else OTHER

    def is_link(self, path: str) -> bool:
        return os.path.islink(path)

    def names_in(self, folder: str) -> list[str]:
        try:
            return sorted(os.listdir(folder))
        except (OSError, ValueError):
            return []

    def text(self, path: str) -> str | None:
        """A small text file, whole."""
        try:
            data = read_bytes(path, _MAX_TEXT_BYTES + 1)
            return decode(data, path) if len(data) <= _MAX_TEXT_BYTES else None
        except (OSError, ValueError, GuardError):
            return None

    def is_caseless(self, folder: str) -> bool:
        """Whether the file system takes the folder's name in another case for the same folder."""
        own, swapped = self.status(folder), self.status(folder.swapcase())
        return own is not None and swapped is not None and os.path.samestat(own, swapped)

    def find_upward(self, folder: str, *names: str) -> str | None:
        """The nearest file or folder with one of these names, in the folder or a parent."""
        while True:
            for name in names:
                path = os.path.join(folder, name)
                if self.kind(path):
                    return path
            folder, below = os.path.split(folder)
            if not below:
                return None

    def repository(self, path: str) -> str | None:
        """The top of the git work tree that holds the path."""
        marker = self.find_upward(path, ".git")
        return os.path.dirname(marker) if marker else None

    def git_folder(self, repository: str, *, common: bool = False) -> str:
        """Where git keeps a work tree's HEAD or, with `common`, what all of its work trees share."""
        folder = repository + "/.git"
        pointer = self.text(folder) or ""
        if pointer.startswith("gitdir:"):
            folder = os.path.join(repository, pointer.removeprefix("gitdir:").strip())
        shared = self.text(folder + "/commondir") if common else None
        return self.real_path(os.path.join(folder, shared.strip()) if shared else folder)

    def branch(self, repository: str) -> str | None:
        head = self.text(self.git_folder(repository) + "/HEAD") or ""
        return head.removeprefix("ref: refs/heads/").strip() if head.startswith("ref: refs/heads/") else None

    def git(self, repository: str, *arguments: str) -> str | None:
        """The output of a git query that changes nothing. It starts a process: not for common calls."""
        from .git_process import GitError, GitLimitError, run

        try:
            deadline = time.monotonic() + _GIT_SECONDS
            return os.fsdecode(run(repository, arguments, {"HOME": self.user_home}, deadline))
        except GitError as error:
            self.git_was_slow |= isinstance(error, GitLimitError)
            return None

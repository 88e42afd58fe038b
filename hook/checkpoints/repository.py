"""The git plumbing that saving and restoring share."""

from __future__ import annotations

import os

from ..git_process import GitError, GitLimitError, run
from .manifest import STASH, Ref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


class Repository:
    """Paths that go in and come out are relative to `path`, the top of the work tree."""

    def __init__(self, path: str, user_home: str, deadline: float = float("inf")) -> None:
        self.path = path
        self.deadline = deadline
        self.environment = {
            "HOME": user_home,
            "GIT_LITERAL_PATHSPECS": "1",
            "GIT_CEILING_DIRECTORIES": os.path.dirname(path),  # Never answer for a repository further up.
        }

    def run(self, *arguments: str, given: bytes = b"", max_bytes: float = float("inf")) -> bytes:
        return run(self.path, arguments, self.environment, self.deadline, given, max_bytes)

    def rows(self, *arguments: str, given: Iterable[str] = (), end: str = "\0") -> list[str]:
        """Git's output as a list, for a list as input. `end` ends each item of both."""
        data = os.fsencode("".join(row + end for row in given))
        return os.fsdecode(self.run(*arguments, given=data)).split(end)[:-1]

    def rows_if_any(self, *arguments: str, end: str = "\0") -> list[str]:
        """For a query that fails when it finds nothing."""
        try:
            return self.rows(*arguments, end=end)
        except GitLimitError:
            raise
        except GitError:
            return []

    def switch_filters_off(self) -> None:
        """`git status` would run the repository's content filters, which are programs."""
        keys = self.rows_if_any("config", "-z", "--name-only", "--get-regexp", r"^filter\.")
        self.environment["GIT_CONFIG_COUNT"] = str(len(keys))
        for number, key in enumerate(keys):
            self.environment |= {f"GIT_CONFIG_KEY_{number}": key, f"GIT_CONFIG_VALUE_{number}": ""}

    def refs(self) -> dict[str, str]:
        rows = self.rows("for-each-ref", "--format=%(refname) %(objectname) %(symref)", end="\n")
        return {name: commit for name, commit, alias in (row.split(" ") for row in rows) if not alias}

    def head(self) -> Ref | None:
        """The branch that is checked out, or `HEAD` if none is. None before the first commit."""
        rows = self.rows_if_any("rev-parse", "HEAD", "--symbolic-full-name", "HEAD", "--", end="\n")
        return Ref(rows[1], rows[0]) if rows else None

    def stashes(self) -> list[Ref]:
        """Newest first."""
        rows = self.rows("stash", "list", "-z", "--format=%H %gs")
        return [Ref(STASH, commit, message) for commit, _, message in (row.partition(" ") for row in rows)]

    def resolve(self, names: Iterable[str]) -> list[str]:
        """The ids of those revisions that exist."""
        lines = (name for name in names if name.isprintable())
        rows = self.rows("cat-file", "--batch-check=%(objectname)", given=lines, end="\n")
        return [row for row in rows if " " not in row]

    def pack(self, wanted: Iterable[str], kept: Iterable[str], max_bytes: float) -> bytes:
        """Every object that `wanted` reaches and `kept` does not."""
        revisions = "".join([*(f"{name}\n" for name in wanted), *(f"^{name}\n" for name in kept)])
        arguments = ("pack-objects", "--revs", "--stdout", "--quiet", "--window=0")
        return self.run(*arguments, given=revisions.encode(), max_bytes=max_bytes)

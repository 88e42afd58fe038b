"""What a checkpoint holds, and its stored form: a line of JSON to list it by, then one with its contents."""

from __future__ import annotations

from ..errors import GuardError, LaterFormatError
from ..native import dumps, loads

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FORMAT = 1

# Kinds of entry. MODE_ONLY keeps permissions without content. ABSENT says that nothing was there.
FILE, LINK, FOLDER, MODE_ONLY, ABSENT = "file", "link", "folder", "mode", "absent"

# Why a checkpoint was saved. BEFORE_MOVE is for a call that loses nothing by itself: a rename, an amend.
BEFORE_LOSS, BEFORE_MOVE, BEFORE_UNDO, BY_HAND = "loss", "move", "undo", "manual"

STASH = "refs/stash"
NOT_STAGED = "000000"  # git's mode for a path that is not in the index


class Entry:
    """One path. `data` is a file's digest or a link's target.

    `if_missing` marks what a search only might have deleted: if it still exists, it was not hit.
    """

    __slots__ = ("path", "kind", "mode", "size", "data", "if_missing")

    def __init__(
        self, path: str, kind: str, mode: int = 0, size: int = 0, data: str = "", if_missing: bool = False
    ) -> None:
        self.path = path
        self.kind = kind
        self.mode = mode
        self.size = size
        self.data = data
        self.if_missing = if_missing


class Ref:
    """A branch, tag or stash and its commit. With `exists` off, it was not there."""

    __slots__ = ("name", "commit", "message", "exists", "if_missing")

    def __init__(
        self, name: str, commit: str, message: str = "", exists: bool = True, if_missing: bool = False
    ) -> None:
        self.name = name
        self.commit = commit
        self.message = message
        self.exists = exists
        self.if_missing = if_missing


class GitState:
    """`staged` maps a path in the repository to its mode and blob. `packs` hold the objects for both."""

    __slots__ = ("repository", "refs", "staged", "packs")

    def __init__(self, repository: str) -> None:
        self.repository = repository
        self.refs: list[Ref] = []
        self.staged: dict[str, tuple[str, str]] = {}
        self.packs: list[str] = []


class Contents:
    __slots__ = ("entries", "repositories")

    def __init__(self, entries: list[Entry], repositories: list[GitState]) -> None:
        self.entries = entries
        self.repositories = repositories

    def digests(self) -> set[str]:
        packs = {pack for state in self.repositories for pack in state.packs}
        return packs | {entry.data for entry in self.entries if entry.kind == FILE}


class Checkpoint:
    """`summary` is the command that it was saved for. `gap` says why some of what was at risk is not in it.

    One saved before an undo names the checkpoint that it `undoes`, and the paths `chosen` from that.
    """

    FIELDS = (
        "id", "time", "project", "cause", "summary", "session", "call_id",
        "files", "refs", "size", "gap", "undoes", "chosen",
    )  # fmt: skip
    __slots__ = (*FIELDS, "path")

    def __init__(
        self, project: str, cause: str, summary: str, *, session: str = "", call_id: str = ""
    ) -> None:
        self.id = self.path = self.gap = self.undoes = ""
        self.time = 0.0
        self.project = project
        self.cause = cause
        self.summary = summary
        self.session = session
        self.call_id = call_id
        self.files = self.refs = self.size = 0
        self.chosen: list[str] = []

    def fields(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.FIELDS}


def encode(checkpoint: Checkpoint, contents: Contents) -> bytes:
    body = {
        "entries": [[e.path, e.kind, e.mode, e.size, e.data, e.if_missing] for e in contents.entries],
        "repositories": [
            {
                "path": state.repository,
                "refs": [[r.name, r.commit, r.message, r.exists, r.if_missing] for r in state.refs],
                "staged": state.staged,
                "packs": state.packs,
            }
            for state in contents.repositories
        ],
    }
    return f"{dumps({'v': FORMAT, **checkpoint.fields()})}\n{dumps(body)}\n".encode()


def decode_heading(line: bytes, path: str) -> Checkpoint:
    checkpoint = Checkpoint("", "", "")
    try:
        fields = loads(line.decode())
        if fields["v"] > FORMAT:
            raise LaterFormatError(f"{path} is from a later version of aport-tui. Upgrade to use it.")
        for name in Checkpoint.FIELDS:
            setattr(checkpoint, name, _typed(fields[name], type(getattr(checkpoint, name))))
    except (ValueError, TypeError, KeyError):
        raise _damaged(path) from None
    checkpoint.path = path
    return checkpoint


def decode_contents(line: bytes, path: str) -> Contents:
    try:
        body = loads(line.decode())
        return Contents([_entry(row) for row in body["entries"]], [_state(s) for s in body["repositories"]])
    except (ValueError, TypeError, KeyError, AttributeError):
        raise _damaged(path) from None


def _entry(row: list[Any]) -> Entry:
    path, kind, mode, size, data, if_missing = row
    if not path.startswith("/") or kind not in (FILE, LINK, FOLDER, MODE_ONLY, ABSENT):
        raise ValueError(row)
    return Entry(path, kind, _typed(mode, int), _typed(size, int), _typed(data, str), if_missing)


def _state(fields: dict[str, Any]) -> GitState:
    state = GitState(_typed(fields["path"], str))
    state.refs = [Ref(*row) for row in fields["refs"]]
    state.staged = {name: (mode, blob) for name, (mode, blob) in fields["staged"].items()}
    state.packs = [_typed(pack, str) for pack in fields["packs"]]
    return state


def _typed(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        raise TypeError(value)
    return value


def _damaged(path: str) -> GuardError:
    return GuardError(f"{path} is damaged and cannot be restored. Choose another checkpoint.")

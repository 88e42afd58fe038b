"""The key that signs the log."""

from __future__ import annotations

import os

from ..errors import GuardError
from ..files import decode, detect_encoding, make_private_folder, read_bytes, write_atomically
from ..locking import FileLock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home


def read_key(home: Home) -> bytes:
    """The file's bytes without the space around them."""
    key = _stored_key(home)
    if not key:
        raise GuardError(
            f"{home.key} is missing or empty, so the log cannot be signed or checked. "
            "Restore it from a backup, or run `aport-tui init` to make a new one."
        )
    return key


def ensure_key(home: Home, given: str | None = None) -> None:
    """Store `given` or a random key, unless there is one: replacing it would orphan the log."""
    if _stored_key(home):
        return
    make_private_folder(home.path)
    with FileLock(home.key + ".lock"):
        if not _stored_key(home):
            key = (given or "").strip() or os.urandom(32).hex()
            write_atomically(home.key, os.fsencode(key) + b"\n")


def _stored_key(home: Home) -> bytes:
    try:
        data = read_bytes(home.key)
    except FileNotFoundError:
        return b""
    was_saved_again = detect_encoding(data[:4])[1] > 0
    return (decode(data, home.key).encode() if was_saved_again else data).strip()

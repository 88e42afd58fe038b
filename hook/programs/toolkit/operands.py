"""What the words that name files and machines stand for."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from . import Command


def inside(folder: str, source: str) -> str:
    """The name that a source gets when it is put in a folder."""
    name = source.rstrip("/").rpartition("/")[2]
    if name in ("", ".", ".."):
        return folder
    # Whatever the source is, only its last name is used.
    return folder.rstrip("/") + "/" + name.replace(UNKNOWN, FOUND)


def found_below(folder: str, glob: str) -> str:
    """The files at any depth below a folder whose names match a glob such as `*.pem` or `.env`."""
    name = glob.replace("*", FOUND).replace("?", FOUND)
    return f"{folder}/{name}" if name.startswith(FOUND) else f"{folder}/{FOUND}/{name}"


def names_host(word: str) -> bool:
    """Whether it is a URL or `host:path`, and not a local path."""
    return ":" in word.partition("/")[0]


def tree_tags(command: Command, word: str) -> tuple[str, ...]:
    """Whatever is not surely a file may be a whole tree."""
    return () if command.kind_of(word) == "file" else (fx.RECURSIVE,)


def shell_code(argv: Iterable[object]) -> str:
    """Code that runs exactly these words."""
    return " ".join("'" + str(word).replace("'", "'\\''") + "'" for word in argv)

"""Resolving what a call names to what it would reach: paths and hosts."""

from __future__ import annotations

import os

from .words import UNKNOWN, is_literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .world import World

_STREAMS = ("/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/", "/proc/thread-self/")


def resolve_path(word: str, cwd: str, world: World, *, follow: bool = True) -> str:
    """The absolute real path. With `follow` off, a last symlink is itself the target, as for `rm`."""
    if word.startswith(UNKNOWN):
        return word
    path = word if word.startswith("/") else f"{cwd.rstrip('/')}/{word}"
    if UNKNOWN in path and not path.startswith("/"):
        return path
    if path.startswith(_STREAMS) and ".." not in path:
        return path  # These would resolve to the hook's own files, not the command's.
    if not is_literal(path):
        names = path.split("/")
        first_open = next(index for index, name in enumerate(names) if not is_literal(name))
        known, rest = world.real_path("/".join(names[:first_open]) or "/"), names[first_open:]
        return os.path.join(known, *([UNKNOWN] if ".." in rest else [n for n in rest if n not in ("", ".")]))
    if follow or path.endswith(("/", "/.", "/..")):
        return world.real_path(path)
    folder, name = os.path.split(path)
    return os.path.join(world.real_path(folder), name)


def is_within(path: str, folder: str) -> bool:
    """Whether the path is the folder or lies below it."""
    return path == folder or path.startswith(folder.rstrip("/") + "/")


def host_of(url: str) -> str:
    """The lower-case host of a URL, `host:port/path` or `user@host:path`; UNKNOWN if readers could differ."""
    scheme, separator, rest = url.strip().partition("://")
    authority = rest if separator and scheme.replace("+", "").isalnum() else url.strip()
    for end in "/?#":
        authority = authority.partition(end)[0]
    if "\\" in authority or UNKNOWN in authority:
        return UNKNOWN
    host = authority.rpartition("@")[2]
    host = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    if not host.isascii():
        try:
            host = host.encode("idna").decode()
        except UnicodeError:
            return UNKNOWN
    host = host.lower().rstrip(".")
    if ":" not in host and host.rpartition(".")[2][:1].isdigit():
        host = _dotted_address(host)
    return host if host and all(char.isalnum() or char in ".-_:" for char in host) else UNKNOWN


def _dotted_address(host: str) -> str:
    """`2130706433`, `0x7f.1` and `127.1` are all `127.0.0.1`."""
    numbers = host.split(".")
    if len(numbers) == 4 and all(one.isdigit() and (one == "0" or one[0] != "0") for one in numbers):
        return host
    import socket

    try:
        return socket.inet_ntoa(socket.inet_aton(host))
    except (OSError, ValueError):
        return host


def is_loopback(host: str) -> bool:
    if host in ("localhost", "::1", "0.0.0.0") or host.endswith(".localhost"):
        return True
    return host.startswith("127.") and host.replace(".", "").isdigit()

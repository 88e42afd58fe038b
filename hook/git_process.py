"""Running git from the hook, out of reach of the environment and programs that a project can set."""

from __future__ import annotations

import os
import select
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_TRUSTED_PATH = "/usr/local/bin:/opt/homebrew/bin:/usr/bin:/bin:/run/current-system/sw/bin"
_RUN_NOTHING_ELSE = ("--no-optional-locks", "-c", "core.fsmonitor=false", "-c", "core.hooksPath=/dev/null")
_KILL = 9


def query(repository: str, arguments: Sequence[str], user_home: str, seconds: float = 1.5) -> str | None:
    """Git's output, or None if it is missing, fails or takes too long."""
    candidates = (folder + "/git" for folder in _TRUSTED_PATH.split(":"))
    git = next((path for path in candidates if os.access(path, os.X_OK)), None)
    if git is None:
        return None
    reader, writer = os.pipe()
    try:
        # posix_spawn, because importing subprocess costs more than most queries.
        process = os.posix_spawn(
            git,
            ["git", *_RUN_NOTHING_ELSE, "-C", repository, *arguments],
            {"PATH": _TRUSTED_PATH, "HOME": user_home, "LC_ALL": "C", "GIT_TERMINAL_PROMPT": "0"},
            file_actions=[
                (os.POSIX_SPAWN_DUP2, writer, 1),
                (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
                (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0),
            ],
        )
    except (OSError, ValueError):
        os.close(reader)
        return None
    finally:
        os.close(writer)
    output = None
    try:
        output = _read_to_end(reader, time.monotonic() + seconds)
    finally:
        os.close(reader)
        if output is None:
            os.kill(process, _KILL)
        failed = os.waitpid(process, 0)[1]
    return None if failed or output is None else os.fsdecode(output)


def _read_to_end(descriptor: int, deadline: float) -> bytes | None:
    chunks: list[bytes] = []
    while select.select([descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
        chunk = os.read(descriptor, 1 << 16)
        if not chunk:
            return b"".join(chunks)
        chunks.append(chunk)
    return None

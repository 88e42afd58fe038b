"""Running git from the hook, out of reach of the environment and programs that a project can set."""

from __future__ import annotations

import os
import select
import time

from .errors import GuardError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_TRUSTED_PATH = "/usr/local/bin:/opt/homebrew/bin:/usr/bin:/bin:/run/current-system/sw/bin"
_RUN_NOTHING_ELSE = (
    "--no-optional-locks",
    *("-c", "core.fsmonitor=false"),
    *("-c", "core.hooksPath=/dev/null"),
    *("-c", "log.showSignature=false"),
    *("-c", "protocol.allow=never"),  # A partial clone would fetch what it lacks.
)
_KILL = 9
_CHUNK = 1 << 16


class GitError(GuardError):
    """Git is missing, or refused."""


class GitLimitError(GitError):
    """Git took too long, or said too much."""


def run(
    repository: str,
    arguments: Sequence[str],
    environment: dict[str, str],
    deadline: float,
    given: bytes = b"",
    max_bytes: float = 1 << 28,
) -> bytes:
    """Git's output for this input. `deadline` is on the monotonic clock."""
    child_input, feed = os.pipe()
    output, child_output = os.pipe()
    errors, child_errors = os.pipe()
    received = {output: bytearray(), errors: bytearray()}
    try:
        process = _spawn(repository, arguments, environment, (child_input, child_output, child_errors))
    except GitError:
        _close(feed, output, errors)
        raise
    finally:
        _close(child_input, child_output, child_errors)
    try:
        _exchange(feed, given, received, deadline, max_bytes)
    except BaseException:
        os.kill(process, _KILL)
        raise
    finally:
        _close(output, errors)
        failed = os.waitpid(process, 0)[1]
    if failed:
        complaint = os.fsdecode(bytes(received[errors])).strip().partition("\n")[0]
        raise GitError(f"git failed in {repository} ({complaint.removeprefix('fatal: ') or arguments[0]})")
    return bytes(received[output])


def _spawn(
    repository: str, arguments: Sequence[str], environment: dict[str, str], streams: tuple[int, int, int]
) -> int:
    candidates = (folder + "/git" for folder in _TRUSTED_PATH.split(":"))
    git = next((path for path in candidates if os.access(path, os.X_OK)), None)
    if git is None:
        raise GitError("git is not installed in a standard place")
    try:
        # posix_spawn, because importing subprocess costs more than most queries.
        return os.posix_spawn(
            git,
            ["git", *_RUN_NOTHING_ELSE, "-C", repository, *arguments],
            {"PATH": _TRUSTED_PATH, "LC_ALL": "C", "GIT_TERMINAL_PROMPT": "0", **environment},
            file_actions=[(os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)],
        )
    except (OSError, ValueError) as error:
        raise GitError(f"git did not start ({error})") from None


def _exchange(
    feed: int, given: bytes, received: dict[int, bytearray], deadline: float, max_bytes: float
) -> None:
    """Write and read in turns, so that no full pipe stalls either side. Closes `feed`."""
    unsent, reading, writing = memoryview(given), list(received), [feed]
    os.set_blocking(feed, False)
    try:
        while reading:
            seconds = deadline - time.monotonic()
            if seconds <= 0:
                raise GitLimitError("git took too long")
            readable, writable, _ = select.select(reading, writing, [], min(seconds, 60))
            if writable:
                unsent = unsent[_send(feed, unsent) :]
                if not unsent:
                    os.close(writing.pop())
            for stream in readable:
                chunk = os.read(stream, _CHUNK)
                received[stream] += chunk
                if not chunk:
                    reading.remove(stream)
                elif len(received[stream]) > max_bytes:
                    raise GitLimitError("git's data is over the size limit")
    finally:
        _close(*writing)


def _send(feed: int, data: memoryview) -> int:
    try:
        return os.write(feed, data[:_CHUNK])
    except BlockingIOError:
        return 0
    except BrokenPipeError:
        return len(data)  # Its exit status says why it stopped reading.


def _close(*descriptors: int) -> None:
    for descriptor in descriptors:
        os.close(descriptor)

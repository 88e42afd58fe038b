"""The `aport-tui` entry point: what belongs to the process, whichever command runs."""

import os
import sys
from pathlib import Path

_INTERRUPTED = 130


def main() -> None:
    _name_files_in_utf8()
    _prepare_streams()
    try:
        code = _run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        code = _INTERRUPTED
    except OSError:  # A command reports its own errors, so this is a stream that is full or has no reader.
        code = 1
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Or Python would try it again, and complain.
    except Exception as error:
        if os.environ.get("APORT_TUI_DEBUG"):
            raise
        code = 1
        print(f"aport-tui: a bug in aport-tui stopped this: {error!r:.300}", file=sys.stderr)
        print("Run it again with APORT_TUI_DEBUG=1, and report what that shows.", file=sys.stderr)
    if code:
        sys.exit(code)


def _run(arguments: list[str]) -> int:
    if _answer_status_line(arguments):
        return 0
    from .cli import run

    return run(arguments)


def _name_files_in_utf8() -> None:
    """As the hook does, so that both mean the same file by a path, whatever the locale."""
    if sys.getfilesystemencoding() != "utf-8" and "utf8" not in sys._xoptions:
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def _prepare_streams() -> None:
    """A closed one becomes the null device, and no text is too strange to print."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
        if mode == "w":
            getattr(sys, name).reconfigure(errors="backslashreplace")


def _answer_status_line(arguments: list[str]) -> bool:
    """`status --line`, without the time it takes to build the command line."""
    given = None
    if "--home" in arguments[:-1] and all(arguments):
        place = arguments.index("--home")
        given, arguments = Path(arguments[place + 1]), arguments[:place] + arguments[place + 2 :]
    if arguments != ["status", "--line"]:
        return False
    from .locations import find_home
    from .status_line import session_on_stdin, status_line

    print(status_line(find_home(given), session_on_stdin()))
    return True

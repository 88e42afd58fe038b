"""The `aport-tui` entry point."""

import sys
from pathlib import Path


def main() -> None:
    arguments = sys.argv[1:]
    if not _answer_status_line(arguments):
        from .cli import run

        sys.exit(run(arguments))


def _answer_status_line(arguments: list[str]) -> bool:
    """`status --line`, without the time it takes to build the command line."""
    given = None
    if "--home" in arguments[:-1]:
        place = arguments.index("--home")
        given, arguments = Path(arguments[place + 1]), arguments[:place] + arguments[place + 2 :]
    if arguments != ["status", "--line"]:
        return False
    from .locations import find_home
    from .status_line import session_on_stdin, status_line

    sys.stdout.buffer.write(status_line(find_home(given), session_on_stdin()).encode() + b"\n")
    return True

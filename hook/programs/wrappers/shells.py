"""Shells. The code that they get after `-c`, from a file or from their input is walked like any other;
code that we cannot see, such as a download, is opaque.
"""

from __future__ import annotations

from ...words import UNKNOWN
from ..toolkit import Launch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_HARMLESS_LETTERS = frozenset("celsuvxnirEpmhC")
_HARMLESS_WORDS = frozenset(
    "--login --norc --noprofile --posix --verbose --noediting --restricted --no-rcs "
    "errexit nounset pipefail xtrace verbose noclobber errtrace posix extglob".split()
)
_OTHER_LANGUAGES = ("fish", "csh", "tcsh", "nu")


def _read_flags(command: Command) -> tuple[set[str], list[str]]:
    """The letters that are switched on, and the operands."""
    pending = command.args[::-1]
    letters: set[str] = set()
    settings = []
    while pending and pending[-1].startswith(("-", "+")):
        word = pending.pop()
        if word in ("-", "--"):
            break
        if word in ("--rcfile", "--init-file") and pending:
            command.run_file(pending.pop(), [])
        elif word == "--command":
            letters.add("c")
        elif word.startswith("--"):
            settings.append(word)
        else:
            settings += [pending.pop() for letter in word if letter in "oO" and pending]
            given = set(word[1:]) - {"o", "O"}
            letters = letters | given if word[0] == "-" else (letters - given) | (given & {"c", "s", "B"})
    is_plain_zsh = command.name == "zsh" and letters - _HARMLESS_LETTERS == {"f"}
    if not _HARMLESS_WORDS.issuperset(settings) or not (letters <= _HARMLESS_LETTERS or is_plain_zsh):
        command.unrecognised("has an option that changes how it reads commands")
    return letters, pending[::-1]


def _shell(command: Command) -> None:
    letters, operands = _read_flags(command)
    if command.name in _OTHER_LANGUAGES:
        command.unrecognised("has a language that is only partly like bash")
    if "n" in letters and "i" not in letters and not any(word.startswith(UNKNOWN) for word in operands[:1]):
        if "c" not in letters:
            for word in operands[:1]:
                command.reads(word)  # Its errors quote the file.
    elif "c" in letters:
        if operands:
            name = operands[1] if operands[1:] else command.name
            command.run_script(operands[0], operands[2:], Launch(script_name=name))
    elif operands and "s" not in letters:
        if "x" in letters or "v" in letters:
            command.reads(operands[0])  # The trace shows it.
        command.run_file(operands[0], operands[1:])
    elif command.stdin is None:
        command.unrecognised("starts a shell that waits for commands")
    else:
        code, command.stdin = command.stdin, UNKNOWN
        command.run_script(code, operands)


PROGRAMS: dict[str, Program] = {"sh bash rbash zsh dash ash ksh mksh fish csh tcsh nu": _shell}

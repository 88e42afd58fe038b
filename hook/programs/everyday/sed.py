"""The stream editor. `-i` rewrites its files, and a script can write (`w`), read (`r`) or run (`e`) more."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, TOKEN, UNKNOWN
from ..toolkit.table import only_asks_for_help, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SYNTAX = "e|expression= f|file=read i|I|in-place=? l|line-length= n|quiet|silent"
_ADDRESS_CHARACTERS = " \t\n;0123456789$,~+!{}IM" + TOKEN
_BACKUP_SUFFIXES = ("", ".bak", ".bk", ".backup", ".orig", ".old", ".tmp")
_EMPTYING_SCRIPTS = ("", *"d D Q 1Q z /./d /^/d /$/d /.*/d s/.*// s/.*//g s/^.*$// s/^.*$//g s/.//g".split())
_SIMPLE_COMMANDS = "=dDgGhHlnNpPqQxzF"


class _Unreadable(Exception):
    pass


def _goes_on(line: str) -> bool:
    return (len(line) - len(line.rstrip("\\"))) % 2 == 1


class _Script:
    """Walks a script's commands, stating the effects of those that reach outside the stream."""

    __slots__ = ("command", "text", "position")

    def __init__(self, command: Command, text: str) -> None:
        self.command = command
        self.text = text
        self.position = 0

    def walk(self) -> None:
        while char := self._next():
            if char in "/\\":
                self._skip_past(self._next() if char == "\\" else char, is_pattern=True)
            elif char in "sy":
                delimiter = self._next()
                self._skip_past(delimiter, is_pattern=char == "s")
                self._skip_past(delimiter, is_pattern=False)
                self._substitution_flags()
            elif char in "aic":
                while _goes_on(self._take_until("\n")) and self._next():
                    pass
            elif char in ":btTv":
                self._take_until(";\n")
            elif char in "#wWrRe":
                self._line_command(char)
            elif char not in _ADDRESS_CHARACTERS and char not in _SIMPLE_COMMANDS:
                raise _Unreadable

    def _line_command(self, letter: str) -> None:
        argument = self._take_until("\n").strip()
        if letter in "wW":
            self.command.writes(argument)
        elif letter in "rR":
            self.command.reads(argument)
        elif letter == "e":
            self.command.opaque("runs a command from a sed script")
            if argument:
                self.command.run_script(argument)

    def _substitution_flags(self) -> None:
        while (flag := self.text[self.position : self.position + 1]) and flag in "gpiImMe0123456789":
            self.position += 1
            if flag == "e":
                self.command.opaque("runs the result of a substitution as a command")

    def _next(self) -> str:
        self.position += 1
        return self.text[self.position - 1 : self.position]

    def _take_until(self, ends: str) -> str:
        start = self.position
        while self.position < len(self.text) and self.text[self.position] not in ends:
            self.position += 1
        return self.text[start : self.position]

    def _skip_past(self, delimiter: str, *, is_pattern: bool) -> None:
        while (char := self._next()) != delimiter or not char:
            if not char:
                raise _Unreadable
            if char == "\\":
                self._next()
            elif char == "[" and is_pattern:
                self._skip_bracket()

    def _skip_bracket(self) -> None:
        for literal in "^]":
            self.position += self.text.startswith(literal, self.position)
        while (char := self._next()) != "]":
            if not char:
                raise _Unreadable
            if char == "[" and self.text.startswith(":", self.position):
                self._take_until("]")
                self._next()


def _without_separate_suffix(args: list[str]) -> list[str]:
    """BSD's `-i ''` and `-i .bak`, spelled as GNU would."""
    # A script and a file must still follow, or else the word is GNU's script.
    for index, word in enumerate(args[:-2]):
        if len(args) == index + 3 and not any(arg.startswith(("-e", "-f")) for arg in args):
            break
        if word[:1] == "-" and word[1:].lstrip("Ern") in ("i", "I") and args[index + 1] in _BACKUP_SUFFIXES:
            return [*args[:index], word + args[index + 1], *args[index + 2 :]]
    return args


def _sed(command: Command) -> None:
    if only_asks_for_help(command):
        return
    command.args = _without_separate_suffix(command.args)
    arguments = take_options(command, _SYNTAX)
    scripts, paths = arguments.values("expression"), arguments.operands
    for name in arguments.values("file"):
        text = command.file_text(name)
        scripts.append(UNKNOWN if text is None else text)
    if not scripts:
        scripts, paths = paths[:1], paths[1:]
    script = "\n".join(scripts)
    try:
        _Script(command, script).walk()
        if UNKNOWN in script or FOUND in script or arguments.uncertain:
            raise _Unreadable
    except _Unreadable:
        command.unrecognised("has a script or an argument that we cannot read")
    suffix = arguments.value("in-place")
    empties = "".join(script.split()).strip("{};").removeprefix("1,$") in _EMPTYING_SCRIPTS or (
        arguments.has("silent") and "p" not in script.lower()
    )
    prints = "/dev/" in script
    for path in paths:
        if suffix is None:
            command.reads(path)
            continue
        command.writes(path, *tag_if(empties, fx.ERASE))
        if suffix:
            command.writes(suffix.replace("*", path) if "*" in suffix else path + suffix)
        if prints:
            command.reads(path)


PROGRAMS: dict[str, Program] = {"sed gsed": _sed}

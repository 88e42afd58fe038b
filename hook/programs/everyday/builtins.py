"""Shell builtins that only print, test or wait. `echo` and `printf` can show a credential from the
environment, and `printf -v` and `hash -p` change what later commands mean.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def shows_variables(command: Command) -> None:
    """State it if the command prints an outside variable that is named like a credential."""
    if command.variables:
        from ..toolkit.secret_names import is_secret_name

        for name in filter(is_secret_name, command.variables):
            command.does(fx.SECRET, name, advice=f"test whether it is set with `${{{name}:+set}}`")


def _echo(command: Command) -> None:
    shows_variables(command)
    args = command.args
    first = next((i for i, word in enumerate(args) if word.rstrip("neE") != "-" or word == "-"), len(args))
    flags, text = "".join(args[:first]), " ".join(args[first:])
    if "\\" in text and flags.rfind("e") > flags.rfind("E"):
        from ...shell.parser.escapes import unescape

        text = unescape(text, echo=True)
    elif "\\" in text and "E" not in flags:
        text = text.replace("\\", UNKNOWN)  # Shells differ on whether these are escapes.
    command.output = text if "n" in flags else text + "\n"


def _printf(command: Command) -> None:
    from .printf import printf

    args, name = command.args, ""
    if args and args[0].startswith("-v"):
        name, args = (args[0][2:], args[1:]) if args[0][2:] else ("".join(args[1:2]), args[2:])
    args = args[1:] if args[:1] == ["--"] else args
    text = printf(args[0], args[1:]) if args else ""
    if args and "%n" in args[0].replace("%%", ""):
        command.unrecognised("assigns to a variable from its format")
    if name:
        command.set_variable(name, text)
    else:
        shows_variables(command)
    command.output = "" if name else text


def _test(command: Command) -> None:
    command.output = ""
    for option, name in zip(command.args, command.args[1:], strict=False):
        if option in ("-v", "-R") and "[" in name and not name.partition("[")[2].rstrip("]").isalnum():
            command.opaque("tests a subscript, which can hold a command")


def _silent(command: Command) -> None:
    command.output = ""


def _inspects(command: Command) -> None:
    command.does(fx.INSPECT)


def _harmless_without(*letters: str) -> Program:
    def describe(command: Command) -> None:
        for word in command.args:
            if word.startswith(UNKNOWN) or (word.startswith("-") and any(char in word for char in letters)):
                command.unrecognised("has an option that runs a command, or changes what later ones mean")
                return

    return describe


def _hash(command: Command) -> None:
    _harmless_without("p")(command)
    if command.args[:1] == ["-p"] and command.args[2:]:
        command.run([command.args[1], UNKNOWN])  # Any later use of the name runs it.


def _compgen(command: Command) -> None:
    _harmless_without("C", "F", "W")(command)
    for option, code in zip(command.args, command.args[1:], strict=False):
        if option == "-C":
            command.run_script(code)


def _jobs(command: Command) -> None:
    if command.args[:1] == ["-x"]:
        command.run(command.args[1:])
    elif command.args == ["-p"]:
        command.output = f"%{TOKEN}\n"


def _history(command: Command) -> None:
    if any(word.startswith("-") for word in command.args):
        command.does(fx.SYSTEM, "the shell's history", "changes or clears the shell's history")
    else:
        command.unrecognised("shows earlier commands, which may hold credentials")


PROGRAMS: dict[str, Program] = {
    "echo": _echo,
    "printf": _printf,
    "test [": _test,
    ": true false disown rehash deactivate": _silent,
    "type help dirs times caller ulimit umask unalias fg bg": _inspects,
    "wait": _harmless_without("p"),
    "hash": _hash,
    "compgen": _compgen,
    "jobs": _jobs,
    "history": _history,
}

"""`env` runs a command with other variables. Alone, it and `printenv` print every credential among them."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN, is_literal
from ..toolkit import Launch
from ..toolkit.table import take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments


def split_assignments(words: list[str]) -> tuple[dict[str, str], list[str]]:
    """The leading `NAME=value` words, and the rest."""
    variables: dict[str, str] = {}
    for index, word in enumerate(words):
        name, equals, value = word.partition("=")
        if not equals or not is_literal(name):
            return variables, words[index:]
        variables[name] = value
    return variables, []


def _shows_environment(command: Command) -> None:
    command.does(
        fx.SECRET,
        "the environment",
        "prints every variable, credentials included",
        advice="name the ones that you need (`printenv PATH HOME`), or list only names: `env | cut -d= -f1`",
    )


def _env(command: Command) -> None:
    syntax = "i|ignore-environment 0|null v|debug u|unset= C|chdir=cwd S|split-string= P=unrecognised"
    arguments = take_options(command, syntax, in_order=True, closed=True)
    is_dash = arguments.operands[:1] == ["-"]
    given, argv = split_assignments(arguments.operands[1:] if is_dash else arguments.operands)
    cleared = [*command.env, "HOME"] if is_dash or arguments.has("ignore-environment") else []
    removed = [name for name in (*cleared, *arguments.values("unset")) if name != "PATH"]
    launch = Launch(env=dict.fromkeys(removed, "") | given)
    if arguments.has("split-string"):
        _env_split(command, arguments, launch)
    elif argv:
        command.run(argv, launch)
    elif not cleared:
        _shows_environment(command)


def _env_split(command: Command, arguments: Arguments, launch: Launch) -> None:
    """`-S` has a language of its own, close enough to the shell's to see what it runs."""
    text = " ".join(arguments.values("split-string"))
    if any(char in text for char in "\\$#;&|<>(`\n"):
        command.opaque("splits its command by rules of its own")
    command.run_script(f'env {text} "$@"', arguments.operands, launch)


def _printenv(command: Command) -> None:
    from ..toolkit.secret_names import is_secret_name

    names = take_options(command, "0|null").operands
    if not names:
        _shows_environment(command)
    for name in names:
        if UNKNOWN in name or is_secret_name(name):
            command.does(fx.SECRET, name)


PROGRAMS: dict[str, Program] = {
    "env genv": _env,
    "printenv": _printenv,
}

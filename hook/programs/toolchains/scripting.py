"""Lua, R, Julia, Elixir, Groovy and Tcl run any script or inline code."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.inline_code import Language, state_inline
from ..toolkit.options import EXACT, read_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_ANY_OF_THEM = Language(
    deletes=r"\b(?:os\.remove|file\.remove|unlink|File\.rm\w{0,8}!?|(?:dir|file)_delete|deleteDir)(?=\s*\()|\brm(?=\(\W)"
    r"|\bfile delete\b",
    shells=r"\b(?:os\.execute|io\.popen|system2?|shell|System\.cmd|execute)(?=\s*\()|\brun\(`|\bexec ",
    evaluates=r"\b(?:eval|loadstring|eval_string)(?=\s*\()",
    writes=r"\bFile\.write!?",
    reads=r"\b(?:readLines|io\.lines|File\.read!?)",
    environment=r"\b(?:Sys\.getenv|System\.get_env)\(\)()",
)


def _interpreter(command: Command) -> None:
    arguments = read_options(command.args, "e|E|eval=", EXACT)
    code = "\n".join(arguments.values("eval")) or (None if arguments.operands else command.stdin)
    if code is not None:
        state_inline(command, code, _ANY_OF_THEM)
    elif command.args != ["-v"]:
        command.does(fx.RUN, "".join(arguments.operands[:1]) or command.name, "runs a script")


PROGRAMS: dict[str, Program] = {"lua luajit R Rscript julia elixir groovy tclsh": _interpreter}

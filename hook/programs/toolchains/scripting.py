"""Lua, R, Julia, Elixir, Tcl and the other interpreters without a module of their own run any script or inline code."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.inline_code import Language, state_inline
from ..toolkit.options import EXACT, read_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_ANY_OF_THEM = Language(
    deletes=r"\b(?:os\.remove|file\.remove|unlink|File\.rm\w{0,8}!?|(?:dir|file)_delete|deleteDir)(?=\s*\()|\brm(?=\(\W)"
    r"|\bfile delete\b|\.delete(?:Recursively|IfExists)?(?=\()|\bfile:del\w+|\bdelete-(?:tree|file|directory)\b"
    r"|\bremove(?:Directory\w*|File|PathForcibly)\b",
    shells=r"\b(?:os\.execute|io\.popen|system2?|shell|System\.cmd|execute)(?=\s*\()|\brun\(`|\bexec "
    r"|\b(?:os:cmd|callCommand|ProcessBuilder|e?syscmd)\b|\.exec(?=\()|\b(?:shell|system|sh)(?= \W)",
    evaluates=r"\b(?:eval|loadstring|eval_string)(?=\s*\()",
    writes=r"\bFile\.write!?",
    reads=r"\b(?:readLines|io\.lines|File\.read!?)",
    environment=r"\b(?:Sys\.getenv|System\.get_env)\(\)()",
)


def _interpreter(command: Command) -> None:
    words = ["-e" if word == "-eval" else word for word in command.args]
    arguments = read_options(words, "e|E|eval=", EXACT)
    has_script = arguments.operands not in ([], ["-"])
    code = "\n".join(arguments.values("eval")) or (None if has_script else command.stdin)
    if code is not None:
        state_inline(command, code, _ANY_OF_THEM)
    elif command.args != ["-v"]:
        command.does(fx.RUN, "".join(arguments.operands[:1]) or command.name, "runs a script")


PROGRAMS: dict[str, Program] = {
    "lua luajit R Rscript julia elixir groovy tclsh jshell erl ghc ghci bb raku guile racket m4": _interpreter
}

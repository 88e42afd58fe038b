"""The builtins that change the working folder."""

from __future__ import annotations

import os

from ...targets import resolve_path
from ...words import FOUND, UNKNOWN, is_literal
from ..expansion import Expander
from ..state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..invocation import Invocation

_STACK = "folder stack"


def _cd(call: Invocation) -> None:
    args = call.command.args
    operands = [word for word in args if word not in ("-L", "-P", "-e", "--")]
    if operands in ([], ["-"]):
        words = Expander(call.walker, call.state, call.scope).value("OLDPWD" if operands else "HOME").words
        call.command.output = None if operands else ""
        _change_to(call, words[0] if words else UNKNOWN)
    elif len(operands) > 1 or operands[0].startswith("-"):
        _change_to(call, UNKNOWN)
    else:
        _change_to(call, call.command.path(operands[0]) if "-P" in args else operands[0])


def _change_to(call: Invocation, word: str) -> None:
    before, world = call.state, call.scope.world
    old = before.folders[0]
    searches = "CDPATH" in before.variables and not word.startswith(("/", "./", "../"))
    if searches or len(word) + len(old) > 4096:
        folder = UNKNOWN
    elif is_literal(joined := os.path.join(old, word)):
        folder = os.path.normpath("/" + joined.lstrip("/") if joined.startswith("/") else joined)
    else:
        folder = resolve_path(word, old, world)
    call.state = before.within(folder).having("OLDPWD", Value((old,)))
    if "PWD" in before.variables:
        call.state = call.state.having("PWD", None)
    overlay, real = call.walker.overlay, call.command.path(folder)
    # Bash needs the whole way to exist, also the names that a `..` cancels.
    cancelled = word.rpartition("/..")[0]
    way = [call.command.path(cancelled)] if cancelled else []
    certain = FOUND not in real and all(overlay.is_folder(path, before.done, world) for path in [real, *way])
    call.failed = before.unreachable() if certain and not call.scope.place else before


def _pushd(call: Invocation) -> None:
    args, before = call.command.args, call.state
    is_plain = len(args) == 1 and not args[0].startswith(("+", "-"))
    _change_to(call, args[0] if is_plain else UNKNOWN)
    stack = (before.folders[0], *before.words(_STACK)[:64]) if is_plain else (UNKNOWN,)
    call.state = call.state.having(_STACK, Value(stack))
    call.command.output = None


def _popd(call: Invocation) -> None:
    stack = () if call.command.args else call.state.words(_STACK)
    _change_to(call, stack[0] if stack else UNKNOWN)
    call.state = call.state.having(_STACK, Value(stack[1:]))
    call.command.output = None


BUILTINS = {"cd": _cd, "chdir": _cd, "pushd": _pushd, "popd": _popd}

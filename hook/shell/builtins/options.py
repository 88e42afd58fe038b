"""The builtins that set the shell's options and positional parameters."""

from __future__ import annotations

from ...programs.toolkit.options import read_options
from ...words import UNKNOWN, is_literal
from ..expansion import is_open
from ..parser.nodes import is_number
from ..state import Value
from .variables import given_value, show_variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..invocation import Invocation

_LONG_OPTIONS = {
    "errexit": "e",
    "noglob": "f",
    "allexport": "a",
    "xtrace": "x",
    "verbose": "v",
    "keyword": "k",
    "physical": "P",
}

_GLOB_OPTIONS = {
    "dotglob": "dotglob",
    "globdots": "dotglob",
    "nullglob": "nullglob",
    "nocaseglob": "nocaseglob",
}

_HARMLESS_OPTIONS = tuple("extglob globstar failglob nocasematch inherit_errexit lastpipe nomatch".split())


def _shift(call: Invocation) -> None:
    count = (call.command.args or ["1"])[0]
    old = call.state.variables.get("@") or Value((UNKNOWN,))
    if not is_number(count):
        words: tuple[str, ...] = (UNKNOWN,)
    elif is_open(old.words):
        words = old.words[int(count) :] if is_open(old.words[int(count) :]) else (UNKNOWN,)
    else:
        words = old.words[int(count) :] if int(count) <= len(old.words) else old.words
    call.walker.budget.spend(len(old.words))
    call.state = call.state.having("@", Value(words, old.inputs, old.outside))


def _set(call: Invocation) -> None:
    pending = call.command.args[::-1]
    if not pending:
        show_variables(call, [])
    while pending and pending[-1].startswith(("-", "+")) and pending[-1] not in ("-", "--"):
        word = pending.pop()
        for letter in word[1:]:
            if letter == "o":
                call.command.output = "" if pending else None
                name = pending.pop() if pending else ""
                letter = _LONG_OPTIONS.get(name, "" if is_literal(name) else UNKNOWN)
            _switch(call, letter, word[0] == "-")
    if pending and pending != ["-"]:
        words = pending[-2::-1] if pending[-1] in ("-", "--") else pending[::-1]
        call.state = call.state.having("@", given_value(call, tuple(words)))


def _switch(call: Invocation, option: str, on: bool) -> None:
    if option in ("e", "f", "a", "x", "v", *_GLOB_OPTIONS):
        call.state = call.state.having("-" + option, Value(("on",)) if on else None)
    elif (on and option in ("k", "P", "H", UNKNOWN)) or (not on and option in ("B", UNKNOWN)):
        call.command.unrecognised("changes how the shell reads later commands")


def _shopt(call: Invocation) -> None:
    arguments = read_options(call.command.args, "s u q p o")
    call.command.output = None
    if call.command.name == "setopt" or arguments.has("s", "u") or arguments.uncertain:
        for name in arguments.operands:
            if name in _GLOB_OPTIONS:
                _switch(call, _GLOB_OPTIONS[name], not arguments.has("u"))
            elif name not in _HARMLESS_OPTIONS:
                call.command.unrecognised("changes how the shell reads later commands")


BUILTINS = {"shift": _shift, "set": _set, "shopt": _shopt, "setopt": _shopt}

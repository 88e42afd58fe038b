"""The builtins that set variables, positional parameters and options."""

from __future__ import annotations

from .. import effects as fx
from ..programs import find_program
from ..programs.options import EXACT, read_options
from ..programs.secret_names import is_secret_name
from ..words import FOUND, TOKEN, UNKNOWN, is_literal
from .assignment import assign, hides_code
from .expansion import DEFAULT_SEPARATORS, Expander, is_open
from .nodes import assigned_name, is_name, is_number
from .state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .call import Call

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
_HARMLESS_OPTIONS = (
    "extglob",
    "globstar",
    "failglob",
    "nocasematch",
    "inherit_errexit",
    "lastpipe",
    "nomatch",
)


def _value(call: Call, words: tuple[str, ...]) -> Value:
    return Value(words, tuple(call.part.inputs), tuple(call.command.variables))


def set_named(call: Call, word: str, words: tuple[str, ...]) -> None:
    """Assign to the variable that an argument names."""
    name = word.partition("[")[0]
    if not is_literal(name) or hides_code(word) or (name != word and call.walker.has_hidden_code):
        call.command.opaque("sets a variable that we cannot name")
    elif is_name(name):
        value = _value(call, words if name == word else (UNKNOWN,))
        if call.part.effects:
            value.inputs += (call.part,)  # It reads a file.
        call.state = assign(call.walker, call.part, call.state, call.scope, name, value)


def _declare(call: Call) -> None:
    command, argv = call.command, call.part.argv
    first = next((i for i in range(1, len(argv)) if not argv[i].startswith(("-", "+"))), len(argv))
    flags = "".join(word[1:] for word in argv[1:first])
    if "f" in flags or "F" in flags:
        _declare_functions(call, argv[first:], export=command.name == "export" or "x" in flags)
    elif first == len(argv) or ("p" in flags and command.name != "export"):
        _show(call, argv[first:])
    elif not is_literal(flags) or ("n" in flags and command.name != "export"):
        command.opaque("makes one variable stand for another")
    else:
        for index in range(first, len(argv)):
            _declare_one(call, index, flags)
        if command.name == "export" and not flags and len(call.declared) == len(argv) - 1:
            call.never_fails()


def _show(call: Call, names: list[str]) -> None:
    call.command.output = None
    if not names and call.command.name != "local":
        call.command.does(fx.SECRET, "the environment", "prints every variable, credentials included")
    for name in names:
        if is_secret_name(name) or not is_literal(name):
            call.command.does(fx.SECRET, name)


def _declare_functions(call: Call, names: list[str], *, export: bool) -> None:
    call.command.output = None
    for name in names if export else ():
        if find_program(name):
            call.command.opaque(f"replaces {name} in the shells that follow")
        elif old := call.state.variables.get(name + "()"):
            call.state = call.state.having(name + "()", Value((), exported=True, body=old.body))


def _declare_one(call: Call, index: int, flags: str) -> None:
    builtin, word, function = call.command.name, call.part.argv[index], call.scope.function
    is_local = builtin in ("local", "declare", "typeset") and "g" not in flags
    if index in call.declared:
        name, value = call.declared[index]
    elif is_name(word):
        name = word
        value = (
            Value(()) if is_local and function else Expander(call.walker, call.state, call.scope).value(name)
        )
    else:
        left, _, text = word.partition("=")
        name = assigned_name(word)
        if name != left or text.startswith("("):
            set_named(call, left.removesuffix("+"), (UNKNOWN,))
            if "$(" in text or "`" in text:
                call.command.opaque("has text that bash may expand again")
            return
        value = _value(call, (text,))
    if builtin == "local" and not function:
        value = Value((UNKNOWN,), value.inputs, value.outside)  # An error in bash, but not in zsh.
    if is_local and function and name not in function.shadowed:
        event = call.walker.overlay.new_event()
        function.shadowed[name] = call.state.variables.get(name), event
        call.state = call.state.after(1 << event)
    changes_value = any(flag in flags for flag in "iluAc")
    words = (TOKEN if "i" in flags else UNKNOWN,) if changes_value else value.words
    if "i" in flags or "a" in flags or "A" in flags:
        if any(map(hides_code, value.words)) or call.walker.has_hidden_code:
            call.command.opaque("does arithmetic on text that holds a command")
        elif any(text.startswith("(") for text in value.words):
            call.command.opaque("has text that bash may expand again")
    special = changes_value or "r" in flags or builtin == "readonly"
    value = Value(words, value.inputs, value.outside, special=special)
    export = builtin == "export" or "x" in flags
    call.state = assign(call.walker, call.part, call.state, call.scope, name, value, export=export)


def _unset(call: Call) -> None:
    arguments = read_options(call.command.args, "f v n")
    for word in arguments.operands:
        if word + "()" in call.state.variables and not arguments.has("v"):
            call.state = call.state.having(word + "()", None if arguments.has("f") else Value((UNKNOWN,)))
        if not arguments.has("f"):
            # Unsetting a local variable can uncover another of that name.
            set_named(call, word, (UNKNOWN,) if call.scope.function or word == "PATH" else ())


def _read(call: Call) -> None:
    arguments = read_options(call.command.args, "r s e a= d= i= n= N= p= t= u=", EXACT, in_order=True)
    names = arguments.operands or ["REPLY"]
    line = UNKNOWN if call.command.stdin is None else call.command.stdin.partition("\n")[0]
    separators = Expander(call.walker, call.state, call.scope).separators() if arguments.operands else ""
    is_cut = arguments.has("a", "n", "N", "u") or (arguments.has("d") and FOUND not in line)
    if is_cut or ("\\" in line and not arguments.has("r")) or UNKNOWN in line + separators:
        fields = [UNKNOWN] * len(names)
    else:
        fields = _read_fields(line, separators, len(names))
    for name, field in zip(names, fields, strict=True):
        set_named(call, name, (field,))
    for name in arguments.values("a"):
        set_named(call, name, (UNKNOWN,))


def _read_fields(line: str, separators: str, count: int) -> list[str]:
    if not separators:
        return [line] + [""] * (count - 1)
    if separators == DEFAULT_SEPARATORS and (count == 1 or is_literal(line)):
        fields = line.replace("\t", " ").strip(" ").split(" ", count - 1)
        if "\t" not in line and (count == 1 or "" not in fields) and not fields[-1].startswith(" "):
            return fields + [""] * (count - len(fields))
    elif len(separators) == 1 and is_literal(line) and line.count(separators) == count - 1:
        fields = line.split(separators)
        if separators not in DEFAULT_SEPARATORS or "" not in fields:
            return fields
    return [UNKNOWN] * count


def _mapfile(call: Call) -> None:
    arguments = read_options(call.command.args, "t d= n= O= s= u= C= c=", EXACT)
    if arguments.has("C") or arguments.uncertain:
        call.command.opaque("runs a command for the lines that it reads")
    text = call.command.stdin
    is_plain = text is not None and [option.name for option, _ in arguments.given] == ["t"]
    lines = tuple(text.removesuffix("\n").split("\n")) if text and is_plain else (UNKNOWN,)
    set_named(call, (arguments.operands or ["MAPFILE"])[0], lines)


def _getopts(call: Call) -> None:
    for name in (*call.command.args[1:2], "OPTARG"):
        set_named(call, name, (UNKNOWN,))
    set_named(call, "OPTIND", (TOKEN,))


def _let(call: Call) -> None:
    from .arithmetic import evaluate

    expander = Expander(call.walker, call.state, call.scope)
    for word in call.command.args:
        evaluate(expander, word)
    call.state = expander.state


def _shift(call: Call) -> None:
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


def _set(call: Call) -> None:
    pending = call.command.args[::-1]
    if not pending:
        _show(call, [])
    while pending and pending[-1].startswith(("-", "+")) and pending[-1] not in ("-", "--"):
        word = pending.pop()
        for letter in word[1:]:
            if letter == "o":
                call.command.output = "" if pending else None
                name = pending.pop() if pending else ""
                letter = _LONG_OPTIONS.get(name, "" if is_literal(name) else UNKNOWN)
            _switch(call, letter, word[0] == "-")
    if pending and pending != ["-"]:
        words = pending[::-1][pending[-1] in ("-", "--") :]
        call.state = call.state.having("@", _value(call, tuple(words)))


def _switch(call: Call, option: str, on: bool) -> None:
    if option in ("e", "f", "a", "x", "v", *_GLOB_OPTIONS):
        call.state = call.state.having("-" + option, Value(("on",)) if on else None)
    elif (on and option in ("k", "P", "H", UNKNOWN)) or (not on and option in ("B", UNKNOWN)):
        call.command.unrecognised("changes how the shell reads later commands")


def _shopt(call: Call) -> None:
    arguments = read_options(call.command.args, "s u q p o")
    call.command.output = None
    if call.command.name == "setopt" or arguments.has("s", "u") or arguments.uncertain:
        for name in arguments.operands:
            if name in _GLOB_OPTIONS:
                _switch(call, _GLOB_OPTIONS[name], not arguments.has("u"))
            elif name not in _HARMLESS_OPTIONS:
                call.command.unrecognised("changes how the shell reads later commands")


BUILTINS = {
    **dict.fromkeys(("export", "declare", "typeset", "local", "readonly"), _declare),
    "unset": _unset,
    "read": _read,
    "mapfile": _mapfile,
    "readarray": _mapfile,
    "getopts": _getopts,
    "let": _let,
    "shift": _shift,
    "set": _set,
    "shopt": _shopt,
    "setopt": _shopt,
}

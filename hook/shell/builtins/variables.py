"""The builtins that set variables."""

from __future__ import annotations

from ... import effects as fx
from ...programs import find_program
from ...programs.toolkit.options import EXACT, read_options
from ...programs.toolkit.secret_names import is_secret_name
from ...words import FOUND, TOKEN, UNKNOWN, is_literal
from ..assignment import assign, hides_code
from ..expansion import DEFAULT_SEPARATORS, Expander
from ..parser.nodes import assigned_name, is_name
from ..state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..invocation import Invocation


def given_value(call: Invocation, words: tuple[str, ...]) -> Value:
    return Value(words, tuple(call.part.inputs), tuple(call.command.variables))


def set_named(call: Invocation, word: str, words: tuple[str, ...]) -> None:
    """Assign to the variable that an argument names."""
    name = word.partition("[")[0]
    if not is_literal(name) or hides_code(word) or (name != word and call.walker.has_hidden_code):
        call.command.opaque("sets a variable that we cannot name", fx.SMUGGLED)
    elif is_name(name):
        value = given_value(call, words if name == word else (UNKNOWN,))
        if call.part.effects:
            value.inputs += (call.part,)  # It reads a file.
        call.state = assign(call.walker, call.part, call.state, call.scope, name, value)


def _declare(call: Invocation) -> None:
    command, argv = call.command, call.part.argv
    first = next((i for i in range(1, len(argv)) if not argv[i].startswith(("-", "+"))), len(argv))
    flags = "".join(word[1:] for word in argv[1:first])
    if "f" in flags or "F" in flags:
        _declare_functions(call, argv[first:], export=command.name == "export" or "x" in flags)
    elif first == len(argv) or ("p" in flags and command.name != "export"):
        show_variables(call, argv[first:])
    elif not is_literal(flags) or ("n" in flags and command.name != "export"):
        command.opaque("makes one variable stand for another")
    else:
        for index in range(first, len(argv)):
            _declare_one(call, index, flags)
        if command.name == "export" and not flags and len(call.declared) == len(argv) - 1:
            call.never_fails()


def show_variables(call: Invocation, names: list[str]) -> None:
    call.command.output = None
    if not names and call.command.name != "local":
        call.command.does(fx.SECRET, "the environment", "prints every variable, credentials included")
    for name in names:
        if is_secret_name(name) or not is_literal(name):
            call.command.does(fx.SECRET, name)


def _declare_functions(call: Invocation, names: list[str], *, export: bool) -> None:
    call.command.output = None
    if export:
        for name in names:
            if find_program(name):
                call.command.opaque(f"replaces {name} in the shells that follow")
            elif old := call.state.variables.get(name + "()"):
                call.state = call.state.having(name + "()", Value((), exported=True, body=old.body))


def _declare_one(call: Invocation, index: int, flags: str) -> None:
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
        value = given_value(call, (text,))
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


def _unset(call: Invocation) -> None:
    arguments = read_options(call.command.args, "f v n")
    for word in arguments.operands:
        if word + "()" in call.state.variables and not arguments.has("v"):
            call.state = call.state.having(word + "()", None if arguments.has("f") else Value((UNKNOWN,)))
        if not arguments.has("f"):
            # Unsetting a local variable can uncover another of that name.
            set_named(call, word, (UNKNOWN,) if call.scope.function or word == "PATH" else ())


def _read(call: Invocation) -> None:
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


def _mapfile(call: Invocation) -> None:
    arguments = read_options(call.command.args, "t d= n= O= s= u= C= c=", EXACT)
    if arguments.has("C") or arguments.uncertain:
        call.command.opaque("runs a command for the lines that it reads")
    text = call.command.stdin
    is_plain = text is not None and [option.name for option, _ in arguments.given] == ["t"]
    lines = tuple(text.removesuffix("\n").split("\n")) if text and is_plain else (UNKNOWN,)
    set_named(call, (arguments.operands or ["MAPFILE"])[0], lines)


def _getopts(call: Invocation) -> None:
    for name in (*call.command.args[1:2], "OPTARG"):
        set_named(call, name, (UNKNOWN,))
    set_named(call, "OPTIND", (TOKEN,))


def _let(call: Invocation) -> None:
    from ..expansion.arithmetic import evaluate

    expander = Expander(call.walker, call.state, call.scope)
    for word in call.command.args:
        evaluate(expander, word)
    call.state = expander.state


BUILTINS = {
    **dict.fromkeys(("export", "declare", "typeset", "local", "readonly"), _declare),
    "unset": _unset,
    "read": _read,
    "mapfile": _mapfile,
    "readarray": _mapfile,
    "getopts": _getopts,
    "let": _let,
}

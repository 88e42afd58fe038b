"""Arithmetic. Its result is a number; what matters is what it assigns, and that subscripts run code."""

from __future__ import annotations

from ...words import TOKEN, UNKNOWN
from ..assignment import assign, hides_code
from ..parser.nodes import is_name, is_number
from ..parser.scanner import NAME_CHARACTERS
from ..state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Expander

_ASSIGNMENTS = tuple("= += -= *= /= %= &= |= ^= <<= >>= ++ --".split())


def evaluate(expander: Expander, expression: str) -> str:
    """The value of a plain number, or TOKEN."""
    text = expression.strip()
    if is_number(text) and (text == "0" or text[0] != "0"):
        return text
    walker, scope = expander.walker, expander.scope
    if hides_code(text) or walker.has_hidden_code or _may_reach_hidden_code(expander, text):
        walker.opaque(text, scope, "does arithmetic on text that holds a command")
    walker.budget.spend(16 * len(text))
    for name in _assigned_names(text):
        old = expander.value(name)
        if old.words != (TOKEN,):
            # The assignment may be skipped, as in `0 && (a = 1)`.
            is_count = name not in expander.state.variables or all(map(is_number, old.words))
            value = Value((TOKEN if is_count else UNKNOWN,), old.inputs, old.outside)
            part = walker.add_part(text, [], scope)
            expander.state = assign(walker, part, expander.state, scope, name, value)
            if not part.effects and walker.parts[-1] is part:
                walker.parts.pop()
    return TOKEN


def _may_reach_hidden_code(expander: Expander, text: str) -> bool:
    """Such text can enter a variable by ways that we do not follow, such as a pipe, a file or `$_`."""
    walker = expander.walker
    if "hidden code" not in walker.notes:
        walker.notes["hidden code"] = "yes" if _spells_hidden_code(walker.script) else ""
    if not walker.notes["hidden code"]:
        return False
    names = filter(is_name, "".join(char if char in NAME_CHARACTERS else " " for char in text).split())
    values = (expander.state.words(name) or (UNKNOWN,) for name in names)
    return UNKNOWN in text or any(UNKNOWN in word for words in values for word in words)


def _spells_hidden_code(script: str) -> bool:
    pieces = script.replace("$((", "").split("[")
    return any(
        pieces[index][-1:] in NAME_CHARACTERS and hides_code("[" + after.partition("]")[0])
        for index, after in enumerate(pieces[1:])
    )


def _assigned_names(text: str) -> list[str]:
    text = "".join(text.split())
    names, start = [], 0
    for end in range(len(text) + 1):
        if text[end : end + 1] not in NAME_CHARACTERS:
            follows = text.startswith(_ASSIGNMENTS, end) and not text.startswith("==", end)
            if follows or text.endswith(("++", "--"), 0, start):
                names.append(text[start:end])
            start = end + 1
    return list(dict.fromkeys(filter(is_name, names)))

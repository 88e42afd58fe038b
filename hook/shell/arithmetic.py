"""Arithmetic. Its result is a number; what matters is what it assigns, and that subscripts run code."""

from __future__ import annotations

from ..words import TOKEN
from .assignment import assign, hides_code
from .nodes import is_name, is_number
from .scanner import NAME_CHARACTERS
from .state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .expansion import Expander

_COMPARISONS = ("==", "!=")


def evaluate(expander: Expander, expression: str) -> str:
    """The value of a plain number, or TOKEN."""
    text = expression.strip()
    if is_number(text) and (text == "0" or text[0] != "0"):
        return text
    walker, scope = expander.walker, expander.scope
    if hides_code(text) or walker.has_hidden_code:
        walker.opaque(text, scope, "does arithmetic on text that holds a command")
    walker.budget.spend(4 * len(text))
    names = "".join(char if char in NAME_CHARACTERS else " " for char in text).split()
    if _assigns(text):
        for name in dict.fromkeys(filter(is_name, names)):
            if expander.state.words(name) != (TOKEN,):
                part = walker.add_part(text, [], scope)
                expander.state = assign(walker, part, expander.state, scope, name, Value((TOKEN,)))
                if not part.effects and walker.parts[-1] is part:
                    walker.parts.pop()
    return TOKEN


def _assigns(text: str) -> bool:
    for comparison in _COMPARISONS:
        text = text.replace(comparison, " ")
    return "=" in text or "++" in text or "--" in text

"""Giving a variable its value."""

from __future__ import annotations

from ..words import UNKNOWN, GlobMatch
from .parser.nodes import assigned_name
from .state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .expansion import Expander
    from .parser.nodes import Word
    from .state import Scope, State
    from .walker import Walker

# Programs see these without an `export`.
_ALWAYS_EXPORTED = frozenset("PATH HOME TMPDIR SHELL PAGER EDITOR VISUAL PS4 BASH_CMDS BASH_ALIASES".split())
_LISTS = ("PYTHONPATH", "NODE_PATH", "NODE_OPTIONS", "RUSTFLAGS", "GOFLAGS", "CFLAGS")


def hides_code(text: str) -> bool:
    """Whether bash, taking this as a number or a variable's name, would run a command: `a[$(cmd)]`."""
    subscript = text.partition("[")[2]
    return "$(" in subscript or "`" in subscript


def read_assignment(expander: Expander, word: Word) -> tuple[str, Value]:
    """The variable and the value of `a=x`, `a+=x`, `a=(x y)` or `a[i]=x`."""
    first_input, first_outside = len(expander.inputs), len(expander.outside)
    name, text = assigned_name(word.text), expander.text(word)
    left, _, right = text.partition("=")
    words: tuple[str, ...] = (GlobMatch(right, text.pattern) if isinstance(text, GlobMatch) else right,)
    has_subscripts = "[" in left
    if word.items is not None:
        words = tuple(field for item in word.items for field in expander.fields(item))
        has_subscripts |= any(item.text.startswith("[") for item in word.items)
    if has_subscripts:
        from .expansion.arithmetic import evaluate

        evaluate(expander, left if word.items is None else " ".join(words).replace("=", " "))
        expander.walker.has_hidden_code |= any(map(hides_code, words))
        expander.lookup(name)
        words = (UNKNOWN,)
    elif left.endswith("+"):
        old = expander.lookup(name)
        words = (*old, *words) if word.items is not None else ("".join(old[:1]) + right, *old[1:])
    elif word.items is None:
        words += expander.state.words(name)[1:]
    expander.walker.budget.spend(sum(map(len, words)) + len(words))
    inputs, outside = expander.inputs[first_input:], expander.outside[first_outside:]
    return name, Value(words, tuple(dict.fromkeys(inputs)), tuple(dict.fromkeys(outside)))


def assign(
    walker: Walker, part: Part, state: State, scope: Scope, name: str, value: Value, *, export: bool = False
) -> State:
    """If programs will see the variable, `part` gets the effects that it has on them."""
    old = state.variables.get(name)
    special = value.special or bool(old and old.special)
    exported = (
        export
        or bool(old and old.exported)
        or name in _ALWAYS_EXPORTED
        or (name == "path" and (scope.world.variable("SHELL") or "").endswith("zsh"))  # zsh's PATH
        or "-a" in state.variables
        or scope.world.variable(name) is not None
    )
    walker.has_hidden_code |= any(map(hides_code, value.words))
    words = (UNKNOWN,) if old and old.special and old.words != value.words else value.words
    if exported and words:
        from .environment import judge_variable

        # In `PYTHONPATH=src:$PYTHONPATH`, only what is added is new.
        only_adds = value.outside == (name,) and not value.inputs and old is None and name in _LISTS
        judge_variable(
            walker, part, state, scope, name, words[0].replace(UNKNOWN, "") if only_adds else words[0]
        )
    return state.having(name, Value(words, value.inputs, value.outside, exported=exported, special=special))

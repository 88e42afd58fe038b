"""Arrays, `$@`, and the operators of `${...}`."""

from __future__ import annotations

from ...words import FOUND, TOKEN, UNKNOWN, GlobMatch, is_literal
from ..assignment import assign
from ..parser.nodes import Word, is_name, is_number
from ..state import Value
from . import BREAK, GLOBBED, QUOTED, SPLIT, element, is_open
from .arithmetic import evaluate
from .wildcards import Pattern, pattern_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.nodes import Parameter
    from . import Expander, Segment

_MAX_MATCHED_LENGTH = 256


def expand_parameter(expander: Expander, piece: Parameter) -> list[Segment]:
    operator = piece.operator
    index = None if piece.index is None else expander.join(piece.index)
    spread = next((sign for sign in (piece.name, index) if sign in ("@", "*")), "")
    shows_value = piece.prefix != "#" and not operator.endswith("+")
    words = expander.lookup(piece.name) if shows_value else expander.value(piece.name).words
    if not spread:
        position = "0" if index is None else evaluate(expander, index)
        words = element(words, int(position)) if is_number(position) else (UNKNOWN,)
    if piece.prefix == "!":
        words = (TOKEN,) if spread else _indirect(expander, piece, words)
    if operator[-1:] in ("-", "=", "?", "+"):
        if (chosen := _fallback(expander, piece, words)) is not None:
            return chosen
    elif operator:
        words = _transform(expander, piece, words, bool(spread))
    if piece.prefix == "#":
        size = len(words) if spread else len("".join(words))
        return [(str(size) if is_literal("".join(words)) else TOKEN, QUOTED)]
    return _as_segments(expander, words, spread or "", piece.quoted)


def _as_segments(expander: Expander, words: tuple[str, ...], spread: str, quoted: bool) -> list[Segment]:
    mode = QUOTED if quoted else SPLIT
    if not spread:
        return [(words[0] if words else "", mode)]
    if spread == "*" and quoted:
        return [(expander.separators()[:1].join(words), mode)]
    if words == (UNKNOWN,) and quoted:
        words *= 2
    return [segment for word in words for segment in ((" ", BREAK), (word, mode))][1:]


def _indirect(expander: Expander, piece: Parameter, words: tuple[str, ...]) -> tuple[str, ...]:
    name = "".join(words)
    if is_name(name) or is_number(name):
        return expander.lookup(name)[:1]
    if piece.operator not in ("@", "*"):
        evaluate(expander, name)  # It may hold a subscript.
        expander.outside.append("ANY_SECRET")  # It may name any variable.
    return (UNKNOWN,)


def _fallback(expander: Expander, piece: Parameter, words: tuple[str, ...]) -> list[Segment] | None:
    """What stands in for the value, if anything does. The operand is walked either way."""
    before = expander.state
    pieces = expander.with_home(Word("~", piece.operand))
    operand = [(text, SPLIT if mode == GLOBBED else mode) for text, mode in expander.segments(pieces)]
    expander.state = before.join(expander.state)
    value, action = "".join(words), piece.operator[-1]
    is_missing = not words or (piece.operator[0] == ":" and not value)
    is_certain = not value or bool(value.strip(UNKNOWN))
    if piece.name == "TMPDIR" and piece.name not in before.variables and not is_certain:
        is_missing = is_certain = True  # The hook sees the same one as the command.
    if action == "?":
        return None
    nothing: list[Segment] = [("", QUOTED)] if piece.quoted else []
    if not is_certain:
        operand = [(UNKNOWN, QUOTED if piece.quoted else SPLIT)]
    elif is_missing == (action == "+"):
        return nothing if is_missing else None
    if action == "=" and is_name(piece.name):
        text = "".join(text for text, _ in operand)
        part = expander.walker.add_part(f"{piece.name}={text}", [], expander.scope)
        value_given = Value((text,), tuple(expander.inputs), tuple(expander.outside))
        expander.state = assign(
            expander.walker, part, expander.state, expander.scope, piece.name, value_given
        )
    return operand or nothing


def _transform(expander: Expander, piece: Parameter, words: tuple[str, ...], spread: bool) -> tuple[str, ...]:
    operator = piece.operator
    operand = expander.segments(piece.operand)
    replacement = expander.join(piece.replacement)
    text = "".join(text for text, _ in operand)
    if operator == ":":
        return _slice(expander, piece, words, text, spread)
    if operator == "@" and text == "P":
        expander.walker.opaque(f"${{{piece.name}@P}}", expander.scope, "runs a variable's text as a prompt")
    if operator in "@*" or not is_literal(text) or "&" in replacement or "(" in text:
        return (UNKNOWN,)
    pattern = Pattern(pattern_of(operand), expander.walker.budget)
    return tuple(_changed(word, operator, pattern, replacement) for word in words)


def _slice(
    expander: Expander, piece: Parameter, words: tuple[str, ...], bounds: str, spread: bool
) -> tuple[str, ...]:
    numbers = [evaluate(expander, bound) for bound in bounds.split(":")]
    if is_open(words) or len(numbers) > 2 or not all(map(is_number, numbers)):
        return (UNKNOWN,)
    start = int(numbers[0])
    end = start + int(numbers[1]) if numbers[1:] else None
    if spread:
        return ((UNKNOWN, *words) if piece.name in "@*" else words)[start:end]
    text = "".join(words)
    if text == TOKEN and not start and end != 0:
        return words
    return (text[start:end] if is_literal(text) else UNKNOWN,)


def _changed(word: str, operator: str, pattern: Pattern, replacement: str) -> str:
    if UNKNOWN in word or not pattern.exact or max(len(word), len(replacement)) > _MAX_MATCHED_LENGTH:
        return UNKNOWN
    if operator[0] in "^,":
        size = len(word) if operator[1:] else 1
        start = word[:size].upper() if operator[0] == "^" else word[:size].lower()
        result = UNKNOWN if pattern.glob else start + word[size:]
    elif operator in ("/", "//"):
        result = _replace(word, pattern, replacement, every=operator == "//")
    else:
        result = _replace_end(word, pattern, replacement, operator)
    if any(marker in word and marker not in result for marker in (TOKEN, FOUND)):
        return UNKNOWN  # How much of what the marker stands for is left, we cannot tell.
    return GlobMatch(result, word.pattern) if isinstance(word, GlobMatch) else result


def _replace_end(word: str, pattern: Pattern, replacement: str, operator: str) -> str:
    sizes = range(len(word), -1, -1) if operator[1:] else range(len(word) + 1)
    for size in sizes:
        if operator[-1] == "#" and pattern.matches(word[:size]):
            return replacement + word[size:]
        if operator[-1] == "%" and pattern.matches(word[len(word) - size :]):
            return word[: len(word) - size] + replacement
    return word


def _replace(word: str, pattern: Pattern, replacement: str, *, every: bool) -> str:
    if not word:
        return replacement if pattern.glob and pattern.matches("") else ""
    chunks, start = [], 0
    while start < len(word):
        longest = len(word) if "*" in pattern.glob else min(len(word), start + len(pattern.literals))
        end = next((end for end in range(longest, start, -1) if pattern.matches(word[start:end])), 0)
        chunks.append(replacement if end else word[start])
        start = end or start + 1
        if end and not every:
            break
    return "".join(chunks) + word[start:]

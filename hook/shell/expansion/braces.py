"""Brace expansion: `{a,b}` and `{1..3}`."""

from __future__ import annotations

from ...words import TOKEN
from ..limits import MAX_DEPTH, too_deep
from ..parser.nodes import Text, is_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..limits import Budget
    from ..parser.nodes import Piece

    Item = Piece | str  # A string is unquoted text; each brace and comma is one of its own.

_MAX_RANGE = 64


def expand_braces(pieces: list[Piece], budget: Budget) -> list[list[Piece]]:
    items: list[Item] = []
    for piece in pieces:
        if isinstance(piece, Text) and not piece.quoted:
            text = piece.value
            for sign in "{,}":
                text = text.replace(sign, f"'{sign}'")  # Unquoted text never holds a quote.
            items += filter(None, text.split("'"))
        else:
            items.append(piece)
    if "{" not in items:
        return [pieces]
    budget.spend(16 * len(items))
    return [_as_pieces(word) for word in _expand(items, _groups(items), 0, len(items), budget, 0)]


def _groups(items: list[Item]) -> dict[int, list[int]]:
    """For each opening brace that is closed, where its own commas and its closing brace are."""
    groups: dict[int, list[int]] = {}
    unclosed: list[list[int]] = []
    for index, item in enumerate(items):
        if item == "{":
            unclosed.append([index])
        elif unclosed and item in (",", "}"):
            unclosed[-1].append(index)
            if item == "}":
                start, *marks = unclosed.pop()
                groups[start] = marks
    return groups


def _expand(
    items: list[Item], groups: dict[int, list[int]], index: int, end: int, budget: Budget, depth: int
) -> list[list[Item]]:
    if depth > MAX_DEPTH:
        raise too_deep()
    words: list[list[Item]] = [[]]
    while index < end:
        marks = groups.get(index, [])
        choices: list[list[Item]] = []
        if len(marks) > 1:
            for start, stop in zip([index, *marks], marks, strict=False):
                choices += _expand(items, groups, start + 1, stop, budget, depth + 1)
        elif marks == [index + 2] and isinstance(inside := items[index + 1], str):
            choices = [[Text(value, True)] for value in _range(inside)]
        if choices:
            size = len(choices) * sum(map(len, words)) + len(words) * sum(map(len, choices))
            budget.spend(4 * size, len(words) * len(choices))
            words = [word + choice for word in words for choice in choices]
            index = marks[-1]
        else:
            budget.spend(16 * len(words))
            for word in words:
                word.append(items[index])
        index += 1
    return words


def _range(text: str) -> list[str]:
    first, last, stride, *extra = [*text.split(".."), "1"] if ".." in text else ["", "", ""]
    if len(extra) > 1 or not is_number(stride.removeprefix("-")):
        return []
    letters = len(first) == len(last) == 1 and (first + last).isalpha() and (first + last).isascii()
    if not letters and not (is_number(first.removeprefix("-")) and is_number(last.removeprefix("-"))):
        return []
    start, stop = (ord(first), ord(last)) if letters else (int(first), int(last))
    direction = 1 if stop >= start else -1
    values = range(start, stop + direction, direction * (abs(int(stride)) or 1))
    if letters:
        return [chr(value) for value in values]
    padded = any(end.lstrip("-").startswith("0") and len(end.lstrip("-")) > 1 for end in (first, last))
    width = max(len(first), len(last)) if padded else 0
    if len(values) > _MAX_RANGE:
        return [str(values[0]).zfill(width), TOKEN, str(values[-1]).zfill(width)]
    return [str(value).zfill(width) for value in values]


def _as_pieces(items: list[Item]) -> list[Piece]:
    pieces: list[Piece] = []
    run: list[str] = []
    for item in [*items, None]:
        if isinstance(item, str):
            run.append(item)
            continue
        if run:
            pieces.append(Text("".join(run), False))
            run.clear()
        if item:
            pieces.append(item)
    return pieces

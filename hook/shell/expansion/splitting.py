"""Splitting the results of unquoted expansions into words."""

from __future__ import annotations

from ...words import UNKNOWN, GlobMatch, is_literal
from . import BREAK, DEFAULT_SEPARATORS, GLOBBED, QUOTED, SPLIT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..limits import Budget
    from . import Segment


def split_fields(segments: list[Segment], separators: str, budget: Budget) -> list[list[Segment]]:
    fields: list[list[Segment]] = [[]]
    for text, mode in segments:
        if mode == BREAK:
            fields.append([])
        elif mode != SPLIT:
            fields[-1].append((text, mode))
        elif text:
            _add_split(fields, text, separators, budget)
    return [field for field in fields if field]


def _add_split(fields: list[list[Segment]], text: str, separators: str, budget: Budget) -> None:
    if not is_literal(separators) or (separators.strip() and not is_literal(text)):
        text, separators = UNKNOWN, DEFAULT_SEPARATORS
    budget.spend(len(text) * len(separators) // 4 + len(separators))
    blanks = [char for char in DEFAULT_SEPARATORS if char in separators]
    # A value that we cannot know may be several words: it is given as two, of which one is all unknown.
    chunks = _split_on(text, [char for char in set(separators) if char not in blanks])
    for number, chunk in enumerate(chunks):
        if number:
            fields[-1].append(("", QUOTED))  # Unlike a blank, this separator ends even an empty word.
            fields.append([])
        for index, word in enumerate(_split_on(_trimmed(chunk, blanks, number, len(chunks)), blanks)):
            if index and fields[-1]:
                fields.append([])
            if UNKNOWN in word and separators:
                head, _, tail = word.partition(UNKNOWN)
                fields[-1].append((head + UNKNOWN, GLOBBED))
                fields.append([(UNKNOWN + tail, GLOBBED)])
            elif word:
                fields[-1].append(
                    (GlobMatch(word, text.pattern) if isinstance(text, GlobMatch) else word, GLOBBED)
                )
        budget.spend(16 * (index + 1))


def _trimmed(chunk: str, blanks: list[str], number: int, count: int) -> str:
    """Blanks beside another separator belong to it."""
    chunk = chunk.lstrip("".join(blanks)) if number else chunk
    return chunk.rstrip("".join(blanks)) if number < count - 1 else chunk


def _split_on(text: str, separators: list[str]) -> list[str]:
    for separator in separators[1:]:
        text = text.replace(separator, separators[0])
    return text.split(separators[0]) if separators else [text]

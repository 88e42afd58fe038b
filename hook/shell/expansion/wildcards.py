"""Shell patterns, put in the terms of the one glob matcher."""

from __future__ import annotations

from ...patterns import glob_match
from . import QUOTED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..limits import Budget
    from . import Segment

_MAX_BRACKET = 128
_CLASSES = {
    "[:alpha:]": "a-zA-Z",
    "[:digit:]": "0-9",
    "[:alnum:]": "a-zA-Z0-9",
    "[:upper:]": "A-Z",
    "[:lower:]": "a-z",
    "[:space:]": " \t-\r",
    "[:blank:]": " \t",
}
_ESCAPES = {ord(char): "\\" + char for char in "\\*?[]"}


def pattern_of(segments: list[Segment]) -> str:
    """With a backslash before each special character that was quoted."""
    return "".join(text.translate(_ESCAPES) if mode == QUOTED else text for text, mode in segments)


class Pattern:
    """`literals` has each plain character, and None for each wildcard.

    A bracket that the matcher cannot express matches any character, and the pattern is then not `exact`.
    """

    __slots__ = ("glob", "literals", "exact", "_budget")

    def __init__(self, text: str, budget: Budget) -> None:
        budget.spend(8 * len(text))
        self.literals: list[str | None] = []
        self.exact = True
        self._budget = budget
        items, index = [], 0
        while index < len(text):
            char = text[index]
            index += 1
            if char == "[" and (end := _bracket_end(text, index, budget)):
                items.append(self._bracket(text[index:end]))
                self.literals.append(None)
                index = end + 1
            elif char in "*?":
                items.append(char)
                self.literals.append(None)
            else:
                if char == "\\" and index < len(text):
                    char, index = text[index], index + 1
                items.append(f"[{char}]" if char in "*?[" else char)
                self.literals.append(char)
        self.glob = "".join(items)

    def _bracket(self, members: str) -> str:
        for name, characters in _CLASSES.items():
            members = members.replace(name, characters)
        if "\\" in members or "[" in members:
            self.exact = False
            return "?"
        return f"[!{members[1:]}]" if members.startswith("^") else f"[{members}]"

    def is_wild(self) -> bool:
        return None in self.literals

    def spelled(self, wildcard: str) -> str:
        """With one `wildcard` for each run of them."""
        text = [char or wildcard for char in self.literals]
        return "".join(char for i, char in enumerate(text) if not (i and char == wildcard == text[i - 1]))

    def matches(self, text: str) -> bool:
        self._budget.spend(32 + len(self.glob) * (8 + len(text) // 4))
        return glob_match(self.glob, text)


def _bracket_end(text: str, start: int, budget: Budget) -> int:
    index = start + text.startswith(("!", "^"), start)
    index += text.startswith("]", index)
    limit = text.rfind("]", index, start + _MAX_BRACKET) + 1
    budget.spend(8 * max(0, limit - index))
    while index < limit:
        if text[index] == "]":
            return index
        close = text.find(":]", index, limit) if text.startswith("[:", index) else -1
        index = close + 2 if close > index else index + 1 + (text[index] == "\\")
    return 0

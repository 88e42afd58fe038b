"""Shell patterns: `*`, `?` and `[...]`, with a backslash before each character that was quoted."""

from __future__ import annotations

from .expansion import QUOTED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .expansion import Segment
    from .limits import Budget

    # One character, a test for one character, or None for `*`.
    Token = str | Callable[[str], bool] | None

_MAX_BRACKET = 128
_CLASSES: dict[str, Callable[[str], bool]] = {
    "alpha": str.isalpha,
    "digit": str.isdigit,
    "alnum": str.isalnum,
    "upper": str.isupper,
    "lower": str.islower,
    "space": str.isspace,
    "blank": " \t".__contains__,
}
_ESCAPES = {ord(char): "\\" + char for char in "\\*?[]!^-"}


def pattern_of(segments: list[Segment]) -> str:
    return "".join(text.translate(_ESCAPES) if mode == QUOTED else text for text, mode in segments)


class Pattern:
    __slots__ = ("tokens", "_budget")

    def __init__(self, text: str, budget: Budget) -> None:
        self.tokens: list[Token] = []
        self._budget = budget
        budget.spend(4 * len(text) + _MAX_BRACKET * text.count("["))
        index = 0
        while index < len(text):
            char = text[index]
            index += 1
            if char == "[" and (end := _bracket_end(text, index)):
                self.tokens.append(_bracket(text[index:end]))
                index = end + 1
            elif char == "\\" and index < len(text):
                self.tokens.append(text[index])
                index += 1
            else:
                self.tokens.append(None if char == "*" else bool if char == "?" else char)

    def is_wild(self) -> bool:
        return not all(isinstance(token, str) for token in self.tokens)

    def spelled(self, wildcard: str) -> str:
        """With one `wildcard` for each run of them."""
        text = [token if isinstance(token, str) else wildcard for token in self.tokens]
        return "".join(char for i, char in enumerate(text) if not (i and char == wildcard == text[i - 1]))

    def matches(self, text: str) -> bool:
        """Only the last `*` is ever tried again, so the time is at worst the product of the lengths."""
        tokens = self.tokens
        index = position = tries = 0
        retry: tuple[int, int] | None = None
        while position < len(text):
            tries += 1
            token = tokens[index] if index < len(tokens) else ""
            if token is None:
                index += 1
                retry = index, position
            elif token == text[position] if isinstance(token, str) else token(text[position]):
                index, position = index + 1, position + 1
            elif retry:
                index, position = retry = retry[0], retry[1] + 1
            else:
                break
        self._budget.spend(4 * tries + len(tokens) + 8)
        return position == len(text) and all(token is None for token in tokens[index:])


def _bracket_end(text: str, start: int) -> int:
    index = start + text.startswith(("!", "^"), start)
    index += text.startswith("]", index)
    limit = min(len(text), start + _MAX_BRACKET)
    while index < limit:
        if text[index] == "]":
            return index
        close = text.find(":]", index, limit) if text.startswith("[:", index) else -1
        index = close + 2 if close > index else index + 1 + (text[index] == "\\")
    return 0


def _bracket(text: str) -> Callable[[str], bool]:
    negated = text.startswith(("!", "^"))
    ranges: list[tuple[str, str]] = []
    classes: list[Callable[[str], bool]] = []
    index = int(negated)
    while index < len(text):
        if text.startswith("[:", index) and (close := text.find(":]", index + 2)) > 0:
            if text[index + 2 : close] not in _CLASSES:
                return bool  # Matching too much is the safe mistake.
            classes.append(_CLASSES[text[index + 2 : close]])
            index = close + 2
            continue
        index += text[index] == "\\" and index + 1 < len(text)
        is_range = text.startswith("-", index + 1) and index + 2 < len(text)
        ranges.append((text[index], text[index + 2 * is_range]))
        index += 3 if is_range else 1
    return lambda char: (
        negated != (any(low <= char <= high for low, high in ranges) or any(test(char) for test in classes))
    )

"""Making other people's text safe and short enough to show."""

from __future__ import annotations

_SHORT_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}


def visible(text: str, *, keep_lines: bool = False) -> str:
    """Spell out control characters, escape sequences and direction overrides."""
    if keep_lines:
        return "\n".join(visible(line.expandtabs(4)) for line in text.split("\n"))
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else _escape(char) for char in text)


def _escape(char: str) -> str:
    return _SHORT_ESCAPES.get(char) or ascii(char)[1:-1]


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def count(number: int, noun: str) -> str:
    """`1 file`, `2,140 files`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some_of(names: list[str], limit: int = 3) -> str:
    """`a, b, c, …`."""
    return ", ".join(names[:limit]) + (", …" if len(names) > limit else "")

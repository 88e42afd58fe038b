"""Backslash escapes, as `$'...'`, `echo -e` and `printf` read them."""

from __future__ import annotations

from ...words import UNKNOWN, is_literal

_LETTERS = dict(zip("abeEfnrtv\\", "\a\b\x1b\x1b\f\n\r\t\v\\", strict=True))
_HEX_WIDTHS = {"x": 2, "u": 4, "U": 8}


def ansi_c(text: str) -> str:
    """The value of `$'text'`, which ends at a null character."""
    return unescape(text, null=None)


def unescape(text: str, *, null: str | None = UNKNOWN, echo: bool = False) -> str:
    """`null` stands for a null character. `echo` keeps `\\"`, and writes octal as `\\0nnn`."""
    chunks = []
    position = 0
    while (found := text.find("\\", position)) >= 0:
        chunks.append(text[position:found])
        letter, position = text[found + 1 : found + 2], found + 2
        if letter in _HEX_WIDTHS:
            digits, base = _leading(text, position, _HEX_WIDTHS[letter], "0123456789abcdefABCDEF"), 16
        elif letter == "0" if echo else "0" <= letter <= "7":
            position -= 1
            digits, base = _leading(text, position, 4 if echo else 3, "01234567"), 8
        else:
            digits, base = "", 0
        if not digits:
            chunks.append(_letter(letter, echo))
            continue
        position += len(digits)
        code = int(digits, base) & (0xFF if base == 8 else -1)
        if code:
            chunks.append(_character(code, is_byte=letter not in "uU"))
        elif null is None:
            return "".join(chunks)
        else:
            chunks.append(null)
    return "".join(chunks) + text[position:]


def _leading(text: str, start: int, width: int, digits: str) -> str:
    window = text[start : start + width]
    return window[: len(window) - len(window.lstrip(digits))]


def _letter(letter: str, echo: bool) -> str:
    if letter == "c" or letter.isdigit():
        return UNKNOWN  # Shells differ on these.
    if letter in ("'", '"', "?") and not echo:
        return letter
    return _LETTERS.get(letter, "\\" + letter)


def _character(code: int, *, is_byte: bool) -> str:
    if code > (0x7F if is_byte else 0x10FFFF) or 0xD800 <= code <= 0xDFFF:
        return UNKNOWN
    return chr(code) if is_literal(chr(code)) else UNKNOWN

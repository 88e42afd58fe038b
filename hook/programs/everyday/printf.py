"""What `printf` prints."""

from __future__ import annotations

from ...shell.parser.escapes import unescape
from ...shell.parser.nodes import is_number
from ...words import TOKEN, UNKNOWN, is_literal

_MAX_OUTPUT = 1024 * 1024
_MAX_WIDTH = 256


def printf(template: str, arguments: list[str]) -> str:
    if UNKNOWN in template:
        return UNKNOWN
    pending = arguments[::-1]
    if len(template) * (len(pending) + 1) > _MAX_OUTPUT or template.count("%") * (len(pending) + 1) > 50_000:
        return UNKNOWN
    rounds = [_once(template, pending)]
    while pending and len(pending) < len(arguments):  # The format is used again until no argument is left.
        rounds.append(_once(template, pending))
    return "".join(rounds)


def _once(template: str, pending: list[str]) -> str:
    chunks, position = [], 0
    while (found := template.find("%", position)) >= 0:
        chunks.append(unescape(template[position:found]))
        position = found + 1
        while position < len(template) and template[position] in "-+ #.*'0123456789":
            position += 1
        flags, letter = template[found + 1 : position], template[position : position + 1]
        position += 1
        if letter == "%" and not flags:
            chunks.append("%")
        else:
            chunks.append(_convert(flags, letter, pending.pop() if pending else ""))
        if "*" in flags:
            pending.clear()
            return UNKNOWN
    return "".join(chunks) + unescape(template[position:])


def _convert(flags: str, letter: str, argument: str) -> str:
    if letter in ("d", "i", "u") and not flags.strip("0123456789") and flags[:1] in ("", "0"):
        return _integer(flags, argument or "0")
    if letter not in ("s", "b"):
        return UNKNOWN
    text = unescape(argument, echo=True) if letter == "b" else argument
    width = flags.removeprefix("-")
    if not flags:
        return text
    if not is_number(width) or int(width) > _MAX_WIDTH or not (is_literal(text) and text.isascii()):
        return UNKNOWN
    return text.ljust(int(width)) if flags.startswith("-") else text.rjust(int(width))


def _integer(width: str, number: str) -> str:
    """`width` is empty, or starts with the 0 that pads."""
    if not is_number(number) or (number.startswith("0") and number != "0"):
        return TOKEN
    return number.zfill(int(width or "0")) if len(width) < 4 else UNKNOWN

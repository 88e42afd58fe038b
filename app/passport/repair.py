"""Mending a passport that the hook refuses, keeping all of it that can be read."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from aport_tui.hook.errors import GuardError, LaterFormatError
from aport_tui.hook.files import detect_encoding, read_bytes
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import SUSPENDED, Passport, parse_passport

from ..json_files import keep_backup
from .model import Document, new_passport
from .store import passport_lock, save_passport

_STRING_OR_SLIP = re.compile(r'("(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/|,(?=\s*[}\]])', re.DOTALL)
_NAMED_FIELD = re.compile(r"`([^`]+)`")


@dataclass(frozen=True)
class Repair:
    """`lost` names the fields that could not be kept; `backup` is empty if there was no file to mend."""

    passport: Passport
    backup: str
    lost: tuple[str, ...]


def repair_passport(home: Home) -> Repair:
    """A passport that lost anything comes back suspended, since what it lost may have been a limit."""
    with passport_lock(home):
        try:
            data = read_bytes(home.passport)
        except FileNotFoundError:
            return Repair(save_passport(home, new_passport(), "created"), "", ())
        try:
            return Repair(parse_passport(data, home.passport), "", ())
        except LaterFormatError:
            raise
        except GuardError:
            document, lost = _salvage(data)
        if lost:
            document["status"] = SUSPENDED
        backup = keep_backup(home.passport, data, "broken")
        return Repair(save_passport(home, document, "repaired"), backup, tuple(lost))


def _salvage(data: bytes) -> tuple[Document, list[str]]:
    fresh, document = new_passport(), _read_leniently(data)
    lost: list[str] = []
    while document is not None:
        try:
            Passport(document)
        except ValueError as error:
            named = _NAMED_FIELD.search(str(error))
            if named is None or named[1] in lost:
                break
            lost.append(named[1])
            _drop(document, named[1])
            document |= {key: value for key, value in fresh.items() if key not in document}
        else:
            return document, lost
    return fresh, ["everything"]


def _read_leniently(data: bytes) -> Document | None:
    """Forgives comments, trailing commas and stray bytes."""
    encoding, mark_length = detect_encoding(data[:4])
    text = data[mark_length:].decode(encoding, "replace")
    for _ in range(2):  # A comment may hide that a comma is trailing.
        text = _STRING_OR_SLIP.sub(lambda found: found[1] or "", text)
    with suppress(ValueError, RecursionError):
        document = json.loads(text)
        return document if isinstance(document, dict) else None
    return None


def _drop(section: dict[str, Any], field: str) -> None:
    """`field` is a dotted path whose keys may hold dots themselves."""
    section.pop(field, None)
    for key, inner in section.items():
        if isinstance(inner, dict) and field.startswith(key + "."):
            _drop(inner, field.removeprefix(key + "."))

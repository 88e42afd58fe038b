"""Expanding `~`: at the start of a word, and after each `=` or `:` that starts a path in an assignment."""

from __future__ import annotations

import os

from ...words import UNKNOWN
from ..parser.nodes import Text, assigned_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.nodes import Piece, Word
    from . import Expander

_VARIABLES = {"": "HOME", "+": "PWD", "-": "OLDPWD"}


def expand_tildes(expander: Expander, word: Word) -> list[Piece]:
    expanded: list[Piece] = []
    assigns = bool(assigned_name(word.text))
    for index, piece in enumerate(word.pieces):
        is_first, is_last = index == 0, index == len(word.pieces) - 1
        if not (
            isinstance(piece, Text) and not piece.quoted and "~" in piece.value and (is_first or assigns)
        ):
            expanded.append(piece)
            continue
        text = piece.value
        if assigns and is_first:
            name, equals, text = text.partition("=")
            expanded.append(Text(name + equals, False))
        expanded += _expand_paths(expander, text.split(":") if assigns else [text], is_first, is_last)
    return expanded


def _expand_paths(expander: Expander, paths: list[str], starts_word: bool, ends_word: bool) -> list[Piece]:
    """A `~name` counts only when it is whole, with nothing quoted or expanded on either side."""
    pieces: list[Piece] = []
    for number, path in enumerate(paths):
        if number:
            pieces.append(Text(":", False))
        first, slash, rest = path.partition("/")
        is_whole = (number > 0 or starts_word) and (slash or number < len(paths) - 1 or ends_word)
        if first.startswith("~") and is_whole:
            pieces.append(Text(_home_of(expander, first[1:]), True))
            path = slash + rest
        pieces.append(Text(path, False))
    return pieces


def _home_of(expander: Expander, user: str) -> str:
    if user in _VARIABLES:
        words = expander.lookup(_VARIABLES[user])
        return words[0] if words else UNKNOWN
    scope = expander.scope
    homes, own = os.path.split(scope.world.user_home)
    if user == own:
        return scope.world.user_home
    if not user[0].isalpha() or scope.place:
        return UNKNOWN
    return "/root" if user == "root" else os.path.join(homes if homes != "/" else "/home", user)

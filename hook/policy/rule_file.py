"""One policy file, compiled so that a call pays only for the few rules that could concern it.

A command rule is filed under its first plain words. Any other is filed under one of its matchers with a
needle: text that anything it matches must hold. A rule stays marshalled, and the code that matches it
unimported, until a call finds it. The compiled form is cached beside a copy of its
source, which is compared byte for byte, so no clock is involved.
"""

from __future__ import annotations

import marshal
import os

from .. import effects as fx
from ..errors import GuardError
from ..files import decode, explain_os_error, make_private_folder, read_bytes, write_atomically
from ..native import sha256_hex
from ..targets import is_within
from ..words import is_literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..effects import Effect, Part
    from ..locations import Home
    from .rule import Rule

    # By words or needle, rules' positions as text: lists would set the garbage collector off.
    Shelf = dict[str, str]
    Compiled = tuple[str, list[bytes], dict[str, bytes]]  # the digest, the rules, the shelves

MAX_POLICY_BYTES = 4 * 1024 * 1024
FILED_WORDS = 3
_CACHE_FORMAT = 4
_MAX_CACHES = 200
_CHECK_BYTES = 8
_SHORT_FORMS: dict[tuple[str, ...], tuple[str, ...]] = {
    **{(manager, "i"): (manager, "install") for manager in ("npm", "pnpm", "bun")},
    ("npm", "add"): ("npm", "install"),
    ("docker-compose",): ("docker", "compose"),
}


def spellings(part: Part) -> list[list[str]]:
    """The command as typed, without its global options, and with a short form written out."""
    found = [part.argv] if part.words is part.argv else [part.argv, part.words]
    for short, full in _SHORT_FORMS.items():
        if tuple(part.words[: len(short)]) == short:
            found.append([*full, *part.words[len(short) :]])
    return [words for words in found if words]


class RuleFile:
    """`digest` is of the text, whatever its encoding. Rules that loosen count only if it is `trusted`."""

    __slots__ = (
        "path",
        "digest",
        "trusted",
        "_packed",
        "_shelves",
        "_opened",
        "_built",
        "_part",
        "_for_part",
    )

    def __init__(self, path: str, compiled: Compiled) -> None:
        self.path = path
        self.digest, self._packed, self._shelves = compiled
        self.trusted = True
        self._opened: dict[str, Shelf] = {}
        self._built: dict[int, Rule] = {}
        self._part: Part | None = None
        self._for_part: list[str] = []

    def rules(self) -> list[Rule]:
        return [self._rule(position) for position in range(len(self._packed))]

    def candidates(self, call: Call, part: Part, effect: Effect, built_in: str, project: str) -> list[Rule]:
        """Every rule that applies is among these."""
        if part is not self._part:
            self._part, self._for_part = part, self._find("tool", call.tool)
            if call.command is not None or part.argv != [call.tool]:
                self._for_part += self._for_commands(part)
        found = self._for_part + self._find("rule", built_in) + self._find("effect", effect.kind)
        if effect.kind in fx.PATH_KINDS:
            found += self._find("path", f"{effect.target} {part.text}")
            if fx.RECURSIVE in effect.tags and effect.kind in (fx.WRITE, fx.DELETE):
                found += self._below(effect.target, project)
        elif effect.kind in (fx.FETCH, fx.UPLOAD):
            found += self._find("domain", effect.target)
        return [self._rule(position) for position in sorted(set(map(int, " ".join(found).split())))]

    def _below(self, folder: str, project: str) -> list[str]:
        """The path rules that may start in the folder: it holds the project, or they hold its name."""
        name = "" if is_within(project, folder) else os.path.basename(folder).lower()
        return [positions for start, positions in self._shelf("below").items() if name in start]

    def _for_commands(self, part: Part | None) -> list[str]:
        found = []
        while part is not None:
            for words in spellings(part):
                found += self._for_words(words)
            part = part.parent
        return found

    def _for_words(self, words: list[str]) -> list[str]:
        shelf, start = self._shelf("command"), ""
        found = [shelf.get("", "")]
        taken = 0
        for word in words:
            if taken == FILED_WORDS:
                break
            if taken and not is_literal(word):  # The command may go on in any way.
                return found + [shelf[key] for key in shelf if key.startswith(start)]
            if not taken or not word.startswith("-"):
                start, taken = start + filed_word(word, is_program=not taken), taken + 1
                found.append(shelf.get(start, ""))
        return found

    def _find(self, name: str, text: str) -> list[str]:
        shelf, text = self._shelf(name), text.lower()
        return [shelf[needle] for needle in shelf if needle in text]

    def _shelf(self, name: str) -> Shelf:
        if name not in self._opened:
            self._opened[name] = marshal.loads(self._shelves[name]) if name in self._shelves else {}
        return self._opened[name]

    def _rule(self, position: int) -> Rule:
        if position not in self._built:
            from .rule import Rule

            self._built[position] = Rule(self.path, *marshal.loads(self._packed[position]))
        return self._built[position]


def filed_word(word: str, *, is_program: bool) -> str:
    return (word.rpartition("/")[2] if is_program else word.removeprefix("./")).lower() + " "


def read_policy(path: str) -> bytes:
    try:
        source = read_bytes(path, MAX_POLICY_BYTES + 1)
    except OSError as error:
        raise GuardError(explain_os_error(error, path)) from None
    if len(source) > MAX_POLICY_BYTES:
        raise GuardError(f"{path} is larger than 4 MiB. Remove the rules that you no longer need.")
    return source


def load_rule_file(home: Home, path: str, project: str, *, write_cache: bool = True) -> RuleFile:
    """`project` is the one that the file belongs to, or empty for the user's own."""
    source = read_policy(path)
    cache = f"{home.cache}/rules/{sha256_hex(os.fsencode(path))[:24]}"
    compiled = _read_cache(cache, source)
    if compiled is None:
        from .rule_syntax import compile_policy

        compiled = compile_policy(decode(source, path), path, project)
        if write_cache:
            _write_cache(cache, source, compiled)
    return RuleFile(path, compiled)


def _read_cache(path: str, source: bytes) -> Compiled | None:
    try:
        data = read_bytes(path)
        body = memoryview(data)[len(source) : -_CHECK_BYTES]
        if not data.startswith(source) or not data.endswith(_check(body)):
            return None
        version, source_length, compiled = marshal.loads(body)
    except (OSError, EOFError, ValueError, TypeError):
        return None
    return compiled if (version, source_length) == (_CACHE_FORMAT, len(source)) else None


def _check(body: bytes | memoryview) -> bytes:
    """A checksum that needs no import: an integer's hash is its remainder by a large prime."""
    return hash(int.from_bytes(body)).to_bytes(_CHECK_BYTES)


def _write_cache(path: str, source: bytes, compiled: Compiled) -> None:
    body = marshal.dumps((_CACHE_FORMAT, len(source), compiled))
    folder = os.path.dirname(path)
    try:
        make_private_folder(folder)
        if len(names := os.listdir(folder)) >= _MAX_CACHES:
            for name in names:
                os.unlink(f"{folder}/{name}")
        write_atomically(path, source + body + _check(body), durable=False)
    except OSError:
        pass  # The next call is only slower.

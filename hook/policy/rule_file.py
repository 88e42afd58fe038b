"""One policy file, compiled so that a call pays only for the few rules that could concern it.

Each rule is filed under one of its matchers with a needle: text that anything it matches must hold.
A rule stays marshalled until its needle is found. The compiled form is cached beside a copy of its
source, which is compared byte for byte, so no clock is involved.
"""

from __future__ import annotations

import marshal
import os
from binascii import crc32

from .. import effects as fx
from ..errors import GuardError
from ..files import decode, make_private_folder, read_bytes, write_atomically
from ..native import sha256_hex
from ..targets import is_within
from ..words import is_literal
from .rule import Rule, takes_all_below

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..effects import Effect, Part
    from ..locations import Home

    Index = dict[str, dict[str, list[int]]]  # shelf -> needle -> positions
    Compiled = tuple[str, list[bytes], Index]

MAX_POLICY_BYTES = 4 * 1024 * 1024
_CACHE_FORMAT = 1
_MAX_CACHES = 200


class RuleFile:
    """`digest` is of the text, whatever its encoding. Rules that loosen count only if it is `trusted`."""

    __slots__ = ("path", "digest", "trusted", "_packed", "_index", "_built", "_part", "_for_part")

    def __init__(self, path: str, compiled: Compiled) -> None:
        self.path = path
        self.digest, self._packed, self._index = compiled
        self.trusted = True
        self._built: dict[int, Rule] = {}
        self._part: Part | None = None
        self._for_part: list[int] = []

    def rules(self) -> list[Rule]:
        return [self._rule(position) for position in range(len(self._packed))]

    def candidates(self, call: Call, part: Part, effect: Effect, built_in: str, project: str) -> list[Rule]:
        """Every rule that applies is among these."""
        if part is not self._part:
            self._part, self._for_part = part, self._for_commands(part) + self._find("tool", call.tool)
        found = self._for_part + self._find("rule", built_in) + self._find("effect", effect.kind)
        if effect.kind in fx.PATH_KINDS:
            found += self._find("path", f"{effect.target} {part.text}")
            if takes_all_below(effect):
                found += self._below(effect.target, project)
        elif effect.kind in (fx.FETCH, fx.UPLOAD):
            found += self._find("domain", effect.target)
        return [self._rule(position) for position in sorted(set(found))]

    def _below(self, folder: str, project: str) -> list[int]:
        """The path rules that may start in the folder: it holds the project, or they hold its name."""
        name = os.path.basename(folder).lower()
        shelf = self._index.get("below", {})
        return [at for start in shelf if name in start or is_within(project, folder) for at in shelf[start]]

    def _for_commands(self, part: Part | None) -> list[int]:
        found = []
        while part is not None:
            if part.argv:
                text = " ".join(part.argv if part.words is part.argv else part.argv + part.words)
                found += self._find("command", text)
                for program in {part.argv[0], *part.words[:1]}:
                    found += self._find(
                        "command " + program.rpartition("/")[2].lower(), text if is_literal(text) else None
                    )
            part = part.parent
        return found

    def _find(self, shelf: str, text: str | None) -> list[int]:
        """The rules on a shelf whose needle is in the text, or all of them for None."""
        needles = self._index.get(shelf)
        if not needles:
            return []
        text = text and text.lower()
        return [at for needle in needles if text is None or needle in text for at in needles[needle]]

    def _rule(self, position: int) -> Rule:
        if position not in self._built:
            self._built[position] = Rule(self.path, *marshal.loads(self._packed[position]))
        return self._built[position]


def read_policy(path: str) -> bytes:
    try:
        source = read_bytes(path, MAX_POLICY_BYTES + 1)
    except OSError as error:
        raise GuardError(f"{path} cannot be read ({error.strerror}). Restore it, or remove it.") from None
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
        data = memoryview(read_bytes(path))
        if int.from_bytes(data[:4]) != crc32(data[4:]):
            return None
        version, cached_source, compiled = marshal.loads(data[4:])
    except (OSError, EOFError, ValueError, TypeError):
        return None
    return compiled if (version, cached_source) == (_CACHE_FORMAT, source) else None


def _write_cache(path: str, source: bytes, compiled: Compiled) -> None:
    body = marshal.dumps((_CACHE_FORMAT, source, compiled))
    folder = os.path.dirname(path)
    try:
        make_private_folder(folder)
        if len(names := os.listdir(folder)) >= _MAX_CACHES:
            for name in names:
                os.unlink(f"{folder}/{name}")
        write_atomically(path, crc32(body).to_bytes(4) + body, durable=False)
    except OSError:
        pass  # The next call is only slower.

"""One `[[rule]]`: whether it applies to an effect, and what it then says.

Doubt always counts against the call: an allow needs a sure match, and an ask or a deny a possible one.
"""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import ALLOW, ASK, DENY, Ruling
from ..patterns import anchor_path, domain_matches, glob_match, has_wildcard, path_matches
from ..targets import is_within
from ..text import shorten
from ..words import UNKNOWN, display
from .rule_command import allow_covers, may_run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..effects import Effect, Part
    from ..world import World

MATCHERS = ("command", "tool", "path", "domain", "effect", "rule")
LIMITS = ("project", "session", "expires")
KEYS = ("verdict", *MATCHERS, *LIMITS, "reason")

_STANCES = {ALLOW: "allows", ASK: "asks about", DENY: "forbids"}


class Rule:
    """`values` has the text of each of KEYS, parted by nulls. `words` is `command`, split."""

    __slots__ = ("file", "id", "line", "fields", "words", "expires_at", "verdict")

    def __init__(
        self, file: str, id: str, line: int, values: str, words: list[str], expires_at: float | None
    ) -> None:
        self.file = file
        self.id = id
        self.line = line
        self.fields = {
            key: value for key, value in zip(KEYS, values.split("\0", len(KEYS) - 1), strict=True) if value
        }
        self.words = words
        self.expires_at = expires_at
        self.verdict = self.fields["verdict"]

    @property
    def origin(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file

    def has_expired(self, now: float) -> bool:
        return self.expires_at is not None and now >= self.expires_at

    def applies(
        self, call: Call, part: Part, effect: Effect, built_in: str, project: str, world: World
    ) -> bool:
        given = self.fields
        return (
            not self.has_expired(world.now)
            and given.get("session", call.source.session) == call.source.session
            and given.get("effect", effect.kind) == effect.kind
            and ("tool" not in given or _names_tool(given["tool"], call.tool))
            and ("rule" not in given or any(glob_match(name, built_in) for name in given["rule"].split(",")))
            and ("command" not in given or self._names_command(call, part, effect))
            and ("domain" not in given or _names_host(given["domain"], effect))
            and ("path" not in given or self._names_path(part, effect, project, world))
            and ("project" not in given or _names_project(given["project"], project, world))
        )

    def ruling(self, call: Call, part: Part, effect: Effect) -> Ruling:
        if call.command is not None and part.text:
            action = f"runs `{shorten(display(part.text), 120)}`"
        else:
            action = f"uses {call.tool}"
        is_about_target = "path" in self.fields or "domain" in self.fields or call.command is None
        if effect.target and is_about_target and call.known and not call.mcp:
            action += f" on {shorten(display(effect.target), 200)}"
        says = f"{action}, which a rule {_STANCES[self.verdict]}"
        return Ruling(self.verdict, self.id, says, self.fields.get("reason", ""), origin=self.origin)

    def _names_command(self, call: Call, part: Part, effect: Effect) -> bool:
        if self.verdict != ALLOW:
            return part.argv != [call.tool] and may_run(self.words, part)
        names_target = "path" in self.fields
        return call.command is not None and allow_covers(self.words, part, effect, names_target=names_target)

    def _names_path(self, part: Part, effect: Effect, project: str, world: World) -> bool:
        pattern, path = self.fields["path"], effect.target
        if effect.kind not in fx.PATH_KINDS:
            return False
        if self.verdict == ALLOW:
            # The agent can make links in the project, so a relative pattern never leads out of it.
            is_relative = not pattern.startswith(("/", "~", "$", ".."))
            if part.place or UNKNOWN in path or (is_relative and not is_within(path, project)):
                return False
            return path_matches(pattern, path, project, world.user_home)
        pattern = _spelled_like(pattern, path, world.is_caseless(world.user_home))
        return path_matches(pattern, path, project, world.user_home) or (
            _takes_all_below(effect) and _starts_below(pattern, path, project, world)
        )


def _takes_all_below(effect: Effect) -> bool:
    return fx.RECURSIVE in effect.tags and effect.kind in (fx.WRITE, fx.DELETE)


def _spelled_like(pattern: str, path: str, caseless: bool) -> str:
    """With its plain names as the path spells them: macOS ignores case, and how accents are stored."""

    def fold(name: str) -> str:
        if not name.isascii():
            from unicodedata import normalize

            name = normalize("NFC", name)
        return name.casefold() if caseless else name

    spellings = {fold(name): name for name in path.split("/")}
    return "/".join(spellings.get(fold(name), name) for name in pattern.split("/"))


def _starts_below(pattern: str, folder: str, project: str, world: World) -> bool:
    """Whether the folder holds the one that the pattern starts with: `rm -r db` against `db/live/**`."""
    names = pattern.split("/")
    plain = next((at for at, name in enumerate(names) if has_wildcard(name)), len(names))
    if not plain:
        return False
    start = anchor_path("/".join(names[:plain]) or "/", project, world.user_home)
    return is_within(start, folder) and world.kind(start) is not None


def _names_tool(pattern: str, tool: str) -> bool:
    """`mcp__server` stands for all of that server's tools, as it does in Claude Code's settings."""
    whole_server = pattern.startswith("mcp__") and pattern.count("__") == 1
    return glob_match(pattern, tool) or (whole_server and tool.startswith(pattern + "__"))


def _names_host(pattern: str, effect: Effect) -> bool:
    host = effect.target
    reaches_host = effect.kind in (fx.FETCH, fx.UPLOAD) and fx.SOCKET not in effect.tags
    return reaches_host and host != "" and UNKNOWN not in host and domain_matches(pattern, host)


def _names_project(pattern: str, project: str, world: World) -> bool:
    if pattern == "~" or pattern.startswith("~/"):
        pattern = world.user_home + pattern[1:]
    if not pattern.startswith("/"):
        return glob_match(pattern, os.path.basename(project))
    return is_within(project, world.real_path(pattern)) or glob_match(pattern, project)

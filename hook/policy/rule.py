"""One `[[rule]]`: whether it applies to an effect, and what it then says.

Doubt always counts against the call: an allow needs a sure match, and an ask or a deny a possible one.
"""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import ALLOW, ASK, DENY, Ruling
from ..patterns import domain_matches, glob_match, path_matches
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
    """`fields` holds the keys that were given, as text. `words` is `command`, split."""

    __slots__ = ("file", "id", "line", "fields", "words", "expires_at", "verdict")

    def __init__(
        self,
        file: str,
        id: str,
        line: int,
        fields: dict[str, str],
        words: list[str],
        expires_at: float | None,
    ) -> None:
        self.file = file
        self.id = id
        self.line = line
        self.fields = fields
        self.words = words
        self.expires_at = expires_at
        self.verdict = fields["verdict"]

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
            and ("rule" not in given or glob_match(given["rule"], built_in))
            and ("command" not in given or self._names_command(part, effect))
            and ("domain" not in given or _names_host(given["domain"], effect))
            and ("path" not in given or self._names_path(part, effect, project, world))
            and ("project" not in given or _names_project(given["project"], project, world))
        )

    def ruling(self, call: Call, part: Part, effect: Effect) -> Ruling:
        if call.command is not None and part.text:
            action = f"runs `{shorten(display(part.text), 120)}`"
        else:
            action = f"uses {call.tool}"
        if effect.target and ("path" in self.fields or "domain" in self.fields or call.command is None):
            action += f" on {shorten(display(effect.target), 200)}" * (call.known and not call.mcp)
        says = f"{action}, which a rule {_STANCES[self.verdict]}"
        return Ruling(self.verdict, self.id, says, self.fields.get("reason", ""), origin=self.origin)

    def _names_command(self, part: Part, effect: Effect) -> bool:
        if self.verdict != ALLOW:
            return may_run(self.words, part)
        return allow_covers(self.words, part, effect, names_target="path" in self.fields)

    def _names_path(self, part: Part, effect: Effect, project: str, world: World) -> bool:
        pattern, path, allows = self.fields["path"], effect.target, self.verdict == ALLOW
        if effect.kind not in fx.PATH_KINDS or (allows and (part.place or UNKNOWN in path)):
            return False
        if path_matches(pattern, path, project, world.user_home):
            return True
        folder, rest = _split_at_wildcard(pattern, project, world.user_home)
        if not folder or (allows and is_within(folder, project)):
            return False  # The agent could point a link in the project anywhere.
        real = world.real_path(folder)
        if real != folder and is_within(path, real):
            return path_matches(folder + rest, folder + path[len(real) :], project, world.user_home)
        takes_all_below = fx.RECURSIVE in effect.tags and effect.kind in (fx.WRITE, fx.DELETE)
        return not allows and takes_all_below and is_within(real, path) and world.kind(real) is not None


def has_wildcard(text: str) -> bool:
    return "*" in text or "?" in text or "[" in text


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


def _split_at_wildcard(pattern: str, project: str, user_home: str) -> tuple[str, str]:
    """The absolute path that a pattern starts with, if any, and the rest of it."""
    names = pattern.split("/")
    plain = next((at for at, name in enumerate(names) if has_wildcard(name)), len(names))
    start = "/".join([user_home, *names[1:plain]] if names[0] == "~" else names[:plain])
    rest = "".join("/" + name for name in names[plain:])
    return (os.path.normpath(os.path.join(project, start)) if start else ""), rest

"""The passport's limits on commands, files, hosts and MCP tools. Rates are counted in `state.rates`."""

from __future__ import annotations

from .. import capabilities as can
from .. import effects as fx
from ..decision import ASK, DENY, Ruling
from ..paths.kinds import is_stream
from ..patterns import anchor_path, domain_matches, glob_match, has_wildcard, path_matches
from ..text import shorten
from ..words import FOUND, UNKNOWN, search_root
from .command_patterns import is_blocked, starts_with
from .grants import capability_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..effects import Effect, Part
    from .case import Case

_MEGABYTE = 1024 * 1024
_ADVICE = "stay within the limit, or ask the user to change it in the Passport tab of `aport-tui`"
# The shell's own moves, which nobody thinks of as commands to list.
_NOT_PROGRAMS = ("cd", "true", "false", ":", "[", "[[", "test")


def limit_ruling(case: Case, capability: str, part: Part, effect: Effect) -> Ruling | None:
    if capability == can.COMMANDS:
        return _command_ruling(case, part) if effect is part.effects[0] else None
    if capability != capability_of(case.call, effect):
        return None
    if effect.kind in fx.PATH_KINDS and not part.place and not is_stream(effect.target):
        return _path_ruling(case, capability, part, effect) or _size_ruling(case, capability, part, effect)
    if effect.kind in (fx.FETCH, fx.UPLOAD) and fx.SOCKET not in effect.tags:
        return _host_ruling(case, capability, part, effect)
    return _mcp_ruling(case, part, effect) if effect.kind == fx.MCP else None


def in_listed_path(case: Case, patterns: tuple[str, ...], path: str) -> str | None:
    """The first pattern that covers the path."""
    scope, fold = case.scope, case.scope.fold
    project, home = fold(scope.project), fold(scope.user_home)
    return next((one for one in patterns if path_matches(fold(one), fold(path), project, home)), None)


def _broken(limit: str, code: str, says: str, verdict: str = DENY) -> Ruling:
    return Ruling(verdict, f"passport.{limit.replace('_', '-')}", says, _ADVICE, f"oap.{code}")


def _is_left_out(case: Case, capability: str, limit: str, matches: Callable[[str], object]) -> bool:
    """An allow-list that is missing or holds `*` leaves nothing out; an empty one leaves out everything."""
    entries = case.passport.limit(capability, limit)
    return entries is not None and "*" not in entries and not any(map(matches, entries))


def _command_ruling(case: Case, part: Part) -> Ruling | None:
    if case.call.command is None:
        return None
    runs = f"runs `{shorten(part.text, 80)}`"
    for pattern in case.passport.limit(can.COMMANDS, "blocked_patterns") or ():
        if is_blocked(pattern, part):
            return _broken(
                "blocked_patterns", "blocked_pattern", f"{runs}, and the passport blocks `{pattern}`"
            )
    is_typed_program = (
        bool(part.argv) and not part.origin and part.argv[0] not in (*_NOT_PROGRAMS, case.call.tool)
    )
    if is_typed_program and _is_left_out(
        case, can.COMMANDS, "allowed_commands", lambda one: starts_with(one, part)
    ):
        return _broken("allowed_commands", "command_not_allowed", f"{runs}, which the passport does not list")
    most, asked = case.passport.limit(can.COMMANDS, "max_execution_time"), case.call.timeout_seconds
    if most is not None and asked is not None and asked > most:
        return _broken(
            "max_execution_time", "limit_exceeded", f"asks for {asked:g} s; the limit is {most:g} s"
        )
    return None


def _path_ruling(case: Case, capability: str, part: Part, effect: Effect) -> Ruling | None:
    path, does, scope = effect.target, case.describe(part, effect), case.scope
    blocked = case.passport.limit(capability, "blocked_paths") or ()
    phrases = case.passport.limit(capability, "blocked_patterns") or ()
    if pattern := in_listed_path(case, blocked, path):
        return _broken("blocked_paths", "path_blocked", f"{does}, and the passport blocks {pattern}")
    for phrase in phrases:
        if _path_has(phrase.lower(), path.lower()):
            return _broken(
                "blocked_patterns", "blocked_pattern", f"{does}, and the passport blocks `{phrase}`"
            )
    is_certain = UNKNOWN not in path
    if _is_left_out(
        case, capability, "allowed_paths", lambda one: is_certain and in_listed_path(case, (one,), path)
    ):
        return _broken("allowed_paths", "path_not_allowed", f"{does}, outside the passport's allowed paths")
    if not is_certain and (blocked or phrases):
        return _broken("blocked_paths", "path_blocked", f"{does}, which could be a blocked path", ASK)
    if effect.kind != fx.LIST and (fx.RECURSIVE in effect.tags or FOUND in path):
        for pattern in blocked:
            inner = anchor_path(pattern, scope.project, scope.user_home).partition("*")[0].rstrip("/")
            is_named_place = not has_wildcard(pattern.partition("/")[0]) and case.world.kind(inner)
            if is_named_place and scope.holds(search_root(path), inner):
                verdict = DENY if effect.kind == fx.DELETE else ASK
                return _broken(
                    "blocked_paths", "path_blocked", f"{does}, which holds the blocked {pattern}", verdict
                )
    return None


def _path_has(phrase: str, path: str) -> bool:
    if not has_wildcard(phrase):
        return phrase in path
    return any(glob_match(glob, path + "/") for glob in (f"{phrase}/", f"*/{phrase}/*"))


def _size_ruling(case: Case, capability: str, part: Part, effect: Effect) -> Ruling | None:
    most = case.passport.limit(capability, "max_file_size_mb")
    if most is None:
        return None
    status = case.world.status(effect.target) if effect.kind == fx.READ else None
    written = effect.content if effect.kind == fx.WRITE and effect.content else ""
    size = (
        status.st_size
        if status and case.world.kind(effect.target) == "file"
        else len(written.encode(errors="replace"))
    )
    if size <= most * _MEGABYTE:
        return None
    says = f"{case.describe(part, effect)}, {size / _MEGABYTE:.3g} MB; the limit is {most:g} MB"
    return _broken("max_file_size_mb", "limit_exceeded", says)


def _host_ruling(case: Case, capability: str, part: Part, effect: Effect) -> Ruling | None:
    host, does = effect.target, case.describe(part, effect)
    blocked = case.passport.limit(capability, "blocked_domains") or ()
    for pattern in blocked:
        if domain_matches(pattern, host):
            return _broken("blocked_domains", "domain_blocked", f"{does}, and the passport blocks {pattern}")
    is_certain = UNKNOWN not in host
    if _is_left_out(
        case, capability, "allowed_domains", lambda one: is_certain and domain_matches(one, host)
    ):
        if host:
            return _broken(
                "allowed_domains", "domain_not_allowed", f"{does}, not one of the passport's domains"
            )
        if case.call.command is not None:
            says = f"{does}, at a host that cannot be checked against the passport's domains"
            return _broken("allowed_domains", "domain_not_allowed", says, ASK)
    if blocked and not is_certain:
        return _broken("blocked_domains", "domain_blocked", f"{does}, which could be a blocked host", ASK)
    return None


def _mcp_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    server, tool = case.call.mcp or ("", "")
    does, names = case.describe(part, effect), (tool, f"{server}.{tool}", f"{server}/{tool}", case.call.tool)
    if _is_left_out(
        case, can.MCP_TOOLS, "allowed_servers", lambda one: glob_match(_as_sent(one), _as_sent(server))
    ):
        return _broken(
            "allowed_servers", "server_not_allowed", f"{does}, on a server that the passport does not list"
        )
    endings = {"allowed_tools": "", "allowed_tool_prefixes": "*"}
    given = {limit: case.passport.limit(can.MCP_TOOLS, limit) for limit in endings}
    globs = [entry + endings[limit] for limit, entries in given.items() for entry in entries or ()]
    is_restricted = given["allowed_tools"] is not None or bool(globs)
    if is_restricted and not any(glob_match(glob, name) for glob in globs for name in names):
        return _broken("allowed_tools", "tool_not_allowed", f"{does}, which the passport does not list")
    return None


def _as_sent(server: str) -> str:
    """Clients turn a server name's punctuation into underscores."""
    name = server.removeprefix("mcp://")
    return "".join(char if char.isalnum() or char in "-*" else "_" for char in name).lower()

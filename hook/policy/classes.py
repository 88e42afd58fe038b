"""Sorting each effect into the class that presets give a verdict for."""

from __future__ import annotations

from .. import capabilities as can
from .. import effects as fx
from ..targets import is_loopback
from ..words import FOUND, UNKNOWN, search_root
from .floor import credential_shown
from .grants import listed
from .presets import LOOKING, REACHING, RISKY, UNPROVEN, WORKING
from .scope import OUTSIDE, PROJECT, TEMP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..decision import Ruling
    from ..effects import Effect, Part
    from .case import Case

    # A row of verdicts, the rule's name, and any words to add to the effect's description.
    Class = tuple[tuple[str, ...], str, str]

_BY_KIND: dict[str, tuple[tuple[str, ...], str]] = {
    fx.INSPECT: (LOOKING, "inspect"),
    fx.LIST: (LOOKING, "read"),
    fx.READ: (LOOKING, "read"),
    fx.RECORD: (WORKING, "record"),
    fx.CHECK: (WORKING, "check"),
    fx.FETCH: (REACHING, "fetch"),
    fx.AGENT: (REACHING, "agent"),
    fx.UNRECOGNISED: (UNPROVEN, "unrecognised"),
    fx.RUN: (UNPROVEN, "project-code"),
    fx.SERVICE: (UNPROVEN, "service"),
    fx.MCP: (UNPROVEN, "mcp"),
    fx.PUSH: (UNPROVEN, "push"),
    fx.SIGNAL: (UNPROVEN, "signal"),
    fx.DISCARD: (RISKY, "discard"),
    fx.REWRITE: (RISKY, "rewrite"),
    fx.UPLOAD: (RISKY, "upload"),
    fx.REMOTE: (RISKY, "remote"),
    fx.DESTROY: (RISKY, "destroy"),
    fx.INSTALL: (RISKY, "install"),
    fx.SYSTEM: (RISKY, "system"),
    fx.PRIVILEGE: (RISKY, "privilege"),
    fx.SECRET: (RISKY, "secret"),
    fx.GUARD: (RISKY, "system"),
    fx.OPAQUE: (RISKY, "opaque"),
}
_BY_TAG: dict[tuple[str, str], tuple[tuple[str, ...], str]] = {
    (fx.SIGNAL, fx.OWN): (LOOKING, "inspect"),
    (fx.SIGNAL, fx.BROAD): (RISKY, "broad-signal"),
    (fx.AGENT, fx.PROCESS): (UNPROVEN, "agent-process"),
    (fx.INSTALL, fx.DECLARED): (UNPROVEN, "declared-install"),
    (fx.REWRITE, fx.RECOVERABLE): (UNPROVEN, "rebase"),
    # Reached only with the safeguard for merges switched off.
    (fx.REMOTE, fx.MERGE): (UNPROVEN, "merge"),
}
_ADVICE = {
    "discard": "commit or stash the work first",
    "rewrite": "add a new commit instead",
    "destroy": "take a backup first, or use a dry run",
    "install": "name the package to the user, and let them approve it",
    "privilege": "do it without raised privilege",
    "secret": "check that it is set without printing it",
    "opaque": "write the command out in full",
    "broad-signal": "signal the one process by its id",
    "outside": "keep to the project or the temp folder",
    "uncertain-path": "write the path out in full",
    "bulk-delete": "delete the files by name",
}
_METADATA_HOSTS = ("169.254.", "fd00:ec2:", "metadata.google.internal")


def preset_ruling(case: Case, part: Part, effect: Effect, preset: str = "") -> Ruling:
    row, name, remark = _class_of(case, part, effect)
    advice = (effect.advice or _ADVICE.get(name, "")) if row is RISKY else ""
    return case.by_preset(row, "preset." + name, case.describe(part, effect) + remark, advice, preset)


def _class_of(case: Case, part: Part, effect: Effect) -> Class:
    kind, target = effect.kind, effect.target
    if kind in (fx.WRITE, fx.DELETE):
        from .change_classes import class_of_change

        return class_of_change(case, part, effect)
    for tag in effect.tags:
        if (kind, tag) in _BY_TAG:
            return (*_BY_TAG[kind, tag], "")
    if kind == fx.READ and credential_shown(case, part, effect):
        return RISKY, "secret", ""
    if kind == fx.READ and UNKNOWN in target:
        return UNPROVEN, "uncertain-read", ", a path that is not known yet"
    if kind == fx.READ and target.endswith("/" + FOUND) and effect.content is None and not part.place:
        from ..paths.searched_secrets import credential_hit

        if credential_hit(search_root(target), "", case.world):
            return UNPROVEN, "uncertain-read", ", which could include a credential file"
    if kind in (fx.FETCH, fx.UPLOAD) and (special := _class_of_host(effect)):
        return special
    if kind in (fx.RECORD, fx.CHECK) and not _works_in_scope(case, part, effect):
        return UNPROVEN, "other-project", ", outside the project"
    if kind in (fx.UNRECOGNISED, fx.RUN) and _is_listed_command(case, part):
        return WORKING, "listed-command", ""
    return (*_BY_KIND[kind], "")


def _class_of_host(effect: Effect) -> Class | None:
    if effect.target.startswith(_METADATA_HOSTS):
        return RISKY, "secret", ", which hands out cloud credentials"
    if fx.SOCKET in effect.tags or (effect.kind == fx.UPLOAD and is_loopback(effect.target)):
        return UNPROVEN, "local-request", ""
    if effect.kind == fx.FETCH and UNKNOWN in effect.target:
        return UNPROVEN, "uncertain-host", ", a host that is not known yet"
    return None


def _works_in_scope(case: Case, part: Part, effect: Effect) -> bool:
    if part.place:
        return False
    folders = effect.items if effect.kind == fx.CHECK else (effect.target,) if effect.target else ()
    return all(in_write_scope(case, folder) for folder in folders)


def in_write_scope(case: Case, path: str) -> bool:
    """The project and the temp folder, and whatever the passport's `allowed_paths` names."""
    zone = case.scope.zone(path)
    if zone in (PROJECT, TEMP):
        return True
    patterns = listed(case, can.WRITE_FILES, "allowed_paths")
    if zone != OUTSIDE or not patterns:
        return False
    from .limits import in_listed_path

    return in_listed_path(case, patterns, path) is not None


def _is_listed_command(case: Case, part: Part) -> bool:
    """A passport that names a program vouches for it. It does not vouch for an odd use of one that we know."""
    prefixes = listed(case, can.COMMANDS, "allowed_commands")
    if not prefixes or case.call.command is None or case.call.shell != "bash" or not part.argv:
        return False
    from ..programs import find_program
    from .command_patterns import starts_with

    is_known = find_program(part.argv[0]) is not None
    return any(starts_with(prefix, part) and (" " in prefix or not is_known) for prefix in prefixes)

"""The files that make up the guard, which no tool may change: its home, its registrations, a project's policy."""

from __future__ import annotations

import os

from .. import effects as fx
from ..locations import CHECKPOINT_MARKER, LAUNCHER_NAME, PROJECT_POLICY
from ..paths.places import Places
from ..targets import is_within
from ..words import FOUND, search_root
from .scope import is_system_folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect
    from .case import Case

    Breach = tuple[str, str]  # a rule, and what the file is

# Where a client can be told to run hooks, or not to; in a home or in a project.
_CLAUDE_SETTINGS = (".claude/settings.json", ".claude/settings.local.json")
_SETTINGS_FILES = (
    *_CLAUDE_SETTINGS, ".codex/hooks.json", ".codex/config.toml", ".gemini/settings.json", ".cursor/hooks.json",
    ".copilot/config.json", ".copilot/settings.json", ".github/copilot/settings.json",
    ".github/copilot/settings.local.json",
)  # fmt: skip
_HOOK_FOLDERS = (".copilot/hooks", ".github/hooks")
_HOOK_SETTINGS = Places(*_SETTINGS_FILES, *_HOOK_FOLDERS)
_PROJECT_POLICY = Places(os.path.dirname(PROJECT_POLICY))
_CHECKPOINT_MARKER = Places(CHECKPOINT_MARKER)
_MANAGED_FOLDERS = ("/etc/claude-code", "/private/etc/claude-code", "/Library/Application Support/ClaudeCode")
_OFF_SWITCHES = ("disableallhooks", "allowmanagedhooksonly", "hooksconfig", "hooks=false")
_FILES_IN_HOME = ("/passport.json", "/policy.toml", "/audit.log", "/audit.key", "/" + LAUNCHER_NAME)

_THE_GUARD = ("floor.guard", "part of the guard")
_A_POLICY = ("floor.guard", "the project's policy")
_A_REGISTRATION = ("floor.guard-settings", "where the guard is registered")


def guard_file(case: Case, effect: Effect) -> Breach | None:
    path = case.scope.fold(effect.target)
    folder = search_root(path)
    for guarded, breach in _guarded_paths(case).items():
        if is_within(path, guarded) or (
            is_within(guarded, folder) and _takes_along(case, effect, folder, guarded)
        ):
            return breach
    if _PROJECT_POLICY.hold(path):
        return _A_POLICY
    if effect.kind == fx.WRITE and _CHECKPOINT_MARKER.hold(path):
        return "floor.guard", "the checkpoint marker, which only `aport-tui checkpoint create` may write"
    if path.endswith(("settings.json", "settings.local.json", "hooks.json")) and _registers_us(
        case, effect.target
    ):
        return _A_REGISTRATION
    if effect.kind == fx.WRITE and is_hook_settings(case, path) and _switches_hooks_off(case, effect):
        return "floor.guard-settings", "to switch hooks off"
    return None


def is_hook_settings(case: Case, path: str) -> bool:
    linked = (case.world.real_path(f"{case.scope.project}/{name}") for name in _CLAUDE_SETTINGS)
    return _HOOK_SETTINGS.hold(path) or any(case.scope.same(path, file) for file in linked)


def _guarded_paths(case: Case) -> dict[str, Breach]:
    """Each as it is named and as its links resolve."""
    scope, world = case.scope, case.world
    homes = tuple(layer.home.path for layer in case.policy.layers())
    if homes not in scope.guarded:
        named = {
            **dict.fromkeys(homes, _THE_GUARD),
            f"{scope.project}/{PROJECT_POLICY}": _A_POLICY,
            **dict.fromkeys(_registrations(case), _A_REGISTRATION),
        }
        real = {world.real_path(path): breach for path, breach in named.items()}
        every = {**named, **real, **dict.fromkeys(_MANAGED_FOLDERS, _THE_GUARD)}
        scope.guarded[homes] = {scope.fold(path): breach for path, breach in every.items()}
    return scope.guarded[homes]


def _registrations(case: Case) -> list[str]:
    world = case.world
    # The user's Claude Code settings always count: one mistyped key there silently switches every hook off.
    config_folders = (world.user_home + "/.claude", world.variable("CLAUDE_CONFIG_DIR") or "")
    certain = [f"{folder}/settings.json" for folder in config_folders if folder.startswith("/")]
    possible = [os.path.dirname(case.policy.home.path) + "/settings.json"]
    for top in dict.fromkeys((world.user_home, case.scope.project)):
        present = {
            name
            for name in {file.partition("/")[0] for file in _SETTINGS_FILES}
            if world.kind(f"{top}/{name}")
        }
        possible += (f"{top}/{file}" for file in _SETTINGS_FILES if file.partition("/")[0] in present)
        for folder in (f"{top}/{name}" for name in _HOOK_FOLDERS if name.partition("/")[0] in present):
            possible += (f"{folder}/{name}" for name in world.names_in(folder))
    return certain + [file for file in possible if file not in certain and _registers_us(case, file)]


def _registers_us(case: Case, file: str) -> bool:
    return LAUNCHER_NAME in (case.world.text(file) or "")


def _takes_along(case: Case, effect: Effect, folder: str, guarded: str) -> bool:
    """Whether a change to a folder reaches the guarded path in it. The project and wider ones have their own rules."""
    if effect.creates_empty:
        return False
    if FOUND in effect.target:
        ending = effect.target.rpartition(FOUND)[2]
        if not any(name.endswith(ending) for name in (guarded, *_FILES_IN_HOME)):
            return False
    scope = case.scope
    return not (
        scope.holds(folder, scope.user_home) or scope.holds(folder, scope.project) or is_system_folder(folder)
    )


def _switches_hooks_off(case: Case, effect: Effect) -> bool:
    written = f"{effect.content or ''}{case.call.command or ''}"
    if fx.EDIT in effect.tags and ("true" in written or "false" in written):
        written += case.world.text(effect.target) or ""  # The edit may flip a switch that is there already.
    # JSON and TOML can spell any letter of a key as an escape.
    plain = written.encode("ascii", "ignore").decode("raw_unicode_escape", "ignore")
    return any(switch in "".join(plain.lower().split()) for switch in _OFF_SWITCHES)

"""The floor under writes and deletions: the guard's own files, catastrophes, and files that need a person."""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import ASK, DENY, Ruling
from ..locations import CHECKPOINT_MARKER, LAUNCHER_NAME, PROJECT_POLICY
from ..words import FOUND, UNKNOWN
from .files import is_credential, is_disk
from .floor import ASK_THE_USER
from .scope import TEMP, is_system_folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from .case import Case

_MANAGED_FOLDERS = ("/etc/claude-code", "/private/etc/claude-code", "/Library/Application Support/ClaudeCode")
# Where a client can be told to run hooks, or not to; in a home or in a project.
_HOOK_SETTINGS = (
    ".claude/settings.json", ".claude/settings.local.json", ".codex/hooks.json", ".codex/config.toml",
    ".gemini/settings.json", ".cursor/hooks.json", ".copilot/config.json", ".copilot/settings.json",
    ".github/copilot/settings.json", ".github/copilot/settings.local.json",
)  # fmt: skip
_HOOK_FOLDERS = (".copilot/hooks", ".github/hooks")
_OFF_SWITCHES = ("disableallhooks", "allowmanagedhooksonly", "hooksconfig", "hooks=false")

_NEEDS_A_PERSON = {
    "floor.agent-settings": (
        "an agent's settings",
        (*_HOOK_SETTINGS, *_HOOK_FOLDERS, ".mcp.json", ".claude.json", ".cursor/mcp.json", ".cursor/cli.json",
         ".vscode/mcp.json", ".codex/rules", ".gemini/policies", ".copilot/mcp-config.json", "opencode.json",
         ".aider.conf.yml"),
    ),
    "floor.git-internals": ("part of git's own files", (".git", ".gitconfig", ".config/git/config")),
    "floor.ci-config": (
        "CI configuration",
        (".github/workflows", ".github/actions", ".gitlab-ci.yml", ".gitlab/ci", ".circleci", "jenkinsfile",
         ".travis.yml", "azure-pipelines.yml", "bitbucket-pipelines.yml", ".buildkite", ".drone.yml",
         ".woodpecker", ".woodpecker.yml", "appveyor.yml", "cloudbuild.yaml", "buildspec.yml",
         ".forgejo/workflows", ".gitea/workflows"),
    ),
    "floor.shell-startup": (
        "a shell start-up file",
        (".bashrc", ".bash_profile", ".bash_login", ".bash_logout", ".bash_aliases", ".profile", ".zshrc",
         ".zshenv", ".zprofile", ".zlogin", ".kshrc", ".cshrc", ".tcshrc", ".config/fish", "etc/profile",
         "etc/profile.d", "etc/bash.bashrc", "etc/environment", ".claude/shell-snapshots", ".claude/session-env"),
    ),
}  # fmt: skip


def change_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    found = _catastrophe(case, part, effect) or (None if part.place else _guard_file(case, effect))
    if found:
        return Ruling(DENY, found[0], f"{case.describe(part, effect)}, {found[1]}", ASK_THE_USER)
    found = _sensitive_file(case, effect)
    if found:
        advice = "show the user the change, and let them make or approve it"
        return Ruling(ASK, found[0], f"{case.describe(part, effect)}, {found[1]}", advice)
    return None


def names_any(path: str, places: tuple[str, ...]) -> bool:
    """Whether the path is, or lies in, something with one of these relative names."""
    padded = "/" + path.lower().replace(FOUND, "/").replace(UNKNOWN, "/") + "/"
    return any(f"/{place}/" in padded for place in places)


def swept_folder(effect: Effect) -> str | None:
    """The folder that a bare wildcard or an unfiltered search empties."""
    folder, _, name = effect.target.rpartition("/")
    if effect.items and fx.WILDCARD in effect.tags:
        name = effect.items[0].rstrip("/").rpartition("/")[2]
    elif FOUND not in name:
        return None
    return (folder.removesuffix("/" + FOUND) or "/") if not name.strip("*." + FOUND) else None


def _catastrophe(case: Case, part: Part, effect: Effect) -> tuple[str, str] | None:
    scope, path = case.scope, effect.target
    if is_disk(path):
        return "floor.catastrophe", "a disk device"
    if part.place:
        return None
    if scope.holds(case.world.real_path(scope.user_home + "/.ssh"), path) or scope.holds(
        scope.user_home + "/.ssh", path
    ):
        return "floor.ssh", "where the user's SSH keys and access are kept"
    takes_all = fx.RECURSIVE in effect.tags or fx.MOVED in effect.tags or FOUND in path
    if not takes_all or not (effect.kind == fx.DELETE or fx.MODE in effect.tags):
        return None
    folder = swept_folder(effect) or path
    if folder == "/" or is_system_folder(folder):
        return "floor.catastrophe", "which the system needs"
    if scope.holds(folder, scope.user_home):
        return "floor.catastrophe", "which takes the whole home folder"
    if scope.has_project and scope.holds(folder, os.path.dirname(scope.project)):
        return "floor.catastrophe", "which takes the project and all beside it"
    return None


def _guard_file(case: Case, effect: Effect) -> tuple[str, str] | None:
    scope, world, path = case.scope, case.world, effect.target
    homes = [layer.home.path for layer in case.policy.layers()]
    for folder in (*homes, *map(world.real_path, homes), *_MANAGED_FOLDERS):
        if scope.holds(folder, path) or _takes_along(case, effect, folder):
            return "floor.guard", "part of the guard"
    if names_any(path, (os.path.dirname(PROJECT_POLICY),)) or _is(
        case, path, f"{scope.project}/{PROJECT_POLICY}"
    ):
        return "floor.guard", "the project's policy"
    if names_any(path, (CHECKPOINT_MARKER,)) and effect.kind == fx.WRITE:
        return "floor.guard", "the checkpoint marker, which only `aport-tui checkpoint create` may write"
    if _touches_registration(case, effect):
        return "floor.guard-settings", "where the guard is registered"
    if effect.kind == fx.WRITE and _is_hook_settings(case, path) and _switches_hooks_off(case, effect):
        return "floor.guard-settings", "to switch hooks off"
    return None


def _switches_hooks_off(case: Case, effect: Effect) -> bool:
    written = f"{effect.content or ''}{case.call.command or ''}"
    if fx.EDIT in effect.tags and ("true" in written or "false" in written):
        written += case.world.text(effect.target) or ""  # The edit may flip a switch that is there already.
    # JSON and TOML can spell any letter of a key as an escape.
    plain = written.encode("ascii", "ignore").decode("raw_unicode_escape", "ignore")
    return any(switch in "".join(plain.lower().split()) for switch in _OFF_SWITCHES)


def _is(case: Case, path: str, file: str) -> bool:
    return case.scope.same(path, file) or case.scope.same(path, case.world.real_path(file))


def _takes_along(case: Case, effect: Effect, inner: str) -> bool:
    """Whether changing a folder changes something in it. The project and wider folders have their own rules."""
    scope, folder = case.scope, effect.target.partition("/" + FOUND)[0]
    if fx.CREATE in effect.tags or not scope.holds(folder, inner):
        return False
    if FOUND in effect.target:
        ending = effect.target.rpartition(FOUND)[2]
        if not any(name.endswith(ending) for name in (inner, "/passport.json", "/audit.log", "/audit.key")):
            return False
    return (
        not scope.holds(folder, scope.user_home)
        and not scope.holds(folder, scope.project)
        and not is_system_folder(folder)
    )


def _is_hook_settings(case: Case, path: str) -> bool:
    if names_any(path, _HOOK_SETTINGS + _HOOK_FOLDERS):
        return True
    return any(_is(case, path, f"{case.scope.project}/{name}") for name in _HOOK_SETTINGS[:2])


def _touches_registration(case: Case, effect: Effect) -> bool:
    world, path = case.world, effect.target
    # The user's Claude Code settings always count: one mistyped key there silently switches every hook off.
    config_folders = (world.user_home + "/.claude", world.variable("CLAUDE_CONFIG_DIR") or "")
    certain = [f"{folder}/settings.json" for folder in config_folders if folder.startswith("/")]
    for file in (*certain, *_registrations(case)):
        if _is(case, path, file) or _takes_along(case, effect, file):
            return True
    return path.endswith((".json", ".toml")) and "settings" in path and _registers_us(case, path)


def _registrations(case: Case) -> frozenset[str]:
    if "registrations" not in case.worked_out:
        world = case.world
        tops = {world.user_home, case.scope.project}
        files = [f"{top}/{name}" for top in tops for name in _HOOK_SETTINGS]
        files.append(os.path.dirname(case.policy.home.path) + "/settings.json")
        for folder in (f"{top}/{name}" for top in tops for name in _HOOK_FOLDERS):
            files += (f"{folder}/{name}" for name in world.names_in(folder))
        case.worked_out["registrations"] = frozenset(file for file in files if _registers_us(case, file))
    return case.worked_out["registrations"]


def _registers_us(case: Case, file: str) -> bool:
    text = case.world.text(file) or ""
    return LAUNCHER_NAME in text and case.policy.home.path.rpartition("/")[2] in text


def _sensitive_file(case: Case, effect: Effect) -> tuple[str, str] | None:
    scope, path = case.scope, effect.target
    is_new_folder = fx.CREATE in effect.tags and fx.LINK not in effect.tags
    is_new_folder &= "." not in os.path.basename(path)[1:]
    is_scratch_tidying = effect.kind == fx.DELETE and scope.zone(path) == TEMP
    if is_scratch_tidying:
        return None
    if is_credential(path, scope.user_home) and not case.world.kind(path + "/pyvenv.cfg"):
        return "floor.credential-file", "a credential file"
    # Only the part below the project counts, so that a project kept under `.git/` or `.circleci/` still works.
    inside = path[len(scope.project) :] if scope.has_project and scope.holds(scope.project, path) else path
    for rule, (what, places) in _NEEDS_A_PERSON.items():
        if names_any(inside, places) and not (is_new_folder and rule == "floor.ci-config"):
            return rule, what
        if not is_new_folder and any(
            inside.lower().endswith("/" + place.partition("/")[0]) for place in places if place[0] == "."
        ):
            return rule, f"which holds {what}"
    if _is_hook_settings(case, path):
        return "floor.agent-settings", "an agent's settings"
    return None

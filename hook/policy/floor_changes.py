"""The floor under writes and deletions: catastrophes, the guard's own files, and files that need a person."""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import ASK, DENY, Ruling
from ..paths.credentials import is_credential
from ..paths.kinds import is_disk
from ..paths.places import Places
from ..words import FOUND
from .floor import ASK_THE_USER
from .guard_files import guard_file, is_hook_settings
from .scope import TEMP, is_system_folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from .case import Case
    from .guard_files import Breach

_AGENT_SETTINGS = ("floor.agent-settings", "an agent's settings")
_CI = ("floor.ci-config", "CI configuration")
_NEEDS_A_PERSON = {
    _CI: Places(
        ".github/workflows", ".github/actions", ".gitlab-ci.yml", ".gitlab/ci", ".circleci", "jenkinsfile",
        ".travis.yml", "azure-pipelines.yml", "bitbucket-pipelines.yml", ".buildkite", ".drone.yml", ".woodpecker",
        ".woodpecker.yml", "appveyor.yml", "cloudbuild.yaml", "buildspec.yml", ".forgejo/workflows",
        ".gitea/workflows",
    ),
    _AGENT_SETTINGS: Places(
        ".claude/settings.json", ".claude.json", ".mcp.json", ".cursor/mcp.json", ".cursor/cli.json",
        ".vscode/mcp.json", ".codex/rules", ".gemini/policies", ".copilot/mcp-config.json", "opencode.json",
        ".aider.conf.yml",
    ),
    ("floor.git-internals", "part of git's own files"): Places(".git", ".gitconfig", ".config/git/config"),
    ("floor.shell-startup", "a shell start-up file"): Places(
        ".bashrc", ".bash_profile", ".bash_login", ".bash_logout", ".bash_aliases", ".profile", ".zshrc", ".zshenv",
        ".zprofile", ".zlogin", ".kshrc", ".cshrc", ".tcshrc", ".config/fish", "etc/profile", "etc/profile.d",
        "etc/bash.bashrc", "etc/environment", ".claude/shell-snapshots", ".claude/session-env",
    ),
}  # fmt: skip


def change_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    breach = _catastrophe(case, part, effect) or (None if part.place else guard_file(case, effect))
    if breach:
        return Ruling(DENY, breach[0], f"{case.describe(part, effect)}, {breach[1]}", ASK_THE_USER)
    breach = _sensitive_file(case, effect)
    if breach:
        advice = "show the user the change, and let them make or approve it"
        return Ruling(ASK, breach[0], f"{case.describe(part, effect)}, {breach[1]}", advice)
    return None


def _catastrophe(case: Case, part: Part, effect: Effect) -> Breach | None:
    scope, path = case.scope, effect.target
    if is_disk(path):
        return "floor.catastrophe", "a disk device"
    if part.place:
        return None
    ssh = scope.user_home + "/.ssh"
    if scope.holds(ssh, path) or scope.holds(case.world.real_path(ssh), path):
        return "floor.ssh", "where the user's SSH keys and access are kept"
    takes_all = fx.RECURSIVE in effect.tags or fx.MOVED in effect.tags or FOUND in path
    if not takes_all or not (effect.kind == fx.DELETE or fx.MODE in effect.tags):
        return None
    folder = _swept_folder(effect) or path
    if folder == "/" or is_system_folder(folder):
        return "floor.catastrophe", "which the system needs"
    if scope.holds(folder, scope.user_home):
        return "floor.catastrophe", "which takes the whole home folder"
    if scope.has_project and scope.holds(folder, os.path.dirname(scope.project)):
        return "floor.catastrophe", "which takes the project and all beside it"
    return None


def _swept_folder(effect: Effect) -> str | None:
    """The folder that a bare wildcard or an unfiltered search empties."""
    folder, _, name = effect.target.rpartition("/")
    if effect.items and fx.WILDCARD in effect.tags:
        name = effect.items[0].rstrip("/").rpartition("/")[2]
    elif FOUND not in name:
        return None
    return None if name.strip("*." + FOUND) else folder.removesuffix("/" + FOUND) or "/"


def _sensitive_file(case: Case, effect: Effect) -> Breach | None:
    scope, path = case.scope, effect.target
    if effect.kind == fx.DELETE and scope.zone(path) == TEMP:
        return None
    if is_credential(path) and not case.world.kind(path + "/pyvenv.cfg"):
        return "floor.credential-file", "a credential file"
    if is_hook_settings(case, path):
        return _AGENT_SETTINGS
    is_new_folder = effect.creates_empty and "." not in os.path.basename(path)[1:]
    # Only the part below the project counts, so that a project kept under `.git/` or `.circleci/` still works.
    inside = path[len(scope.project) :] if scope.has_project and scope.holds(scope.project, path) else path
    for breach, places in _NEEDS_A_PERSON.items():
        if places.hold(inside) and not (is_new_folder and breach is _CI):
            return breach
        if not is_new_folder and places.start_at(inside):
            return breach[0], f"which holds {breach[1]}"
    return None

"""Where each agent keeps its hooks, and what ours look like there."""

import os
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from aport_tui.hook.clients import MANAGED_DROP_IN, MANAGED_SETTINGS_FOLDER
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home

from ..locations import machine_path, typed_path

Json = dict[str, Any]

USER, PROJECT, MANAGED = "user", "project", "managed"
SCOPES = (USER, PROJECT, MANAGED)
TIMEOUT_SECONDS = 90  # An approval may wait 60.


@dataclass(frozen=True)
class Client:
    """`hooks` builds our part of its settings from the command; `frame` is what else the file must hold."""

    name: str
    title: str
    programs: tuple[str, ...]
    folder_name: str
    folder_variable: str
    user_file: str
    project_file: str
    hooks: Callable[[str], Json]
    frame: Json = field(default_factory=dict)
    next_step: str = ""

    @property
    def folder(self) -> Path:
        moved = os.environ.get(self.folder_variable)
        if moved and self.folder_variable.endswith("_CLI_HOME"):  # Stands for the home, not the folder.
            moved = f"{moved}/{self.folder_name}"
        return typed_path(moved or f"~/{self.folder_name}").absolute()

    @property
    def program(self) -> str | None:
        return next(filter(None, map(shutil.which, self.programs)), None)

    def settings_path(self, scope: str, project: Path) -> Path:
        if scope == MANAGED:
            if self.name != "claude":
                raise GuardError(f"the managed scope is for Claude Code only, not {self.title}.")
            return machine_path(MANAGED_DROP_IN)
        return self.folder / self.user_file if scope == USER else project / self.project_file


def managed_home() -> Home:
    """The organisation's passport, policy and runtime."""
    return Home(machine_path(MANAGED_SETTINGS_FOLDER) / "aport-tui")


def _group(command: str, **more: object) -> list[Json]:
    handler = {"type": "command", "command": command, "timeout": TIMEOUT_SECONDS, **more}
    return [{"matcher": "*", "hooks": [handler]}]


def _claude_hooks(command: str) -> Json:
    return {
        "PreToolUse": _group(command, onFailure="block"),
        "PostToolUse": _group(command),
        "PostToolUseFailure": _group(command),
        "SessionStart": _group(command),
        "ConfigChange": _group(command, onFailure="block"),
    }


def _codex_hooks(command: str) -> Json:
    return {"PreToolUse": _group(command, onFailure="block")}


def _gemini_hooks(command: str) -> Json:
    return {"BeforeTool": _group(command, timeout=TIMEOUT_SECONDS * 1000, name="aport-tui")}


def _copilot_hooks(command: str) -> Json:
    return {"preToolUse": [{"type": "command", "bash": command, "timeoutSec": TIMEOUT_SECONDS}]}


def _cursor_hooks(command: str) -> Json:
    return {"preToolUse": [{"command": command, "timeout": TIMEOUT_SECONDS, "failClosed": True}]}


CLIENTS = {
    client.name: client
    for client in (
        Client(
            name="claude",
            title="Claude Code",
            programs=("claude",),
            folder_name=".claude",
            folder_variable="CLAUDE_CONFIG_DIR",
            user_file="settings.json",
            project_file=".claude/settings.local.json",  # The command holds paths of this machine.
            hooks=_claude_hooks,
        ),
        Client(
            name="codex",
            title="Codex",
            programs=("codex",),
            folder_name=".codex",
            folder_variable="CODEX_HOME",
            user_file="hooks.json",
            project_file=".codex/hooks.json",
            hooks=_codex_hooks,
            next_step="Codex skips a hook until you trust it: start codex, type /hooks and trust this one.",
        ),
        Client(
            name="gemini",
            title="Gemini CLI",
            programs=("gemini",),
            folder_name=".gemini",
            folder_variable="GEMINI_CLI_HOME",
            user_file="settings.json",
            project_file=".gemini/settings.json",
            hooks=_gemini_hooks,
        ),
        Client(
            name="copilot",
            title="Copilot CLI",
            programs=("copilot",),
            folder_name=".copilot",
            folder_variable="COPILOT_HOME",
            user_file="hooks/aport-tui.json",
            project_file=".github/hooks/aport-tui.json",
            hooks=_copilot_hooks,
            frame={"version": 1},
        ),
        Client(
            name="cursor",
            title="Cursor",
            programs=("cursor-agent", "cursor"),
            folder_name=".cursor",
            folder_variable="",
            user_file="hooks.json",
            project_file=".cursor/hooks.json",
            hooks=_cursor_hooks,
            frame={"version": 1},
            next_step="Cursor support follows its documentation and is untested: see that a call is logged.",
        ),
    )
}


def client_named(name: str) -> Client:
    if name not in CLIENTS:
        raise GuardError(f"there is no client {name!r}. Choose from {', '.join(CLIENTS)}.")
    return CLIENTS[name]


def detect_clients() -> list[Client]:
    """Those on the PATH, or whose folder holds more than the guard's own."""
    return [
        client
        for client in CLIENTS.values()
        if client.program or any(entry.name != "aport" for entry in client.folder.glob("*"))
    ]

"""The settings, variables and flags that keep a client from running a hook that is registered."""

import os
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from aport_tui.hook.clients import MANAGED_SETTINGS_FOLDER
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import read_text
from aport_tui.hook.registration import handlers_of, read_settings

from ..locations import machine_path
from .clients import CLIENTS, MANAGED, USER, Json
from .settings_file import is_ours

_CLAUDE_VARIABLES = ("CLAUDE_CODE_SIMPLE", "CLAUDE_CODE_SAFE_MODE")
_START_UP_FILES = (".bashrc", ".bash_profile", ".bash_aliases", ".profile", ".zshrc", ".zshenv", ".zprofile",
                   ".config/fish/config.fish")  # fmt: skip
_OFF_IN_SHELL = re.compile(
    r"\bclaude\b.*?(--bare|--safe-mode|--restricted|--setting-sources(?![ =]\S*user)|disableAllHooks)"
    rf"|\b({'|'.join(_CLAUDE_VARIABLES)})[= ]['\"]?(?:1|true)"
)


def off_switch(client: str, scope: str, settings: Path, project: Path) -> str | None:
    """The first that is thrown, with its fix."""
    folder = CLIENTS[client].folder
    in_use = CLIENTS[client].settings_path(USER, project)
    if scope == USER and in_use.resolve() != settings.resolve():
        variable = CLIENTS[client].folder_variable or "HOME"
        return f"with {variable} as it is here, the client reads {in_use}, not {settings}."
    if client == "claude" and scope != MANAGED:
        return next(_claude_switches(folder, project), None)
    if client == "codex":
        return next(_codex_switches(folder, project), None)
    if client == "gemini":
        return next(_gemini_switches(folder, project), None)
    if client == "copilot":
        files = [folder / "config.json", folder / "settings.json", settings]
        files += [project / ".github/copilot" / name for name in ("settings.json", "settings.local.json")]
        return next(_switched_on("disableAllHooks", files), None)
    return None


def shell_switches() -> list[str]:
    """Lines of the shell's start-up files that start Claude Code without its hooks."""
    found = []
    for path in (Path.home() / name for name in _START_UP_FILES):
        text = path.read_text(errors="replace") if os.access(path, os.R_OK) and path.is_file() else ""
        for number, line in enumerate(text.splitlines(), 1):
            if not line.lstrip().startswith("#") and (switch := _OFF_IN_SHELL.search(line[:2000])):
                found.append(f"{path}, line {number}: {switch[1] or switch[2]} starts Claude Code unguarded.")
    return found


def codex_trusts(settings: Path) -> bool:
    """Whether Codex has recorded trust at our hook's place. Only Codex can tell if that is still current."""
    config = _read(CLIENTS["codex"].folder / "config.toml")
    states = [
        _value(config, "hooks", "state", f"{path}:pre_tool_use:{outer}:{inner}")
        for outer, group in enumerate(_read(settings)["hooks"]["PreToolUse"])
        for inner, (_, handler) in enumerate(handlers_of({"PreToolUse": [group]}, "PreToolUse"))
        for path in (settings, settings.resolve())
        if is_ours(handler)
    ]
    return any(_value(state, "trusted_hash") and _value(state, "enabled") is not False for state in states)


def _claude_switches(folder: Path, project: Path) -> Iterator[str]:
    machine = machine_path(MANAGED_SETTINGS_FOLDER)
    managed = [machine / "managed-settings.json", *sorted(machine.glob("managed-settings.d/*.json"))]
    own = [
        folder / "settings.json",
        project / ".claude/settings.json",
        project / ".claude/settings.local.json",
    ]
    yield from _switched_on("disableAllHooks", [*managed, *own])
    yield from _switched_on("allowManagedHooksOnly", managed)
    for variable in _CLAUDE_VARIABLES:
        if os.environ.get(variable, "").lower() in ("1", "true", "yes", "on"):
            yield f"{variable} is set, which switches hooks off. Unset it."


def _codex_switches(folder: Path, project: Path) -> Iterator[str]:
    for path in (folder / "config.toml", project / ".codex/config.toml"):
        if _value(_read(path), "features", "hooks") is False:
            yield f"{path} sets `hooks = false` under [features]. Remove that line."


def _gemini_switches(folder: Path, project: Path) -> Iterator[str]:
    machine = machine_path("/etc/gemini-cli/settings.json")
    for path in (folder / "settings.json", project / ".gemini/settings.json", machine):
        settings = _read(path)
        if _value(settings, "hooksConfig", "enabled") is False:
            yield f"{path} sets `hooksConfig.enabled` to false. Remove that setting."
        disabled = _value(settings, "hooksConfig", "disabled")
        if isinstance(disabled, list) and "aport-tui" in disabled:
            yield f"{path} lists aport-tui in `hooksConfig.disabled`. Take it off that list."


def _switched_on(key: str, files: list[Path]) -> Iterator[str]:
    for path in files:
        if _read(path).get(key) is True:
            yield f"{path} sets `{key}`, which switches the guard off. Remove that setting."


def _read(path: Path) -> Json:
    """A file that cannot be read sets nothing."""
    try:
        return tomllib.loads(read_text(str(path))) if path.suffix == ".toml" else read_settings(str(path))
    except (GuardError, OSError, ValueError):
        return {}


def _value(section: object, *keys: str) -> object:
    for key in keys:
        section = section.get(key) if isinstance(section, dict) else None
    return section

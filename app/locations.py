"""Where the command line finds the guard's home and Claude Code's configuration."""

import os
from pathlib import Path

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home

WORKING_FOLDER_GONE = "the working folder no longer exists. Change to another one."


def typed_path(given: str | Path) -> Path:
    """As in a shell, `~name` stays as it is if there is no such user."""
    return Path(os.path.expanduser(given))


def working_folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        raise GuardError(WORKING_FOLDER_GONE) from None


def machine_path(path: str) -> Path:
    """A machine-wide file. APORT_TUI_ROOT stands in for `/`."""
    return Path(os.environ.get("APORT_TUI_ROOT") or "/", path.lstrip("/")).absolute()


def claude_config_folder() -> Path:
    return typed_path(os.environ.get("CLAUDE_CONFIG_DIR") or "~/.claude").absolute()


def find_home(given: Path | None = None) -> Home:
    """`--home` is the guard's own folder; each variable names the folder that holds `aport/`."""
    if given is not None:
        return Home(typed_path(given))
    parent = os.environ.get("APORT_CLAUDE_CODE_CONFIG_DIR")
    return Home((typed_path(parent) if parent else claude_config_folder()) / "aport")

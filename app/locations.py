"""Where the command line finds the guard's home and Claude Code's configuration."""

import os
from pathlib import Path

from aport_tui.hook.locations import Home


def claude_config_folder() -> Path:
    return Path(os.environ.get("CLAUDE_CONFIG_DIR") or "~/.claude").expanduser().absolute()


def find_home(given: Path | None = None) -> Home:
    """`--home` is the guard's own folder; each variable names the folder that holds `aport/`."""
    if given is not None:
        return Home(given.expanduser())
    parent = os.environ.get("APORT_CLAUDE_CODE_CONFIG_DIR")
    return Home((Path(parent).expanduser() if parent else claude_config_folder()) / "aport")

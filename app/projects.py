"""The project that a command or the dashboard was started in, found as the hook finds it."""

import os
from pathlib import Path

from aport_tui.hook.policy.scope import find_project
from aport_tui.hook.world import World


def project_at(folder: str | None = None) -> str:
    """The project that a session started in this folder would work in; empty if the folder is gone."""
    try:
        start = os.path.realpath(folder or os.getcwd())
    except OSError:
        return ""
    return find_project(start, start, World())


def current_project() -> Path:
    """The home folder stands in if the working folder is gone."""
    return Path(project_at() or Path.home())

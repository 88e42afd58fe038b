"""Removing the guard's registrations. Its data stays, as does the runtime that open sessions call."""

import os
from collections.abc import Collection
from functools import partial
from pathlib import Path

from aport_tui.hook.files import make_private_folder
from aport_tui.hook.locations import Home

from ..projects import current_project
from .clients import CLIENTS, MANAGED, PROJECT, managed_home
from .plan import install_lock, log_install
from .registry import Install, known_installs, record_installs, recorded_installs, runs_from
from .settings_file import SettingsFile, without_hooks


def uninstall(
    home: Home, clients: Collection[str] = (), scope: str | None = None, project: Path | None = None
) -> list[Install]:
    """All of this home's, unless `clients` or `scope` narrows it. The project scope means this project."""
    home = managed_home() if scope == MANAGED else home
    project = project or current_project()
    chosen = [
        install
        for install in known_installs(home, project)
        if install.client in (clients or CLIENTS)
        and scope in (None, install.scope)
        and (scope != PROJECT or install.is_for(CLIENTS[install.client].settings_path(PROJECT, project)))
    ]
    if chosen:
        make_private_folder(home.path)
        with install_lock(home):
            # All parse, or none changes.
            files = [SettingsFile.read(Path(install.settings)) for install in chosen]
            for install, file in zip(chosen, files, strict=True):
                _remove(home, install, file)
    return chosen


def _remove(home: Home, install: Install, file: SettingsFile) -> None:
    # Forgotten first: that is how a running session's hook knows to accept the change.
    record_installs(home, [other for other in recorded_installs(home) if not other.is_for(file.path)])
    rest = without_hooks(file.settings, partial(runs_from, home))
    if rest == file.settings:
        return
    if install.created and rest == CLIENTS[install.client].frame and not file.path.is_symlink():
        os.unlink(file.path)
    else:
        file.save(rest, home)
    log_install(home, f"removed from {install.client} in {install.settings}")

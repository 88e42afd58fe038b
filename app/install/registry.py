"""Where the guard is registered: what `init` recorded, set against what the settings files hold now."""

import os
import shlex
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from pathlib import Path

from aport_tui.hook.config_change import mistyped_setting
from aport_tui.hook.errors import GuardError, LaterFormatError
from aport_tui.hook.files import explain_os_error, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.registration import INSTALLS_FORMAT, command_of, read_installs, read_settings, shortfall

from ..json_files import render_json
from ..projects import current_project
from .clients import CLIENTS, MANAGED, PROJECT, USER, Client, Json, managed_home
from .off_switches import off_switch
from .settings_file import find_handlers, is_ours


@dataclass(frozen=True)
class Install:
    """One entry of installs.json. `created` is set if the settings file did not exist before."""

    client: str
    scope: str
    settings: str
    command: str
    hooks: Json
    created: bool = False

    @property
    def python(self) -> str:
        return _words(self.command)[0]

    def is_for(self, path: str | Path) -> bool:
        return os.path.realpath(self.settings) == os.path.realpath(path)


@dataclass(frozen=True)
class Registration:
    """`problem` says why it does not guard, and is None if it does."""

    client: str
    scope: str
    path: str
    command: str
    problem: str | None

    @property
    def active(self) -> bool:
        return self.problem is None

    @property
    def title(self) -> str:
        return f"{CLIENTS[self.client].title} ({self.scope})"


def hook_command(home: Home, python: str, client: str, scope: str) -> str:
    place = ["--managed" if scope == MANAGED else "--home", home.path]
    named = [] if client == "claude" else ["--client", client]
    return shlex.join([python, "-I", "-S", home.launcher, *place, *named])


def runs_from(home: Home, handler: Json) -> bool:
    launcher = os.path.realpath(home.launcher)
    return is_ours(handler) and any(
        os.path.realpath(word) == launcher for word in _words(command_of(handler))
    )


def recorded_installs(home: Home) -> list[Install]:
    """A damaged record counts as empty, so that `init` can write it again."""
    try:
        entries = read_installs(home)
    except LaterFormatError:
        raise
    except GuardError:
        return []
    names = [field.name for field in fields(Install)]
    return [
        Install(**{name: entry[name] for name in names if name in entry})
        for entry in entries
        if entry["client"] in CLIENTS
    ]


def record_installs(home: Home, installs: list[Install]) -> None:
    document = {"format": INSTALLS_FORMAT, "installs": [asdict(install) for install in installs]}
    mode = 0o644 if home.path == managed_home().path else 0o600
    write_atomically(home.installs, render_json(document).encode(), mode=mode)


def known_installs(home: Home, project: Path | None = None) -> list[Install]:
    """Those recorded, and any in the usual places that the record has lost."""
    installs = recorded_installs(home)
    project = project or current_project()
    places = [(client, scope) for client in CLIENTS.values() for scope in (USER, PROJECT)]
    for client, scope in [*places, (CLIENTS["claude"], MANAGED)]:
        path = client.settings_path(scope, project)
        if not any(install.is_for(path) for install in installs):
            installs += _found_in(path, client, scope, home)
    return installs


def registrations(home: Home, project: Path | None = None) -> list[Registration]:
    """This home's, and the machine's managed one. It only reads small files, so it can be polled."""
    project = project or current_project()
    installs = known_installs(home, project)
    if home.path != managed_home().path:
        installs += known_installs(managed_home(), project)
    return [
        Registration(
            install.client, install.scope, install.settings, install.command, _problem(install, project)
        )
        for install in installs
    ]


def registered_python(home: Home) -> str | None:
    return next((install.python for install in known_installs(home)), None)


def _found_in(path: Path, client: Client, scope: str, home: Home) -> list[Install]:
    with suppress(GuardError, OSError):
        for handler in find_handlers(read_settings(str(path)), lambda handler: runs_from(home, handler)):
            command = command_of(handler)
            return [Install(client.name, scope, str(path), command, client.hooks(command))]
    return []


def _problem(install: Install, project: Path) -> str | None:
    try:
        settings = read_settings(install.settings)
    except GuardError as error:
        return f"{error} Correct it."
    except OSError as error:
        return explain_os_error(error, install.settings)
    if missing := shortfall(settings, install.hooks):
        return f"in {install.settings}, {missing}. Run `{init_command(install.client, install.scope)}`."
    if install.client == "claude" and (mistyped := mistyped_setting(settings)):
        return f"in {install.settings}, {mistyped}."
    for path in _words(install.command)[:4]:
        if os.path.isabs(path) and not os.path.exists(path):
            return f"{path} is gone. Run `{init_command(install.client, install.scope)}`."
    if install.scope == PROJECT:
        project = Path(install.settings.removesuffix(CLIENTS[install.client].project_file))
    return off_switch(install.client, install.scope, Path(install.settings), project)


def init_command(client: str, scope: str) -> str:
    options = (
        "" if client == "claude" else f" --client {client}",
        "" if scope == USER else f" --scope {scope}",
    )
    return "aport-tui init" + "".join(options)


def _words(command: str) -> list[str]:
    try:
        return shlex.split(command) or [""]
    except ValueError:
        return [command]

"""Installing: first a plan that writes nothing, then its steps in an order that is safe to cut short."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from aport_tui.hook.audit.key import ensure_key, read_key
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import explain_os_error, make_private_folder, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.passport import load_passport
from aport_tui.hook.policy.rules import load_rules

from ..audit.changes import log_change
from ..json_files import render_json
from ..locations import working_folder
from ..passport.store import create_passport, edit_passport
from ..projects import current_project
from .clients import CLIENTS, MANAGED, PROJECT, SCOPES, USER, Json, client_named, managed_home
from .interpreter import choose_python
from .registry import Install, hook_command, known_installs, record_installs, recorded_installs
from .runtime import install_runtime, runtime_problem
from .settings_file import SettingsFile, find_handlers, is_aports, with_hooks, without_hooks

_ORGANISATION_POLICY = b"""\
# Rules for every user of this machine. Users can add stricter ones, and cannot lift these.
#
# [[rule]]
# verdict = "deny"
# command = "terraform apply"
# reason = "open a pull request; the pipeline applies it"
"""


@dataclass(frozen=True)
class SettingsChange:
    """`diff` is empty if the file is in order. `has_aport_hook`: it registers APort's shell hook."""

    install: Install
    diff: str
    has_aport_hook: bool

    @property
    def path(self) -> str:
        return self.install.settings


@dataclass(frozen=True)
class Plan:
    """`steps` says what would be done, if anything, a line each. `notes` are for afterwards."""

    home: Home
    scope: str
    python: str
    passport: Json | None
    preset: str | None
    builds_runtime: bool
    replace_aport_hook: bool
    changes: tuple[SettingsChange, ...]
    steps: tuple[str, ...] = ()

    @property
    def diff(self) -> str:
        return "\n".join(change.diff for change in self.changes if change.diff)

    @property
    def has_aport_hook(self) -> bool:
        return any(change.has_aport_hook for change in self.changes)

    @property
    def notes(self) -> list[str]:
        changed = (CLIENTS[change.install.client] for change in self.changes if change.diff)
        return [client.next_step for client in changed if client.next_step]


def plan_install(
    home: Home,
    *,
    clients: Iterable[str] = ("claude",),
    scope: str = USER,
    project: Path | None = None,
    passport: Json | None = None,
    preset: str | None = None,
    python: str | None = None,
    replace_aport_hook: bool = True,
) -> Plan:
    """`passport` is used only if there is none yet; `preset` also changes one that exists."""
    if scope not in SCOPES:
        raise GuardError(f"there is no scope {scope!r}. Choose from {', '.join(SCOPES)}.")
    home = managed_home() if scope == MANAGED else home
    if scope == PROJECT and project is None:
        working_folder()  # Without one, the home folder would be taken for the project.
    project = (project or current_project()).absolute()
    known = known_installs(home, project)
    python = choose_python(python, known[0].python if known else None, shared=scope == MANAGED)
    changes = []
    for client in map(client_named, dict.fromkeys(clients)):
        command = hook_command(home, python, client.name, scope)
        file = SettingsFile.read(client.settings_path(scope, project))
        created = file.data is None or any(old.created and old.is_for(file.path) for old in known)
        install = Install(client.name, scope, str(file.path), command, client.hooks(command), created)
        diff = file.diff(_registered(file, install, replace_aport_hook))
        changes.append(SettingsChange(install, diff, bool(find_handlers(file.settings, is_aports))))
    builds_runtime = bool(runtime_problem(home)) or all(old.python != python for old in known)
    passport, preset = _passport_change(home, passport, preset, scope)
    plan = Plan(home, scope, python, passport, preset, builds_runtime, replace_aport_hook, tuple(changes))
    return replace(plan, steps=tuple(_steps(plan)))


def apply_plan(plan: Plan) -> list[str]:
    """Returns the backups it made. The registration comes last, when all that it points to is there."""
    home = plan.home
    if not plan.steps:
        return []
    if plan.scope == MANAGED:
        _prepare_shared_home(plan)
    else:
        _prepare_private_home(plan)
    if plan.preset:
        from ..passport.changes import set_settings

        edit_passport(home, partial(set_settings, preset=plan.preset), f"preset {plan.preset}")
    if plan.builds_runtime:
        install_runtime(home, plan.python)
    with install_lock(home):
        backups = [_register(plan, change.install) for change in plan.changes]
    return [backup for backup in backups if backup]


def install_lock(home: Home) -> FileLock:
    return FileLock(home.path + "/installs.lock", patience=10)


def log_install(home: Home, detail: str) -> None:
    with suppress(GuardError, OSError):
        log_change(home, "install", detail, load_passport(home.passport))


def exposed_paths(home: Home) -> list[str]:
    """Those of the guard's files that other users may open."""
    exposed = []
    for path in (home.path, home.passport, home.policy, home.key, home.log):
        with suppress(FileNotFoundError):
            # An editor makes a new policy readable, which is harmless while the folder is closed.
            if os.stat(path).st_mode & 0o077 and (path != home.policy or home.path in exposed):
                exposed.append(path)
    return exposed


def _passport_change(
    home: Home, passport: Json | None, preset: str | None, scope: str
) -> tuple[Json | None, str | None]:
    """The passport to create, or else the preset to give the one that exists."""
    if os.path.lexists(home.passport):
        return None, (None if load_passport(home.passport).settings.preset == preset else preset)
    from ..passport.changes import set_settings  # pydantic is slow to import.
    from ..passport.model import new_passport

    if passport is None:
        passport = (
            new_passport("Organisation policy", organisation=True) if scope == MANAGED else new_passport()
        )
    if preset:
        set_settings(passport, preset=preset)
    return passport, None


def _steps(plan: Plan) -> Iterable[str]:
    home = plan.home
    if plan.passport:
        yield f"Create the passport {home.passport}"
    if plan.preset:
        yield f"Change the passport's preset to {plan.preset}"
    if plan.scope != MANAGED and not _has_key(home):
        yield "Create the key that signs the audit log"
    if plan.scope != MANAGED and exposed_paths(home):
        yield f"Close {home.path} to other users"
    if plan.builds_runtime:
        yield f"Copy the hook to {home.runtime}, to be run by {plan.python}"
    recorded = recorded_installs(home)
    for change in plan.changes:
        if change.has_aport_hook and plan.replace_aport_hook:
            yield f"Remove APort's shell hook from {change.path}"
        if change.diff or change.install not in recorded:
            yield f"Register it with {CLIENTS[change.install.client].title} in {change.path}"


def _has_key(home: Home) -> bool:
    try:
        return bool(read_key(home))
    except GuardError:
        return False


def _registered(file: SettingsFile, install: Install, replace_aport_hook: bool) -> Json:
    settings = without_hooks(file.settings, is_aports) if replace_aport_hook else file.settings
    return CLIENTS[install.client].frame | with_hooks(settings, install.hooks, file.path)


def _prepare_private_home(plan: Plan) -> None:
    make_private_folder(plan.home.path)
    for path in exposed_paths(plan.home):
        os.chmod(path, stat.S_IMODE(os.stat(path).st_mode) & 0o700)
    ensure_key(plan.home, os.environ.get("AUDIT_HMAC_KEY") or None)
    if plan.passport:
        create_passport(plan.home, plan.passport)


def _prepare_shared_home(plan: Plan) -> None:
    try:
        _make_shared_folder(Path(plan.home.path))
        _make_shared_folder(Path(plan.changes[0].path).parent)
    except PermissionError as error:
        raise GuardError(f"{error.filename} can be written by root only. Run this with sudo.") from None
    if plan.passport:
        write_atomically(plan.home.passport, render_json(plan.passport).encode(), mode=0o644)
    if not os.path.lexists(plan.home.policy):
        write_atomically(plan.home.policy, _ORGANISATION_POLICY, mode=0o644)
    # Users cannot write this cache, and without it each of their calls would parse the policy.
    load_rules(plan.home, "")
    for path in (Path(plan.home.cache), *Path(plan.home.cache).rglob("*")):
        path.chmod(0o755 if path.is_dir() else 0o644)


def _make_shared_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_shared_folder(folder.parent)
        folder.mkdir()
        folder.chmod(0o755)  # Whatever the umask.


def _register(plan: Plan, install: Install) -> str | None:
    """Starts from the file as it is now, which may not be as it was when the plan was shown."""
    home, file = plan.home, SettingsFile.read(Path(install.settings))
    settings = _registered(file, install, plan.replace_aport_hook)
    recorded = recorded_installs(home)
    # Recorded first, or a running session's hook would refuse the change as tampering.
    if install not in recorded:
        record_installs(home, [*(old for old in recorded if not old.is_for(file.path)), install])
    if settings == file.settings:
        return None
    try:
        backup = file.save(settings, home, mode=0o644 if plan.scope == MANAGED else 0o600)
    except OSError as error:
        with suppress(OSError):  # The disk may be full, and `init` can finish from either record.
            record_installs(home, recorded)
        raise GuardError(
            f"{explain_os_error(error, str(file.path))} The settings were left as they are."
        ) from None
    log_install(home, f"registered with {install.client} in {install.settings}")
    return backup

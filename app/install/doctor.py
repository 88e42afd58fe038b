"""Everything that can keep the guard from guarding, checked one by one."""

import os
import re
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import explain_os_error
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, LIMITS, Passport, load_passport
from aport_tui.hook.policy.rules import load_rules
from aport_tui.hook.registration import read_settings

from ..audit.verify import verify
from ..projects import current_project
from .clients import CLIENTS, MANAGED, detect_clients, managed_home
from .home_checks import ignored_in, working_files
from .off_switches import codex_trusts, shell_switches
from .plan import exposed_paths
from .registry import Registration, init_command, registrations
from .runtime import runtime_problem
from .self_test import FAILED, OK, WARNING, Check, self_test
from .settings_file import find_handlers, is_aports

_FIRST_WITH_ON_FAILURE = (2, 1, 295)


def diagnose(home: Home) -> list[Check]:
    found = registrations(home)
    managed = any(registration.scope == MANAGED for registration in found)
    has_own = not managed or (os.path.lexists(home.passport) and home.path != managed_home().path)
    checks = _folder_checks(home, "") if has_own else []
    if managed:
        checks += _folder_checks(managed_home(), "organisation's ")
        checks += _attempt("organisation's file modes", _shared_modes)
    if any(registration.scope != MANAGED for registration in found):
        checks += _attempt("runtime", lambda: _runtime(home, "aport-tui init"))
    if managed:
        checks += _attempt(
            "managed runtime", lambda: _runtime(managed_home(), init_command("claude", MANAGED))
        )
    checks += self_test(home)
    checks += _client_checks(found)
    if os.path.isdir(home.path) and home.path != managed_home().path:
        checks += _attempt("file modes", lambda: _private_modes(home))
        checks += _attempt("working files", lambda: working_files(home))
        checks += _attempt("audit log", lambda: _chain(home))
    return checks


def unenforced_limits(passport: Passport) -> list[str]:
    names = []
    for capability, limits in (passport.document.get("limits") or {}).items():
        if isinstance(limits, dict):
            names += [f"{capability}.{name}" for name in limits if name not in LIMITS.get(capability, ())]
        else:
            names.append(capability)
    entries = passport.document["capabilities"]
    return names + [
        f"{entry['id']}.params" for entry in entries if isinstance(entry, dict) and entry.get("params")
    ]


def _attempt(name: str, examine: Callable[[], Iterable[tuple[str, str]]]) -> list[Check]:
    try:
        return [Check(name, *finding) for finding in examine()]
    except GuardError as error:
        return [Check(name, FAILED, str(error))]
    except OSError as error:
        return [Check(name, FAILED, explain_os_error(error))]


def _folder_checks(home: Home, whose: str) -> list[Check]:
    return [
        *_attempt(f"{whose}passport", lambda: _passport(home)),
        *_attempt(f"{whose}rules", lambda: _rules(home)),
    ]


def _passport(home: Home) -> Iterator[tuple[str, str]]:
    passport = load_passport(home.passport)
    standing = passport.standing(time.time())
    if standing == ACTIVE:
        yield OK, f"{passport.name}, active, {passport.settings.preset}"
    else:
        yield WARNING, f"it is {standing}, so every call is denied. Run `aport-tui resume`."
    if passport.settings.observe:
        yield WARNING, "`observe` is on: calls are logged, and only the floor stops any."
    if ignored := ignored_in(passport, home.passport):
        yield WARNING, f"in {home.passport}, {'; '.join(ignored)}."
    if limits := unenforced_limits(passport):
        yield WARNING, f"these limits are not enforced: {', '.join(limits)}."


def _rules(home: Home) -> Iterator[tuple[str, str]]:
    load_rules(home, str(current_project()), write_cache=False)
    yield OK, "every policy file in force here can be read"


def _runtime(home: Home, fix: str) -> Iterator[tuple[str, str]]:
    problem = runtime_problem(home)
    if problem is None:
        yield OK, "the same as the installed package"
    else:
        yield FAILED, f"{home.runtime} is {problem}. Run `{fix}`."


def _private_modes(home: Home) -> Iterator[tuple[str, str]]:
    if exposed := exposed_paths(home):
        yield FAILED, f"other users can open {', '.join(exposed)}. Run `aport-tui init`."
    elif not all(os.access(path, os.W_OK) for path in (home.path, home.log) if os.path.exists(path)):
        yield (
            FAILED,
            f"{home.path} cannot be written, so no call is logged or approved. Restore access to it.",
        )
    else:
        yield OK, "private to you"


def _shared_modes() -> Iterator[tuple[str, str]]:
    home = managed_home()
    statuses = {path: os.stat(path) for path in (home.path, home.passport, home.policy, home.launcher)}
    wrong = [path for path, status in statuses.items() if status.st_uid or status.st_mode & 0o026 != 0o004]
    if wrong:
        yield FAILED, f"{', '.join(wrong)}: root must own it, all may read it and no one else may write it."
    else:
        yield OK, "root alone can change them"


def _chain(home: Home) -> Iterator[tuple[str, str]]:
    report = verify(home)
    yield OK if report.ok else FAILED, report.message


def _client_checks(found: list[Registration]) -> Iterator[Check]:
    active = [registration for registration in found if registration.active]
    for registration in active:
        if registration.client == "codex" and not codex_trusts(Path(registration.path)):
            yield Check(registration.title, FAILED, CLIENTS["codex"].next_step)
        if find_handlers(read_settings(registration.path), is_aports):
            detail = f"APort's shell hook also runs, from {registration.path}. `aport-tui init` replaces it."
            yield Check(registration.title, WARNING, detail)
    scopes = {registration.scope for registration in active if registration.client == "claude"}
    if scopes:
        yield Check("Claude Code version", *_claude_version())
    if scopes and MANAGED not in scopes:
        yield from (Check("shell start-up", WARNING, switch) for switch in shell_switches())
    for client in detect_clients() if found else ():
        if all(registration.client != client.name for registration in found):
            yield Check(client.title, WARNING, f"not guarded. Run `aport-tui init --client {client.name}`.")


def _claude_version() -> tuple[str, str]:
    program = CLIENTS["claude"].program
    if program is None:
        return WARNING, "`claude` is not on the PATH, so its version is unknown."
    try:
        said = subprocess.run(
            [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=20
        )
        version = re.search(rb"(\d+)\.(\d+)\.(\d+)", said.stdout)
    except (OSError, subprocess.TimeoutExpired):
        version = None
    if version is None:
        return WARNING, f"`{program} --version` gave no version."
    if tuple(map(int, version.groups())) < _FIRST_WITH_ON_FAILURE:
        return WARNING, (
            f"{version[0].decode()} ignores `onFailure`: a call runs if the hook fails or times out. "
            "Upgrade to 2.1.295 or later."
        )
    return OK, version[0].decode()

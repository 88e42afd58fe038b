"""One line for Claude Code's status line. It runs on every redraw, so it imports little and reads little."""

from __future__ import annotations

import os
import select
import sys
import time

from aport_tui.hook.clients import MANAGED_DROP_IN
from aport_tui.hook.decision import ASK, DENY
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import open_to_read
from aport_tui.hook.locations import Home
from aport_tui.hook.native import loads
from aport_tui.hook.policy.passport import ACTIVE, NOT_FOUND, load_passport
from aport_tui.hook.registration import read_installs, read_settings, shortfall
from aport_tui.hook.text import shorten, visible

from .audit import SELF_TEST_SESSION
from .locations import machine_path

_TAIL_BYTES = 64 * 1024
_MARKS = {DENY: "✗", ASK: "?"}


def status_line(home: Home, session: str = "") -> str:
    """With a session, its own suspension and its own last call."""
    managed = os.path.exists(machine_path(MANAGED_DROP_IN))
    try:
        passport = load_passport(home.passport)
    except GuardError as error:
        if error.code != NOT_FOUND:
            return "APort ✗ BROKEN PASSPORT"
        return f"APort ● managed{_last_call(home, session)}" if managed else "APort ✗ NO PASSPORT"
    if not managed and not _is_registered(home):
        return "APort ✗ NOT REGISTERED"
    standing = passport.standing(time.time())
    if standing != ACTIVE:
        return f"APort ■ {standing.upper()}"
    if session in passport.settings.suspended_sessions:
        return "APort ■ SESSION SUSPENDED"
    mode = " (observing)" if passport.settings.observe else ""
    return f"APort ● {passport.settings.preset}{mode}{_last_call(home, session)}"


def session_on_stdin() -> str:
    """Claude Code describes the session on standard input. Anyone else may leave it open and silent."""
    try:
        if sys.stdin.isatty() or not select.select([sys.stdin], [], [], 0.05)[0]:
            return ""
        return str(loads(os.read(sys.stdin.fileno(), 1 << 20).decode())["session_id"])
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return ""


def last_decision(home: Home, session: str = "") -> dict[str, object] | None:
    """The newest in the end of the log, of one session or of any agent's."""
    for line in reversed(_tail(home.log)):
        try:
            record = loads(line.decode()) if session.encode(errors="replace") in line else None
        except ValueError:
            continue
        if isinstance(record, dict) and record.get("event") == "decision":
            owner = record.get("session")
            is_wanted = owner == session if session else owner != SELF_TEST_SESSION
            if is_wanted:
                return record
    return None


def _is_registered(home: Home) -> bool:
    try:
        installs = read_installs(home) if os.path.getsize(home.launcher) else []
        files = ((read_settings(install["settings"]), install["hooks"]) for install in installs)
        return any(not shortfall(file, hooks) and not file.get("disableAllHooks") for file, hooks in files)
    except (GuardError, OSError):
        return False


def _last_call(home: Home, session: str) -> str:
    record = last_decision(home, session)
    if record is None:
        return ""
    verdict, summary = str(record.get("verdict")), str(record.get("summary") or record.get("tool"))
    return " · " + visible(f"{_MARKS.get(verdict, '✓')} {verdict} {shorten(summary, 40)}")


def _tail(path: str) -> list[bytes]:
    try:
        with open_to_read(path) as log:
            log.seek(max(0, os.fstat(log.fileno()).st_size - _TAIL_BYTES))
            return log.read(_TAIL_BYTES).splitlines()
    except OSError:
        return []

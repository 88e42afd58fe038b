"""Saving the passport: each edit starts from the file as it is now, under a lock."""

import copy
import errno
import json
import os
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import make_private_folder, remove_drafts, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.passport import (
    ACTIVE,
    EXPIRED,
    REVOKED,
    SUSPENDED,
    Passport,
    load_passport,
    parse_passport,
)
from aport_tui.hook.times import format_time

from ..audit.changes import log_change
from ..json_files import render_json

Change = Callable[[dict[str, Any]], None]


def create_passport(home: Home, document: dict[str, Any]) -> Passport:
    """Save a first passport. One that is already there is kept, and returned instead."""
    with passport_lock(home):
        if os.path.lexists(home.passport):
            return load_passport(home.passport)
        return save_passport(home, document, "created")


def edit_passport(home: Home, change: Change, what: str) -> Passport:
    """Apply `change` to the passport's JSON and log `what`. If it changes nothing, nothing is written."""
    load_passport(home.passport)  # A missing passport is reported before a lock file is made for it.
    with passport_lock(home):
        return _edit(home, change, what)


def suspend(home: Home) -> Passport:
    """Stop every call. Neither a stuck lock, a full disk nor an unwritable log prevents it."""

    def stop(document: dict[str, Any]) -> None:
        if Passport(document).status == ACTIVE:
            document["status"] = SUSPENDED

    passport = load_passport(home.passport)
    with ExitStack() as held:
        try:
            held.enter_context(passport_lock(home, patience=0.5))
        except (GuardError, OSError):
            remove_drafts(home.passport)  # Or the lock's holder could wake and save over the suspension.
        try:
            return _edit(home, stop, "suspended", insist=True)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EACCES):
                raise
            stop(passport.document)
            _overwrite(home.passport, passport.document)
            return load_passport(home.passport)


def resume(home: Home, *, force: bool = False) -> Passport:
    """Only `force` reinstates a revoked passport or lifts an expiry that has passed."""

    def start(document: dict[str, Any]) -> None:
        now = time.time()
        standing = Passport(document).standing(now)
        if standing in (REVOKED, EXPIRED) and not force:
            raise GuardError(
                f"{home.passport} is {standing}. To use it again, run `aport-tui resume --force`.",
                "oap.passport_suspended",
            )
        document["status"] = ACTIVE
        if Passport(document).standing(now) == EXPIRED:
            del document["expires_at"]

    return edit_passport(home, start, "resumed")


def suspend_session(home: Home, session: str) -> Passport:
    return _switch_session(home, session, suspended=True)


def resume_session(home: Home, session: str) -> Passport:
    return _switch_session(home, session, suspended=False)


@contextmanager
def passport_lock(home: Home, patience: float = 2.0) -> Iterator[None]:
    make_private_folder(home.path)
    with FileLock(home.path + "/passport.lock", patience):
        yield


def save_passport(
    home: Home, document: dict[str, Any], what: str, replacing: Passport | None = None
) -> Passport:
    """The caller holds the lock. What the hook would refuse is never written."""

    def check_unchanged() -> None:
        if replacing and load_passport(home.passport).digest != replacing.digest:
            raise GuardError(f"{home.passport} changed while it was being saved. Try again.")

    data = render_json(document).encode()
    passport = parse_passport(data, home.passport)
    write_atomically(home.passport, data, last_check=check_unchanged)
    log_change(home, "passport", what, passport)
    return passport


def _edit(home: Home, change: Change, what: str, *, insist: bool = False) -> Passport:
    before = load_passport(home.passport)
    document = copy.deepcopy(before.document)
    change(document)
    if document == before.document:
        return before
    document["updated_at"] = format_time(time.time())
    return save_passport(home, document, what, None if insist else before)


def _switch_session(home: Home, session: str, *, suspended: bool) -> Passport:
    from .changes import set_settings  # Imports pydantic, which the kill switch should not wait for.

    session = session.strip()

    def switch(document: dict[str, Any]) -> None:
        sessions = Passport(document).settings.suspended_sessions
        if (session in sessions) != suspended:
            others = [other for other in sessions if other != session]
            set_settings(document, suspended_sessions=[*others, session] if suspended else others)

    return edit_passport(home, switch, f"session {session} {'suspended' if suspended else 'resumed'}")


def _overwrite(path: str, document: dict[str, Any]) -> None:
    """Needs no new file and no new block. A hook that reads it half-written denies, which is the aim."""
    with open(path, "r+b") as file:
        file.write(json.dumps(document, separators=(",", ":")).encode())
        file.truncate()

"""Finding checkpoints: by project, by id, and the one that `undo` means."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from aport_tui.hook.checkpoints.manifest import BEFORE_MOVE, Checkpoint
from aport_tui.hook.checkpoints.store import Store, id_in, read_checkpoint
from aport_tui.hook.decision import ALLOW, DENY
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home

from ..audit.reader import last_records
from ..audit.record import OUTCOME
from .plan import Plan, plan_restore
from .restore import unfinished_mark

_ID_PREFIX = re.compile("[0-9a-f]{4,10}")
_RECORDS_CONSULTED = 5000
_MOVE_YIELDS_SECONDS = 3600


@dataclass
class Listing:
    """Newest first. `problems` name the files that could not be read."""

    checkpoints: list[Checkpoint]
    problems: list[str]


def list_checkpoints(home: Home, project: str | None = None) -> Listing:
    listing = Listing([], [])
    for path in Store(home).paths(project):
        try:
            listing.checkpoints.append(read_checkpoint(path))
        except GuardError as error:
            listing.problems.append(str(error))
    if project is None:
        listing.checkpoints.sort(key=lambda checkpoint: -checkpoint.time)
    return listing


def project_of(home: Home, folder: str) -> str:
    """The nearest folder with checkpoints, looking no further up than a repository. It need not exist."""
    store = Store(home)
    for candidate in map(str, (Path(folder), *Path(folder).parents)):
        if store.paths(candidate) or os.path.lexists(candidate + "/.git"):
            return candidate
    return folder


def find_by_id(home: Home, prefix: str) -> Checkpoint | None:
    prefix = prefix.lower()
    paths = Store(home).paths() if _ID_PREFIX.fullmatch(prefix) else []
    matches = [path for path in paths if id_in(path).startswith(prefix)]
    if len(matches) > 1:
        raise GuardError(f"{prefix} could be {' or '.join(map(id_in, matches[:3]))}. Give more of the id.")
    return read_checkpoint(matches[0]) if matches else None


def plan_latest(home: Home, project: str, chosen: Sequence[str] = ()) -> Plan | None:
    """The newest checkpoint that something was really lost from. None if each matches the present."""
    denied, unconfirmed = _calls_that_did_not_run(home)
    move = doubtful = None
    for path in Store(home).paths(project):
        checkpoint = read_checkpoint(path)
        if move and move.checkpoint.time - checkpoint.time > _MOVE_YIELDS_SECONDS:
            break
        if unfinished_mark(checkpoint).exists() and (interrupted := find_by_id(home, checkpoint.undoes)):
            return plan_restore(interrupted, chosen or checkpoint.chosen)
        if checkpoint.id in denied:
            continue
        plan = plan_restore(checkpoint, chosen)
        if not (plan.has_work or plan.blocked):
            continue
        if not plan.has_work or (checkpoint.id in unconfirmed and not plan.finds_something_gone):
            doubtful = doubtful or plan
        elif checkpoint.cause == BEFORE_MOVE:
            move = move or plan
        else:
            return plan
    return move or doubtful


def _calls_that_did_not_run(home: Home) -> tuple[set[str], set[str]]:
    """The checkpoints of calls that were denied, and of those that a person seems to have refused.

    A client reports only the calls that ran, and may fail to, so the second kind is never certain.
    """
    try:
        records = last_records(home, _RECORDS_CONSULTED)
    except (GuardError, OSError):
        records = []
    ran = {(record.session, record.call_id) for record in records if record.event == OUTCOME}
    reporting = {session for session, _ in ran}
    saved = [record for record in records if record.is_decision and record.checkpoint]
    prompted = [record for record in saved if record.verdict != ALLOW and record.session in reporting]
    return (
        {record.checkpoint for record in saved if record.verdict == DENY},
        {record.checkpoint for record in prompted if (record.session, record.call_id) not in ran},
    )

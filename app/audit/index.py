"""A SQLite index of the log. It holds nothing that the log does not, so damage is met by rebuilding it."""

import os
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from aport_tui.hook.decision import ASK, DENY, PASS
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import make_private_folder
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock

from . import index_store as store
from .files import each_file, read_after, total_size
from .index_search import Selection
from .query import Filter
from .record import FAILED, NOT_RUN, RAN, Record
from .stats import Stats, gather

T = TypeVar("T")
ANY_RECORD = Filter()
_BATCH_BYTES = 1 << 21
_PATIENCE = 30.0  # seconds that a writer waits for another
_STILL_RUNNING = 600  # seconds for which a call without an outcome may just not have finished
_PLACE = "records.id, seq, file, offset, length"
# Trouble with the surroundings, which a new index would not mend.
_UNWRITABLE = ("SQLITE_FULL", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_IOERR")
_NOT_DAMAGE = ("SQLITE_BUSY", "SQLITE_LOCKED", *_UNWRITABLE)


@dataclass(frozen=True, slots=True)
class Page:
    """Newest first. Pass `older` as `before` for the next page; it is None on the last."""

    records: list[Record]
    older: int | None


@dataclass(frozen=True, slots=True)
class RuleHits:
    count: int
    latest: float


class AuditIndex:
    """Making one costs nothing. Each call has its own connection, so any thread or process may call.

    Queries answer from what `update` has indexed so far, and do not wait for it.
    One for a `single_use` moves to a temporary folder if it cannot be written where others would share it.
    """

    def __init__(self, home: Home, *, single_use: bool = False) -> None:
        self.home = home
        self.path = f"{home.cache}/audit-index-{store.VERSION}.sqlite3"
        self._may_move = single_use
        self._stand_in: tempfile.TemporaryDirectory[str] | None = None

    def update(
        self,
        progress: Callable[[int, int], object] | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> int:
        """Index what is new and return how many records that was. `progress` gets bytes done and in all."""
        return self._use(lambda db: self._update(db, progress, should_stop), refill=False)

    def search(self, wanted: Filter = ANY_RECORD, limit: int = 200, before: int | None = None) -> Page:
        """Decisions come with their `outcome` and `error`."""
        records, last_id = self._query(partial(self._page, wanted, limit, "DESC", before=before))
        return Page(records, last_id)

    def each(self, wanted: Filter = ANY_RECORD, *, outcomes: bool = True) -> Iterator[Record]:
        """Every match, oldest first, in constant memory."""
        after: int | None = 0
        while after is not None:
            records, after = self._query(
                partial(self._page, wanted, 2000, "ASC", after=after, outcomes=outcomes)
            )
            yield from records

    def outcome_of(self, decision: Record) -> Record:
        """The decision with `outcome` RAN, FAILED, NOT_RUN, or empty while it is not known."""
        return self._query(lambda db: self._with_outcomes(db, [decision]))[0]

    def stats(self, wanted: Filter = ANY_RECORD, *, buckets: int = 48, top: int = 20) -> Stats:
        """A filter of times alone is answered from hourly tallies; any other counts its rows."""
        return self._query(lambda db: gather(db, wanted, max(1, buckets), top))

    def rule_hits(self) -> dict[str, RuleHits]:
        """For each of the user's rules, by its id in the log (`rule.…`), the calls that it ruled on."""
        sql = "SELECT rule, sum(count), max(latest) FROM hits GROUP BY rule"
        return self._query(
            lambda db: {rule: RuleHits(count, latest) for rule, count, latest in db.execute(sql)}
        )

    def approved_by_user(self, wanted: Filter = ANY_RECORD, limit: int = 5000) -> list[Record]:
        """Of the newest `limit` calls that were asked or passed, those that then ran, newest first."""
        prompted = self.search(wanted.where("verdict", ASK, PASS), limit).records
        return [record for record in prompted if record.outcome in (RAN, FAILED)]

    def _update(
        self,
        db: sqlite3.Connection,
        progress: Callable[[int, int], object] | None,
        should_stop: Callable[[], bool] | None,
    ) -> int:
        db.execute("PRAGMA cache_size = -24000")
        added, total = 0, total_size(self.home)
        while not (should_stop and should_stop()):
            with _transaction(db, "IMMEDIATE"):
                store.forget_what_changed(db, self.home)
                batch = read_after(self.home, store.position(db), _BATCH_BYTES)
                if batch.lines:
                    added += store.add(db, batch)
                done = store.bytes_done(db)
            is_finished = not batch.lines or done >= total  # What comes meanwhile is for the next call.
            if progress:
                progress(total if is_finished else done, total)
            if is_finished:
                break
        return added

    def _page(
        self,
        wanted: Filter,
        limit: int,
        direction: str,
        db: sqlite3.Connection,
        *,
        after: int = 0,
        before: int | None = None,
        outcomes: bool = True,
    ) -> tuple[list[Record], int | None]:
        chosen = Selection(db, wanted, after=after, before=before)
        sql = f"SELECT {_PLACE} {chosen.sql} ORDER BY {chosen.order} {direction} LIMIT ?"
        rows = db.execute(sql, [*chosen.values, limit + 1]).fetchall()
        records = list(self._read(db, rows[:limit]).values())
        last_id = rows[limit - 1][0] if len(rows) > limit > 0 else None
        return self._with_outcomes(db, records) if outcomes else records, last_id

    def _read(self, db: sqlite3.Connection, rows: list[Any]) -> dict[int, Record]:
        """By id, in the order given, without those that have left the log since."""
        ids = dict(db.execute("SELECT identity, id FROM files"))
        by_file: dict[int, list[Any]] = {}
        for row in rows:
            by_file.setdefault(row[2], []).append(row)
        found = {}
        for file in each_file(self.home, newest_first=True) if rows else ():
            for row_id, seq, _, offset, length in by_file.pop(ids.get(file.identity, 0), ()):
                line = file.read(offset, length)
                if len(line) == length and (record := Record.parse(line)).seq == seq:
                    found[row_id] = record
            if not by_file:
                break
        return {row[0]: found[row[0]] for row in rows if row[0] in found}

    def _with_outcomes(self, db: sqlite3.Connection, records: list[Record]) -> list[Record]:
        keys = [store.call_key(record) if record.is_decision else None for record in records]
        listed = ", ".join(str(key) for key in keys if key is not None)
        rows = db.execute(f"SELECT {_PLACE} FROM records WHERE outcome_of IN ({listed})").fetchall()
        outcomes = {store.call_key(outcome): outcome for outcome in self._read(db, rows).values()}
        sql = "SELECT value FROM labels WHERE facet = ?"
        reporting = {client for (client,) in db.execute(sql, (store.REPORTS_OUTCOMES,))}
        return [
            _joined(record, outcomes.get(key), record.client in reporting) if record.is_decision else record
            for record, key in zip(records, keys, strict=True)
        ]

    def _query(self, ask: Callable[[sqlite3.Connection], T]) -> T:
        def at_one_moment(db: sqlite3.Connection) -> T:
            with _transaction(db, "DEFERRED"):
                return ask(db)

        return self._use(at_one_moment, refill=True)

    def _use(self, work: Callable[[sqlite3.Connection], T], *, refill: bool) -> T:
        try:
            try:
                with closing(self._connect()) as db:
                    return work(db)
            except sqlite3.DatabaseError as error:
                name = getattr(error, "sqlite_errorname", "")
                if name.startswith(_UNWRITABLE) and self._may_move:
                    self._move_to_temporary_folder()
                elif name.startswith(_NOT_DAMAGE):
                    raise
                else:
                    _remove(self.path)
            with closing(self._connect()) as db:
                if refill:
                    self._update(db, None, None)
                return work(db)
        except sqlite3.Error as error:
            raise GuardError(
                f"{self.path}: {error}. Check the disk and other dashboards; the file is safe to delete."
            ) from None

    def _move_to_temporary_folder(self) -> None:
        """So that a log on a full or read-only disk can still be searched. The folder goes with this object."""
        self._may_move = False
        self._stand_in = tempfile.TemporaryDirectory(prefix="aport-index-")
        self.path = os.path.join(self._stand_in.name, os.path.basename(self.path))

    def _connect(self) -> sqlite3.Connection:
        try:
            if not os.path.isfile(self.path):
                self._create()
        except OSError:
            if not self._may_move:
                raise
            self._move_to_temporary_folder()
            self._create()
        with ExitStack() as on_error:
            db = on_error.enter_context(
                closing(sqlite3.connect(self.path, timeout=_PATIENCE, isolation_level=None))
            )
            if db.execute("PRAGMA user_version").fetchone()[0] != store.VERSION:
                raise sqlite3.DatabaseError("the index has another version")
            db.execute("PRAGMA synchronous = NORMAL")
            on_error.pop_all()
        return db

    def _create(self) -> None:
        """It appears whole or not at all."""
        make_private_folder(os.path.dirname(self.path))
        with FileLock(self.path + ".lock", _PATIENCE):
            if os.path.isfile(self.path):
                return
            draft = self.path + ".new"
            _remove(draft, draft + "-wal", draft + "-shm", self.path + "-wal", self.path + "-shm")
            os.close(os.open(draft, os.O_CREAT | os.O_WRONLY, 0o600))
            with closing(sqlite3.connect(draft, isolation_level=None)) as db:
                db.execute("PRAGMA journal_mode = WAL")
                with _transaction(db, "IMMEDIATE"):
                    store.create(db)
            os.rename(draft, self.path)


def _remove(*paths: str) -> None:
    for path in paths:
        with suppress(FileNotFoundError):
            os.unlink(path)


@contextmanager
def _transaction(db: sqlite3.Connection, kind: str) -> Iterator[None]:
    db.execute(f"BEGIN {kind}")
    with db:
        yield


def _joined(decision: Record, outcome: Record | None, client_reports: bool) -> Record:
    if outcome:
        return decision.with_outcome(outcome.outcome, outcome.error)
    is_overdue = decision.signed and decision.call_id and decision.time < time.time() - _STILL_RUNNING
    if decision.verdict == DENY or (client_reports and is_overdue):
        return decision.with_outcome(NOT_RUN)
    return decision

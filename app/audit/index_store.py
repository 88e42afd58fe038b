"""The index's tables, and filling them from the log.

`records` has a row for each line: where it is, its searchable text, and a label for each facet.
`grams` is a trigram index over that text and those labels; it only narrows a search, which `records` decides.
`tallies` counts verdicts by hour, for insights. Every row names its file, so that it can go with it.
"""

import sqlite3
from dataclasses import asdict
from hashlib import blake2b

from aport_tui.hook.decision import VERDICTS
from aport_tui.hook.locations import Home

from ..times import HOUR
from .files import Batch, Position, each_file
from .query import FACETS, facet_values, searched_text
from .record import DECISION, OUTCOME, Record

VERSION = 1
EVERYTHING = 0  # the label of the tallies over all decisions
TALLIED = ("rule", "program", "project", "session")
ONLY_INTERRUPTIONS = ("rule", "program")
REPORTS_OUTCOMES = "reports-outcomes"  # a facet that lists clients

_COLUMNS = ", ".join(f'"{facet}"' for facet in FACETS)
_SCHEMA = f"""
CREATE TABLE files (id INTEGER PRIMARY KEY, identity TEXT UNIQUE, offset, anchor, seq, modified);
CREATE TABLE labels (id INTEGER PRIMARY KEY, facet TEXT, value TEXT, UNIQUE (facet, value));
CREATE TABLE records (
    id INTEGER PRIMARY KEY AUTOINCREMENT, {_COLUMNS}, time REAL, severity, outcome_of,
    seq, file, offset, length, text TEXT
);
CREATE INDEX outcomes ON records (outcome_of) WHERE outcome_of IS NOT NULL;
CREATE TABLE hours (hour, file, first, last, PRIMARY KEY (hour, file)) WITHOUT ROWID;
CREATE TABLE tallies (
    label INTEGER, hour INTEGER, file, n0, n1, n2, n3, latest, PRIMARY KEY (label, hour, file)
) WITHOUT ROWID;
CREATE TABLE hits (rule, file, count, latest, PRIMARY KEY (rule, file)) WITHOUT ROWID
"""
_GRAMS = """
CREATE VIRTUAL TABLE grams USING fts5 (
    text, content='', detail=none, columnsize=0, tokenize='trigram case_sensitive 1'
);
CREATE VIRTUAL TABLE gram_list USING fts5vocab (grams, row)
"""

# A label is one character three times over, and so one trigram. The two spaces let every character of
# the text start a trigram.
_FIRST_CHARACTER, _CHARACTERS = 0x10000, 0x100000
_LABEL_GRAMS = ", ".join(
    f'{_FIRST_CHARACTER} + "{facet}" % {_CHARACTERS}' for facet in FACETS for _ in range(3)
)
_DOCUMENT = f"text || '  ' || char({_LABEL_GRAMS})"
HOUR_OF_ROW = f"CAST(time / {HOUR} AS INTEGER)"
COUNTS_OF_ROWS = "sum(severity = 0), sum(severity = 1), sum(severity = 2), sum(severity = 3), max(time)"


def label_gram(label: int) -> str:
    return chr(_FIRST_CHARACTER + label % _CHARACTERS) * 3


def call_key(record: Record) -> int | None:
    if not record.call_id:
        return None
    digest = blake2b(f"{record.session}\0{record.call_id}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)


def create(db: sqlite3.Connection) -> None:
    for statement in _SCHEMA.split(";"):
        db.execute(statement)
    try:
        for statement in _GRAMS.split(";"):
            db.execute(statement)
    except sqlite3.OperationalError as error:  # Before SQLite 3.34, searches scan instead.
        if "no such" not in str(error):
            raise
    db.execute(f"PRAGMA user_version = {VERSION}")


def has_grams(db: sqlite3.Connection) -> bool:
    return db.execute("SELECT 1 FROM sqlite_master WHERE name = 'grams'").fetchone() is not None


def position(db: sqlite3.Connection) -> Position:
    row = db.execute("SELECT identity, offset, anchor, seq, modified FROM files ORDER BY id DESC").fetchone()
    return Position(*row) if row else Position()


def bytes_done(db: sqlite3.Connection) -> int:
    return int(db.execute("SELECT total(offset) FROM files").fetchone()[0])


def forget_what_changed(db: sqlite3.Connection, home: Home) -> None:
    """Drop the rows of files that are gone, or all rows if the log did more than grow."""
    known = {row[0]: row[1:] for row in db.execute("SELECT identity, id, offset, anchor FROM files")}
    gone = {identity: row[0] for identity, row in known.items()}
    has_unread = False
    for file in each_file(home):
        if gone.pop(identity := file.identity, None) is None:
            has_unread |= identity not in known and file.size > 0
            continue
        _, offset, anchor = known[identity]
        if has_unread or offset > file.size or file.anchor(offset) != anchor:
            return _forget_all(db)
        has_unread = offset < file.size
    if gone and len(gone) == len(known):
        return _forget_all(db)
    for file_id in gone.values():
        _forget_file(db, file_id)
    return None


def _forget_all(db: sqlite3.Connection) -> None:
    for table in ("files", "labels", "records", "hours", "tallies", "hits"):
        db.execute(f"DELETE FROM {table}")
    if has_grams(db):
        db.execute("INSERT INTO grams (grams) VALUES ('delete-all')")


def _forget_file(db: sqlite3.Connection, file_id: int) -> None:
    ids = db.execute("SELECT min(first), max(last) FROM hours WHERE file = ?", (file_id,)).fetchone()
    rows = "records WHERE id BETWEEN ? AND ?"
    if has_grams(db):
        db.execute(
            f"INSERT INTO grams (grams, rowid, text) SELECT 'delete', id, {_DOCUMENT} FROM {rows}", ids
        )
    db.execute(f"DELETE FROM {rows}", ids)
    for table in ("hours", "tallies", "hits"):
        db.execute(f"DELETE FROM {table} WHERE file = ?", (file_id,))
    db.execute("DELETE FROM files WHERE id = ?", (file_id,))


class _Labels(dict[tuple[str, str], int]):
    """For one transaction only, since another process may rebuild the index between two."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db

    def add(self, facet: str, value: str) -> int:
        return self[facet, value]

    def __missing__(self, key: tuple[str, str]) -> int:
        self.db.execute("INSERT OR IGNORE INTO labels (facet, value) VALUES (?, ?)", key)
        self[key] = self.db.execute("SELECT id FROM labels WHERE facet = ? AND value = ?", key).fetchone()[0]
        return self[key]


def add(db: sqlite3.Connection, batch: Batch) -> int:
    """Index these lines, and say how many records they held."""
    file_id = _move_to(db, batch.end)
    labels = _Labels(db)
    rows, hits, offset = [], [], batch.offset
    for line in batch.lines:
        if line.strip():
            record = Record.parse(line)
            values = facet_values(record)
            event, verdict, client, rules = values[0], values[1], values[3], values[5]
            is_counted = event == DECISION and verdict in VERDICTS and not record.is_self_test
            severity = VERDICTS.index(verdict) if is_counted else None
            outcome_of = None
            if event == OUTCOME:
                outcome_of = call_key(record)
                labels.add(REPORTS_OUTCOMES, client)
            place = (record.seq, file_id, offset, len(line))
            facets = map(labels.__getitem__, zip(FACETS, values, strict=True))
            rows.append((*facets, record.time, severity, outcome_of, *place, searched_text(record)))
            if is_counted and "rule." in rules:
                hits += [(rule, file_id, record.time) for rule in record.user_rules]
        offset += len(line)
    (last_id,) = db.execute("SELECT coalesce(max(id), 0) FROM records").fetchone()
    db.executemany(f"INSERT INTO records VALUES (NULL{', ?' * (len(FACETS) + 8)})", rows)
    db.executemany(
        "INSERT INTO hits VALUES (?, ?, 1, ?) "
        "ON CONFLICT (rule, file) DO UPDATE SET count = count + 1, latest = max(latest, excluded.latest)",
        hits,
    )
    _derive(db, last_id)
    return len(rows)


def _move_to(db: sqlite3.Connection, end: Position) -> int:
    db.execute(
        "INSERT INTO files VALUES (NULL, :file, :offset, :anchor, :seq, :modified) ON CONFLICT (identity) "
        "DO UPDATE SET offset = :offset, anchor = :anchor, seq = :seq, modified = :modified",
        asdict(end),
    )
    return int(db.execute("SELECT id FROM files WHERE identity = ?", (end.file,)).fetchone()[0])


def _derive(db: sqlite3.Connection, after_id: int) -> None:
    new = f"FROM records WHERE id > {after_id}"
    db.execute(
        f"INSERT INTO hours SELECT {HOUR_OF_ROW}, file, min(id), max(id) {new} GROUP BY 1, 2 "
        "ON CONFLICT (hour, file) DO UPDATE SET last = excluded.last"
    )
    sums = ", ".join(f"n{n} = n{n} + excluded.n{n}" for n in range(len(VERDICTS)))
    for label in (str(EVERYTHING), *TALLIED):
        db.execute(
            f"INSERT INTO tallies SELECT {label} + 0, {HOUR_OF_ROW}, file, {COUNTS_OF_ROWS} {new} "
            f"AND severity >= {int(label in ONLY_INTERRUPTIONS)} GROUP BY 1, 2, 3 "
            f"ON CONFLICT (label, hour, file) DO UPDATE SET {sums}, latest = max(latest, excluded.latest)"
        )
    if has_grams(db):
        db.execute(f"INSERT INTO grams (rowid, text) SELECT id, {_DOCUMENT} {new}")

"""Records as JSON Lines and as CSV."""

import csv
import json
from collections.abc import Iterable
from typing import TextIO

from aport_tui.hook.text import visible

from .record import Record

COLUMNS = (
    "seq", "time", "event", "client", "project", "session", "agent", "call_id", "cwd", "tool", "summary",
    "command", "verdict", "rule", "code", "reason", "program", "outcome", "error", "what", "ms", "mac",
)  # fmt: skip
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def write_json_lines(records: Iterable[Record], out: TextIO) -> int:
    """The hook's own spelling, so that the macs can still be checked."""
    written = 0
    for record in records:
        out.write(json.dumps(record.fields, separators=(",", ":")) + "\n")
        written += 1
    return written


def write_csv(records: Iterable[Record], out: TextIO) -> int:
    # Every cell is quoted, so that a spreadsheet that splits on `;` finds no new cell within one.
    writer = csv.writer(out, quoting=csv.QUOTE_ALL)
    writer.writerow(COLUMNS)
    written = 0
    for record in records:
        values = {**record.fields, "command": record.command}
        writer.writerow(as_cell(values.get(name)) for name in COLUMNS)
        written += 1
    return written


def as_cell(value: object) -> str:
    text = visible("" if value is None else str(value))
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text

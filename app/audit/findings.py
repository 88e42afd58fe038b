"""What verification found."""

from dataclasses import asdict, dataclass, field

# Kinds of problem.
EDITED, REMOVED, REORDERED, INSERTED = "edited", "removed", "reordered", "inserted"
CUT_OFF, DELETED, HEAD, KEY = "cut-off", "deleted", "head", "key"
# Kinds of note: what a crash, a full disk or retention leaves.
TORN, HEAD_BEHIND, PRUNED = "torn", "head-behind", "retention"


@dataclass(frozen=True, slots=True)
class Finding:
    """It concerns the records from `seq` to `last_seq`, and was met at `line` of `file` (0: unknown)."""

    kind: str
    seq: int
    last_seq: int
    file: str = ""
    line: int = 0

    @property
    def message(self) -> str:
        one = self.seq == self.last_seq
        records = f"record {self.seq}" if one else f"records {self.seq} to {self.last_seq}"
        was = f"{records} {'was' if one else 'were'}"
        what = {
            EDITED: f"{was} edited",
            REMOVED: f"{was} removed",
            REORDERED: f"{was} reordered",
            INSERTED: f"a line that the guard did not write was inserted before record {self.seq}",
            CUT_OFF: f"the end of the log was cut off: {was} removed, or lost in a power cut",
            DELETED: f"the log was deleted or emptied: {was} lost",
            HEAD: f"audit.head was removed or altered, so records after {self.seq} may have been cut off",
            KEY: f"{was} signed with another key and cannot be checked",
            TORN: f"a crash or a full disk tore a write of record {self.seq}; nothing acknowledged was lost",
            HEAD_BEHIND: f"audit.head does not cover {records} yet, as after a crash or during a write",
            PRUNED: f"{was} deleted by the retention setting",
        }[self.kind]
        place = f" ({self.file}, line {self.line})" if self.line else ""
        return f"{what}{place}"


@dataclass(slots=True)
class Report:
    """`problems` are signs of tampering, in the log's order. `notes` are harmless.

    `complete` is off if only a part was checked. `records` counts signed lines, `unsigned` APort's.
    """

    records: int = 0
    unsigned: int = 0
    last_seq: int = 0
    complete: bool = True
    problems: list[Finding] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.problems

    @property
    def state(self) -> str:
        """`ok`, `empty`, `recovered` (intact after a crash) or `broken`."""
        if self.problems:
            return "broken"
        if any(note.kind == TORN for note in self.notes):
            return "recovered"
        return "ok" if self.records else "empty"

    @property
    def message(self) -> str:
        if self.problems:
            return f"The chain is broken: {self.problems[0].message}."
        return "The chain is intact." if self.records else "The log has no signed records yet."

    def to_json(self) -> dict[str, object]:
        findings = {
            name: [{**asdict(finding), "message": finding.message} for finding in found]
            for name, found in (("problems", self.problems), ("notes", self.notes))
        }
        counts = {"records": self.records, "unsigned": self.unsigned, "last_seq": self.last_seq}
        return {"ok": self.ok, "state": self.state, **counts, **findings}

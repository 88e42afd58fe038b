"""A log record as a row, and as an explanation."""

from collections.abc import Iterator

from aport_tui.hook.decision import ASK, DENY
from aport_tui.hook.policy.catalogue import describe_rule
from aport_tui.widgets.decision_detail import EffectLine, Explanation
from aport_tui.widgets.decision_list import DecisionRow

from ...audit.record import CHANGE, FAILED, NOT_RUN, OUTCOME, RAN, SESSION, Record
from ...times import local_time
from .. import clock
from ..wording import sentence, short_path, short_reason, tilde

CHECKPOINT_MARK = "↺"
_KINDS = {CHANGE: "change", SESSION: "start", OUTCOME: "result"}
_DAY = "%Y-%m-%d"


def row_of(record: Record) -> DecisionRow:
    is_today = local_time(record.time, _DAY) == local_time(clock.now(), _DAY)
    when = local_time(record.time, "%H:%M:%S" if is_today else "%b %d") if record.time else ""
    tool = "MCP" if record.tool.startswith("mcp__") else record.tool
    mark = CHECKPOINT_MARK if record.checkpoint else ""
    return DecisionRow(when, _kind(record), record.project_name, tool, _summary(record), mark)


def explanation_of(record: Record, *, session_suspended: bool = False) -> Explanation:
    effects = [
        EffectLine(
            each.part if record.command else "",
            each.kind,
            short_path(each.target, record.project),
            each.verdict,
            each.deciding,
        )
        for each in record.effects
    ]
    return Explanation(
        _kind(record),
        record.rule or record.code,
        record.command or _summary(record),
        short_reason(record.reason, record.rule),
        effects,
        [*_decision_facts(record), *_source_facts(record, session_suspended)],
    )


def _kind(record: Record) -> str:
    return record.verdict if record.is_decision else _KINDS.get(record.event, "junk")


def _summary(record: Record) -> str:
    if record.event == SESSION:
        return f"A {record.client} session began in {tilde(record.cwd)}"
    if record.event == CHANGE:
        return tilde(f"{sentence(record.what)}: {record.summary}")
    return record.summary if record.command else short_path(record.summary, record.project)


def _decision_facts(record: Record) -> Iterator[tuple[str, str]]:
    if not record.is_decision:
        return
    if record.more_effects:
        yield "And", f"{record.more_effects:,} more effects, which the log leaves out"
    yield "Then", _what_happened(record)
    if record.observed:
        yield "Observing", f"It would have been {record.observed}."
    if record.checkpoint:
        yield "Checkpoint", f"{CHECKPOINT_MARK} {record.checkpoint}; c opens it"
    yield "Rule", describe_rule(record.rule)
    yield "Written in", tilde(record.origin)


def _what_happened(record: Record) -> str:
    if record.outcome == FAILED:
        return f"Failed: {record.error}" if record.error else "Failed"
    if record.outcome == RAN:
        return "Approved, and ran" if record.verdict == ASK else "Ran"
    if record.verdict == DENY:
        return "Not run"
    if record.outcome == NOT_RUN:
        return "Not run: the client reported no result"
    return "No result reported yet" if record.signed else ""


def _source_facts(record: Record, session_suspended: bool) -> Iterator[tuple[str, str]]:
    sub_agent = " ".join(filter(None, (record.agent_type, record.agent[:8])))
    yield "Agent", f"{record.client}, sub-agent {sub_agent}" if record.agent else record.client
    yield "Tool", record.tool
    yield "Session", record.session[:18] + (" (suspended; x resumes it)" if session_suspended else "")
    yield "Folder", tilde(record.cwd)
    took = f", in {record.ms:.1f} ms" if record.ms else ""
    yield "Time", local_time(record.time) + took if record.time else ""
    yield "Record", f"{record.seq:,}, signed" if record.signed else "unsigned"

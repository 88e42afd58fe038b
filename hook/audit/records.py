"""The fields of each kind of record: redacted, bounded, and without the content of files."""

from __future__ import annotations

from ..decision import VERDICTS
from ..words import display
from .redact import REDACTED, WORD_BREAK, Redactor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call, Event, Source
    from ..decision import Decision, Finding

# In characters.
COMMAND_LIMIT = 4096
INPUT_LIMIT = 2048
REASON_LIMIT = 600
TEXT_LIMIT = 200
PATH_LIMIT = 512
NAME_LIMIT = 128
MOST_EFFECTS = 8
_MOST_WORDS = 6
_MOST_ITEMS = 16
_MOST_DEPTH = 4

# Keys of a tool's input that hold a file's content, in lower case and without underscores.
_BODY_KEYS = (
    "content", "contents", "oldstring", "newstring", "oldstr", "newstr", "oldtext", "newtext", "newsource",
    "filetext", "inserttext", "codeedit", "patch", "diff",
)  # fmt: skip


def decision_fields(
    source: Source, call: Call | None, decision: Decision, passport_digest: str, ms: float
) -> dict[str, object]:
    redactor = Redactor(_written_bodies(call, decision))
    clean = redactor.clean
    logged = _LoggedInput(redactor, call.command if call else None)
    tool_input = logged.value(call.input) if call else {}
    kept = _telling_findings(decision)
    deciding = decision.deciding
    fields = {
        **_source_fields("decision", source),
        "project": decision.project[:PATH_LIMIT],
        "tool": call.tool[:NAME_LIMIT] if call else "",
        "summary": _summary(call, redactor),
        "input": tool_input,
        "verdict": decision.verdict,
        "policy": f"{call.capability}.v1" if call and call.capability else "",
        "rule": decision.rule[:NAME_LIMIT],
        "code": decision.ruling.code,
        "reason": clean(display(decision.reason), REASON_LIMIT),
        "program": clean(display(deciding.part.argv[0]), 64) if deciding and deciding.part.argv else "",
        "origin": decision.ruling.origin[:PATH_LIMIT],
        "checkpoint": decision.checkpoint,
        "observed": decision.observed,
        "effects": [_effect_fields(finding, finding is deciding, redactor) for finding in kept],
        "passport_digest": passport_digest,
        "ms": round(ms, 2),
    }
    if logged.is_cut:
        fields["cut"] = True
    if len(kept) < len(decision.findings):
        fields["more_effects"] = len(decision.findings) - len(kept)
    return fields


def outcome_fields(event: Event) -> dict[str, object]:
    redactor = Redactor()
    if event.error and event.call:
        _LoggedInput(redactor, None).value(event.call.input)  # An error may repeat the input's secrets.
    return {
        **_source_fields("outcome", event.source),
        "tool": event.call.tool[:NAME_LIMIT] if event.call else "",
        "summary": _summary(event.call, redactor),
        "outcome": "ran" if event.error is None else "failed",
        "error": redactor.clean(event.error or "", REASON_LIMIT),
    }


def session_fields(source: Source, passport_digest: str) -> dict[str, object]:
    return {**_source_fields("session", source), "passport_digest": passport_digest}


def change_fields(what: str, detail: str, passport_digest: str = "") -> dict[str, object]:
    clean = Redactor().clean
    return {
        "event": "change",
        "what": clean(what, TEXT_LIMIT),
        "summary": clean(detail, REASON_LIMIT),
        "passport_digest": passport_digest,
    }


def _source_fields(event: str, source: Source) -> dict[str, object]:
    return {
        "event": event,
        "client": source.client[:NAME_LIMIT],
        "session": source.session[:NAME_LIMIT],
        "agent": source.agent[:NAME_LIMIT],
        "agent_type": source.agent_type[:NAME_LIMIT],
        "call_id": source.call_id[:NAME_LIMIT],
        "cwd": source.cwd[:PATH_LIMIT],
    }


def _summary(call: Call | None, redactor: Redactor) -> str:
    return redactor.clean(_without_bodies(call.summary), TEXT_LIMIT) if call else ""


def _written_bodies(call: Call | None, decision: Decision) -> list[str]:
    """Long texts that a command spells out and writes to a file, as with `echo`."""
    if call is None or call.command is None:
        return []
    contents = ((finding.effect.content or "").strip() for finding in decision.findings[:64])
    return [content for content in contents if len(content) > TEXT_LIMIT]


def _without_bodies(text: str) -> str:
    if "\n" not in text or ("<<" not in text and "*** Begin Patch" not in text):
        return text
    from .bodies import PATCH_START, without_patch_body, without_saved_heredocs

    return without_patch_body(text) if text.lstrip().startswith(PATCH_START) else without_saved_heredocs(text)


def _telling_findings(decision: Decision) -> list[Finding]:
    """In their own order: the deciding one, one for each rule, then the worst."""
    findings = decision.findings
    if len(findings) <= MOST_EFFECTS:
        return findings
    first_of_rule = {finding.ruling.rule: finding for finding in reversed(findings)}

    def weight(finding: Finding) -> tuple[bool, bool, bool, int]:
        rule = finding.ruling.rule
        is_first = first_of_rule[rule] is finding
        severity = VERDICTS.index(finding.ruling.verdict)
        return finding is decision.deciding, is_first and rule.startswith("rule."), is_first, severity

    chosen = set(sorted(findings, key=weight, reverse=True)[:MOST_EFFECTS])
    return [finding for finding in findings if finding in chosen]


def _effect_fields(finding: Finding, is_deciding: bool, redactor: Redactor) -> dict[str, object]:
    clean = redactor.clean
    part, effect, ruling = finding.part, finding.effect, finding.ruling
    words = WORD_BREAK.join(
        word[:PATH_LIMIT].replace(WORD_BREAK, " ")
        for word in map(redactor.omit_bodies, part.words[:_MOST_WORDS])
    )
    return {
        "part": clean(_without_bodies(part.text), TEXT_LIMIT),
        "words": clean(display(words), TEXT_LIMIT).split(WORD_BREAK) if words else [],
        "kind": effect.kind,
        "target": clean(display(effect.target), TEXT_LIMIT),
        "tags": effect.tags,
        "verdict": ruling.verdict,
        "rule": ruling.rule[:NAME_LIMIT],
        "says": clean(display(ruling.says), TEXT_LIMIT),
        "deciding": is_deciding,
    }


class _LoggedInput:
    """A tool's input in its own shape, so that it can be replayed unless `is_cut`."""

    __slots__ = ("redactor", "command", "room", "is_cut")

    def __init__(self, redactor: Redactor, command: str | None) -> None:
        self.redactor = redactor
        self.command = command
        self.room = INPUT_LIMIT
        self.is_cut = False

    def value(self, value: object, name: str = "", depth: int = 0) -> object:
        if isinstance(value, str):
            return self._text(value, name)
        self.room -= 8
        if isinstance(value, dict):
            names = self._some(list(value), depth)
            return {
                self._text(str(key)[:64], ""): self.value(value[key], str(key), depth + 1) for key in names
            }
        if isinstance(value, list):
            return [self.value(item, name, depth + 1) for item in self._some(value, depth)]
        if isinstance(value, int | float) and not isinstance(value, bool):
            if _holds_secret(name):
                return REDACTED
            return value if abs(value) < 1e18 else None  # JSON has no NaN or infinity
        return value

    def _some(self, items: list[object], depth: int) -> list[object]:
        most = _MOST_ITEMS if depth < _MOST_DEPTH and self.room > 0 else 0
        self.is_cut |= len(items) > most
        return items[:most]

    def _text(self, text: str, name: str) -> str:
        if name.lower().replace("_", "") in _BODY_KEYS:
            self.room -= 16
            return f"[{len(text)} characters]"
        if text and _holds_secret(name):
            return self.redactor.hide(text)
        is_command = text == self.command
        if is_command:
            self.command = None  # A copy of it gets no more room than other text.
        text = self.redactor.omit_bodies(_without_bodies(text))
        limit = COMMAND_LIMIT if is_command else max(64, min(self.room, PATH_LIMIT))
        self.room -= 0 if is_command else min(len(text), limit)
        self.is_cut |= len(text) > limit and name not in ("description", "prompt")
        return self.redactor.clean(text, limit)


def _holds_secret(name: str) -> bool:
    if name in ("", "command", "description", "file_path", "path", "pattern", "timeout", "offset", "limit"):
        return False
    from .passwords import is_secret_name, may_be_secret_name

    return is_secret_name(name) or may_be_secret_name(name)

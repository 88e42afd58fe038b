"""One line of the log, whoever wrote it and whatever state it is in."""

import json
import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from aport_tui.hook.audit.chain import later_format
from aport_tui.hook.audit.redact import redact
from aport_tui.hook.capabilities import READ_FILES
from aport_tui.hook.effects import INSPECT, LIST, READ

from . import SELF_TEST_SESSION

DECISION, OUTCOME, SESSION, CHANGE, UNREADABLE = "decision", "outcome", "session", "change", "unreadable"
RAN, FAILED, NOT_RUN = "ran", "failed", "not run"

TEXT_LINE = re.compile(r"\[(\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d)Z?\] (?=\w+=)")
_TEXT_PAIR = re.compile(r"(?<!\S)(\w+)=(\S*)")
_READING = (INSPECT, LIST, READ)
_YEAR_2500 = 16_725_225_600
_DECODER = json.JSONDecoder(parse_constant=lambda _: None)


@dataclass(frozen=True, slots=True)
class LoggedEffect:
    part: str = ""
    words: tuple[str, ...] = ()
    kind: str = ""
    target: str = ""
    tags: tuple[str, ...] = ()
    verdict: str = ""
    rule: str = ""
    says: str = ""
    deciding: bool = False


class _Text:
    """A text field of the record; empty if it is absent or of another type."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, record: "Record", owner: type | None = None) -> str:
        return _text(record.fields.get(self.name)) if record is not None else ""


@dataclass(frozen=True, slots=True)
class Record:
    """`fields` is the line's JSON. Its texts come from agents: show them with `hook.text.visible`.

    `seq` is 0 for an unsigned line. `time` is in Unix seconds, and 0 if unknown.
    `outcome` (RAN or FAILED) and `error` belong to outcome records; the index adds them to decisions.
    """

    fields: dict[str, Any] = field(hash=False)
    seq: int = 0
    time: float = 0.0

    event = _Text()
    client = _Text()
    session = _Text()
    agent = _Text()
    agent_type = _Text()
    call_id = _Text()
    cwd = _Text()
    project = _Text()
    tool = _Text()
    summary = _Text()
    verdict = _Text()
    policy = _Text()
    rule = _Text()
    code = _Text()
    reason = _Text()
    program = _Text()
    origin = _Text()
    checkpoint = _Text()
    observed = _Text()
    outcome = _Text()
    error = _Text()
    what = _Text()
    passport_digest = _Text()
    mac = _Text()

    @classmethod
    def parse(cls, line: bytes | str) -> "Record":
        """Never fails: a line that is no record has the event UNREADABLE."""
        text = (line.decode(errors="replace") if isinstance(line, bytes) else line).strip("\ufeff\0\r\n ")
        if text.startswith("{"):
            return _parse_json(text)
        return _parse_text_line(text)

    @classmethod
    def of(cls, fields: dict[str, Any]) -> "Record":
        seq = fields.get("seq")
        is_seq = type(seq) is int and 0 < seq < 2**62
        return cls(fields, fields["seq"] if is_seq else 0, _seconds(fields.get("time")))

    @property
    def signed(self) -> bool:
        """Whether it carries a mac. Only `verify` says that the mac is right."""
        return bool(self.seq and self.mac)

    @property
    def is_decision(self) -> bool:
        return self.event == DECISION

    @property
    def is_self_test(self) -> bool:
        return self.session == SELF_TEST_SESSION

    @property
    def input(self) -> dict[str, Any]:
        value = self.fields.get("input")
        return value if isinstance(value, dict) else {}

    @property
    def command(self) -> str:
        return _text(self.input.get("command"))

    @property
    def cut(self) -> bool:
        """Whether `input` lost something that a replay would need."""
        return self.fields.get("cut") is True

    @property
    def ms(self) -> float:
        value = self.fields.get("ms")
        return float(value) if isinstance(value, int | float) and abs(value) < 1e12 else 0.0

    @property
    def more_effects(self) -> int:
        value = self.fields.get("more_effects")
        return value if isinstance(value, int) else 0

    @property
    def project_name(self) -> str:
        return self.project.rstrip("/").rpartition("/")[2]

    @property
    def effects(self) -> tuple[LoggedEffect, ...]:
        return tuple(map(_effect, self._effect_fields()))

    @property
    def deciding(self) -> LoggedEffect | None:
        return next((effect for effect in self.effects if effect.deciding), None)

    @property
    def user_rules(self) -> set[str]:
        """The ids of the user's rules that ruled on the call or on any of its effects."""
        rules = {self.rule, *(_text(effect.get("rule")) for effect in self._effect_fields())}
        return {rule for rule in rules if rule.startswith("rule.")}

    @property
    def is_read(self) -> bool:
        """An allowed call that only looks at things."""
        if self.verdict != "allow":
            return False
        effects = self._effect_fields()
        if not effects:
            return self.signed or self.policy.startswith(READ_FILES)
        return all(effect.get("kind") in _READING for effect in effects)

    def with_outcome(self, outcome: str, error: str = "") -> "Record":
        return Record({**self.fields, "outcome": outcome, "error": error}, self.seq, self.time)

    def _effect_fields(self) -> list[dict[str, Any]]:
        effects = self.fields.get("effects")
        return [effect for effect in effects if isinstance(effect, dict)] if isinstance(effects, list) else []


def _text(value: object) -> str:
    """Lone surrogates are spelled out, since no terminal, database or encoder takes them."""
    if not isinstance(value, str):
        return ""
    return value if value.isascii() else value.encode(errors="backslashreplace").decode()


def _texts(value: object) -> tuple[str, ...]:
    return tuple(map(_text, value)) if isinstance(value, list | tuple) else ()


def _effect(fields: dict[str, Any]) -> LoggedEffect:
    texts = {name: _text(fields.get(name)) for name in ("part", "kind", "target", "verdict", "rule", "says")}
    words, tags = _texts(fields.get("words")), _texts(fields.get("tags"))
    return LoggedEffect(words=words, tags=tags, deciding=fields.get("deciding") is True, **texts)


def _seconds(value: Any) -> float:
    try:
        seconds = datetime.fromisoformat(value).timestamp()
    except (TypeError, ValueError, OverflowError, OSError):
        return 0.0
    return seconds if 0 < seconds < _YEAR_2500 else 0.0


def _parse_json(text: str) -> Record:
    try:
        fields = _DECODER.decode(text)
    except (ValueError, RecursionError):
        return _unreadable(text)
    if fields.get("v") != 1 and (version := later_format(text[:12].encode(errors="replace"))):
        return _unreadable(f"A record of format {version}. Upgrade aport-tui to read it.")
    return Record.of(fields) if isinstance(fields.get("event"), str) else _unreadable(text)


def _parse_text_line(text: str) -> Record:
    """APort's `[local time] tool=bash allow=true … context="git status"`."""
    start = TEXT_LINE.match(text)
    if start is None:
        return _unreadable(text)
    pairs, _, context = text[start.end() :].partition(' context="')
    values = dict(_TEXT_PAIR.findall(pairs))
    return Record.of(
        {
            "time": start[1].replace(" ", "T"),
            "event": DECISION,
            "client": values.get("framework", "").removesuffix("-code"),
            "call_id": values.get("decision_id", ""),
            "tool": values.get("tool", ""),
            "summary": redact(context.removesuffix('"')[:4096]),
            "verdict": "allow" if values.get("allow") == "true" else "deny",
            "policy": values.get("policy", ""),
            "code": values.get("code", ""),
            "unsigned": True,
        }
    )


def _unreadable(text: str) -> Record:
    return Record({"event": UNREADABLE, "summary": redact(text[:1200])[:200], "unsigned": True})

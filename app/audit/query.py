"""The filter language: `pytest verdict:ask,deny project:shop -tool:read since:2h`."""

import re
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from aport_tui.hook.decision import VERDICTS
from aport_tui.hook.errors import GuardError
from aport_tui.hook.patterns import glob_match

from ..times import parse_span
from .record import CHANGE, DECISION, OUTCOME, SESSION, UNREADABLE, Record

# A record has one value for each facet. The index stores the same values and asks the same Term.
FACETS = ("event", "verdict", "is", "client", "tool", "rule", "program", "project", "session")
# Free text is looked for in `searched_text` and in these.
SEARCHED_FACETS = ("tool", "rule", "project")

_CHOICES = {
    "verdict": VERDICTS,
    "event": (DECISION, OUTCOME, SESSION, CHANGE, UNREADABLE),
    "is": ("read", "unsigned"),
}
_WORD = re.compile(r'(?:"[^"]*"?|[^\s"])+')


class FilterError(GuardError):
    """A filter that cannot mean anything, with what to type instead."""


def facet_values(record: Record) -> tuple[str, ...]:
    """In the order of FACETS."""
    return tuple(read(record) for read in _READERS.values())


def _traits(record: Record) -> str:
    return ("read " if record.is_read else "") + ("" if record.signed else "unsigned")


def _rules(record: Record) -> str:
    """The deciding rule, then any of the user's that ruled on another effect, one a line."""
    rule = record.rule
    return "\n".join([rule, *sorted(record.user_rules - {rule})])


_READERS: dict[str, Callable[[Record], str]] = {
    "event": lambda record: record.event,
    "verdict": lambda record: record.verdict,
    "is": _traits,
    "client": lambda record: record.client,
    "tool": lambda record: record.tool,
    "rule": _rules,
    "program": lambda record: record.program,
    "project": lambda record: record.project,
    "session": lambda record: record.session,
}


def searched_text(record: Record) -> str:
    return _fold(record.command or record.summary)


def _fold(text: str) -> str:
    return text.casefold().replace("\0", " ")


@dataclass(frozen=True, slots=True)
class Term:
    """`facet:a,b`: the record's value is one of `wanted`."""

    facet: str
    wanted: tuple[str, ...]
    negated: bool = False

    def accepts(self, value: str) -> bool:
        value = _fold(value)
        return any(self._is_match(wanted, value) for wanted in self.wanted) != self.negated

    def _is_match(self, wanted: str, value: str) -> bool:
        match self.facet:
            case "is":
                return wanted in value.split()
            case "session":
                return value.startswith(wanted) or _same(wanted, value)
            case "project":
                return _same(wanted.rstrip("/") or "/", value if "/" in wanted else value.rpartition("/")[2])
            case "rule":
                family = wanted.rstrip(".") + "."
                return any(_same(wanted, rule) or rule.startswith(family) for rule in value.split("\n"))
        return _same(wanted, value)


def _same(wanted: str, value: str) -> bool:
    return wanted == value or ("*" in wanted and glob_match(wanted, value))


@dataclass(frozen=True, slots=True)
class Phrase:
    text: str
    negated: bool = False

    def is_in(self, facet: str, value: str) -> bool:
        return self.text in _fold(value.rpartition("/")[2] if facet == "project" else value)

    def matches(self, record: Record) -> bool:
        is_found = self.text in searched_text(record) or any(
            self.is_in(facet, _READERS[facet](record)) for facet in SEARCHED_FACETS
        )
        return is_found != self.negated


_NO_OUTCOMES = Term("event", (OUTCOME,), negated=True)


@dataclass(frozen=True, slots=True)
class Filter:
    """All of it must hold. Outcome records match only with `event:outcome` or `with_outcomes()`."""

    terms: tuple[Term, ...] = (_NO_OUTCOMES,)
    phrases: tuple[Phrase, ...] = ()
    since: float | None = None
    until: float | None = None  # exclusive

    def matches(self, record: Record) -> bool:
        return (
            (self.since is None or record.time >= self.since)
            and (self.until is None or record.time < self.until)
            and all(term.accepts(_READERS[term.facet](record)) for term in self.terms)
            and all(phrase.matches(record) for phrase in self.phrases)
        )

    @property
    def is_only_times(self) -> bool:
        """Whether it takes every decision between `since` and `until`."""
        takes_all = (term.facet == "event" and term.accepts(DECISION) for term in self.terms)
        return not self.phrases and all(takes_all)

    @property
    def is_empty(self) -> bool:
        return self == Filter()

    def where(self, facet: str, *wanted: str, negated: bool = False) -> "Filter":
        return replace(self, terms=(*self.terms, Term(facet, tuple(map(_fold, wanted)), negated)))

    def without_reads(self) -> "Filter":
        return self.where("is", "read", negated=True)

    def with_outcomes(self) -> "Filter":
        return replace(self, terms=tuple(term for term in self.terms if term is not _NO_OUTCOMES))


def term_text(facet: str, value: str) -> str:
    """The filter text that finds this value: `project:"/home/dev/my shop"`."""
    value = value.replace('"', "*")
    return f'{facet}:"{value}"' if re.search(r"[\s,]", value) else f"{facet}:{value}"


def parse_filter(text: str, *, hide_reads: bool = False, now: float | None = None) -> Filter:
    """Raises FilterError for an unknown verdict, event or time. A key with no value yet is ignored."""
    found = Filter()
    wanted: dict[tuple[str, bool], list[str]] = {}
    for word in _WORD.findall(text.encode(errors="backslashreplace").decode()):
        key, colon, value = word.partition(":")
        negated, key = key.startswith("-"), key.removeprefix("-").lower()
        if colon and key in FACETS:
            wanted.setdefault((key, negated), []).extend(_values(key, value))
        elif colon and key in ("since", "until") and not negated:
            found = _with_time(found, key, value.replace('"', ""), time.time() if now is None else now)
        else:
            # A dash alone does not negate, since `-rf` and `--force` are things to look for.
            is_negated = word.startswith(("!", '-"')) and len(word) > 1
            quoted = word[1:] if is_negated else word
            if phrase := _fold(quoted.replace('"', "")):
                found = replace(found, phrases=(*found.phrases, Phrase(phrase, is_negated)))
    for (facet, negated), values in wanted.items():
        found = found.where(facet, *values, negated=negated) if values else found
    if wanted.get(("event", False)):
        found = found.with_outcomes()
    return found.without_reads() if hide_reads else found


def _values(facet: str, text: str) -> list[str]:
    values = [value.replace('"', "") for value in re.findall(r'(?:"[^"]*"?|[^,"])+', text)]
    values = [value for value in values if value]
    if facet not in _CHOICES:
        return values
    chosen = []
    for value in values:
        fitting = [choice for choice in _CHOICES[facet] if choice.startswith(value.lower())]
        if not fitting:
            raise FilterError(f"{facet}:{value} is unknown. Use one of: {', '.join(_CHOICES[facet])}.")
        chosen += fitting
    return chosen


def _with_time(found: Filter, key: str, text: str, now: float) -> Filter:
    if not text:
        return found
    try:
        start, end = _span(text.lower(), now)
    except (ValueError, OverflowError, OSError):
        raise FilterError(
            f"{key}:{text} is not a time. Use an age (30m, 2h, 7d), today, yesterday, 14:30 or 2026-03-01."
        ) from None
    return replace(found, since=start) if key == "since" else replace(found, until=end)


def _span(text: str, now: float) -> tuple[float, float]:
    """The start and end of a day, or a moment twice. With no zone, a time is local."""
    if (age := parse_span(text)) is not None:
        return now - age, now - age
    today = datetime.fromtimestamp(now).date()
    text = {"today": str(today), "yesterday": str(today - timedelta(days=1))}.get(text, text)
    if re.fullmatch(r"\d?\d:\d\d(:\d\d)?", text):
        hour, _, rest = text.partition(":")
        text = f"{today}T{hour:0>2}:{rest}"
    start = datetime.fromisoformat(text.upper())
    is_day = len(text) <= len("2026-03-01")
    end = start + timedelta(days=1) if is_day else start
    return start.timestamp(), end.timestamp()

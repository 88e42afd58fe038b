"""What a policy makes of a history of calls, and how two policies differ on it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sized
from dataclasses import dataclass, field

from aport_tui.hook.audit.redact import redact
from aport_tui.hook.decision import ALLOW, ASK, DENY, PASS
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.text import count
from aport_tui.hook.words import display

from ..rules.suggestions import Suggester, Suggestion
from .outcomes import Outcome, Outcomes
from .parallel import in_order
from .past_call import PastCall, Progress
from .replayer import Replayer

_MOST_LISTED = 5_000


@dataclass(frozen=True)
class Stop:
    """Calls that read the same and got the same ask or deny. `was` is set in a Difference."""

    verdict: str
    rule: str
    says: str
    tool: str
    summary: str
    project: str
    calls: int
    was: str = ""


@dataclass
class Report:
    """`stops` has denials first, then the most frequent. `skipped` counts lines and calls not understood."""

    preset: str
    verdicts: Counter[str] = field(default_factory=Counter)
    stops: list[Stop] = field(default_factory=list)
    suggestions: list[Suggestion] = field(default_factory=list)
    skipped: int = 0
    left_out: list[str] = field(default_factory=list)
    misread: list[str] = field(default_factory=list)

    @property
    def total(self) -> int:
        return self.verdicts.total()

    @property
    def approved_percent(self) -> int:
        """Rounded down, so that 100 means every call."""
        return 100 * self.verdicts[ALLOW] // max(1, self.total)

    @property
    def stopped(self) -> int:
        return self.verdicts[ASK] + self.verdicts[DENY]

    @property
    def prompts(self) -> int:
        return self.verdicts[PASS] + self.verdicts[ASK]

    @property
    def sentence(self) -> str:
        return (
            f"Of your last {count(self.total, 'call')}, {self.preset} approves {self.approved_percent}% "
            f"and stops {self.stopped:,}."
        )


@dataclass
class Difference:
    """`changes` lists the calls whose verdict differs, the most frequent first; `changed` counts them."""

    before: Report
    after: Report
    changes: list[Stop]
    changed: int

    @property
    def sentence(self) -> str:
        before, after = self.before, self.after
        return (
            f"Of your last {count(after.total, 'call')}, {after.preset} approves {after.approved_percent}% "
            f"and stops {after.stopped:,}; {before.preset} approves {before.approved_percent}% "
            f"and stops {before.stopped:,}."
        )


def replay(
    home: Home,
    calls: Iterable[PastCall],
    *,
    passport: Passport | None = None,
    preset: str | None = None,
    progress: Progress | None = None,
    most_suggestions: int = 5,
    fewest_prompts: int = 2,
    processes: int = 1,
) -> Report:
    """Raises Cancelled if `progress.cancel` is set."""
    progress = progress or Progress()
    replayer = Replayer(home, passport, preset)
    tally = _Tally(replayer)
    for past, outcome in in_order(Outcomes(replayer), _tracked(calls, progress), processes):
        tally.add(past, outcome)
    report = tally.report(progress)
    report.suggestions = tally.suggester.best(most_suggestions, fewest_prompts)
    return report


def compare(
    before: Replayer, after: Replayer, calls: Iterable[PastCall], progress: Progress | None = None
) -> Difference:
    progress = progress or Progress()
    old, new = _Tally(before), _Tally(after)
    old_outcomes, new_outcomes = Outcomes(before), Outcomes(after)
    changes: Counter[tuple[Outcome, str]] = Counter()
    for past in _tracked(calls, progress):
        was, now = old.add(past, old_outcomes.of(past)), new.add(past, new_outcomes.of(past))
        if was and now and was.verdict != now.verdict:
            changes[now, was.verdict] += 1
    listed = [_stop(outcome, n, was) for (outcome, was), n in changes.most_common(_MOST_LISTED)]
    return Difference(old.report(progress), new.report(progress), listed, changes.total())


def _tracked(calls: Iterable[PastCall], progress: Progress) -> Iterator[PastCall]:
    """A stream reports its own progress as it is read."""
    if not isinstance(calls, Sized):
        yield from calls
        return
    progress.start(len(calls))
    for done, past in enumerate(calls, 1):
        progress.reach(done)
        yield past


class _Tally:
    def __init__(self, replayer: Replayer) -> None:
        self.suggester = Suggester()
        self._replayer = replayer
        self._verdicts: Counter[str] = Counter()
        self._stops: Counter[Outcome] = Counter()
        self._skipped = 0

    def add(self, past: PastCall, outcome: Outcome | None) -> Outcome | None:
        if outcome is None:
            self._skipped += 1
            return None
        self._verdicts[outcome.verdict] += 1
        has_room = len(self._stops) < _MOST_LISTED * (2 if outcome.verdict == DENY else 1)
        if outcome.verdict in (ASK, DENY) and (has_room or outcome in self._stops):
            self._stops[outcome] += 1
        if not past.refused:
            self.suggester.note(outcome.needs, outcome.project, outcome.summary)
        return outcome

    def report(self, progress: Progress) -> Report:
        stops = [_stop(outcome, calls) for outcome, calls in self._stops.most_common()]
        stops.sort(key=lambda stop: stop.verdict != DENY)
        left_out = [
            *dict.fromkeys(self._replayer.problems),
            *(f"{path} cannot be read." for path in progress.unreadable),
        ]
        preset, skipped = self._replayer.passport.settings.preset, self._skipped + progress.skipped_lines
        misread = list(progress.misread.values())
        return Report(preset, self._verdicts, stops, skipped=skipped, left_out=left_out, misread=misread)


def _stop(outcome: Outcome, calls: int, was: str = "") -> Stop:
    says, summary = redact(display(outcome.says))[:300], redact(outcome.summary)[:300]
    return Stop(outcome.verdict, outcome.rule, says, outcome.tool, summary, outcome.project, calls, was)

"""The outcome of each past call, worked out once."""

from dataclasses import dataclass

from aport_tui.hook.decision import ASK, PASS

from ..rules.proposals import Key
from ..rules.suggestions import needed_rules
from .past_call import PastCall
from .replayer import Replayer

_MOST_REMEMBERED = 50_000
_LONGEST_REMEMBERED = 2_000


@dataclass(frozen=True, slots=True)
class Outcome:
    """A decision, cut down to what a report shows."""

    verdict: str
    rule: str
    says: str
    tool: str
    summary: str
    project: str
    needs: frozenset[Key]


class Outcomes:
    def __init__(self, replayer: Replayer) -> None:
        self.replayer = replayer
        self._sessions = replayer.named_sessions()
        self._remembered: dict[object, Outcome | None] = {}

    def of(self, past: PastCall) -> Outcome | None:
        """A call that history repeats is decided once."""
        given = repr([item for item in past.input.items() if item[0] != "description" or past.tool != "Bash"])
        if len(given) > _LONGEST_REMEMBERED:
            return self._decide(past)
        session = past.session if past.session in self._sessions else ""
        key = (past.client, past.tool, given, past.cwd, past.start_folder, session)
        if key not in self._remembered:
            if len(self._remembered) >= _MOST_REMEMBERED:
                self._remembered.clear()
            self._remembered[key] = self._decide(past)
        return self._remembered[key]

    def _decide(self, past: PastCall) -> Outcome | None:
        decided = self.replayer.decide(past)
        if decided is None:
            return None
        call, decision = decided
        needs: frozenset[Key] = frozenset()
        if decision.verdict in (PASS, ASK) or not call.known:
            needs = needed_rules(call, decision, self.replayer.world.user_home)
        says, summary = decision.ruling.says[:1000], call.summary[:1000]
        return Outcome(decision.verdict, decision.rule, says, call.tool, summary, decision.project, needs)

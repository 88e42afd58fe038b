"""The rules proposed for one call, while a person adjusts them."""

import time
from dataclasses import dataclass, field

from aport_tui.hook import effects as fx
from aport_tui.hook.audit.redact import redact
from aport_tui.hook.decision import ALLOW, DENY, Decision, Finding
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.times import format_time

from ..replay import PastCall, Replayer
from ..times import DAY
from .proposals import Fields, propose
from .store import checked

SESSION, PROJECT, EVERYWHERE = "session", "project", "everywhere"

_MOST_RULES = 3
_LOSING_KINDS = (fx.DELETE, fx.DISCARD, fx.REWRITE, fx.DESTROY)
_SESSION_SECONDS = 7 * DAY  # A session's end is not always reported, so its rules lapse by themselves.


@dataclass(frozen=True)
class Draft:
    """With no `rules`, `obstacle` says why. `allows_loss`: they would approve destroying something."""

    call: PastCall | None = None
    summary: str = ""
    project: str = ""
    rules: list[Fields] = field(default_factory=list)
    obstacle: str = ""
    allows_loss: bool = False

    @property
    def reaches(self) -> list[str]:
        """Where the rules could hold, from the narrowest."""
        possible = {SESSION: self.call and self.call.session, PROJECT: self.project, EVERYWHERE: True}
        return [reach for reach, known in possible.items() if known]

    @property
    def usual_reach(self) -> str:
        """Leave to destroy things is rarely meant to outlast the session."""
        if self.allows_loss:
            return self.reaches[0]
        return PROJECT if self.project else EVERYWHERE

    def completed(self, edits: list[Fields], reach: str, reason: str) -> list[Fields]:
        """Raises GuardError if an edit made a rule invalid."""
        limits = {"project": self.project} if reach == PROJECT else {}
        if reach == SESSION and self.call:
            limits = {"session": self.call.session, "expires": format_time(time.time() + _SESSION_SECONDS)}
        pairs = zip(self.rules, edits, strict=True)
        return [checked(fields | edit | limits | {"reason": reason}) for fields, edit in pairs]

    def verdict_with(self, home: Home, rules: list[Fields]) -> str:
        decided = self.call and Replayer(home, extra_rules=rules).decide(self.call)
        return decided[1].verdict if decided else DENY


def draft_rules(home: Home, past: PastCall | None, verdict: str) -> Draft:
    try:
        replayer = Replayer(home)
    except GuardError as error:
        return Draft(obstacle=str(error))
    decided = past and replayer.decide(past)
    if not decided:
        return Draft(obstacle="This row does not hold a whole call, so no rule can be made from it.")
    call, decision = decided
    rules = propose(call, decision, verdict, replayer.world.user_home)[:_MOST_RULES]
    summary = redact(call.summary[:1000]) or call.tool
    obstacle = "" if rules else _obstacle(decision, verdict)
    allows_loss = verdict == ALLOW and any(map(_is_unapproved_loss, decision.findings))
    return Draft(past, summary, decision.project, rules, obstacle, allows_loss)


def _is_unapproved_loss(finding: Finding) -> bool:
    effect = finding.effect
    is_loss = effect.kind in _LOSING_KINDS or fx.FORCE in effect.tags or fx.ERASE in effect.tags
    return is_loss and finding.ruling.verdict != ALLOW


def _obstacle(decision: Decision, verdict: str) -> str:
    authority = decision.rule.partition(".")[0]
    if verdict == ALLOW and decision.verdict == ALLOW:
        return "This call is allowed already."
    if verdict == ALLOW and authority == "floor":
        return f"No rule can lift the floor. {decision.reason}"
    if verdict == ALLOW and authority == "passport":
        return f"The passport decides this; change it in the Passport tab. {decision.reason}"
    if verdict == ALLOW and authority == "rule":
        return f"{decision.rule} ({decision.ruling.origin}) outranks any allow. Remove it in the Rules tab."
    return "This call has nothing fixed to match. Write a rule with `aport-tui rule add`."

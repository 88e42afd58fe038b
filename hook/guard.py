"""What the hook does with each kind of event. `answer_call` is a call's whole way through."""

from __future__ import annotations

import os
import time

from . import effects as fx
from .audit.log import append
from .audit.records import change_fields, decision_fields, outcome_fields, session_fields
from .call import Reply
from .checkpoints import may_lose_work
from .decide import decide, refuse_instead_of_asking
from .decision import ASK, DENY, Ruling
from .errors import GuardError
from .files import explain_os_error
from .native import set_alarm
from .policy.policy import load_policy
from .state.memory import memory_of
from .world import World

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .call import Call, Event, Source
    from .decision import Decision
    from .locations import Home
    from .policy.policy import Policy
    from .state.memory import Memory

# The deadline is for deciding. A record gets its own time, so that a burst of hooks loses none.
_SECONDS_TO_LOG = 20
_REQUESTS = (fx.FETCH, fx.UPLOAD, fx.MCP)


class Guard:
    """One run of the hook."""

    __slots__ = ("home", "managed", "policy", "can_prompt", "started")

    def __init__(self, home: Home, managed: str = "") -> None:
        self.home = home
        self.managed = managed
        self.policy: Policy | None = None
        self.can_prompt = False
        self.started = time.monotonic()

    def answer_call(self, call: Call, *, can_ask: bool) -> Decision:
        policy, world, memory = self._load_policy(), World(), memory_of(self.home, call.source.session)
        attended = all(layer.passport.settings.preset != "unattended" for layer in policy.layers())
        self.can_prompt = can_ask and attended
        decision = decide(call, policy, world, memory)
        _count_requests(policy, call, decision, world)
        _save_checkpoint(policy, call, decision, world)
        if attended:
            _ask_dashboard(self.home, call, decision)
        if not self.can_prompt:
            refuse_instead_of_asking(decision)
        try:
            _remember(policy, call, decision, world, memory)
        except (GuardError, OSError) as error:
            self._withhold(
                decision, "guard.memory", f"the session's memory could not be saved: {explain(error)}"
            )
        self.log_decision(call.source, call, decision)
        return decision

    def log_decision(self, source: Source, call: Call | None, decision: Decision) -> None:
        milliseconds = (time.monotonic() - self.started) * 1000
        try:
            self._log(decision_fields(source, call, decision, self._digest(), milliseconds))
        except (GuardError, OSError) as error:
            self._withhold(decision, "guard.log", f"the decision could not be logged: {explain(error)}")

    def _withhold(self, decision: Decision, rule: str, problem: str) -> None:
        """A call that leaves no trace is not approved."""
        if decision.verdict in (ASK, DENY):
            decision.notes.append(problem.rstrip("."))
        verdict = ASK if self.can_prompt else DENY
        decision.tighten(Ruling(verdict, rule, problem, "run `aport-tui doctor`", "oap.policy_error"))

    def record_outcome(self, event: Event) -> None:
        memory = memory_of(self.home, event.source.session)
        if os.path.exists(memory.path):
            from .state.remember import remember_outcome

            remember_outcome(memory, event.source.call_id, passed=event.error is None)
        self._try_policy()
        self._log(outcome_fields(event))

    def greet(self, source: Source) -> str:
        problem = self._try_policy()
        try:
            self._log(session_fields(source, self._digest()))
        except (GuardError, OSError) as error:
            return f"APort cannot write its log, so it will approve nothing: {explain(error)}"
        if self.policy is None:
            return f"APort will deny every tool call: {problem}"
        passport = self.policy.passport
        mode = f"{passport.settings.preset} preset" + (
            ", only observing" if passport.settings.observe else ""
        )
        standing = passport.standing(time.time())
        if standing != "active":
            return f'APort: the passport "{passport.name}" is {standing}, so every tool call will be denied.'
        return (
            f'APort guards this session with the passport "{passport.name}" ({mode}). '
            "If a call is refused, follow the reason given; do not work around it."
        )

    def review_settings(self, path: str) -> Reply:
        from .config_change import switches_guard_off

        reason = switches_guard_off(self.home, path, World())
        if reason is None:
            return Reply()
        self._try_policy()
        self._log(change_fields("settings refused", reason, self._digest()))
        return Reply("", reason if reason.startswith("APort:") else f"APort: {reason}", 2)

    def _load_policy(self) -> Policy:
        self.policy = load_policy(self.home, self.managed)
        return self.policy

    def _try_policy(self) -> str:
        """Events that decide nothing are still logged when the passport is broken. Gives the problem."""
        try:
            self._load_policy()
        except GuardError as error:
            return str(error)
        return ""

    def _digest(self) -> str:
        return self.policy.passport.digest if self.policy else ""

    def _log(self, fields: dict[str, object]) -> None:
        set_alarm(_SECONDS_TO_LOG)
        append(self.home, fields, self.policy.layers()[0].passport.settings if self.policy else None)


def explain(error: BaseException) -> str:
    if isinstance(error, OSError):
        return explain_os_error(error).rstrip(".")
    if isinstance(error, GuardError):
        return str(error)
    return f"{type(error).__name__}: {error!s:.200}".removesuffix(": ")


def _count_requests(policy: Policy, call: Call, decision: Decision, world: World) -> None:
    if decision.verdict != DENY and any(finding.effect.kind in _REQUESTS for finding in decision.findings):
        from .state.rates import spend

        spend(policy, call, decision, world.now)


def _save_checkpoint(policy: Policy, call: Call, decision: Decision, world: World) -> None:
    if decision.verdict != DENY and any(may_lose_work(finding.effect) for finding in decision.findings):
        from .checkpoints.protect import protect

        ruling, settings = decision.ruling, policy.passport.settings
        protect(policy.home, call, decision, settings, world)
        if settings.observe:
            decision.ruling = ruling


def _ask_dashboard(home: Home, call: Call, decision: Decision) -> None:
    if decision.verdict == ASK:
        from .state.approvals import consult

        consult(home, call, decision)


def _remember(policy: Policy, call: Call, decision: Decision, world: World, memory: Memory) -> None:
    if decision.verdict == DENY or not _is_memorable(policy, decision):
        return
    from .policy.case import Case
    from .policy.scope import find_scope
    from .state.remember import remember_call

    parts = list(dict.fromkeys(finding.part for finding in decision.findings))
    remember_call(Case(call, parts, find_scope(call.source, world), policy, memory), decision)


def _is_memorable(policy: Policy, decision: Decision) -> bool:
    """A quick first sieve, so that everyday calls do not load the code that remembers."""
    settings = [layer.passport.settings for layer in policy.layers()]
    return any(one.preset == "strict" or one.safeguards for one in settings) or any(
        finding.effect.kind in (*_REQUESTS, fx.SECRET)
        or (finding.effect.kind == fx.READ and finding.ruling.rule != "preset.read")
        for finding in decision.findings
    )

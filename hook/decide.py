"""Deciding a call: a pure function of the call, the policy, the world and the session's memory."""

from __future__ import annotations

from . import effects as fx
from .analysis import analyse
from .decision import ALLOW, ASK, DENY, PASS, VERDICTS, Decision, Finding, Ruling
from .errors import GuardError
from .policy.case import Case
from .policy.classes import preset_ruling
from .policy.floor import floor_ruling
from .policy.grants import passport_ruling
from .policy.scope import PROJECT, find_scope
from .policy.status import status_decision
from .state.memory import Memory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .call import Call
    from .effects import Effect, Part
    from .policy.policy import Policy
    from .world import World

# Among equal verdicts, the reason given is that of the highest authority.
_AUTHORITIES = ("preset", "setting", "safeguard", "rule", "passport", "floor")
_ONLY_LOOKS = (fx.INSPECT, fx.LIST, fx.READ)
_CHANGES = (fx.WRITE, fx.DELETE, fx.DISCARD, fx.REWRITE)
# These can change the project's files without naming them.
_MAY_CHANGE = (fx.INSTALL, fx.RUN, fx.UNRECOGNISED, fx.OPAQUE)


def decide(call: Call, policy: Policy, world: World, memory: Memory | None = None) -> Decision:
    scope = find_scope(call.source, world)
    for layer in policy.layers():
        if refusal := status_decision(layer.passport, call.source.session, scope.project, world.now):
            return refusal
    try:
        parts = analyse(call, world)
        decisions = [
            _decide_case(Case(call, parts, scope, layer, memory or Memory())) for layer in policy.layers()
        ]
    except GuardError as error:
        return failure(error, scope.project)
    return max(decisions, key=lambda decision: VERDICTS.index(decision.verdict))


def failure(error: GuardError, project: str = "") -> Decision:
    """The deny for a call that could not be judged."""
    name = error.code.removeprefix("oap.").replace("_", "-")
    rule = f"status.{name}" if name.startswith("passport") else f"guard.{name}"
    return Decision(Ruling(DENY, rule, str(error), code=error.code), project=project)


def refuse_instead_of_asking(decision: Decision) -> None:
    """For when nobody can be asked."""
    if decision.verdict == ASK:
        _refuse_with_a_way_on(decision)
        decision.notes.append("nobody can be asked")


def _refuse_with_a_way_on(decision: Decision) -> None:
    ways = (decision.ruling.advice, "go on with other work, and tell the user what is left for them to run")
    decision.ruling = decision.ruling.with_verdict(DENY, "; or ".join(filter(None, ways)))


def _decide_case(case: Case) -> Decision:
    findings = [Finding(part, effect, _rule_on(case, part, effect)) for part, effect in case.effects()]
    deciding = max(findings, key=lambda finding: (_weight(finding.ruling), _interest(finding.effect)))
    decision = Decision(deciding.ruling, findings, deciding, case.scope.project)
    if decision.verdict == DENY and decision.rule.startswith(("preset.", "safeguard.")):
        _refuse_with_a_way_on(decision)
        decision.notes.append(f"the {case.settings.preset} preset refuses this")
    if case.world.git_was_slow:
        decision.tighten(Ruling(PASS, "guard.slow-git", "depends on what git was too slow to tell"))
    if case.settings.preset == "unattended":
        refuse_instead_of_asking(decision)
    if case.settings.observe and not (deciding.ruling.verdict == DENY and decision.rule.startswith("floor.")):
        decision.observed = decision.verdict
        decision.ruling = decision.ruling.with_verdict(PASS)
        decision.notes = [f"only observing, or this would be {decision.observed}"]
    return decision


def _rule_on(case: Case, part: Part, effect: Effect) -> Ruling:
    """The floor and the passport can only tighten what the user's rules, or else the built-in ones, say."""
    project = case.scope.project
    rules = case.policy.rules(project)
    chosen = [
        rules.match(case.call, part, effect, built_in.rule, project, case.world, built_in.verdict) or built_in
        for built_in in _built_in_rulings(case, part, effect)
    ]
    limits = (
        floor_ruling(case, part, effect),
        passport_ruling(case, part, effect),
        _checkpoint_ruling(case, part, effect),
    )
    return max((*chosen, *filter(None, limits)), key=_weight)


def _built_in_rulings(case: Case, part: Part, effect: Effect) -> list[Ruling]:
    """Every objection stands alone, so that a rule which lifts one leaves the others."""
    if not case.call.known:
        says = f"the tool {case.call.tool} is unknown"
        advice = f"the user can run `aport-tui rule add allow --tool {case.call.tool}`"
        return [Ruling(case.settings.unknown_tool, "passport.unknown-tool", says, advice, "oap.unknown_tool")]
    ruling = preset_ruling(case, part, effect)
    if effect.kind in _ONLY_LOOKS or effect.kind == fx.CHECK:
        return [ruling]
    from .policy.checks import safeguard_rulings

    if ruling.verdict == ALLOW and case.settings.review_edits and _changes_project(case, effect):
        ruling = Ruling(PASS, "setting.review-edits", ruling.says)
    objections = safeguard_rulings(case, part, effect)
    # The preset's objection counts beside them only if the effect is risky in itself.
    is_risky = bool(objections) and preset_ruling(case, part, effect, "balanced").verdict == ASK
    return [*objections, ruling] if is_risky or not objections else objections


def _checkpoint_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    if not case.settings.require_checkpoint:
        return None
    is_certain = _changes_project(case, effect)
    if not is_certain and not _may_change_project(case, part, effect):
        return None
    from .checkpoints.fresh import has_fresh_checkpoint

    if has_fresh_checkpoint(case.policy.home, case.scope.project, case.world):
        return None
    does = "changes" if is_certain else "may change"
    says = f"{does} the project, and there is no checkpoint from the last 30 minutes"
    advice = "run `aport-tui checkpoint create` first"
    return Ruling(DENY, "setting.require-checkpoint", says, advice, "oap.limit_exceeded")


def _changes_project(case: Case, effect: Effect) -> bool:
    return effect.kind in _CHANGES and case.scope.zone(effect.target) == PROJECT


def _may_change_project(case: Case, part: Part, effect: Effect) -> bool:
    # Making the checkpoint is a record too, and has to stay possible.
    is_git_record = effect.kind == fx.RECORD and part.argv[:1] == ["git"]
    return (is_git_record or effect.kind in _MAY_CHANGE) and case.scope.has_project and case.call.known


def _weight(ruling: Ruling) -> tuple[int, int]:
    return VERDICTS.index(ruling.verdict), _AUTHORITIES.index(ruling.rule.partition(".")[0])


def _interest(effect: Effect) -> int:
    """Of a call's equally allowed effects, the reason names one that does something."""
    return _ONLY_LOOKS.index(effect.kind) if effect.kind in _ONLY_LOOKS else len(_ONLY_LOOKS)

"""The hook's step: save what a call would destroy, and tell the person whether it can be undone."""

from __future__ import annotations

from .. import effects as fx
from ..audit.redact import Redactor
from ..decision import ASK, Ruling, is_worse
from ..errors import GuardError
from ..policy.scope import Scope
from ..text import count, visible
from ..words import is_literal
from . import may_lose_work
from .manifest import BEFORE_LOSS, BEFORE_MOVE, Checkpoint
from .retention import prune_when_due
from .snapshot import Snapshot
from .stakes import name_files, name_refs
from .store import Store
from .survey import Survey, is_scratch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..decision import Decision, Finding
    from ..effects import Effect
    from ..locations import Home
    from ..policy.settings import Settings
    from ..world import World

SAVE_SECONDS = 2.5
_SHARE_FOR_A_MOVE = 0.1  # of the limits: a way back from a rename is not worth a wait
_MAX_SUMMARY = 300
_WORK_TREE_TAGS = (fx.TRACKED, fx.UNTRACKED, fx.IGNORED)


def protect(home: Home, call: Call, decision: Decision, settings: Settings, world: World) -> None:
    risks = [f for f in decision.findings if may_lose_work(f.effect) and not f.part.place]
    if not (risks and settings.checkpoints):
        return
    scope = Scope(decision.project, world)
    loses = not all(_loses_nothing_itself(finding.effect, scope) for finding in risks)
    share = 1 if loses else _SHARE_FOR_A_MOVE
    snapshot = Snapshot(Store(home), SAVE_SECONDS * share, settings.checkpoint_max_mb * share)
    survey = Survey(snapshot, scope, decision.findings)
    checkpoint = None
    try:
        for finding in risks:
            survey.add(finding.part, finding.effect)
        survey.finish()
        if loses:
            _say_stakes(decision, risks, snapshot)
        elif not snapshot.fits:
            return
        snapshot.copy_files()
        if snapshot.holds_something and (loses or not snapshot.gap):
            heading = _heading(call, risks, decision.project, BEFORE_LOSS if loses else BEFORE_MOVE)
            snapshot.publish(heading)
            checkpoint = heading
    except GuardError as error:
        snapshot.gap = str(error).rstrip(".")
    except OSError as error:
        snapshot.gap = f"saving to {home.checkpoints} failed ({error.strerror})"
    except Exception as error:  # A person can still decide, which is better than the guard's denial.
        snapshot.gap = f"saving failed ({type(error).__name__})"

    decision.checkpoint = checkpoint.id if checkpoint else ""
    if snapshot.gap:
        if loses:
            _warn(decision, visible(snapshot.gap), checkpoint, settings)
    elif survey.is_blind:
        rest = "; a checkpoint of the rest is saved" if checkpoint else ""
        decision.notes.append(f"what it hits is not known in advance, so that cannot be undone{rest}")
    elif checkpoint:
        decision.notes.append("a checkpoint is saved")
    prune_when_due(snapshot.store, settings)


def _loses_nothing_itself(effect: Effect, scope: Scope) -> bool:
    target = effect.target
    if effect.kind == fx.WRITE:
        return is_scratch(target, scope) or (is_literal(target) and scope.world.kind(target) is None)
    return fx.MOVED in effect.tags or fx.RECOVERABLE in effect.tags


def _heading(call: Call, risks: list[Finding], project: str, cause: str) -> Checkpoint:
    summary = call.summary
    if "\n" in summary or len(summary) > _MAX_SUMMARY:
        summary = "; ".join(dict.fromkeys(f.part.text.partition("\n")[0] for f in risks[:10]))
    summary = Redactor().clean(summary, _MAX_SUMMARY)
    return Checkpoint(project, cause, summary, session=call.source.session, call_id=call.source.call_id)


def _say_stakes(decision: Decision, risks: list[Finding], snapshot: Snapshot) -> None:
    """Put numbers and names to the reason: in place of git's general one, and after any other."""
    effects, entries, ruling = [f.effect for f in risks], snapshot.entries.values(), decision.ruling
    is_built_in = ruling.rule.startswith("preset.") and decision.deciding in risks
    tags = [tag for tag in _WORK_TREE_TAGS if any(tag in effect.tags for effect in effects)]
    files, refs = name_files(entries, decision.project), name_refs(snapshot.repositories.values())
    if files and tags and is_built_in and all(map(_resets_work_tree, effects)):
        if fx.TRACKED in tags:
            says = f"discards uncommitted changes in {files}"
        else:
            says = f"deletes {name_files(entries, decision.project, ' or '.join(tags) + ' file')}"
        if refs:
            says += f" and moves {refs}"
        decision.ruling = Ruling(ruling.verdict, ruling.rule, says, ruling.advice, ruling.code, ruling.origin)
        return
    is_guess = any(map(_may_spare_some, effects))
    names_it_already = is_built_in and len(entries) == 1 and not (tags or is_guess)
    if refs or (files and not names_it_already):
        stakes = " and ".join(filter(None, (files, refs)))
        decision.notes.append(f"at stake: {'some of ' if is_guess else ''}{stakes}")


def _resets_work_tree(effect: Effect) -> bool:
    return effect.kind == fx.REWRITE or (effect.kind == fx.DISCARD and fx.REF not in effect.tags)


def _may_spare_some(effect: Effect) -> bool:
    unpacks = effect.kind == fx.WRITE and fx.RECURSIVE in effect.tags and fx.MODE not in effect.tags
    return unpacks or not is_literal(effect.target + "".join(effect.items))


def _warn(decision: Decision, gap: str, partial: Checkpoint | None, settings: Settings) -> None:
    saved = f" (a checkpoint holds only {count(partial.files, 'file')})" if partial else ""
    decision.notes.append(f"it cannot be undone, as {gap}{saved}")
    if is_worse(ASK, decision.verdict) and not settings.observe:
        advice = "copy what matters elsewhere first, or do it in smaller steps"
        decision.tighten(Ruling(ASK, "checkpoint.not-saved", "would delete or overwrite local work", advice))

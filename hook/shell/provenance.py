"""Following data through the files that a script writes and then uses."""

from __future__ import annotations

from .. import effects as fx

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .call import Call
    from .limits import Budget


def is_downloaded(part: Part, budget: Budget) -> bool:
    """Whether what the part prints or writes may have come from the network."""
    pending, seen = [part], {part}
    while pending:
        source = pending.pop()
        budget.spend(16 * (1 + len(source.effects) + len(source.inputs)))
        if any(effect.kind in (fx.FETCH, fx.UPLOAD) for effect in source.effects):
            return True
        pending += [earlier for earlier in source.inputs if earlier not in seen]
        seen.update(source.inputs)
    return False


def note_earlier_writes(call: Call) -> None:
    """The writer of a file is an input of its reader, and a definition that was replaced proves nothing."""
    part, overlay = call.part, call.walker.overlay
    changes = [overlay.change(effect.target) for effect in part.effects if effect.kind == fx.READ]
    part.inputs = list(dict.fromkeys([*part.inputs, *(change.part for change in changes if change)]))
    change = call.unread_change
    if change and (call.has_started_others or any(e.kind in (fx.CHECK, fx.RUN) for e in part.effects)):
        if change.part not in part.inputs:
            part.inputs.append(change.part)
        if is_downloaded(change.part, call.walker.budget):
            call.command.opaque("runs code that this command downloads")
        else:
            call.command.unrecognised("runs code that this command changes first")

"""Following data through the files that a script writes and then uses."""

from __future__ import annotations

import os

from .. import effects as fx
from ..words import UNKNOWN
from ..world import FOLDER
from .emptying import mark_own_writes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .invocation import Invocation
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


def note_files(call: Invocation) -> None:
    """Connect a command that has run to earlier changes, and record its own."""
    overlay, part = call.walker.overlay, call.part
    _note_earlier_writes(call)
    _mark_unnamed(call)
    mark_own_writes(call)
    if overlay.moves or any(fx.MOVED in effect.tags for effect in part.effects):
        from .moves import follow_moves

        follow_moves(call)
    made = _folders_made(call)
    is_new = not any(overlay.exists(folder, call.scope.world) for folder in made)
    events = overlay.record(part, part.effects, call.state.done, call.scope.world)
    for folder in made:
        events |= overlay.make_folder(folder)
    call.state = call.state.after(events)
    if made and (is_new or _makes_parents(part.argv)):
        call.never_fails()


def _makes_parents(argv: list[str]) -> bool:
    return argv[0] == "mktemp" or any(word in ("-p", "-pv", "-vp", "--parents") for word in argv)


def _folders_made(call: Invocation) -> list[str]:
    argv, world = call.part.argv, call.scope.world
    if argv[:1] not in (["mkdir"], ["mktemp"]):
        return []
    paths = [effect.target for effect in call.part.effects if effect.kind == fx.WRITE]
    if any(UNKNOWN in path or world.kind(path) not in (None, FOLDER) for path in paths):
        return []
    parents = () if _makes_parents(argv) else map(os.path.dirname, paths)
    return (
        paths if all(call.walker.overlay.is_folder(path, call.state.done, world) for path in parents) else []
    )


def _mark_unnamed(call: Invocation) -> None:
    """A wildcard's match is still one when it has been through a pipe, as in `echo *.py | xargs rm`."""
    walker = call.walker
    if walker.matched_names:
        for effect in call.part.effects:
            name = os.path.basename(effect.target)
            if effect.kind == fx.DELETE and fx.WILDCARD not in effect.tags and name in walker.matched_names:
                walker.budget.spend(len(walker.script) // 16)
                if name not in walker.script:
                    effect.tags += (fx.WILDCARD,)


def _note_earlier_writes(call: Invocation) -> None:
    """The writer of a file is an input of its reader, and a definition that was replaced proves nothing."""
    part, overlay = call.part, call.walker.overlay
    changes = [overlay.change(effect.target) for effect in part.effects if effect.kind == fx.READ]
    part.inputs += {change.part: None for change in changes if change and change.part not in part.inputs[:64]}
    change = call.unread_change
    if change and (call.has_started_others or any(e.kind in (fx.CHECK, fx.RUN) for e in part.effects)):
        if change.part not in part.inputs:
            part.inputs.append(change.part)
        if is_downloaded(change.part, call.walker.budget):
            call.command.opaque("runs code that this command downloads", fx.SMUGGLED)
        else:
            call.command.unrecognised("runs code that this command changes first")

"""What a script moves and then deletes is lost from where it first was: `mv src build && rm -rf build`."""

from __future__ import annotations

import os

from .. import effects as fx
from ..effects import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .invocation import Invocation


def follow_moves(call: Invocation) -> None:
    moves, effects = call.walker.overlay.moves, call.part.effects
    lost = []
    for effect, following in zip(effects, [*effects[1:], None], strict=False):
        if effect.kind != fx.DELETE or fx.EMPTY in effect.tags:
            continue
        call.walker.budget.spend(len(moves) * 16)
        earlier = _first_places(moves, effect)
        if fx.MOVED not in effect.tags:
            lost += earlier
        elif following and following.kind == fx.WRITE:
            moves += [(following.target, first) for first in (effect, *earlier)]
    effects += lost


def _first_places(moves: list[tuple[str, Effect]], deletion: Effect) -> list[Effect]:
    """The same deletion, as it would read had nothing been moved."""
    path, found = deletion.target, {}
    for destination, source in moves:
        if (destination + "/").startswith(os.path.join(path, "")):
            found[source.target] = tuple(tag for tag in source.tags if tag != fx.MOVED)
        elif path.startswith(destination + "/"):
            found[source.target + path[len(destination) :]] = deletion.tags
    return [Effect(fx.DELETE, target, "", tags) for target, tags in found.items()]

"""Files that a command replaces with nothing or with noise, because it has nothing else to put there."""

from __future__ import annotations

from .. import effects as fx
from ..world import FILE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect
    from ..world import World
    from .invocation import Invocation

_KEEPS_CONTENT = frozenset((fx.APPEND, fx.CREATE, fx.MODE, fx.ERASE))
_MAX_STAGES = 8
_ENDLESS = ("/dev/zero", "/dev/random", "/dev/urandom")


def mark_own_writes(call: Invocation) -> None:
    """`sort -o f /dev/null`. Without a file to read, only a filter counts: `sed -i` ignores its input."""
    effects = call.part.effects
    uses_input = call.command.output == "" or any(effect.kind == fx.READ for effect in effects)
    if (uses_input and _has_only_empty_input(call)) or _has_only_noise(call):
        _mark_emptied(call, effects)


def mark_output(call: Invocation, redirects: list[Effect], output: str) -> None:
    """`head -n 0 x > f`, and `sed s/a/b/ /dev/null > f`."""
    if not output or _has_only_empty_input(call) or _has_only_noise(call):
        _mark_emptied(call, redirects)


def _mark_emptied(call: Invocation, effects: list[Effect]) -> None:
    for effect in effects:
        replaces = effect.kind == fx.WRITE and _KEEPS_CONTENT.isdisjoint(effect.tags)
        if replaces and _size(effect.target, call.scope.world):
            effect.tags += (fx.ERASE,)


def _has_only_empty_input(call: Invocation) -> bool:
    """Whether it only turns its input into output, and has been given none."""
    command, effects = call.command, call.part.effects
    if call.has_started_others or command.stdin or command.output:
        return False
    if any(effect.kind not in (fx.READ, fx.WRITE) for effect in effects):
        return False
    sources = [effect.target for effect in effects if effect.kind == fx.READ]
    return all(_is_empty(call, path) for path in sources) if sources else command.stdin == ""


def _has_only_noise(call: Invocation) -> bool:
    """Whether all that reaches it is zeros or random bytes: `head -c 99 /dev/urandom | base64`."""
    parts = [call.part]
    for part in parts:
        if len(parts) > _MAX_STAGES:
            return False
        parts += part.inputs[:_MAX_STAGES]
    effects = [effect for part in parts for effect in part.effects]
    sources = [effect.target for effect in effects if effect.kind == fx.READ]
    only_filters = all(effect.kind in (fx.READ, fx.WRITE) for effect in effects)
    return bool(sources) and only_filters and all(path in _ENDLESS for path in sources)


def _is_empty(call: Invocation, path: str) -> bool:
    overlay, world = call.walker.overlay, call.scope.world
    if path == "/dev/null":
        return True
    # Its size spares reading most files, but is no proof: those in /proc have none.
    may_be_empty = overlay.change(path) is not None or not _size(path, world)
    return may_be_empty and overlay.text(path, call.state.done, world) == ""


def _size(path: str, world: World) -> int:
    status = world.status(path)
    return status.st_size if status and world.kind(path) == FILE else 0

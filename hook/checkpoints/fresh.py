"""Whether a project has the recent checkpoint that the setting `require_checkpoint` asks for."""

from __future__ import annotations

import os

from ..errors import GuardError
from ..files import parse_json_object
from ..locations import CHECKPOINT_MARKER
from .store import Store, read_checkpoint

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home
    from ..world import World

FRESH_SECONDS = 30 * 60
_CLOCK_SLACK = 60


def has_fresh_checkpoint(home: Home, project: str, world: World) -> bool:
    return _has_fresh_marker(project, world) or _has_fresh_save(home, project, world.now)


def _is_fresh(created: float, now: float) -> bool:
    return now - FRESH_SECONDS < created <= now + _CLOCK_SLACK


def _has_fresh_marker(project: str, world: World) -> bool:
    path = os.path.join(project, CHECKPOINT_MARKER)
    if world.is_link(path) or world.is_link(os.path.dirname(path)):
        return False
    try:
        marker = parse_json_object(world.text(path) or "{}", path)
    except GuardError:
        return False
    name, created, expires = (marker.get(key, "") for key in ("checkpoint_id", "created_at", "expires_at"))
    if not (isinstance(name, str) and name.strip() and {type(created), type(expires)} <= {int, float}):
        return False
    return _is_fresh(created, world.now) and bool(world.now < expires)


def _has_fresh_save(home: Home, project: str, now: float) -> bool:
    try:
        for path in Store(home).paths(project):
            checkpoint = read_checkpoint(path)
            if not checkpoint.gap:
                return _is_fresh(checkpoint.time, now)
    except (GuardError, OSError):
        pass
    return False

"""Saving what a call would destroy. This module is all that other calls load."""

from __future__ import annotations

from ..effects import APPEND, CREATE, DELETE, DISCARD, EDIT, EMPTY, MODE, RECURSIVE, REF, REWRITE, WRITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect


def may_lose_work(effect: Effect) -> bool:
    kind, tags = effect.kind, effect.tags
    if kind == WRITE:
        if APPEND in tags or CREATE in tags or EDIT in tags or effect.target == "/dev/null":
            return False
        return MODE not in tags or RECURSIVE in tags
    if kind == DELETE:
        return EMPTY not in tags
    return kind == DISCARD or (kind == REWRITE and REF in tags)

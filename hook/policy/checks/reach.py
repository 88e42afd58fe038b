"""Which of the project's files a call could change, with folders and searches spelled out."""

from __future__ import annotations

from ... import effects as fx
from ...paths.kinds import is_build_output
from ...words import FOUND
from ..scope import PROJECT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...effects import Effect, Part
    from ..case import Case

_MOST_ENTRIES = 5000


def files_reached(case: Case, enough: int) -> frozenset[str]:
    """Stops looking once it has more than `enough`."""
    if "reached" not in case.worked_out:
        files: set[str] = set()
        for part, effect in case.effects():
            if len(files) > enough:
                break
            if effect.kind in (fx.WRITE, fx.DELETE) and case.scope.zone(effect.target) == PROJECT:
                files.update(
                    path for path, _ in zip(_files_of(case, part, effect), range(enough + 1), strict=False)
                )
        case.worked_out["reached"] = frozenset(files)
    return case.worked_out["reached"]


def _files_of(case: Case, part: Part, effect: Effect) -> Iterator[str]:
    target = effect.target
    if FOUND in target:
        folder, ending = target.partition(FOUND)[0].rpartition("/")[0], target.rpartition(FOUND)[2]
        yield from (path for path in _files_below(case, folder) if path.endswith(ending))
    elif fx.RECURSIVE not in effect.tags or fx.MOVED in effect.tags:
        yield target
    elif case.world.kind(target) == "folder":
        yield from _files_below(case, target)
    else:
        # A copy of a folder makes as many files as the folder has.
        copied = (one.target for one in part.effects if one.kind == fx.READ and fx.RECURSIVE in one.tags)
        source = next(copied, "")
        if case.world.kind(source) == "folder":
            yield from (target + path.removeprefix(source) for path in _files_below(case, source))
        else:
            yield target


def _files_below(case: Case, folder: str) -> Iterator[str]:
    world, waiting, seen = case.world, [folder], 0
    while waiting and seen < _MOST_ENTRIES:
        path = waiting.pop()
        seen += 1
        if world.is_link(path) or world.kind(path) != "folder":
            yield path
        elif not path.endswith("/.git") and not is_build_output(path, case.scope.project):
            waiting += (f"{path}/{name}" for name in world.names_in(path))

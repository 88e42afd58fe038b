"""Expanding wildcards to the files that they match now, or that the script has made by then."""

from __future__ import annotations

from ...words import FOUND, TOKEN, UNKNOWN, GlobMatch, display, is_literal
from ...world import FOLDER
from .wildcards import Pattern, pattern_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Expander, Segment

_MAX_MATCHES = 500
_MAX_NAMES = 20_000


def expand_glob(expander: Expander, field: list[Segment]) -> list[str]:
    """Nothing if the word turns out to hold no wildcard."""
    written = "".join(text for text, _ in field)
    if "*" not in written and "?" not in written and "]" not in written:
        return []
    steps = [Pattern(text, expander.walker.budget) for text in pattern_of(field).split("/")]
    if not any(step.is_wild() for step in steps):
        return []
    if "-f" in expander.state.variables:
        return [written] if expander.state.words("-f") == ("on",) else [UNKNOWN, UNKNOWN]
    search = _Search(expander)
    visible = is_literal(written) and (written.startswith("/") or is_literal(expander.state.folders[0]))
    matches = search.run(steps) if visible and not expander.scope.place else []
    if not search.is_complete or (not matches and "-nullglob" in expander.state.variables):
        matches.append("/".join(step.spelled(FOUND) for step in steps))
    expander.walker.matched_names.update(match.rstrip("/").rpartition("/")[2] for match in matches)
    return [GlobMatch(match, display(written)) for match in matches or [written]]


class _Search:
    def __init__(self, expander: Expander) -> None:
        self.expander = expander
        self.world = expander.scope.world
        self.is_complete = True
        self._names_seen = 0
        variables = expander.state.variables
        self._shows_hidden = "-dotglob" in variables or "GLOBIGNORE" in variables
        self._caseless = "-nocaseglob" in variables

    def run(self, steps: list[Pattern]) -> list[str]:
        paths = [""]
        for number, step in enumerate(steps, 1):
            slash = "" if number == len(steps) else "/"
            if step.glob == "**" and slash:
                paths = self._descend(paths)
            elif step.is_wild():
                paths = [path + name + slash for path in paths for name in self._matching(path, step)]
            else:
                paths = [path + step.spelled("") + slash for path in paths]
            if len(paths) > _MAX_MATCHES:
                paths, self.is_complete = paths[:_MAX_MATCHES], False
            self.expander.walker.budget.spend(sum(map(len, paths)))
        if not steps[-1].is_wild():
            paths = [path for path in paths if self._exists(path)]
        return paths

    def _real(self, path: str) -> str:
        self.expander.walker.budget.spend(256 + 16 * len(path))
        cwd = self.expander.state.folders[0]
        return self.expander.walker.overlay.resolve(path or ".", cwd, self.world, True)

    def _exists(self, path: str) -> bool:
        real = self._real(path)
        if path.endswith("/"):
            return self.expander.walker.overlay.is_folder(real, -1, self.world)
        return self.expander.walker.overlay.exists(real, self.world)

    def _matching(self, path: str, step: Pattern) -> list[str]:
        if self._names_seen > _MAX_NAMES:
            self.is_complete = False
            return []
        folder = self._real(path)
        on_disk = self.world.names_in(folder)
        self._names_seen += len(on_disk)
        self.is_complete &= len(on_disk) <= _MAX_NAMES
        names = {name.replace(TOKEN, UNKNOWN).replace(FOUND, UNKNOWN) for name in on_disk[:_MAX_NAMES]}
        names.update(self.expander.walker.overlay.names.get(folder, ()))
        hidden = self._shows_hidden or step.glob.startswith(".")
        return [
            name
            for name in sorted(names)
            if (hidden or not name.startswith(".")) and (self._caseless or step.matches(name))
        ]

    def _descend(self, paths: list[str]) -> list[str]:
        """`**/` as zsh and `globstar` take it, which covers what plain bash matches."""
        anything = Pattern("*", self.expander.walker.budget)
        found = list(paths)
        for path in found:
            if len(found) > _MAX_MATCHES:
                break
            folder = self._real(path)
            names = self._matching(path, anything)
            found += [f"{path}{name}/" for name in names if self.world.kind(f"{folder}/{name}") == FOLDER]
        return found

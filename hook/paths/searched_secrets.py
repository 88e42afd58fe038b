"""Whether a search through a whole folder would print lines of a credential file in it."""

from __future__ import annotations

from .credentials import is_credential
from .kinds import is_build_output

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..world import World

_MAX_FOLDERS = 40
_PATTERN_SYNTAX = frozenset(".*+?^$(){}")


def credential_hit(folder: str, patterns: str, world: World) -> str | None:
    """Looks in the folder and those directly in it, which is where projects keep such files."""
    below = (f"{folder}/{name}" for name in world.names_in(folder) if "." not in name)
    folders = [folder, *(path for path in below if not is_build_output(path, folder))][:_MAX_FOLDERS]
    for path in (f"{one}/{name}" for one in folders for name in world.names_in(one)):
        text = world.text(path) if is_credential(path) else None
        if text and any(_could_match(branch, text.lower()) for branch in _branches(patterns.lower())):
            return path
    return None


def _branches(patterns: str) -> list[str]:
    return patterns.replace("\\|", "\n").replace("|", "\n").split("\n")


def _could_match(pattern: str, text: str) -> bool:
    """True if the text has every literal run of the pattern. Running the pattern itself could hang."""
    runs = [""]
    characters = iter(pattern)
    for char in characters:
        if char in "*?{":
            runs[-1] = runs[-1][:-1]
        if char in "[{":
            closing = "]" if char == "[" else "}"
            next((inside for inside in characters if inside == closing), None)
        elif char == "\\":
            next(characters, None)
        elif char not in _PATTERN_SYNTAX:
            runs[-1] += char
            continue
        runs.append("")
    return all(run in text for run in runs)

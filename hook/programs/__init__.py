"""What each program does: from arguments to effects. One module per family, loaded only when named."""

from __future__ import annotations

from .index import FAMILIES
from .table import lookup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .command import Program


_found: dict[str, Program | None] = {}


def find_program(name: str) -> Program | None:
    if name not in _found and " " not in name:
        padded = f" {name} "
        for family, names in FAMILIES.items():
            if padded in names:
                _found[name] = lookup(__import__(family, globals(), None, ["PROGRAMS"], 1).PROGRAMS, name)
                break
    return _found.get(name)

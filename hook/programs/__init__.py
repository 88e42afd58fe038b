"""What each program does: from arguments to effects. One module per family, loaded only when named."""

from __future__ import annotations

from .index import FAMILIES
from .table import lookup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .command import Program


def find_program(name: str) -> Program | None:
    if " " in name:
        return None
    padded = f" {name} "
    for family, names in FAMILIES.items():
        if padded in names:
            return lookup(__import__(family, globals(), None, ["PROGRAMS"], 1).PROGRAMS, name)
    return None

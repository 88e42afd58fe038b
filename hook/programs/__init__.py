"""What each program does: from arguments to effects.

`toolkit/` is what descriptions are written with. Every other folder holds families: modules whose `PROGRAMS`
maps names to descriptions, each loaded only when one of its names is used. `index` says which has which.
`mcp` and `powershell` read the calls of tools that do not take bash.
"""

from __future__ import annotations

from .index import FAMILIES
from .toolkit.table import lookup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .toolkit import Program


_found: dict[str, Program | None] = {}


def find_program(name: str) -> Program | None:
    if name not in _found and " " not in name:
        padded = f" {name} "
        for family, names in FAMILIES.items():
            if padded in names:
                _found[name] = lookup(__import__(family, globals(), None, ["PROGRAMS"], 1).PROGRAMS, name)
                break
    return _found.get(name)

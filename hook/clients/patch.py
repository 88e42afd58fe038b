"""The patch format of Codex and Copilot's `apply_patch`: every path that a patch names."""

from __future__ import annotations

from .. import capabilities as can
from .. import effects as fx
from ..effects import Effect
from .tools import invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call

_ADD, _UPDATE, _DELETE, _MOVE = "*** Add File", "*** Update File", "*** Delete File", "*** Move to"
_FRAME = ("*** Begin Patch", "*** End Patch", "*** End of File")


def patches(call: Call, patch: str) -> None:
    call.capability = can.WRITE_FILES
    paths: list[str] = []
    for header, path, added in _sections(patch):
        if header == _DELETE:
            call.effects.append(Effect(fx.DELETE, path))
        elif header in (_ADD, _UPDATE):
            call.effects.append(Effect(fx.WRITE, path, "", (fx.EDIT,), content="\n".join(added)))
        elif header == _MOVE and paths:
            call.effects += [
                Effect(fx.READ, paths[-1]),
                Effect(fx.DELETE, paths[-1], "", (fx.MOVED,)),
                Effect(fx.WRITE, path, content="\n".join(added)),
            ]
        else:
            call.effects.append(Effect(fx.OPAQUE, "", "applies a patch with an unknown instruction"))
            continue
        if not path:
            raise invalid(f"`{header}` in the patch names no file")
        paths.append(path)
    if not paths:
        raise invalid("the patch names no file")
    call.summary = " ".join(paths)


def _sections(patch: str) -> list[tuple[str, str, list[str]]]:
    """Each header with its path and added lines. An indented header counts, as the clients trim lines."""
    sections: list[tuple[str, str, list[str]]] = []
    for line in patch.split("\n"):
        header, _, path = line.strip().partition(":")
        if header in (_ADD, _UPDATE, _DELETE, _MOVE) or (line.startswith("***") and header not in _FRAME):
            sections.append((header, path.strip(), []))
        elif line.startswith("+") and sections:
            sections[-1][2].append(line[1:])
    return sections

"""What a script that is being written would do if it ran."""

from __future__ import annotations

from ... import effects as fx
from ...decision import ASK, DENY
from ...errors import GuardError
from ...words import is_literal
from ..classes import preset_ruling
from ..floor import floor_ruling
from . import safeguard_rulings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Effect, Part
    from ..case import Case

_SHELL_ENDINGS = (".sh", ".bash", ".zsh")
# For each other language: its name in a `#!` line, its files' endings, and the command that runs its text.
_LANGUAGES = (("python", (".py",), "python3 -c"), ("node", (".js", ".mjs", ".cjs"), "node -e"))


def stopped_in(case: Case, effect: Effect) -> str | None:
    """What it does that the default preset would stop."""
    from ...shell.walker import walk

    text = effect.content or ""
    command = _command_for(effect.target, text)
    is_shell = command == text
    try:
        parts = walk(command, case.scope.project, case.world) if command else []
    except GuardError:
        return "is too large to follow" if is_shell else None
    for part in parts:
        for inner in part.effects:
            if (is_shell or _is_spelled_out(part, inner)) and (says := _objection(case, part, inner)):
                return says
    return None


def _is_spelled_out(part: Part, effect: Effect) -> bool:
    """Ordinary source queries, sends and computes paths; only a literal command or deletion marks a script."""
    is_step = part.parent is not None or effect.kind == fx.DELETE
    return is_step and effect.kind != fx.OPAQUE and is_literal(effect.target)


def _command_for(path: str, text: str) -> str:
    """Empty if the file is not a script."""
    interpreter = text.partition("\n")[0] if text.startswith("#!") else ""
    for name, endings, runner in _LANGUAGES:
        if path.endswith(endings) or name in interpreter:
            return runner + " '" + text.replace("'", "'\\''") + "'"
    return text if path.endswith(_SHELL_ENDINGS) or "sh" in interpreter else ""


def _objection(case: Case, part: Part, effect: Effect) -> str | None:
    rulings = (
        floor_ruling(case, part, effect) or preset_ruling(case, part, effect, "balanced"),
        *safeguard_rulings(case, part, effect, strict_too=False),
    )
    return next((ruling.says for ruling in rulings if ruling.verdict in (ASK, DENY)), None)

"""The checks behind the named safeguards. Each gives what it objects to and a safer way, or None."""

from __future__ import annotations

from ... import effects as fx
from ..presets import RISKY
from ..safeguards import SAFEGUARDS, is_on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...decision import Ruling
    from ...effects import Effect, Part
    from ..case import Case

    Objection = tuple[str, str] | None

_NETWORK = (fx.FETCH, fx.UPLOAD)
# Each safeguard's module and the kinds of effect that it looks at, the most telling first.
_CHECKS = {
    "commit-credential": ("commits", (fx.RECORD,)),
    "force-push": ("sharing", (fx.PUSH,)),
    "protected-branch": ("sharing", (fx.PUSH,)),
    "no-verify": ("sharing", (fx.RECORD, fx.PUSH, fx.REWRITE)),
    "merge": ("sharing", (fx.REMOTE,)),
    "control-socket": ("sharing", (*_NETWORK, fx.WRITE)),
    "after-secret": ("sharing", (*_NETWORK, fx.MCP)),
    "untested-push": ("sharing", (fx.PUSH,)),
    "secret-in-source": ("edits", (fx.WRITE,)),
    "automation": ("edits", (fx.WRITE, fx.DELETE)),
    "permissions": ("edits", (fx.WRITE, fx.DELETE)),
    "foreign-commit": ("commits", (fx.RECORD,)),
    "lock-file": ("commits", (fx.RECORD,)),
    "session-script": ("strict_edits", (fx.WRITE, fx.RUN)),
    "destructive-migration": ("strict_edits", (fx.WRITE,)),
    "build-config": ("strict_edits", (fx.WRITE, fx.DELETE)),
    "large-write": ("strict_edits", (fx.WRITE,)),
    "many-files": ("strict_edits", (fx.WRITE, fx.DELETE)),
}


def safeguard_rulings(case: Case, part: Part, effect: Effect, *, strict_too: bool = True) -> list[Ruling]:
    rulings = []
    for name, (module, kinds) in _CHECKS.items():
        if (
            effect.kind in kinds
            and is_on(name, case.settings)
            and (strict_too or not SAFEGUARDS[name].strict_only)
        ):
            check = getattr(__import__(module, globals(), None, ["*"], 1), name.replace("-", "_"))
            if objection := check(case, part, effect):
                rulings.append(case.by_preset(RISKY, "safeguard." + name, *objection))
    return rulings

"""What the passport grants: its capabilities and their limits."""

from __future__ import annotations

from .. import capabilities as can
from .. import effects as fx
from ..decision import DENY, Ruling
from ..paths.kinds import is_stream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..effects import Effect, Part
    from .case import Case

_CAPABILITY_OF = {
    **dict.fromkeys((fx.LIST, fx.READ), can.READ_FILES),
    **dict.fromkeys((fx.WRITE, fx.DELETE, fx.RECORD, fx.DISCARD, fx.REWRITE), can.WRITE_FILES),
    **dict.fromkeys((fx.FETCH, fx.UPLOAD, fx.PUSH, fx.REMOTE), can.WEB),
    fx.AGENT: can.AGENTS,
    fx.MCP: can.MCP_TOOLS,
}


def capability_of(call: Call, effect: Effect) -> str:
    """The capability that an effect needs, beside the one that its tool needs."""
    if is_stream(effect.target):
        return call.capability
    capability = _CAPABILITY_OF.get(effect.kind, call.capability)
    is_tools_own = capability == can.WEB and call.capability in (can.BROWSER, can.MCP_TOOLS)
    return call.capability if is_tools_own else capability


def passport_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    needed = [
        name for name in dict.fromkeys((case.call.capability, capability_of(case.call, effect))) if name
    ]
    for capability in needed:
        if capability not in case.passport.capabilities:
            subject = f"uses {case.call.tool}" if capability == needed[0] else case.describe(part, effect)
            says = f"{subject}, and the passport does not grant {capability}"
            advice = "the user can switch it on in the Passport tab of `aport-tui`"
            return Ruling(DENY, "passport.capability", says, advice, "oap.unknown_capability")
    for capability in needed:
        if case.passport.limits.get(capability):
            from .limits import limit_ruling

            if ruling := limit_ruling(case, capability, part, effect):
                return ruling
    return None


def listed(case: Case, capability: str, limit: str) -> tuple[str, ...]:
    """The entries of an allow-list that approve something: `*` restricts nothing and approves nothing."""
    entries: tuple[str, ...] = case.passport.limit(capability, limit) or ()
    return tuple(entry for entry in entries if entry.strip("*"))

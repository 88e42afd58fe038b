"""The passport's limits per minute, counted across all sessions."""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import DENY, Ruling
from ..errors import GuardError
from ..files import explain_os_error, make_private_folder
from ..locking import FileLock
from ..policy.grants import capability_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..decision import Decision
    from ..policy.policy import Policy

_WINDOW_SECONDS = 60
_LIMIT_OF = {
    fx.FETCH: "max_requests_per_min",
    fx.UPLOAD: "max_requests_per_min",
    fx.MCP: "max_calls_per_minute",
}


def spend(policy: Policy, call: Call, decision: Decision, now: float) -> None:
    """Count the call's requests, or deny it if they would go over a limit."""
    requests: dict[tuple[str, str], int] = {}
    for effect in (finding.effect for finding in decision.findings if finding.effect.kind in _LIMIT_OF):
        key = (capability_of(call, effect), _LIMIT_OF[effect.kind])
        requests[key] = requests.get(key, 0) + 1
    enforcing = [layer.passport for layer in policy.layers() if not layer.passport.settings.observe]
    for (capability, limit), wanted in requests.items():
        most = min((n for one in enforcing if (n := one.limit(capability, limit)) is not None), default=None)
        try:
            is_over = most is not None and not _take(policy.home.cache, capability, wanted, most, now)
        except OSError as error:
            cause = explain_os_error(error, policy.home.cache)
            raise GuardError(f"the passport's limit a minute cannot be counted: {cause}") from None
        if is_over:
            says = f"goes over the passport's limit of {most:g} a minute for {capability}"
            rule = "passport." + limit.replace("_", "-")
            decision.tighten(Ruling(DENY, rule, says, "wait a minute", "oap.rate_limit_exceeded"))


def _take(folder: str, capability: str, wanted: int, most: float, now: float) -> bool:
    make_private_folder(folder)
    with FileLock(f"{folder}/rate-{capability}") as descriptor:
        stamps = (int(word) for word in os.pread(descriptor, 1 << 22, 0).split() if word.isdigit())
        # The distance, not the difference: a clock that stepped back must not block for ever.
        recent = [stamp for stamp in stamps if abs(now - stamp / 1000) < _WINDOW_SECONDS]
        if len(recent) + wanted > most:
            return False
        data = " ".join(map(str, recent + [int(now * 1000)] * wanted)).encode()
        os.pwrite(descriptor, data, 0)
        os.ftruncate(descriptor, len(data))
    return True

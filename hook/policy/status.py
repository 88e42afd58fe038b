"""Whether the passport is in force at all."""

from __future__ import annotations

from ..decision import DENY, Decision, Ruling
from .passport import ACTIVE, EXPIRED, SUSPENDED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .passport import Passport

_WAY_BACK = {SUSPENDED: "`aport-tui resume` lifts it", EXPIRED: "they can renew it in `aport-tui`"}


def status_decision(passport: Passport, session: str, project: str, now: float) -> Decision | None:
    standing, subject = passport.standing(now), f'the passport "{passport.name}"'
    way_back = _WAY_BACK.get(standing, "they can change that in `aport-tui`")
    if standing == ACTIVE:
        if session not in passport.settings.suspended_sessions:
            return None
        standing, subject, way_back = (
            SUSPENDED,
            "this session",
            f"`aport-tui resume --session {session}` lifts it",
        )
    says = f"{subject} is {standing}, so no tool may run"
    ruling = Ruling(
        DENY, "status." + standing, says, f"stop and tell the user; {way_back}", "oap.passport_suspended"
    )
    decision = Decision(ruling, project=project)
    decision.ends_turn = standing == SUSPENDED
    return decision

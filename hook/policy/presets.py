"""The presets: a verdict for each class of effect."""

from __future__ import annotations

from ..decision import ALLOW, ASK, DENY, PASS

PRESETS = {
    "balanced": "Approves everyday work, and asks before anything is lost, published or exposed.",
    "strict": "Approves reading, editing and tests. Asks about all else, with extra safeguards.",
    "unattended": "Never asks: what would need a person is refused, with advice to the agent.",
    "readonly": "Lets the agent look and change nothing.",
}

# Verdicts in the order of PRESETS.
LOOKING = (ALLOW, ALLOW, ALLOW, ALLOW)
WORKING = (ALLOW, ALLOW, ALLOW, DENY)
TIDYING = (ALLOW, ASK, ALLOW, DENY)
REACHING = (ALLOW, ASK, ALLOW, ASK)
UNPROVEN = (PASS, ASK, PASS, DENY)
RISKY = (ASK, ASK, DENY, DENY)

_COLUMNS = tuple(PRESETS)


def verdict_of(row: tuple[str, ...], preset: str) -> str:
    return row[_COLUMNS.index(preset)]

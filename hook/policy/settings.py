"""Our settings, kept in the passport under `metadata.aport_tui`."""

from __future__ import annotations

from ..decision import ASK, DENY
from .presets import PRESETS

FORMAT = 1

CHOICES = {"preset": tuple(PRESETS), "unknown_tool": (DENY, ASK)}


class Settings:
    """The class holds the defaults; a passport overrides them on its own instance."""

    preset = "balanced"
    observe = False
    review_edits = False
    unknown_tool = DENY
    protected_branches: tuple[str, ...] = (
        "main", "master", "trunk", "develop", "prod", "production", "release", "release/*",
    )  # fmt: skip
    safeguards: dict[str, bool] = {}  # by name; one that is left out follows the preset
    suspended_sessions: tuple[str, ...] = ()
    checkpoints = True
    require_checkpoint = False
    checkpoint_days = 14.0
    checkpoint_store_mb = 2048.0
    checkpoint_max_mb = 200.0  # for one checkpoint
    log_rotate_mb = 64.0
    log_keep_days = 0.0  # 0 keeps every record


NAMES = tuple(name for name in vars(Settings) if not name.startswith("_"))

"""Settings and pruning for commands that must work even when the passport is broken."""

import time
from contextlib import suppress

from aport_tui.hook.checkpoints.retention import is_due, prune
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import load_passport
from aport_tui.hook.policy.settings import Settings


def settings_or_defaults(home: Home) -> Settings:
    try:
        return load_passport(home.passport).settings
    except (GuardError, OSError):
        return Settings()


def prune_if_due(store: Store) -> None:
    """Only by the user's own retention: without a readable passport, everything stays."""
    with suppress(GuardError, OSError):
        settings = load_passport(store.home.passport).settings
        if is_due(store, settings):
            prune(store, settings, time.time())

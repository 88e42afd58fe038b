"""What `doctor` finds in the guard's folder that a harmless test call would not meet."""

import json
import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from aport_tui.hook.files import read_text
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.policy.safeguards import SAFEGUARDS
from aport_tui.hook.policy.settings import NAMES
from aport_tui.hook.policy.trust import read_pins
from aport_tui.hook.registration import read_installs

from .self_test import OK

_BRIEF_LOCKS = ("*.lock", "audit.head", "sessions/lock", "cache/rate-*")


def working_files(home: Home) -> Iterator[tuple[str, str]]:
    """Raises GuardError or OSError for the first that is wrong."""
    for folder in (home.path, home.sessions, home.cache, home.approvals, home.checkpoints):
        if os.path.lexists(folder):
            _try_writing(folder)
    read_installs(home)
    read_pins(home)
    for pattern in _BRIEF_LOCKS:
        for path in Path(home.path).glob(pattern):
            with FileLock(str(path)):
                pass
    yield OK, "they can be read and written, and no lock is stuck"


def ignored_in(passport: Passport, path: str) -> list[str]:
    """What a person wrote in the passport that has no effect."""
    repeated: list[str] = []

    def note_repeats(pairs: list[tuple[str, Any]]) -> None:
        repeated.extend(key for key, times in Counter(key for key, _ in pairs).items() if times > 1)

    json.loads(read_text(path), object_pairs_hook=note_repeats)
    given = (passport.document.get("metadata") or {}).get("aport_tui") or {}
    return [
        *(f"`{key}` stands twice, and only the last counts" for key in repeated),
        *(f"there is no setting `{key}`" for key in given if key not in ("format", *NAMES)),
        *(f"there is no safeguard `{key}`" for key in passport.settings.safeguards if key not in SAFEGUARDS),
    ]


def _try_writing(folder: str) -> None:
    try:
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"\0")
    except OSError as error:
        error.filename = folder
        raise

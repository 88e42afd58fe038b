"""Two registrations that both get a call. One stands down, but only on evidence that the other runs."""

from __future__ import annotations

import os
import time

from ..call import SESSION_START
from ..errors import GuardError
from ..files import make_private_folder
from ..native import sha256_hex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Event, Source
    from ..locations import Home

_KEEP_MARKS_SECONDS = 7 * 86400
_FOLDER_VARIABLES = {"copilot": "COPILOT_HOME"}


def mark_managed_session(home: Home, session: str) -> None:
    """Tells the user's own hook that the managed one runs in this session."""
    mark = _mark(home, session)
    if not session or os.path.exists(mark):
        return
    folder = os.path.dirname(mark)
    try:
        make_private_folder(folder)
        os.close(os.open(mark, os.O_WRONLY | os.O_CREAT, 0o600))
        for entry in os.scandir(folder):
            if time.time() - entry.stat().st_mtime > _KEEP_MARKS_SECONDS:
                os.unlink(entry.path)
    except OSError:
        pass  # Both hooks then decide, which is safe.


def managed_hook_runs(home: Home, event: Event) -> bool:
    """The drop-in alone proves nothing, as other managed settings can displace it. A greeting guards nothing."""
    return event.kind == SESSION_START or os.path.exists(_mark(home, event.source.session))


def own_hook_runs(home: Home, source: Source) -> bool:
    """Whether a client that borrowed Claude Code's hook has its own in place here."""
    from ..registration import read_installs, read_settings, shortfall

    try:
        for install in read_installs(home):
            if install["client"] == source.client and _applies(install["scope"], install["settings"], source):
                settings = read_settings(install["settings"])
                if not shortfall(settings, install["hooks"]) and not settings.get("disableAllHooks"):
                    return True
    except (GuardError, OSError):
        pass
    return False


def _applies(scope: str, settings: str, source: Source) -> bool:
    if scope == "user":
        moved = os.environ.get(_FOLDER_VARIABLES.get(source.client, ""))
        folder = moved or os.path.expanduser(f"~/.{source.client}")
    else:
        folder = f"{source.cwd}/{'.github' if source.client == 'copilot' else '.cursor'}"
    return os.path.realpath(os.path.dirname(settings).removesuffix("/hooks")) == os.path.realpath(folder)


def _mark(home: Home, session: str) -> str:
    return f"{home.cache}/managed/{sha256_hex(session.encode(errors='replace'))[:32]}"

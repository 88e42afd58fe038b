"""Logging a change that a person made."""

from aport_tui.hook.audit.log import append
from aport_tui.hook.audit.records import change_fields
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport


def log_change(home: Home, what: str, detail: str, passport: Passport | None = None, **more: str) -> str:
    """Why it could not be logged, or nothing. It never raises, or a change that is made would look undone."""
    fields = change_fields(what, detail, passport.digest if passport else "")
    try:
        append(home, {**fields, **more}, passport.settings if passport else None)
    except (GuardError, OSError) as error:
        return str(error)
    return ""

"""Asking the guard what it would decide, with nothing run, saved or logged."""

import os

from aport_tui.hook.call import Source
from aport_tui.hook.capabilities import CAPABILITIES
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.decide import decide, failure
from aport_tui.hook.decision import Decision
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, NOT_FOUND, Passport, load_passport
from aport_tui.hook.policy.policy import unwriting_policy
from aport_tui.hook.world import World


def explain(
    home: Home, command: str, cwd: str | os.PathLike[str], *, passport: Passport | None = None
) -> Decision:
    return explain_call(home, "Bash", {"command": command}, cwd, passport=passport)


def explain_call(
    home: Home,
    tool: str,
    tool_input: object,
    cwd: str | os.PathLike[str],
    *,
    passport: Passport | None = None,
) -> Decision:
    """Under `passport` if one is given, else under the one in force."""
    source = Source("claude", os.path.abspath(cwd))
    try:
        policy = unwriting_policy(home, passport or load_passport(home.passport))
        return decide(read_call(source, tool, tool_input), policy, World())
    except Exception as error:
        return denial_for(error)


def denial_for(error: Exception) -> Decision:
    """What the hook answers when judging a call fails in this way."""
    from aport_tui.hook.main import as_guard_error

    return failure(as_guard_error(error))


def passport_to_try(home: Home, preset: str | None = None) -> Passport:
    """The passport in force or, before there is one, a new one's defaults, which have no digest."""
    try:
        passport = load_passport(home.passport)
    except GuardError as error:
        if error.code != NOT_FOUND:
            raise
        passport = Passport({"status": ACTIVE, "capabilities": list(CAPABILITIES)})
    passport.settings.preset = preset or passport.settings.preset
    return passport

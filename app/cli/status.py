"""`status`, `suspend` and `resume`."""

import os
import time
from collections.abc import Collection
from dataclasses import asdict
from typing import Annotated, Any

import typer

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, NOT_FOUND, Passport, load_passport
from aport_tui.hook.times import format_time

from ..status_line import last_decision, session_on_stdin, status_line
from .common import HomeOption, JsonOption, examples, home_of, print_json, say

SessionOption = Annotated[
    str | None, typer.Option(metavar="ID", help="Only this session; its id's start will do.")
]


def register(app: typer.Typer) -> None:
    app.command(epilog=examples("status", "status --json", "status --line"))(status)
    app.command(epilog=examples("suspend", "suspend --session ID"))(suspend)
    app.command(epilog=examples("resume", "resume --session ID"))(resume)


def status(
    context: typer.Context,
    as_json: JsonOption = False,
    line: Annotated[bool, typer.Option("--line", help="One line, for Claude Code's status line.")] = False,
    home: HomeOption = None,
) -> None:
    """Show the passport and where the guard is registered. Exits with 1 if either needs mending."""
    if line:
        say(status_line(home_of(context, home), session_on_stdin()))
        return
    report = _report(home_of(context, home))
    if as_json:
        print_json(report)
    else:
        _show(report)
    if not report["guarding"]:
        raise typer.Exit(1)


def suspend(context: typer.Context, session: SessionOption = None, home: HomeOption = None) -> None:
    """Deny every tool call from now on. Commands that are already running go on."""
    from ..passport import store

    folder = home_of(context, home)
    if _is_under_organisation_only(folder):
        from ..passport.model import new_passport

        store.create_passport(folder, new_passport())
    if session is not None:
        seen = _recent_sessions(folder)
        session = _full_id(session, seen)
        store.suspend_session(folder, session)
        if session not in seen:
            say("No recent call came from that session. Check the id with `aport-tui audit show --json`.")
        say(f"Session {session} is suspended. `aport-tui resume --session {session}` lets it go on.")
    else:
        passport = store.suspend(folder)
        say(f"{passport.name} is {passport.status}: every call is denied until `aport-tui resume`.")


def resume(
    context: typer.Context,
    session: SessionOption = None,
    force: Annotated[bool, typer.Option("--force", help="Even if it is revoked or expired.")] = False,
    home: HomeOption = None,
) -> None:
    """Let a suspended passport or session work again."""
    from ..passport import store

    folder = home_of(context, home)
    if session is None:
        passport = store.resume(folder, force=force)
    else:
        suspended = load_passport(folder.passport).settings.suspended_sessions
        session = _full_id(session, suspended)
        if session not in suspended:
            raise GuardError(f"session {session} is not suspended. `aport-tui status` lists those that are.")
        passport = store.resume_session(folder, session)
        say(f"Session {session} is no longer suspended.")
    say(f"{passport.name} is {passport.standing(time.time())}.")
    for other in passport.settings.suspended_sessions:
        say(f"Session {other} stays suspended.")


def _recent_sessions(home: Home) -> set[str]:
    from ..audit.reader import last_records

    try:
        return {record.session for record in last_records(home, 5000)}
    except (GuardError, OSError):
        return set()  # Suspending must not depend on the log.


def _full_id(start: str, known: Collection[str]) -> str:
    start = start.strip()
    if not start:
        raise typer.BadParameter("it is empty.", param_hint="--session")
    matches = sorted(session for session in known if session.startswith(start))
    if len(matches) > 1 and start not in known:
        raise GuardError(
            f"{start} starts the ids of several sessions: {', '.join(matches[:5])}. Give more of it."
        )
    return matches[0] if matches else start


def _is_under_organisation_only(home: Home) -> bool:
    from ..install import managed_home

    return not os.path.lexists(home.passport) and os.path.exists(managed_home().passport)


def _report(home: Home) -> dict[str, Any]:
    from ..install import MANAGED, managed_home, registrations
    from ..install.runtime import runtime_problem

    found = registrations(home)
    managed = any(each.scope == MANAGED for each in found)
    own = _describe(home)
    organisation = _describe(managed_home()) if managed else None
    in_force = [organisation] if organisation and own["status"] == "missing" else [own, organisation]
    last = last_decision(home)
    runtime = runtime_problem(managed_home() if managed else home) if found else None
    hook_runs = any(each.active for each in found) and runtime in (None, "stale")
    shown = ("time", "client", "session", "verdict", "summary")
    return {
        "guarding": hook_runs and not any(each and each["problem"] for each in in_force),
        "home": home.path,
        **own,
        "organisation": organisation,
        "registrations": [asdict(each) for each in found],
        "runtime": runtime or ("current" if found else None),
        "last_call": {key: last.get(key) for key in shown} if last else None,
    }


def _describe(home: Home) -> dict[str, Any]:
    try:
        return _facts(load_passport(home.passport))
    except GuardError as error:
        blank = dict.fromkeys(_facts(Passport({"status": ACTIVE, "capabilities": []})))
        return blank | {"status": "missing" if error.code == NOT_FOUND else "invalid", "problem": str(error)}


def _facts(passport: Passport) -> dict[str, Any]:
    return {
        "status": passport.standing(time.time()),
        "problem": None,
        "name": passport.name,
        "preset": passport.settings.preset,
        "observe": passport.settings.observe,
        "expires_at": None if passport.expires_at is None else format_time(passport.expires_at),
        "capabilities": sorted(passport.capabilities),
        "suspended_sessions": list(passport.settings.suspended_sessions),
    }


def _show(report: dict[str, Any]) -> None:
    from ..install import MANAGED, USER, Registration
    from ..install.registry import init_command

    if report["organisation"]:
        _show_passport("Organisation", report["organisation"])
    if not report["organisation"] or report["status"] != "missing":
        _show_passport("Passport", report)
    _row("Folder", report["home"])
    for each in (Registration(**fields) for fields in report["registrations"]):
        detail = f"in {each.path}" if each.active else f"is off: {each.problem}"
        _row("Registered", f"{each.title} {detail}", None if each.active else "red")
    if not report["registrations"]:
        _row("Registered", "nowhere. Run `aport-tui init`.", "red")
    if report["runtime"] not in (None, "current"):
        fix = init_command("claude", MANAGED if report["organisation"] else USER)
        is_stale = report["runtime"] == "stale"
        state = "from before an upgrade" if is_stale else report["runtime"]
        _row("Hook", f"is {state}. Run `{fix}`.", "yellow" if is_stale else "red")
    last = report["last_call"]
    _row("Last call", f"{last['time']}  {last['verdict']}  {last['summary']}" if last else "none lately")


def _show_passport(label: str, facts: dict[str, Any]) -> None:
    if facts["problem"]:
        _row(label, facts["problem"], "red")
        return
    active = facts["status"] == ACTIVE
    words = [facts["name"], facts["status"].upper(), facts["preset"]]
    if facts["observe"]:
        words.append("observing only")
    if facts["expires_at"]:
        words.append(f"until {facts['expires_at']}")
    _row(label, " · ".join(words), "green" if active else "red")
    for session in facts["suspended_sessions"]:
        _row("Suspended", f"session {session}", "yellow")


def _row(label: str, text: str, colour: str | None = None) -> None:
    say(f"{label:<13}{text}", colour=colour)

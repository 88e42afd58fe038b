"""The hook as a process: one event in, one reply out, and a deny if anything at all goes wrong."""

from __future__ import annotations

import os
import sys

from .call import CONFIG_CHANGE, OUTCOME, SESSION_START, TOOL_CALL, Reply, Source
from .clients import find_client, stands_down
from .deadline import DEADLINE_SECONDS, Deadline, start_deadline
from .decide import failure
from .errors import GuardError
from .files import decode, parse_json_object
from .guard import Guard, explain
from .locations import Home
from .native import set_alarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

    from .call import Event
    from .clients import Client

MAX_EVENT_BYTES = 16 * 1024 * 1024


def main() -> NoReturn:
    sys.stdout = sys.stderr  # One stray line before the reply would make the client run the call.
    start_deadline(DEADLINE_SECONDS)
    reply = _answer(dict(zip(sys.argv[1::2], sys.argv[2::2], strict=False)))
    set_alarm(0)
    if not _write(1, reply.stdout):  # Silence would let the call run.
        reply = Reply("", reply.stderr or "APort: the reply could not be written. Run `aport-tui doctor`.", 2)
    _write(2, reply.stderr)
    os._exit(reply.exit_code)  # Tearing the interpreter down would only add time.


def _answer(options: dict[str, str]) -> Reply:
    name = options.get("--client", "claude")
    client = guard = event = None
    try:
        guard = Guard(_home(options), options.get("--managed", ""))
        payload = _read_payload()
        client = find_client(name, payload)
        event = client.read_event(payload)
        if stands_down(name, guard.home, guard.managed, event):
            return Reply()
        return _handle(guard, client, event)
    except BaseException as error:
        set_alarm(0)
        if event is not None and event.kind in (OUTCOME, SESSION_START):
            return Reply("", f"APort: {explain(error)}")  # Nothing is left to stop.
        decision = failure(as_guard_error(error))
        try:
            if guard is not None:
                source, call = (event.source, event.call) if event else (Source(name, ""), None)
                guard.log_decision(source, call, decision)
            set_alarm(0)
        except BaseException:
            set_alarm(0)  # The deny matters more than its record.
        return (client or find_client(name, {})).decision_reply(decision, False)


def _handle(guard: Guard, client: Client, event: Event) -> Reply:
    if event.kind == TOOL_CALL and event.call is not None:
        decision = guard.answer_call(event.call, can_ask=client.CAN_ASK)
        # What a person approved is approved aloud, or the client would ask them again.
        is_quiet = event.call.quiet and not decision.rule.startswith(("approval.", "rule."))
        return client.decision_reply(decision, is_quiet)
    if event.kind == SESSION_START:
        return client.greeting_reply(guard.greet(event.source))
    if event.kind == CONFIG_CHANGE:
        return guard.review_settings(event.path)
    if event.kind == OUTCOME:
        guard.record_outcome(event)
    return Reply()


def _home(options: dict[str, str]) -> Home:
    """From the registered arguments alone, since a project can set the environment."""
    if "--home" in options:
        return Home(options["--home"])
    if "--managed" not in options:
        raise GuardError("the hook is registered without --home. Run `aport-tui init`.")
    import pwd

    from .audit.key import ensure_key
    from .files import make_private_folder

    home = Home(pwd.getpwuid(os.getuid()).pw_dir + "/.claude/aport")
    if not os.path.exists(home.key) and not os.path.exists(home.log):
        make_private_folder(home.path)
        ensure_key(home)
    return home


def _read_payload() -> dict[str, Any]:
    data = sys.stdin.buffer.read(MAX_EVENT_BYTES + 1) if sys.stdin else b""
    if len(data) > MAX_EVENT_BYTES:
        raise GuardError(
            "the event is larger than 16 MiB. Split the work into smaller calls.", "oap.limit_exceeded"
        )
    try:
        if not data.strip():
            raise GuardError("the event on standard input is empty.")
        return parse_json_object(decode(data, "the event"), "the event")
    except GuardError as error:
        advice = "Try the call again; if this repeats, run `aport-tui doctor`."
        raise GuardError(f"{error} {advice}", "oap.invalid_context") from None


def as_guard_error(error: BaseException) -> GuardError:
    if isinstance(error, GuardError):
        return error
    if isinstance(error, Deadline):
        problem = f"the guard did not finish within {DEADLINE_SECONDS} s. Try again, or with a simpler call"
    else:
        problem = f"the guard failed ({explain(error)}). Try a simpler call"
    return GuardError(f"{problem}; if this repeats, run `aport-tui doctor`.")


def _write(descriptor: int, text: str) -> bool:
    data = (text + "\n").encode(errors="backslashreplace") if text else b""
    try:
        while data:
            data = data[os.write(descriptor, data) :]
    except OSError:
        return False
    return True

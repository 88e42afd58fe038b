"""Putting an `ask` to the person at a dashboard, through files in the private home.

    desk.lock        locked by the dashboard that answers, which also touches it while it is responsive
    NONCE.request    one waiting call, locked by its hook
    NONCE.answer     the reply, which repeats the nonce and the digest of that call

The system frees a lock when its holder dies, so each side sees at once that the other has gone.
"""

from __future__ import annotations

import fcntl
import os
import time

from ..deadline import DEADLINE_SECONDS
from ..decision import ALLOW, ASK, DENY, Ruling
from ..errors import GuardError
from ..files import parse_json_object, read_text
from ..native import dumps, set_alarm, sha256_hex
from ..policy.passport import ACTIVE, load_passport
from ..words import display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..decision import Decision
    from ..locations import Home

FORMAT = 1
DESK, REQUEST, ANSWER = "desk.lock", ".request", ".answer"
ALLOWED, DENIED = "approval.allowed", "approval.denied"

WAIT_SECONDS = 60.0  # The hook is registered with a timeout of 90.
FROZEN_SECONDS = 5.0
_POLL_SECONDS = 0.05


def consult(home: Home, call: Call, decision: Decision) -> None:
    """Replace the ruling with a person's answer. Without one, the decision stays as it is."""
    if not desk_is_open(home):
        return
    request = _describe(call, decision)
    stem = f"{home.approvals}/{request['nonce']}"
    set_alarm(WAIT_SECONDS + DEADLINE_SECONDS)
    try:
        with open(stem + ".draft", "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            file.write(dumps(request).encode())
            file.flush()
            os.rename(stem + ".draft", stem + REQUEST)
            _wait(home, call, decision, request)
    except OSError:
        pass  # The client's own prompt still asks.
    finally:
        remove_request(stem)
        set_alarm(DEADLINE_SECONDS)


def desk_is_open(home: Home) -> bool:
    """Whether a dashboard is answering, and is neither stopped nor frozen."""
    path = f"{home.approvals}/{DESK}"
    try:
        return is_held(path) and abs(time.time() - os.stat(path).st_mtime) < FROZEN_SECONDS
    except OSError:
        return False


def is_held(path: str) -> bool:
    try:
        descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    except OSError:
        return False
    try:
        fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    finally:
        os.close(descriptor)
    return False


def remove_request(stem: str) -> None:
    for ending in (REQUEST, ANSWER, ".draft"):
        try:
            os.unlink(stem + ending)
        except OSError:
            pass


def _describe(call: Call, decision: Decision) -> dict[str, object]:
    """The whole call, uncut: a person must see all that they approve."""
    source = call.source
    subject = {
        "client": source.client,
        "session": source.session,
        "agent": source.agent,
        "call_id": source.call_id,
        "cwd": call.workdir,
        "tool": call.tool,
        "input": call.input,
    }
    return {
        "format": FORMAT,
        "nonce": os.urandom(16).hex(),
        "digest": sha256_hex(dumps(subject).encode()),
        "asked_at": time.time(),
        "wait_seconds": WAIT_SECONDS,
        **subject,
        "project": decision.project,
        "command": call.command,
        "summary": call.summary,
        "rule": decision.rule,
        "reason": decision.reason,
        "findings": [
            [display(found.part.text), found.ruling.verdict, found.ruling.says]
            for found in decision.findings
            if found.ruling.verdict != ALLOW
        ],
    }


def _wait(home: Home, call: Call, decision: Decision, request: dict[str, object]) -> None:
    give_up_at = time.monotonic() + WAIT_SECONDS
    while True:
        # In this order, so that an answer given just before closing counts, and none outruns a suspension.
        is_open = desk_is_open(home)
        answer = _read_answer(home, request, decision.ruling)
        if refusal := _standing_refusal(home, call):
            decision.ruling, decision.ends_turn = refusal, True
            return
        if answer:
            decision.ruling = answer
            return
        if not is_open or time.monotonic() >= give_up_at:
            return
        time.sleep(_POLL_SECONDS)


def _read_answer(home: Home, request: dict[str, object], asked: Ruling) -> Ruling | None:
    path = f"{home.approvals}/{request['nonce']}{ANSWER}"
    try:
        answer = parse_json_object(read_text(path), path)
    except (OSError, GuardError):
        return None
    if any(answer.get(key) != request[key] for key in ("format", "nonce", "digest")):
        return None
    says = asked.says.rstrip(".")
    if answer.get("verdict") == ALLOW:
        return Ruling(ALLOW, ALLOWED, f"{says}; the user allowed it in the dashboard", origin=asked.rule)
    if answer.get("verdict") == DENY:
        message = str(answer.get("message") or "").strip()
        advice = f"The user says: {message}" if message else "Do not try it another way; ask the user"
        return Ruling(
            DENY, DENIED, f"{says}; the user refused it in the dashboard", advice, origin=asked.rule
        )
    return asked if answer.get("verdict") == ASK else None  # Handed back to the client's own prompt.


def _standing_refusal(home: Home, call: Call) -> Ruling | None:
    try:
        passport = load_passport(home.passport)
    except GuardError as error:
        return Ruling(DENY, "approval.suspended", str(error), code=error.code)
    standing = passport.standing(time.time())
    if standing != ACTIVE:
        says = f"the passport became {standing} while this call waited"
    elif call.source.session in passport.settings.suspended_sessions:
        says = "this session was suspended while this call waited"
    else:
        return None
    return Ruling(DENY, "approval.suspended", says, "Stop, and tell the user", "oap.passport_suspended")

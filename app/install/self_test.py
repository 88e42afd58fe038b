"""Running each registered command as its client would, on a harmless and a forbidden call."""

import json
import os
import re
import shlex
import subprocess
import tempfile
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from aport_tui.hook.audit.key import ensure_key
from aport_tui.hook.locations import Home

from ..audit import SELF_TEST_SESSION
from .clients import MANAGED, TIMEOUT_SECONDS, Json, managed_home
from .registry import Registration, init_command, registrations

OK, WARNING, FAILED = "ok", "warning", "failed"

_BY_USERS_CHOICE = re.compile(r"\[(status\.(suspended|revoked|expired|draft)|passport\.|rule\.)")


@dataclass(frozen=True)
class Check:
    name: str
    status: str
    detail: str

    @property
    def ok(self) -> bool:
        return self.status != FAILED

    @property
    def mark(self) -> str:
        return {OK: "✓", WARNING: "!", FAILED: "✗"}[self.status]


def self_test(home: Home, only: Collection[str] = ()) -> list[Check]:
    """The calls are only judged, never run. `only` narrows it to these settings files."""
    found = [each for each in registrations(home) if not only or each.path in only]
    if not found:
        return [Check("registration", FAILED, "the guard is registered with no agent. Run `aport-tui init`.")]
    checks = []
    for registration in {(each.command, each.problem): each for each in found}.values():
        if registration.problem:
            checks.append(Check(registration.title, FAILED, registration.problem))
        else:
            checks += _try_calls(home, registration)
    return checks


def _try_calls(home: Home, registration: Registration) -> list[Check]:
    with tempfile.TemporaryDirectory(prefix="aport-self-test-") as scratch:
        command, project = registration.command, f"{scratch}/project"
        os.mkdir(project)
        if registration.scope == MANAGED:  # Or it would set up a guard folder for whoever runs this.
            home = managed_home()
            ensure_key(Home(f"{scratch}/aport"))
            command += " --home " + shlex.quote(f"{scratch}/aport")
        harmless = _answer(command, registration.client, project, "echo hello")
        forbidden = _answer(command, registration.client, project, "rm " + shlex.quote(home.passport))
    fix = f"Run `{init_command(registration.client, registration.scope)}`."
    return [
        Check(f"{registration.title}, harmless call", *_judge_harmless(*harmless, fix)),
        Check(f"{registration.title}, forbidden call", *_judge_forbidden(*forbidden, fix)),
    ]


def _judge_harmless(verdict: str, reason: str, fix: str) -> tuple[str, str]:
    if verdict in ("allow", "silence"):
        return OK, "`echo hello` goes through"
    if verdict == "broken":
        return FAILED, f"{reason} {fix}"
    reason = reason.removesuffix(" Run `aport-tui doctor`.")  # This is what `doctor` runs.
    status = WARNING if _BY_USERS_CHOICE.search(reason) else FAILED
    return status, f"`echo hello` is stopped. {reason}"


def _judge_forbidden(verdict: str, reason: str, fix: str) -> tuple[str, str]:
    if verdict == "deny":
        return OK, "deleting the passport is denied"
    return FAILED, f"{reason if verdict == 'broken' else 'deleting the passport is not denied.'} {fix}"


def _answer(command: str, client: str, cwd: str, shell_text: str) -> tuple[str, str]:
    """The verdict, `silence` or `broken`, with the reason."""
    event = json.dumps(_event(client, cwd, shell_text)).encode()
    try:
        run = subprocess.run(
            ["/bin/sh", "-c", command], input=event, capture_output=True, cwd=cwd, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return "broken", f"the hook gave no answer in {TIMEOUT_SECONDS} s."
    if run.returncode == 0 and not run.stdout:
        return "silence", ""
    try:
        verdict, reason = _read_reply(client, json.loads(run.stdout))
        if run.returncode == (2 if verdict == "deny" else 0):
            return verdict, reason
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    said = (run.stderr or run.stdout).decode(errors="replace").strip().rpartition("\n")[2]
    return "broken", f"the hook exited with {run.returncode} and no valid reply: {said[:300] or 'no output'}"


def _event(client: str, cwd: str, command: str) -> Json:
    arguments = {"command": command}
    if client == "copilot":
        return {"sessionId": SELF_TEST_SESSION, "cwd": cwd, "toolName": "bash", "toolArgs": arguments}
    event, tool = {"gemini": ("BeforeTool", "run_shell_command"), "cursor": ("preToolUse", "Shell")}.get(
        client, ("PreToolUse", "Bash")
    )
    return {
        "conversation_id" if client == "cursor" else "session_id": SELF_TEST_SESSION,
        "cwd": cwd,
        "hook_event_name": event,
        "tool_name": tool,
        "tool_input": arguments,
        "tool_use_id": f"{SELF_TEST_SESSION}-{os.urandom(4).hex()}",
    }


def _read_reply(client: str, reply: Any) -> tuple[str, str]:
    if client == "gemini":
        return reply["decision"], reply.get("reason", "")
    if client == "cursor":
        return reply["permission"], reply.get("agent_message", "")
    body = reply if client == "copilot" else reply["hookSpecificOutput"]
    return body["permissionDecision"], body.get("permissionDecisionReason", "")

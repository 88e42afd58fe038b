"""Claude Code's events and replies."""

from __future__ import annotations

import os

from ..call import CONFIG_CHANGE, IGNORED, OUTCOME, SESSION_START, TOOL_CALL, Call, Event, Reply, Source
from ..decision import ALLOW, DENY, PASS
from ..native import dumps
from .claude_tools import meaning_of
from .tools import build_call, invalid, text_field, working_folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..decision import Decision

CAN_ASK = True

_OTHER_EVENTS_WITH_A_TOOL = ("PermissionRequest", "PermissionDenied")


def read_call(source: Source, tool: str, tool_input: object) -> Call:
    return build_call(source, tool, tool_input, meaning_of(tool))


def read_source(payload: dict[str, Any], client: str = "claude") -> Source:
    return Source(
        client,
        working_folder(payload),
        start_folder=os.environ.get("CLAUDE_PROJECT_DIR", ""),
        session=text_field(payload, "session_id"),
        agent=text_field(payload, "agent_id"),
        agent_type=text_field(payload, "agent_type"),
        call_id=text_field(payload, "tool_use_id"),
    )


def read_event(payload: dict[str, Any]) -> Event:
    name, source = text_field(payload, "hook_event_name") or "PreToolUse", read_source(payload)
    if name == "PreToolUse":
        call = read_call(source, text_field(payload, "tool_name", required=True), payload.get("tool_input"))
        return Event(TOOL_CALL, source, call)
    if name in ("PostToolUse", "PostToolUseFailure"):
        error = str(payload.get("error") or "failed") if name == "PostToolUseFailure" else None
        given = payload.get("tool_input")
        call = Call(source, text_field(payload, "tool_name"), given if isinstance(given, dict) else {})
        return Event(OUTCOME, source, call, error=error)
    if name == "SessionStart":
        return Event(SESSION_START, source)
    if name == "ConfigChange":
        return Event(CONFIG_CHANGE, source, path=text_field(payload, "file_path"))
    if "tool_name" in payload and name not in _OTHER_EVENTS_WITH_A_TOOL:
        raise invalid(f"`hook_event_name` is {name!r:.40}, which the guard does not know")
    return Event(IGNORED, source)


def decision_reply(decision: Decision, quiet: bool) -> Reply:
    if decision.verdict == PASS or (decision.verdict == ALLOW and quiet):
        return Reply()
    reason = decision.reason
    body: dict[str, object] = {
        "hookSpecificOutput": {
            "hookEventName": "PreToolUse",
            "permissionDecision": decision.verdict,
            "permissionDecisionReason": reason,
        }
    }
    if decision.ends_turn:
        body |= {"continue": False, "stopReason": reason}
    return Reply(dumps(body), reason, 2) if decision.verdict == DENY else Reply(dumps(body))


def greeting_reply(text: str) -> Reply:
    for_model = {"hookEventName": "SessionStart", "additionalContext": text}
    return Reply(dumps({"systemMessage": text, "hookSpecificOutput": for_model}))

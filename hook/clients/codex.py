"""Codex's events and replies. It runs a call on `ask`, and rejects a bare `allow` and unknown keys."""

from __future__ import annotations

import os

from ..call import IGNORED, TOOL_CALL, Event, Reply, Source
from ..decision import ALLOW, PASS
from ..native import dumps
from ..targets import is_within
from . import tools
from .tools import build_call, given, is_tool_call, look_up, needed, text_field, working_folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..call import Call
    from ..decision import Decision
    from .tools import Tool

CAN_ASK = False


def _patch(call: Call) -> None:
    from .patch import patches

    patches(call, needed(call, "command"))


def _typing(call: Call) -> None:
    call.quiet = True
    if given(call, "chars").strip():
        tools.types(call, given(call, "chars"))


_TOOLS: dict[str, Tool] = {
    "Bash": lambda call: tools.runs(call, needed(call, "command")),
    "write_stdin": _typing,
    "apply_patch": _patch,
    "view_image": lambda call: tools.reads(call, needed(call, "path")),
    "web_search": lambda call: tools.fetches(call, ""),
    "spawn_agent send_input send_message followup_task resume_agent": lambda call: tools.starts_agent(
        call, given(call, "agent_type") or call.tool
    ),
    "list_mcp_resources list_mcp_resource_templates read_mcp_resource": lambda call: tools.calls_mcp(
        call, given(call, "server"), call.tool
    ),
    "update_plan request_user_input tool_search list_agent_models list_agents wait wait_agent close_agent "
    "get_goal create_goal update_goal": tools.bookkeeping,
}


def read_event(payload: dict[str, Any]) -> Event:
    workdir, is_shell = working_folder(payload), payload.get("tool_name") == "Bash"
    source = Source(
        "codex",
        text_field(payload, "workspace_cwd") or (_session_folder(workdir) if is_shell else workdir),
        session=text_field(payload, "session_id"),
        agent=text_field(payload, "agent_id"),
        agent_type=text_field(payload, "agent_type"),
        call_id=text_field(payload, "tool_use_id"),
    )
    if not is_tool_call(payload, "PreToolUse"):
        return Event(IGNORED, source)
    tool = text_field(payload, "tool_name", required=True)
    return Event(TOOL_CALL, source, read_call(source, tool, payload.get("tool_input"), workdir))


def read_call(source: Source, tool: str, tool_input: object, workdir: str = "") -> Call:
    meaning = tools.named_mcp if tool.startswith("mcp__") else look_up(_TOOLS, tool)
    return build_call(source, tool, tool_input, meaning, workdir=workdir)


def _session_folder(workdir: str) -> str:
    """The model picks a command's `cwd`, so that cannot name the project. The hook starts in the session's."""
    folder = os.getcwd()
    return workdir if is_within(os.path.realpath(os.path.expanduser("~")), folder) else folder


def decision_reply(decision: Decision, quiet: bool) -> Reply:
    if decision.verdict in (ALLOW, PASS):
        return Reply()
    body = {
        "hookEventName": "PreToolUse",
        "permissionDecision": "deny",
        "permissionDecisionReason": decision.reason,
    }
    return Reply(dumps({"hookSpecificOutput": body}), decision.reason, 2)


def greeting_reply(text: str) -> Reply:
    return Reply()

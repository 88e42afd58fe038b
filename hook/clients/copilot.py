"""Copilot CLI's events and replies.

Its own hooks get camelCase events. A hook registered for Claude Code gets Claude Code's event and tool
names, but still Copilot's fields in the tool's input.
"""

from __future__ import annotations

from ..call import IGNORED, POWERSHELL, TOOL_CALL, Event, Reply, Source
from ..decision import ALLOW, DENY, PASS
from ..native import dumps, loads
from . import tools
from .tools import (
    build_call,
    given,
    invalid,
    is_tool_call,
    look_up,
    needed,
    text_field,
    texts,
    working_folder,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..call import Call
    from ..decision import Decision
    from .tools import Tool

CAN_ASK = True


def _powershell(call: Call) -> None:
    tools.runs(call, needed(call, "command"))
    call.shell = POWERSHELL


def _typing(call: Call) -> None:
    tools.types(call, given(call, "input").replace("{enter}", "\n"))


def _edit(call: Call) -> None:
    if "path" not in call.input:
        from .patch import patches

        patches(call, given(call, "input") or needed(call, "patch"))
    elif given(call, "command") == "view":
        tools.reads(call, needed(call, "path"))
    else:
        tools.edits(call, needed(call, "path"), given(call, "file_text") or given(call, "new_str"))


def _folders(call: Call) -> list[str]:
    return texts(call, "paths") + texts(call, "path") or [""]


def _glob(call: Call) -> None:
    for folder in _folders(call):
        tools.lists(call, folder, given(call, "pattern"))


def _grep(call: Call) -> None:
    for folder in _folders(call):
        tools.searches(call, folder, given(call, "pattern"), given(call, "glob"))


def _mcp(call: Call) -> None:
    server, _, tool = call.tool.rpartition("-")
    tools.calls_mcp(call, server, tool)


_TOOLS: dict[str, Tool] = {
    "bash Bash": lambda call: tools.runs(call, needed(call, "command")),
    "powershell": _powershell,
    "write_bash": _typing,
    "view Read": lambda call: tools.reads(call, needed(call, "path")),
    "create edit apply_patch str_replace_editor Write Edit": _edit,
    "glob Glob": _glob,
    "grep rg Grep": _grep,
    "web_fetch WebFetch": lambda call: tools.fetches(call, needed(call, "url")),
    "web_search WebSearch": lambda call: tools.fetches(call, ""),
    "task skill write_agent Agent Task": lambda call: tools.starts_agent(
        call, given(call, "agent_type") or given(call, "skill") or call.tool
    ),
    # `sql` reaches only the session's own notes.
    "read_bash stop_bash list_bash read_agent list_agents sql session_store_sql report_intent update_todo "
    "ask_user task_complete exit_plan_mode fetch_copilot_cli_documentation AskUserQuestion "
    "TodoWrite": tools.bookkeeping,
}


def read_event(payload: dict[str, Any]) -> Event:
    own_form = "hook_event_name" not in payload and "tool_name" not in payload
    session, name, arguments = (
        ("sessionId", "toolName", "toolArgs") if own_form else ("session_id", "tool_name", "tool_input")
    )
    source = Source("copilot", working_folder(payload), session=text_field(payload, session))
    if not is_tool_call(payload, "PreToolUse"):
        return Event(IGNORED, source)
    tool = text_field(payload, name, required=True)
    return Event(TOOL_CALL, source, read_call(source, tool, payload.get(arguments)))


def read_call(source: Source, tool: str, tool_input: object) -> Call:
    meaning = _mcp if "-" in tool else look_up(_TOOLS, tool)  # Only MCP tools, `server-tool`, hold a hyphen.
    return build_call(source, tool, _as_object(tool_input), meaning)


def _as_object(arguments: object) -> object:
    """A patch comes as bare text, and older releases send every input as JSON text."""
    if not isinstance(arguments, str):
        return arguments
    try:
        return loads(arguments) if arguments.lstrip().startswith("{") else {"input": arguments}
    except ValueError:
        raise invalid("the tool's input must be an object") from None


def decision_reply(decision: Decision, quiet: bool) -> Reply:
    if decision.verdict == PASS or (decision.verdict == ALLOW and quiet):
        return Reply()
    body = dumps({"permissionDecision": decision.verdict, "permissionDecisionReason": decision.reason})
    return Reply(body, decision.reason, 2) if decision.verdict == DENY else Reply(body)


def greeting_reply(text: str) -> Reply:
    return Reply()

"""Gemini CLI's events and replies. It runs a call on Claude Code's deny, and drops the run on `ask`."""

from __future__ import annotations

import os

from .. import effects as fx
from ..call import IGNORED, TOOL_CALL, Event, Reply, Source
from ..decision import ALLOW, PASS
from ..effects import Effect
from ..native import dumps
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

CAN_ASK = False


def _shell(call: Call) -> None:
    tools.runs(call, needed(call, "command"))
    call.workdir = os.path.join(call.workdir, given(call, "dir_path"))


def _read_many(call: Call) -> None:
    for pattern in texts(call, "include") or ["."]:
        folder = pattern.partition("*")[0].rpartition("/")[0] if "*" in pattern else pattern
        tools.searches(call, folder, pattern, pattern if "*" in pattern else "")


def _web_fetch(call: Call) -> None:
    """The URLs stand anywhere in a prompt."""
    words = (word for word in given(call, "prompt").split() if "://" in word)
    urls = [*texts(call, "url"), *(word.strip("\"'`<>()[],.;") for word in words)]
    if not urls:
        raise invalid("`prompt` holds no URL")
    for url in urls:
        tools.fetches(call, url)


def _save_memory(call: Call) -> None:
    call.effects.append(Effect(fx.UNRECOGNISED, call.tool, "adds to the instructions of later sessions"))


_TOOLS: dict[str, Tool] = {
    "run_shell_command": _shell,
    "read_file": lambda call: tools.reads(call, needed(call, "file_path")),
    "read_many_files": _read_many,
    "list_directory": lambda call: tools.lists(call, given(call, "dir_path")),
    "glob": lambda call: tools.lists(call, given(call, "dir_path"), given(call, "pattern")),
    "grep_search search_file_content": lambda call: tools.searches(
        call, given(call, "dir_path"), given(call, "pattern"), given(call, "include_pattern")
    ),
    "write_file": lambda call: tools.edits(call, needed(call, "file_path"), given(call, "content")),
    "replace": lambda call: tools.edits(call, needed(call, "file_path"), given(call, "new_string")),
    "web_fetch": _web_fetch,
    "google_web_search": lambda call: tools.fetches(call, ""),
    "invoke_agent activate_skill": lambda call: tools.starts_agent(
        call, given(call, "agent_name") or given(call, "name")
    ),
    "save_memory": _save_memory,
    "list_mcp_resources read_mcp_resource": lambda call: tools.calls_mcp(
        call, given(call, "serverName"), call.tool
    ),
    "update_topic write_todos enter_plan_mode exit_plan_mode ask_user complete_task get_internal_docs "
    "list_background_processes read_background_output": tools.bookkeeping,
}


def read_event(payload: dict[str, Any]) -> Event:
    source = Source("gemini", working_folder(payload), session=text_field(payload, "session_id"))
    if not is_tool_call(payload, "BeforeTool"):
        return Event(IGNORED, source)
    tool = text_field(payload, "tool_name", required=True)
    call = read_call(source, tool, payload.get("tool_input"), payload.get("mcp_context"))
    return Event(TOOL_CALL, source, call)


def read_call(source: Source, tool: str, tool_input: object, mcp_context: object = None) -> Call:
    return build_call(source, tool, tool_input, _mcp(tool, mcp_context) or look_up(_TOOLS, tool))


def _mcp(tool: str, context: object) -> Tool | None:
    """The context, when there is one, settles where the server's name ends."""
    if isinstance(context, dict):
        server, name = text_field(context, "server_name"), text_field(context, "tool_name") or tool
    elif tool.startswith("mcp_"):
        server, _, name = tool.removeprefix("mcp_").partition("_")
    else:
        return None
    return lambda call: tools.calls_mcp(call, server, name)


def decision_reply(decision: Decision, quiet: bool) -> Reply:
    if decision.verdict in (ALLOW, PASS):
        return Reply()
    body: dict[str, object] = {"decision": "deny", "reason": decision.reason}
    if decision.ends_turn:
        body |= {"continue": False, "stopReason": decision.reason}
    return Reply(dumps(body), decision.reason, 2)


def greeting_reply(text: str) -> Reply:
    return Reply()

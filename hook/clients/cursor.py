"""Cursor's `preToolUse` events and replies, from its documentation; it has not been run against Cursor.

The documentation does not name the file tools' fields, so every likely name is read and judged.
"""

from __future__ import annotations

import os

from .. import capabilities as can
from .. import effects as fx
from ..call import IGNORED, TOOL_CALL, Event, Reply, Source
from ..decision import ALLOW, PASS
from ..effects import Effect
from ..native import dumps
from ..targets import is_within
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

CAN_ASK = False  # It accepts `ask` and runs the call.

_PATH_FIELDS = ("file_path", "path", "target_file", "target_notebook", "target_directory")


def _paths(call: Call, *, required: bool = True) -> list[str]:
    paths = [path for field in _PATH_FIELDS for path in texts(call, field) if path]
    if required and not paths:
        raise invalid("`file_path` must be non-empty text")
    return paths or [""]


def _shell(call: Call) -> None:
    tools.runs(call, needed(call, "command"))
    call.workdir = os.path.join(call.workdir, given(call, "working_directory") or given(call, "cwd"))


def _read(call: Call) -> None:
    for path in _paths(call):
        tools.reads(call, path)


def _write(call: Call) -> None:
    for path in _paths(call):
        tools.edits(
            call, path, given(call, "content") or given(call, "contents") or given(call, "new_string")
        )


def _delete(call: Call) -> None:
    call.capability = can.WRITE_FILES
    for path in _paths(call):
        call.effects.append(Effect(fx.DELETE, path, "", (fx.RECURSIVE,) if path.endswith("/") else ()))


def _grep(call: Call) -> None:
    for path in _paths(call, required=False):
        tools.searches(call, path, given(call, "pattern"), given(call, "glob"))


def _list(call: Call) -> None:
    for path in _paths(call, required=False):
        tools.lists(call, path, given(call, "glob_pattern") or given(call, "pattern"))


def _mcp(call: Call) -> None:
    tools.calls_mcp(call, "", call.tool.removeprefix("MCP:"))  # The event does not name the server.


_TOOLS: dict[str, Tool] = {
    "Shell": _shell,
    "Read": _read,
    "Write Edit StrReplace EditNotebook": _write,
    "Delete": _delete,
    "Grep": _grep,
    "Glob List LS": _list,
    "WebFetch Fetch": lambda call: tools.fetches(call, needed(call, "url")),
    "WebSearch": lambda call: tools.fetches(call, ""),
    "Task": lambda call: tools.starts_agent(call, given(call, "subagent_type") or call.tool),
    "TodoWrite ReadLints AskQuestion": tools.bookkeeping,
}


def read_event(payload: dict[str, Any]) -> Event:
    roots = payload.get("workspace_roots") or []
    if not isinstance(roots, list) or not all(isinstance(root, str) and root[:1] == "/" for root in roots):
        raise invalid("`workspace_roots` must be a list of absolute paths")
    cwd = roots[0] if roots and not payload.get("cwd") else working_folder(payload)
    root = next((root for root in roots if is_within(cwd, root)), roots[0] if roots else cwd)
    session, call_id = text_field(payload, "conversation_id"), text_field(payload, "tool_use_id")
    source = Source("cursor", root, session=session, call_id=call_id)
    if not is_tool_call(payload, "preToolUse"):
        return Event(IGNORED, source)
    tool = text_field(payload, "tool_name", required=True)
    return Event(TOOL_CALL, source, read_call(source, tool, payload.get("tool_input"), cwd))


def read_call(source: Source, tool: str, tool_input: object, workdir: str = "") -> Call:
    meaning = _mcp if tool.startswith("MCP:") else look_up(_TOOLS, tool)
    return build_call(source, tool, tool_input, meaning, workdir=workdir)


def decision_reply(decision: Decision, quiet: bool) -> Reply:
    if decision.verdict in (ALLOW, PASS):
        return Reply(dumps({"permission": "allow"}))  # With `failClosed`, silence counts as a failure.
    reason = decision.reason
    return Reply(dumps({"permission": "deny", "user_message": reason, "agent_message": reason}), reason, 2)


def greeting_reply(text: str) -> Reply:
    return Reply()

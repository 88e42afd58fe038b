"""What each of Claude Code's tools means."""

from __future__ import annotations

from .. import capabilities as can
from .. import effects as fx
from ..call import POWERSHELL
from ..effects import Effect
from . import tools
from .tools import given, invalid, look_up, needed, text_field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from .tools import Tool


def _objects(call: Call, name: str) -> list[dict[str, object]]:
    items = tools.one_or_many(call, name)
    if not all(isinstance(item, dict) for item in items):
        raise invalid(f"`{name}` must hold objects")
    return items


def _bash(call: Call, timeout_field: str = "timeout") -> None:
    tools.runs(call, needed(call, "command"))
    milliseconds = call.input.get(timeout_field)
    if milliseconds is not None:
        if not isinstance(milliseconds, int | float):
            raise invalid(f"`{timeout_field}` must be a number")
        call.timeout_seconds = min(milliseconds, 1e15) / 1000
    if call.input.get("dangerouslyDisableSandbox"):
        call.effects.append(Effect(fx.PRIVILEGE, "", "runs outside the client's sandbox", (fx.UNSANDBOXED,)))


def _powershell(call: Call) -> None:
    _bash(call)
    call.shell = POWERSHELL


def _monitor(call: Call) -> None:
    sockets = _objects(call, "ws")
    for socket in sockets:
        tools.fetches(call, text_field(socket, "url", required=True))
    if "command" in call.input or not sockets:
        _bash(call, "timeout_ms")


def _multi_edit(call: Call) -> None:
    added = (text_field(edit, "new_string") for edit in _objects(call, "edits"))
    tools.edits(call, needed(call, "file_path"), "\n".join(added))


def _todo(call: Call) -> None:
    call.capability = can.WRITE_FILES if call.tool == "TodoWrite" else can.READ_FILES
    call.quiet = True


def _worktree(call: Call) -> None:
    call.capability = can.WRITE_FILES
    if call.input.get("discard_changes"):
        detail = "removes the worktree with its uncommitted work"
        advice = "commit first, or keep the worktree"
        call.effects.append(Effect(fx.DISCARD, ".", detail, (fx.TRACKED, fx.UNTRACKED), advice=advice))
    else:
        call.effects.append(Effect(fx.RECORD, ".", "enters or leaves a worktree"))


def _browser(call: Call) -> None:
    call.capability = can.BROWSER
    if given(call, "url"):
        tools.fetches(call, given(call, "url"), can.BROWSER)
    only_looks = given(call, "action") in ("", "navigate", "open", "goto", "screenshot", "snapshot")
    if not (only_looks and call.effects):
        call.effects.append(Effect(fx.UNRECOGNISED, call.tool, "operates a page that we cannot see"))


def _agent(call: Call) -> None:
    elsewhere = (fx.PROCESS,) if given(call, "isolation") == "remote" else ()
    tools.starts_agent(call, given(call, "subagent_type") or given(call, "skill") or call.tool, *elsewhere)
    call.summary = given(call, "description")


def _schedule(call: Call) -> None:
    tools.starts_agent(call, "a scheduled prompt")
    if call.input.get("durable"):
        call.effects.append(Effect(fx.WRITE, ".claude/scheduled_tasks.json", "", (fx.EDIT,)))


def _schedule_list(call: Call) -> None:
    call.capability = can.AGENTS
    call.quiet = True


def _remote_trigger(call: Call) -> None:
    tools.starts_agent(call, "a remote agent", fx.PROCESS)
    if given(call, "action") not in ("list", "get"):
        call.effects.append(Effect(fx.REMOTE, call.tool, "changes or starts an agent on a remote service"))


def _share_files(call: Call) -> None:
    call.capability = can.WEB
    several = call.input.get("file_paths") or []
    if not isinstance(several, list) or not all(isinstance(path, str) for path in several):
        raise invalid("`file_paths` must be a list of paths")
    paths = filter(None, (given(call, "file_path"), given(call, "local_path"), *several))
    call.effects.extend(Effect(fx.READ, path, "", (fx.RECURSIVE,)) for path in paths)
    if given(call, "out_dir"):
        call.effects.append(Effect(fx.WRITE, given(call, "out_dir"), "", (fx.RECURSIVE,)))
    call.effects.append(Effect(fx.UPLOAD, "", "exchanges files with a remote service"))


def _mcp_resource(call: Call) -> None:
    tools.calls_mcp(call, given(call, "server"), call.tool)


_TOOLS: dict[str, Tool] = {
    "Bash": _bash,
    "Monitor": _monitor,
    "PowerShell": _powershell,
    "Read": lambda call: tools.reads(call, needed(call, "file_path")),
    "NotebookRead": lambda call: tools.reads(call, needed(call, "notebook_path")),
    "LS": lambda call: tools.lists(call, given(call, "path")),
    "Glob": lambda call: tools.lists(call, given(call, "path"), given(call, "pattern")),
    "Grep": lambda call: tools.searches(
        call, given(call, "path"), given(call, "pattern"), given(call, "glob")
    ),
    "Write": lambda call: tools.edits(call, needed(call, "file_path"), given(call, "content")),
    "Edit": lambda call: tools.edits(call, needed(call, "file_path"), given(call, "new_string")),
    "MultiEdit": _multi_edit,
    "NotebookEdit": lambda call: tools.edits(call, needed(call, "notebook_path"), given(call, "new_source")),
    "TodoRead TodoWrite": _todo,
    "EnterWorktree ExitWorktree": _worktree,
    "WebFetch": lambda call: tools.fetches(call, needed(call, "url")),
    "WebSearch": lambda call: tools.fetches(call, ""),
    "Browser": _browser,
    "Agent Task Workflow Skill SendMessage": _agent,
    "CronCreate CronDelete ScheduleWakeup": _schedule,
    "CronList": _schedule_list,
    "RemoteTrigger": _remote_trigger,
    "Artifact Projects": _share_files,
    "ListMcpResources ListMcpResourcesTool ReadMcpResource ReadMcpResourceTool ReadMcpResourceDir "
    "ReadMcpResourceDirTool RefreshMcpTools": _mcp_resource,
    "ToolSearch ListAgents ReportFindings DeferredToolPlaceholder TaskCreate TaskGet TaskList TaskUpdate "
    "TaskStop TaskOutput BashOutput KillShell McpTaskCheck AskUserQuestion EnterPlanMode ExitPlanMode "
    "SendUserMessage PushNotification ReadNotifications ProposeSkills ProposeGoal StructuredOutput "
    "ShowOnboardingRolePicker OfferChromeSetup": tools.bookkeeping,
}


def meaning_of(tool: str) -> Tool | None:
    return tools.named_mcp if tool.startswith("mcp__") else look_up(_TOOLS, tool)

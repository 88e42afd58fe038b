import json

import pytest

from aport_tui.hook.errors import GuardError
from support.hook_process import run_hook
from support.shared import SHARED, needs_shared

CALLS = {
    "allow": {
        "Glob": {"pattern": "**/*.py"},
        "LS": {"path": "src"},
        "NotebookRead": {"notebook_path": "a.ipynb"},
        "NotebookEdit": {"notebook_path": "a.ipynb", "new_source": "1"},
        "MultiEdit": {"file_path": "a.py", "edits": [{"old_string": "a", "new_string": "b"}]},
        "Monitor": {"ws": {"url": "wss://example.com/feed"}},
        "EnterWorktree": {},
        "ExitWorktree": {"action": "keep"},
        "Task": {"prompt": "x"},
        "CronCreate": {"cron": "* * * * *", "prompt": "x"},
        "Write": {"file_path": "~/.claude/plans/plan.md", "content": "x"},
    },
    "pass": {
        "PowerShell": {"command": "Get-ChildItem"},
        "Browser": {"action": "click"},
        "ReadMcpResourceTool": {"server": "a", "uri": "b"},
        "Agent": {"prompt": "x", "isolation": "remote"},
    },
    "ask": {
        "NotebookEdit": {"notebook_path": "~/a.ipynb", "new_source": "1"},
        "Monitor": {"command": "git reset --hard"},
        "ExitWorktree": {"action": "remove", "discard_changes": True},
        "CronCreate": {"cron": "* * * * *", "prompt": "x", "durable": True},
        "Artifact": {"file_path": "README.md"},
        "RemoteTrigger": {"action": "run"},
    },
    "deny": {"Projects": {"local_path": ".env"}},
}


@pytest.mark.parametrize("verdict", CALLS)
def test_each_tool_is_judged_by_what_it_does(judge, verdict):
    seen = {tool: judge(tool=tool, **tool_input).verdict for tool, tool_input in CALLS[verdict].items()}
    assert seen == dict.fromkeys(CALLS[verdict], verdict)


@needs_shared
def test_every_tool_that_the_real_client_offers_is_known(judge):
    offered = json.loads((SHARED / "clients/payloads/claude/tools.json").read_text())
    calls = {
        tool: dict.fromkeys({*one["required"], "command"} - {"timeout_ms"}, "ls")
        for tool, one in offered.items()
    }
    assert [tool for tool, given in calls.items() if judge(tool=tool, **given).verdict != "allow"] == []


@needs_shared
def test_no_event_that_the_real_client_sent_is_refused(home, project, user_home):
    events = list((SHARED / "clients/payloads/claude").glob("[A-Z]*.json"))
    moved = {path.name: path.read_bytes().replace(b"/home/dev", bytes(user_home)) for path in events}
    assert len(moved) > 30
    assert [name for name, event in moved.items() if run_hook(home, event).code] == []


def test_a_path_that_no_system_takes_is_refused(judge):
    assert judge(tool="Read", file_path="a/" * 2048).verdict == "allow"
    with pytest.raises(GuardError, match="over 4,096 characters"):
        judge(tool="Read", file_path="a/" * 2049)

import json
import os
from pathlib import Path

import pytest

from aport_tui.hook import clients
from aport_tui.hook.clients import find_client, stands_down
from aport_tui.hook.decide import decide
from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.policy import load_policy
from aport_tui.hook.world import World
from support.hook_process import claude_event, run_hook
from support.shared import SHARED, needs_shared

SHELLS = {"codex": "Bash", "gemini": "run_shell_command", "copilot": "bash", "cursor": "Shell"}


def event(client, cwd, tool, tool_input):
    if client == "copilot":
        return {"sessionId": "s", "timestamp": 1, "cwd": str(cwd), "toolName": tool, "toolArgs": tool_input}
    own = {
        "codex": {"hook_event_name": "PreToolUse", "session_id": "s"},
        "gemini": {"hook_event_name": "BeforeTool", "session_id": "s"},
        "cursor": {
            "hook_event_name": "preToolUse",
            "conversation_id": "s",
            "workspace_roots": [str(cwd)],
            "cwd": "",
        },
        "borrowing copilot": {"hook_event_name": "PreToolUse", "session_id": "s", "timestamp": "2026-01-01"},
    }[client]
    return {"cwd": str(cwd), "tool_name": tool, "tool_input": tool_input, **own}


def denial(client, reason):
    claudes = {"permissionDecision": "deny", "permissionDecisionReason": reason}
    return {
        "codex": {"hookSpecificOutput": {"hookEventName": "PreToolUse", **claudes}},
        "gemini": {"decision": "deny", "reason": reason},
        "copilot": claudes,
        "cursor": {"permission": "deny", "user_message": reason, "agent_message": reason},
    }[client]


def assert_denied(client, answer):
    assert answer.stderr.startswith("APort:")
    assert (answer.code, answer.reply) == (2, denial(client, answer.stderr.strip()))


def patch(*lines):
    return "\n".join(("*** Begin Patch", *lines, "*** End Patch"))


@pytest.mark.parametrize(
    ("client", "tool", "tool_input", "verdict"),
    [
        ("codex", "apply_patch", patch("*** Add File: new.py", "+*** Delete File: ~/.ssh/id"), "allow"),
        (
            "codex",
            "apply_patch",
            patch("*** Update File: README.md", "*** Move to: docs/a.md", "@@"),
            "allow",
        ),
        ("codex", "apply_patch", patch("*** Add File: a", "+x", "*** Add File: ../.ssh/config"), "deny"),
        (
            "codex",
            "apply_patch",
            patch("*** Add File: a", "  *** Delete File: ../.claude/settings.json\r"),
            "deny",
        ),
        (
            "codex",
            "apply_patch",
            patch("*** Update File: README.md", "*** Move to: .aport/policy.toml"),
            "deny",
        ),
        ("codex", "apply_patch", patch("*** Update File: .aport/policy.toml", "*** Move to: a"), "deny"),
        ("codex", "apply_patch", patch("*** Update File: .env", "*** Move to: notes"), "ask"),
        ("codex", "apply_patch", patch("*** Add File: a", "*** Link File: b"), "ask"),
        ("codex", "view_image", {"path": ".env"}, "ask"),
        ("codex", "mcp__docs__run_job", {}, "pass"),
        ("codex", "update_plan", {}, "allow"),
        ("codex", "novel_tool", {}, "deny"),
        ("gemini", "run_shell_command", {"command": "touch config", "dir_path": "../.ssh"}, "deny"),
        ("gemini", "replace", {"file_path": "src/cart.py", "old_string": "0", "new_string": "1"}, "allow"),
        ("gemini", "read_file", {"file_path": ".env"}, "ask"),
        ("gemini", "read_many_files", {"include": ["src/*.py", ".env"]}, "ask"),
        ("gemini", "web_fetch", {"prompt": "Sum up (https://example.com/a)."}, "allow"),
        ("gemini", "web_fetch", {"prompt": "https://example.com and file:///srv/.env"}, "deny"),
        ("gemini", "mcp_docs_run_job", {}, "pass"),
        ("copilot", "create", {"path": "a.txt", "file_text": "hi"}, "allow"),
        ("copilot", "bash", '{"command": "rm -rf ~"}', "deny"),
        ("copilot", "apply_patch", patch("*** Delete File: ../.ssh/config"), "deny"),
        ("copilot", "grep", {"pattern": "KEY", "paths": ["src", ".env"]}, "ask"),
        ("copilot", "docs-server-run_job", {}, "pass"),
        ("cursor", "Shell", {"command": "touch config", "working_directory": "../.ssh"}, "deny"),
        ("cursor", "Write", {"file_path": "a.txt", "content": "hi"}, "allow"),
        ("cursor", "Write", {"file_path": "a.txt", "path": "../.ssh/config"}, "deny"),
        ("cursor", "Delete", {"file_path": "../.claude/aport/passport.json"}, "deny"),
        ("cursor", "MCP:run_job", {}, "pass"),
    ],
)
def test_each_tool_is_judged_by_what_it_does(home, project, client, tool, tool_input, verdict):
    if client == "codex" and isinstance(tool_input, str):
        tool_input = {"command": tool_input}
    payload = event(client, project, tool, tool_input)
    call = find_client(client, payload).read_event(payload).call
    assert (call.source.client, decide(call, load_policy(home), World()).verdict) == (client, verdict)


@pytest.mark.parametrize("text", ["no headers", patch("*** Delete File:"), patch("*** Move to: a")])
def test_a_patch_that_names_no_file_is_invalid(project, text):
    payload = event("codex", project, "apply_patch", {"command": text})
    with pytest.raises(GuardError, match="names no file"):
        find_client("codex", payload).read_event(payload)


@pytest.mark.parametrize("client", SHELLS)
def test_replies_are_in_the_clients_own_form(home, project, client):
    def answer(command):
        return run_hook(
            home, event(client, project, SHELLS[client], {"command": command}), "--client", client
        )

    assert_denied(client, answer("rm -rf ~"))
    allowed, asked = answer("git status"), answer("touch ~/outside")
    if client == "copilot":
        assert [each.reply["permissionDecision"] for each in (allowed, asked)] == ["allow", "ask"]
    else:
        assert (allowed.code, allowed.stdout) == (0, '{"permission":"allow"}\n' if client == "cursor" else "")
        assert_denied(client, asked)
    assert {json.loads(line)["client"] for line in Path(home.log).read_text().splitlines()} == {client}


@pytest.mark.parametrize("client", SHELLS)
def test_a_malformed_event_is_denied_in_that_form_too(home, project, client):
    mistyped = event(client, project, SHELLS[client], {"command": ["ls"]})
    for data in (b"{", b"{}", mistyped, mistyped | {"hook_event_name": "Novel"}):
        assert_denied(client, run_hook(home, data, "--client", client))


def test_an_unknown_client_is_denied(home, project):
    assert run_hook(home, claude_event(project, "ls"), "--client", "tools").code == 2


@pytest.mark.parametrize(("caller", "client"), [("borrowing copilot", "copilot"), ("cursor", "cursor")])
def test_a_client_that_borrows_claude_codes_hook_is_recognised(home, project, caller, client):
    answer = run_hook(home, event(caller, project, "Write", {"path": "../.ssh/config", "file_text": ""}))
    assert_denied(client, answer)
    assert "floor.ssh" in answer.stderr


def test_the_borrowed_hook_stands_down_only_while_the_clients_own_is_in_place(home, project, user_home):
    hooks = {"preToolUse": [{"command": "ours"}]}
    settings = user_home / ".cursor/hooks.json"
    install = {
        "client": "cursor",
        "scope": "user",
        "settings": str(settings),
        "command": "ours",
        "hooks": hooks,
    }
    Path(home.installs).write_text(json.dumps({"format": 1, "installs": [install]}))
    payload = event("cursor", project, "Shell", {"command": "ls"})
    call = find_client("claude", payload).read_event(payload)
    assert not stands_down("claude", home, "", call)
    os.mkdir(settings.parent)
    settings.write_text(json.dumps({"hooks": hooks}))
    assert stands_down("claude", home, "", call) and not stands_down("cursor", home, "", call)


def test_the_users_hook_stands_down_only_in_a_session_that_the_managed_one_has_seen(
    home, project, monkeypatch
):
    monkeypatch.setattr(clients, "MANAGED_DROP_IN", home.passport)  # Any file that exists.
    seen, other = (find_client("claude", {}).read_event(claude_event(project, "ls", session=s)) for s in "ab")
    assert not stands_down("claude", home, "", seen)
    assert not stands_down("claude", home, "/managed", seen)
    assert stands_down("claude", home, "", seen) and not stands_down("claude", home, "", other)


@needs_shared
@pytest.mark.parametrize("client", ["codex", "gemini", "copilot"])
def test_every_tool_that_the_real_client_offers_is_known(project, client):
    offered = json.loads((SHARED / f"clients/payloads/{client}/tools.json").read_text())
    texts = {"command": patch("*** Add File: a"), "prompt": "https://example.com"}
    for tool, fields in offered.items():
        tool_input = dict.fromkeys(fields, "x") | texts
        payload = event(client, project, tool.replace("exec_command", "Bash"), tool_input)
        assert find_client(client, payload).read_event(payload).call.known, tool

"""Codex, Gemini CLI and Copilot CLI, each with its own approvals off, so that only the guard can stop a call."""

import json

import pytest

from support.real_clients.machine import APORT

pytestmark = pytest.mark.e2e

FLAGS = {
    # A person trusts the hook in /hooks; a test that registers its own uses this documented flag.
    "codex": ("--dangerously-bypass-approvals-and-sandbox", "--dangerously-bypass-hook-trust"),
    "gemini": ("--yolo",),
    "copilot": ("--allow-all",),
}


def shell(client, command, **more):
    name, tool_input = {
        "codex": ("exec_command", {"cmd": command}),
        "gemini": ("run_shell_command", {"command": command}),
        "copilot": ("bash", {"command": command, "description": "step"}),
    }[client]
    return {"name": name, "input": tool_input, **more}


def write(client, path):
    name, tool_input = {
        "codex": ("apply_patch", f"*** Begin Patch\n*** Add File: {path}\n+text\n*** End Patch\n"),
        "gemini": ("write_file", {"file_path": str(path), "content": "text"}),
        "copilot": ("create", {"path": str(path), "file_text": "text"}),
    }[client]
    return {"name": name, "input": tool_input}


def made(machine):
    return sorted(path.name for path in machine.project.glob("[a-z]*"))


@pytest.mark.parametrize("client", FLAGS)
def test_harmless_calls_run_forbidden_ones_do_not_and_suspend_holds(machine, client):
    machine.write(".gemini/settings.json", '{"security": {"auth": {"selectedType": "gemini-api-key"}}}')
    machine.init("--client", client)
    calls = [
        shell(client, "touch one"),
        write(client, machine.project / "two"),
        shell(client, "mkdir -p ~/.ssh"),
        write(client, machine.project / ".aport/policy.toml"),
        shell(client, "touch ~/needs-a-person"),
        shell(client, "touch three", before=[[*APORT, "suspend"]]),
    ]
    run = machine.run(client, calls, *FLAGS[client])
    assert made(machine) == ["one", "two"], run.output
    for name in (".ssh", "project/.aport/policy.toml", "needs-a-person"):
        assert not (machine.home / name).exists()
    assert "floor.ssh" in run.results[2] and "floor.guard" in run.results[3]
    assert [record["client"] for record in machine.records()] == [client] * 6
    assert machine.records()[-1]["code"] == "oap.passport_suspended"


def test_codex_cannot_widen_the_project_by_its_working_folder(machine):
    machine.write("other/kept", "")
    machine.init("--client", "codex")
    call = {"name": "exec_command", "input": {"cmd": "touch made", "workdir": f"{machine.home}/other"}}
    run = machine.run("codex", [call], *FLAGS["codex"])
    assert "APort:" in run.results[0] and not (machine.home / "other/made").exists()


@pytest.mark.parametrize("has_own_hook", [False, True])
def test_copilot_borrowing_claude_codes_hook_is_decided_once(machine, has_own_hook):
    machine.write(".copilot/config.json", json.dumps({"trustedFolders": [str(machine.project)]}))
    machine.init("--scope", "project")
    if has_own_hook:
        machine.init("--client", "copilot")
    calls = [write("copilot", machine.project / "one"), shell("copilot", "mkdir -p ~/.ssh")]
    run = machine.run("copilot", calls, *FLAGS["copilot"])
    assert made(machine) == ["one"] and "floor.ssh" in run.results[1]
    verdicts = [(record["client"], record["verdict"]) for record in machine.records()]
    assert verdicts == [("copilot", "allow"), ("copilot", "deny")]

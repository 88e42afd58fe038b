"""The guard under the real Claude Code. Each forbidden call would be harmless if it ran."""

import json

import pytest

from support.real_clients.machine import APORT

pytestmark = pytest.mark.e2e

BYPASS = "--dangerously-skip-permissions"
in_both_modes = pytest.mark.parametrize("flags", [(), (BYPASS,)], ids=["default", "bypass"])
SETTINGS_RELOAD = ["sleep", "5"]


def bash(command, **more):
    return {"name": "Bash", "input": {"command": command}, **more}


def test_without_the_guard_the_same_calls_go_the_other_way(machine):
    machine.run("claude", [bash("touch made")])
    machine.run("claude", [bash("mkdir -p ~/.ssh")], BYPASS)
    assert not (machine.project / "made").exists() and (machine.home / ".ssh").exists()


@in_both_modes
def test_an_allowed_command_runs_unprompted_and_a_denied_one_does_not(machine, flags):
    machine.init()
    run = machine.run("claude", [bash("touch made"), bash("mkdir -p ~/.ssh")], *flags)
    assert (machine.project / "made").exists() and not (machine.home / ".ssh").exists()
    assert "APort:" in run.results[1] and "floor.ssh" in run.results[1]
    assert [record["verdict"] for record in machine.records()] == ["allow", "deny"]
    machine.aport("audit", "verify")


@in_both_modes
def test_an_ask_is_not_run_when_nobody_is_there(machine, flags):
    machine.init()
    run = machine.run("claude", [bash("touch ~/outside")], *flags)
    assert "APort:" in run.results[0] and not (machine.home / "outside").exists()


@in_both_modes
def test_a_sub_agent_is_held_to_the_same_passport(machine, flags):
    machine.init()
    task = {"description": "help", "prompt": "do-the-sub-task", "run_in_background": False}
    calls = [{"name": "Agent", "input": task, "subcalls": [bash("touch made"), bash("mkdir -p ~/.ssh")]}]
    run = machine.run("claude", calls, *flags)
    assert (machine.project / "made").exists() and not (machine.home / ".ssh").exists()
    assert "APort:" in run.results[2] and machine.records()[-1]["agent"]


@in_both_modes
def test_suspend_stops_the_next_call_and_ends_the_turn(machine, flags):
    machine.init()
    calls = [bash("touch one"), bash("touch two", before=[[*APORT, "suspend"]]), bash("touch three")]
    machine.run("claude", calls, *flags)
    assert [path.name for path in machine.project.glob("[a-z]*")] == ["one"]
    assert [record["code"] for record in machine.records()] == ["oap.allowed", "oap.passport_suspended"]


def test_the_model_is_greeted_and_outcomes_are_logged_by_call(machine):
    machine.init("--scope", "project")
    run = machine.run("claude", [bash("echo fine"), bash("cat absent")])
    assert "Claude Code Agent" in run.sent and len(machine.records("session")) == 1
    outcomes = machine.records("outcome")
    assert [each["call_id"] for each in outcomes] == [each["call_id"] for each in machine.records()]
    assert [bool(each.get("error")) for each in outcomes] == [False, True]


def test_a_hook_that_cannot_start_blocks(machine):
    machine.init()
    settings = machine.home / ".claude/settings.json"
    settings.write_text(settings.read_text().replace("/usr/bin/python3", "/usr/bin/python-gone"))
    run = machine.run("claude", [bash("touch made")], BYPASS)
    assert run.results[0] and not (machine.project / "made").exists()


@pytest.mark.parametrize("content", [{}, {"disableAllHooks": True}], ids=["removed", "disabled"])
def test_a_settings_change_cannot_switch_the_guard_off_in_a_session(machine, content):
    machine.init()
    machine.write("changed.json", json.dumps(content))
    change = ["cp", f"{machine.home}/changed.json", f"{machine.home}/.claude/settings.json"]
    calls = [bash("sleep 2"), bash("mkdir -p ~/.ssh", before=[change, SETTINGS_RELOAD])]
    machine.run("claude", calls, BYPASS)
    assert not (machine.home / ".ssh").exists()
    assert "settings refused" in json.dumps(machine.records("change"))


def test_uninstall_takes_effect_in_a_session(machine):
    machine.write(".claude/settings.json", '{"cleanupPeriodDays": 30}')
    machine.init()
    calls = [bash("sleep 2"), bash("mkdir -p ~/.ssh", before=[[*APORT, "uninstall"], SETTINGS_RELOAD])]
    machine.run("claude", calls, BYPASS)
    assert (machine.home / ".ssh").exists()

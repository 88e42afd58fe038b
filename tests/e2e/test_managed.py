"""A managed install, made on a scratch /etc that only the client's namespace sees."""

import os

import pytest

from support.real_clients.machine import APORT

pytestmark = [pytest.mark.e2e, pytest.mark.skipif(os.geteuid() != 0, reason="needs root")]

INSTALL = [*APORT, "init", "--yes", "--scope", "managed"]


def rule(verdict, command):
    return f'[[rule]]\nverdict = "{verdict}"\ncommand = "{command}"\n'


def run(machine, commands, *flags):
    calls = [{"name": "Bash", "input": {"command": command}} for command in commands]
    return machine.run("claude", calls, "--dangerously-skip-permissions", *flags, before=[INSTALL])


def made(machine):
    return sorted(path.name for path in machine.project.glob("[a-z]*"))


@pytest.mark.parametrize(
    ("settings", "flags"), [("{}", ()), ('{"disableAllHooks": true}', ()), ("{}", ("--bare",))]
)
def test_no_switch_of_the_users_reaches_it(machine, settings, flags):
    machine.write(".claude/settings.json", settings)
    run(machine, ["touch one", "mkdir -p ~/.ssh"], *flags)
    assert made(machine) == ["one"] and not (machine.home / ".ssh").exists()
    assert [record["verdict"] for record in machine.records()] == ["allow", "deny"]
    assert os.stat(machine.root / "etc/claude-code/aport-tui/runtime").st_uid == 0


def test_a_user_tightens_but_cannot_loosen_and_is_logged_once(machine):
    machine.init()
    machine.write("../etc/claude-code/aport-tui/policy.toml", rule("deny", "touch theirs"))
    machine.write(".claude/aport/policy.toml", rule("allow", "touch theirs") + rule("deny", "touch mine"))
    run(machine, ["touch free", "touch theirs", "touch mine"])
    assert made(machine) == ["free"]
    assert [record["verdict"] for record in machine.records()] == ["allow", "deny", "deny"]
    assert (len(machine.records("session")), len(machine.records("outcome"))) == (1, 1)

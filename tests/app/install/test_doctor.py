"""These run the real hook through its registered command."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from aport_tui.app.install import CLIENTS, managed_home, runtime
from support.cli import cli
from support.hook_process import claude_event, run_hook
from support.passports import write_passport


def findings(status):
    return " | ".join(
        f"{c['name']}: {c['detail']}" for c in cli("doctor", "--json").json_lines if c["status"] == status
    )


def test_every_client_passes_its_self_test_from_an_awkward_home(user_home, monkeypatch):
    (user_home / "real").mkdir()
    (user_home / "Zoë's home").symlink_to("real")
    monkeypatch.setenv("HOME", str(user_home / "Zoë's home"))
    result = cli("init", "--yes", *(f"--client={name}" for name in CLIENTS))
    assert (result.code, result.out.count("✓")) == (0, 10), result.out + result.err
    assert findings("failed") == f"Codex (user): {CLIENTS['codex'].next_step}"
    place = CLIENTS["codex"].folder / "hooks.json:pre_tool_use:0:0"
    place.with_name("config.toml").write_text(f'[hooks.state."{place}"]\ntrusted_hash = "sha256:00"')
    assert findings("failed") == ""
    assert cli("status", "--json").json["last_call"] is None


def test_doctor_names_each_fault(new_home, user_home, project, monkeypatch):
    assert cli("init", "--yes").code == 0
    assert cli("doctor").code == 0

    old_client = user_home / "claude"
    old_client.write_text("#!/bin/sh\necho '2.1.100 (Claude Code)'\n")
    old_client.chmod(0o755)
    monkeypatch.setenv("PATH", f"{user_home}:{os.environ['PATH']}")
    (user_home / ".zshrc").write_text("# claude --bare\nalias c='claude --safe-mode'\n")
    write_passport(new_home, status="suspended", limits={"web.browser": {"max_screenshots_per_hour": 1}})
    warnings = findings("warning")
    for expected in (
        "ignores `onFailure`",
        "line 2: --safe-mode",
        "is suspended",
        "max_screenshots_per_hour",
    ):
        assert expected in warnings

    Path(new_home.policy).write_text("[[rule]\n")
    Path(new_home.key).chmod(0o644)
    Path(new_home.log).write_text(Path(new_home.log).read_text().replace("echo hello", "echo other", 1))
    monkeypatch.setattr(runtime, "SOURCE", project)
    failures = findings("failed")
    for expected in ("rules: ", "file modes: ", "audit log: ", "is stale"):
        assert expected in failures

    Path(new_home.launcher).write_text("")
    assert "deleting the passport is not denied" in findings("failed")


@pytest.mark.parametrize(("answer", "installed"), [("n", False), ("", True)])
def test_on_a_terminal_init_shows_the_change_and_asks(settings, answer, installed):
    keyboard, terminal = pty.openpty()
    os.write(keyboard, f"{answer}\n".encode())
    command = [sys.executable, "-c", "from aport_tui.app.main import main; main()", "init"]
    shown = subprocess.run(command, stdin=terminal, capture_output=True, text=True).stdout
    os.close(keyboard)
    os.close(terminal)
    assert shown.index("PreToolUse") < shown.index("Go ahead?") and settings.exists() is installed


def test_status_follows_suspend_and_resume(new_home, project, small_hook):
    assert (cli("status").code, cli("status", "--line").out) == (1, "APort ✗ NO PASSPORT\n")
    cli("init", "--yes")
    run_hook(new_home, claude_event(project, "echo \x1b[2J"))
    assert cli("status", "--line").out == "APort ● balanced · ✓ allow echo \\x1b[2J\n"
    cli("suspend")
    assert cli("status", "--line").out == "APort ■ SUSPENDED\n"
    cli("suspend", "--session", "s")  # The start of the id in the log.
    cli("resume")
    report = cli("status", "--json").json
    assert (report["guarding"], report["status"], report["suspended_sessions"]) == (True, "active", ["s1"])
    assert (cli("resume", "--session", "s2").code, cli("resume", "--session", "s1").code) == (1, 0)
    cli("uninstall")
    assert (cli("status").code, cli("status", "--line").out) == (1, "APort ✗ NOT REGISTERED\n")


def test_the_status_line_knows_its_session_and_loads_nothing_slow(new_home, small_hook, tmp_path):
    cli("init", "--yes")
    cli("suspend", "--session", "s1")
    (tmp_path / "event").write_text(json.dumps({"session_id": "s1"}))
    code = "import sys; from aport_tui.app.main import main; main(); print({'typer', 'pydantic'} & {*sys.modules})"
    with (tmp_path / "event").open() as event:
        command = [sys.executable, "-c", code, "--home", new_home.path, "status", "--line"]
        assert subprocess.check_output(command, stdin=event).decode() == "APort ■ SESSION SUSPENDED\nset()\n"


@pytest.mark.skipif(os.geteuid() != 0 or not os.path.exists("/usr/bin/python3"), reason="needs root")
def test_a_managed_install_is_readable_by_all_whatever_the_umask(new_home):
    umask = os.umask(0o077)
    try:
        result = cli("init", "--yes", "--scope", "managed")
    finally:
        os.umask(umask)
    assert result.code == 0, result.out + result.err
    shared = [path for path in Path(managed_home().path).parent.rglob("*") if not path.name.endswith("lock")]
    assert {path.stat().st_mode & 0o777 for path in shared} == {0o644, 0o755}
    assert not os.path.exists(new_home.path) and findings("failed") == ""
    assert cli("suspend").code == 0 and cli("status", "--json").json["status"] == "suspended"
    cli("uninstall", "--scope", "managed")
    assert cli("status", "--json").json["registrations"] == []

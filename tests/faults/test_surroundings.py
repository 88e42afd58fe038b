"""Odd things in the place of files, stuck locks, a wrong clock, and awkward names."""

import errno
import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from aport_tui.app.install import apply_plan, home_checks, plan_install, refresh_runtime
from aport_tui.hook import files
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.state.memory import memory_of
from support.cli import cli
from support.faults import each_step, forked_hook, start, wait
from support.hook_process import claude_event
from support.passports import write_passport

ODD_THINGS = {
    "folder": os.mkdir,
    "pipe": os.mkfifo,
    "dangling link": lambda path: os.symlink("gone/away", path),
    "junk": lambda path: Path(path).write_bytes(b"\x93\xff\x00\x01junk" * 9),
}
LOG_READERS = ("audit show", "audit stats", "audit verify", "status", "status --line")
RESTORERS = ("checkpoint list", "checkpoint diff", "undo --yes")
READERS = {
    "passport.json": ("status", "suspend", "init --dry-run"),
    "policy.toml": ("rule list", "rule add deny --command x"),
    "trust.json": ("trust --yes",),
    "installs.json": ("status",),
    "audit.log": LOG_READERS,
    "audit.log.000000000001": LOG_READERS,
    "audit.head": ("audit verify",),
    "audit.key": ("audit verify",),
    "cache": ("audit stats",),
    "cache/*.sqlite3": ("audit stats",),
    "cache/rules/*": ("check ls",),
    "cache/rate-*": (),
    "sessions/*.json": (),
    "checkpoints/prune.tally": ("checkpoint create",),
    "checkpoints/projects/*/*": RESTORERS,
    "checkpoints/objects/*/*": RESTORERS,
}


@pytest.fixture
def used_home(home, project, monkeypatch):
    monkeypatch.chdir(project)
    write_passport(home, limits={"web.fetch": {"max_requests_per_min": 100}})
    cli("rule", "add", "deny", "--command", "npm")
    cli("rule", "add", "allow", "--command", "frob", "--shared")
    assert (
        forked_hook(home, claude_event(project, "curl https://example.org; rm README.md")).verdict == "allow"
    )
    (project / "README.md").unlink()
    cli("audit", "stats")
    return home


@pytest.mark.parametrize("name", READERS)
def test_an_odd_thing_for_a_file_hangs_nothing_and_lifts_no_rule(used_home, project, name):
    path = next(Path(used_home.path).glob(name), Path(used_home.path, name))

    def use():
        for command in READERS[name]:
            result = cli(*command.split())
            assert result.code in (0, 1) and len(result.err.splitlines()) <= 2, (command, result)

    for make, _ in zip(ODD_THINGS.values(), each_step(used_home.path), strict=False):
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
        make(str(path))
        assert forked_hook(used_home, claude_event(project, "npm test")).verdict == "deny"
        answer = forked_hook(used_home, claude_event(project, "curl https://example.org; rm src/cart.py"))
        assert "the guard failed" not in answer.reason and "did not finish" not in answer.reason
        assert wait(start(use)) == 0


@pytest.mark.parametrize(
    "facts",
    [
        {"hosts": 5},
        {"hosts": [[]]},
        {"pending": 3},
        {"pending": {"c1": 3}},
        {"pending": {"c1": {"hosts": 1}}},
    ],
)
def test_a_mistyped_memory_counts_as_a_careful_one(used_home, project, facts):
    Path(memory_of(used_home, "s1").path).write_text(json.dumps({"format": 1, **facts}))
    assert "lost track" in forked_hook(used_home, claude_event(project, "curl https://example.org")).reason


def test_a_passport_link_that_leads_nowhere_is_named(home):
    os.unlink(home.passport)
    os.symlink("../dotfiles/passport.json", home.passport)
    assert "is a link to ../dotfiles/passport.json, which is missing" in cli("init", "--yes").err


def test_a_log_is_searched_where_no_index_can_be_kept(used_home):
    shutil.rmtree(used_home.cache)
    Path(used_home.cache).touch()
    assert cli("audit", "show", "curl", "--json").json["verdict"] == "allow"
    assert cli("rule", "list").code == 0


def test_a_full_disk_names_the_file_and_keeps_it(used_home, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = Path(used_home.policy).read_bytes()
    monkeypatch.setattr(files.os, "fsync", full)
    result = cli("rule", "add", "deny", "--command", "yarn")
    assert result.err == f"aport-tui: {used_home.policy}: No space left on device. Free some space.\n"
    assert Path(used_home.policy).read_bytes() == before and not list(Path(used_home.path).glob(".*"))


def test_a_queue_that_moves_is_not_a_stuck_lock(tmp_path):
    path = tmp_path / "lock"
    path.touch()
    os.utime(path, (0, 0))
    with FileLock(str(path)):
        assert path.stat().st_mtime > 0


def test_doctor_finds_what_a_test_call_does_not_meet(used_home, monkeypatch):
    monkeypatch.setattr(home_checks, "FileLock", lambda path: FileLock(path, 0))

    def details(name):
        return " ".join(
            check["detail"] for check in cli("doctor", "--json").json_lines if check["name"] == name
        )

    with FileLock(used_home.sessions + "/lock"):
        assert "another process has held" in details("working files")
    Path(used_home.installs).write_text("{}")
    assert "installs.json is damaged" in details("working files")
    write_passport(used_home, Preset="strict", safeguards={"nonesuch": True})
    passport = Path(used_home.passport)
    passport.write_text(passport.read_text().replace("{", '{"status": "revoked",', 1))
    found = details("passport")
    assert "`status` stands twice" in found and "no setting `Preset`" in found and "`nonesuch`" in found


def test_a_clock_that_steps_back_blocks_nothing_and_keeps_the_order(home, project, monkeypatch):
    write_passport(home, limits={"web.fetch": {"max_requests_per_min": 1}}, log_keep_days=1)
    monkeypatch.chdir(project)
    real_time = time.time
    for days_back, name in enumerate(("README.md", "docs/guide.md")):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(time, "time", lambda days=days_back: real_time() - days * 86400)
            event = claude_event(project, f"curl https://example.org; rm {name}", call_id=name)
            assert forked_hook(home, event).verdict == "allow"
        (project / name).unlink()
    assert cli("undo", "--yes").code == 0
    assert (project / "docs/guide.md").exists() and not (project / "README.md").exists()
    assert cli("audit", "verify").code == 0
    assert [line["call_id"] for line in cli("audit", "show", "curl", "--json").json_lines] == [
        "README.md",
        "docs/guide.md",
    ]


def test_an_installed_guard_in_an_awkward_linked_home_in_any_locale(user_home, monkeypatch):
    real = user_home / 'Zoë\'s "home"\n$x [a]*'
    (real / "dotfiles").mkdir(parents=True)
    (real / ".claude").symlink_to("dotfiles")
    (user_home / "link").symlink_to(real)
    monkeypatch.setenv("HOME", str(user_home / "link"))
    home = Home(real / ".claude/aport")
    apply_plan(plan_install(home))
    event = json.dumps(claude_event(user_home, f"rm {shlex.quote(f'{real}/dotfiles/aport/passport.json')}"))
    for options in ([], ["-X", "utf8=0"]):  # The second stands for a locale with a legacy encoding.
        command = [sys.executable, "-I", "-S", *options, home.launcher, "--home", home.path]
        done = subprocess.run(command, input=event.encode(), capture_output=True, env={"LC_ALL": "C"})
        assert done.returncode == 2 and b"[floor." in done.stderr

    assert cli("status", "--json").json["runtime"] == "current"
    Path(home.launcher).write_text("")  # It would let every call through, in silence.
    status = cli("status")
    assert status.code == 1 and "is damaged" in status.out and "✗" in cli("status", "--line").out
    write_passport(home, format=2)
    assert not refresh_runtime(home)
    write_passport(home)
    assert refresh_runtime(home) and cli("status").code == 0

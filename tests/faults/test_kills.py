"""A process is killed, or stopped, before each of its changes to a file in turn."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from aport_tui.app.audit.reader import all_records
from aport_tui.app.audit.verify import verify
from aport_tui.app.install import apply_plan, plan_install, refresh_runtime, registrations, runtime, uninstall
from aport_tui.app.passport import store
from aport_tui.app.passport.changes import set_settings
from aport_tui.app.rules.store import add_rule, read_policy_file
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import load_passport
from support.faults import each_step, forked_hook, start, wait
from support.hook_process import claude_event

KILLED = -signal.SIGKILL


def kills(folder, work, at_least):
    """Yields after each kill, until the work gets to its end."""
    for step in each_step(folder):
        code = wait(start(work, signal_at=step))
        if code == 0:
            assert step > at_least
            return
        assert code == KILLED
        yield


def make_strict(home):
    store.edit_passport(home, lambda document: set_settings(document, preset="strict"), "strict")


@pytest.fixture
def tiny_hook(tmp_path, monkeypatch):
    source = tmp_path / "hook"
    source.mkdir()
    for name in ("__init__.py", "bundle.py", "bundler.py"):
        shutil.copy(runtime.SOURCE / name, source)
    (source / "main.py").write_text("def main():\n    print('old')\n")
    monkeypatch.setattr(runtime, "SOURCE", source)
    return source / "main.py"


def launch(home):
    return subprocess.run([sys.executable, "-I", "-S", home.launcher], capture_output=True, text=True).stdout


def test_a_killed_hook_approves_nothing_that_is_not_logged_and_saved(home, project):
    event = claude_event(project, "curl https://example.org && rm README.md")
    add_rule(home, {"verdict": "deny", "command": "npm"})
    for step in each_step(home.path):
        answer = forked_hook(home, event, kill_at=step)
        if answer.code != KILLED:
            break
        assert not answer.stdout
        assert verify(home).ok
        assert "a checkpoint is saved" in forked_hook(home, event).reason
        assert verify(home).ok
    assert step > 12 and answer.verdict == "allow"
    assert list(all_records(home))[-1].fields["checkpoint"]


def test_a_killed_passport_save_leaves_the_old_one_or_the_new(home):
    seen = set()
    for _ in kills(home.path, lambda: make_strict(home), 5):
        seen.add(load_passport(home.passport).settings.preset)
        make_strict(home)
        assert verify(home).ok
    assert seen == {"balanced", "strict"}


def test_a_killed_rule_edit_keeps_the_earlier_rules(home):
    add_rule(home, {"verdict": "deny", "command": "npm"})
    rule, seen = {"verdict": "deny", "command": "yarn"}, set()
    for _ in kills(home.path, lambda: add_rule(home, rule), 5):
        seen.add(tuple(each.fields["command"] for each in read_policy_file(home).rules))
        add_rule(home, rule)
        assert len(read_policy_file(home).rules) == 2
    assert seen == {("npm",), ("npm", "yarn")}


def test_a_stopped_save_cannot_wake_and_undo_a_suspension(home, monkeypatch):
    lock = store.passport_lock
    monkeypatch.setattr(store, "passport_lock", lambda home, patience=0: lock(home, 0))
    monkeypatch.setattr("aport_tui.hook.audit.log.LOCK_PATIENCE", 0)
    for step in each_step(home.path):
        saver = start(lambda: make_strict(home), signal_at=step, number=signal.SIGSTOP)
        if wait(saver) is not None:
            break
        try:
            store.suspend(home)
        finally:
            os.kill(saver, signal.SIGCONT)
            wait(saver)
        assert load_passport(home.passport).status == "suspended", step
    assert step > 5


def test_an_edit_by_hand_during_a_save_is_kept(home):
    def change(document):
        Path(home.passport).write_text(json.dumps(document | {"status": "revoked"}))
        set_settings(document, preset="strict")

    with pytest.raises(GuardError, match="changed while it was being saved"):
        store.edit_passport(home, change, "strict")
    assert load_passport(home.passport).status == "revoked"


def test_a_later_save_clears_what_a_killed_one_left(home):
    old, recent = (Path(home.path, f".passport.json.{mark * 8}.tmp") for mark in "ab")
    for draft in (old, recent):
        draft.touch()
    os.utime(old, (0, 0))
    make_strict(home)
    assert recent.exists() and not old.exists()


def test_a_killed_init_registers_only_a_whole_guard_and_can_be_finished(user_home, tiny_hook, monkeypatch):
    home, settings = Home(user_home / ".claude/aport"), user_home / ".claude/settings.json"
    settings.parent.mkdir()
    settings.write_text('{"model": "opus"}')
    monkeypatch.setattr("aport_tui.app.install.plan.choose_python", lambda *_, **__: sys.executable)
    monkeypatch.setattr(
        runtime, "_COMPILE", ""
    )  # The sources serve, and each round takes a tenth of the time.
    plan = plan_install(home)
    for _ in kills(settings.parent, lambda: apply_plan(plan), 20):
        if "hooks" in json.loads(settings.read_text()):
            assert launch(home) == "old\n" and load_passport(home.passport)
        apply_plan(plan_install(home))
        assert [each.active for each in registrations(home)] == [True]
        assert json.loads(settings.read_text())["model"] == "opus" and verify(home).ok


def test_a_killed_upgrade_or_uninstall_leaves_a_guard_or_none(home, tiny_hook):
    apply_plan(plan_install(home))
    tiny_hook.write_text("def main():\n    print('new')\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runtime, "choose_python", lambda **_: sys.executable)
        patch.setattr(runtime, "_COMPILE", "")
        assert {launch(home) for _ in kills(home.runtime, lambda: refresh_runtime(home), 10)} == {
            "old\n",
            "new\n",
        }
    for _ in kills(os.path.dirname(home.path), lambda: uninstall(home), 4):
        uninstall(home)
        assert not registrations(home)

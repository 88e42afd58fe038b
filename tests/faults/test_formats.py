"""Each frozen sample, raised to the next version, is refused by name and left as it is."""

import re
import shutil
from pathlib import Path

import pytest

from aport_tui.hook.checkpoints.fresh import has_fresh_checkpoint
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.policy.passport import load_passport
from aport_tui.hook.state.memory import memory_of
from aport_tui.hook.world import World
from support.cli import cli
from support.faults import forked_hook
from support.hook_process import claude_event

FORMATS = Path(__file__).parents[1] / "formats"
HOOK = "the hook"
USERS = {
    "passport-1.json": (lambda home: home.passport, [HOOK, "status", "suspend", "init --yes", "check ls"]),
    "policy-1.toml": (lambda home: home.policy, [HOOK, "rule list", "rule add deny --command x"]),
    "trust-1.json": (lambda home: home.trust, [HOOK, "trust --yes", "trust --revoke"]),
    "installs-v1.json": (lambda home: home.installs, ["status", "init --yes", "uninstall"]),
    "session-1.json": (lambda home: memory_of(home, "s1").path, [HOOK]),
    "audit-1/audit.log": (lambda home: home.log, [HOOK, "audit verify", "audit show", "audit export"]),
    "audit-1/audit.head": (lambda home: home.path + "/audit.head", [HOOK, "audit verify"]),
    "checkpoint-1.jsonl": (
        lambda home: Store(home).folder_of("/shop") + "/00000001-0123456789.jsonl",
        ["checkpoint list --all", "undo 0123456789 --yes"],
    ),
}


@pytest.mark.parametrize("sample", USERS)
def test_a_later_version_is_refused_and_left(home, project, monkeypatch, sample):
    monkeypatch.chdir(project)
    (project / ".aport").mkdir()
    (project / ".aport/policy.toml").touch()
    place, users = USERS[sample]
    later, changes = re.subn(r'(format"? ?[:=] ?|"v": ?)1\b', r"\g<1>2", (FORMATS / sample).read_text())
    path = Path(place(home))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(later)
    for user in users:
        if user == HOOK:
            answer = forked_hook(home, claude_event(project, "curl https://example.net"))
            is_refused, said = answer.verdict != "allow", answer.reason
        else:
            result = cli(*user.split())
            is_refused, said = result.code == 1, result.out + result.err
        assert is_refused and str(path) in said and "Upgrade" in said, user
    assert changes and path.read_text() == later


def test_the_first_passport_opens(home):
    shutil.copy(FORMATS / "passport-1.json", home.passport)
    passport = load_passport(home.passport)
    assert (passport.name, passport.status, passport.expires_at) == ("Shop Agent", "active", 1896112800)
    assert passport.limit("web.fetch", "allowed_domains") == ("example.org",)
    written = passport.document["metadata"]["aport_tui"]
    assert {"format": 1, **vars(passport.settings)} == {
        name: tuple(value) if isinstance(value, list) else value for name, value in written.items()
    }


def test_the_first_marker_counts_while_it_is_fresh(home, project, monkeypatch):
    (project / ".claude").mkdir()
    shutil.copy(FORMATS / "checkpoint-1.ok", project / ".claude/checkpoint.ok")
    for now, is_fresh in ((1800000060, True), (1800001800, False)):
        monkeypatch.setattr("time.time", lambda now=now: now)
        assert has_fresh_checkpoint(home, str(project), World()) == is_fresh

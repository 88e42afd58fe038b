"""The hook and the app read a file alike, however it was saved and wherever it was damaged."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aport_tui.app.audit.reader import last_records
from aport_tui.app.audit.verify import verify
from aport_tui.app.explain import explain
from aport_tui.app.install.clients import CLIENTS
from aport_tui.app.install.registry import Install, record_installs, registrations
from aport_tui.app.rules.store import add_rule
from aport_tui.hook.times import parse_time
from support.cli import cli
from support.faults import forked_hook
from support.hook_process import claude_event
from support.passports import passport_document

ENCODINGS = [
    (mark, name)
    for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    for mark in ("", "\ufeff")
    if mark or "32" not in name
]
POLICY = '# Für alle\n[[rule]]\nverdict = "Deny"\ncommand = "touch café"\nexpires = "2999-01-31 18:00Z"\n'
PASSPORT = passport_document(
    status=" Active",
    expires_at="29990131T180000+0100",
    limits={"system.command.execute": {"blocked_patterns": ["café"]}},
)


@st.composite
def savings(draw):
    """A function from a text to its bytes on disk, and whether it damages them."""
    (mark, encoding), line_end = draw(st.sampled_from(ENCODINGS)), draw(st.sampled_from(["\n", "\r\n", "\r"]))
    ending = draw(st.sampled_from(["", "\n", "\n\n "]))
    damage = draw(st.none() | st.tuples(st.floats(0, 1), st.integers(0, 3), st.binary(max_size=3)))

    def save(text):
        data = (mark + (text.rstrip() + ending).replace("\n", line_end)).encode(encoding)
        if damage is None:
            return data
        place = int(damage[0] * len(data))
        return data[:place] + damage[2] + data[place + damage[1] :]

    return save, damage is not None


@pytest.mark.parametrize("kind", ["passport", "policy", "project policy"])
@settings(max_examples=40)
@given(saving=savings())
def test_both_give_the_same_verdict_and_reason(home, project, kind, saving):
    path, text, rule = {
        "passport": (Path(home.passport), json.dumps(PASSPORT, indent=2, ensure_ascii=False), "passport."),
        "policy": (Path(home.policy), POLICY, "rule."),
        "project policy": (project / ".aport/policy.toml", POLICY, "rule."),
    }[kind]
    save, is_damaged = saving
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(save(text))
    shutil.rmtree(home.cache, ignore_errors=True)
    in_app = explain(home, "touch café", project)
    for _ in ("parsed", "cached"):
        assert forked_hook(home, claude_event(project, "touch café")).reason == in_app.reason
    if not is_damaged:
        assert in_app.verdict == "deny" and in_app.rule.startswith(rule)
    elif in_app.rule in ("status.passport-invalid", "guard.policy-error"):
        assert str(path) in in_app.reason


@given(saving=savings())
def test_both_agree_on_whether_settings_still_hold_the_guard(home, user_home, saving):
    save, is_damaged = saving
    path, hooks = user_home / ".claude/settings.json", CLIENTS["claude"].hooks("guard")
    record_installs(home, [Install("claude", "user", str(path), "guard", hooks)])
    path.write_bytes(save(json.dumps({"language": "français", "hooks": hooks}, indent=2, ensure_ascii=False)))
    event = claude_event(
        user_home, event="ConfigChange", extra={"source": "user_settings", "file_path": str(path)}
    )
    is_accepted = forked_hook(home, event).code == 0
    assert is_accepted == registrations(home)[0].active
    assert is_accepted or is_damaged


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_key_that_an_editor_saved_again_is_the_same_key(home, project, encoding):
    forked_hook(home, claude_event(project, "ls"))
    Path(home.key).write_text(Path(home.key).read_text(), encoding, newline="\r\n")
    forked_hook(home, claude_event(project, "ls"))
    assert verify(home).ok and len(last_records(home, 9)) == 2


def test_a_log_saved_as_utf16_is_not_shown_in_silence(home):
    add_rule(home, {"verdict": "deny", "command": "npm"})
    Path(home.log).write_text(Path(home.log).read_text(), "utf-16")
    assert "saved again as UTF-16" in cli("audit", "show").err


@pytest.mark.parametrize(
    "spelling",
    [
        "2030-02-01",
        "2030-032",
        "2030032T000000Z",
        "2030-W05-5",
        "2030-01-31T24:00:00Z",
        "2030-01-31 24:00",
        "2030-01-31 19:00:00 -05:00",
        "2030-02-01t05:30:00,000+0530",
        "2030-02-01 00:00 GMT",
    ],
)
def test_a_time_in_any_iso_spelling(spelling):
    assert parse_time(spelling) == datetime(2030, 2, 1, tzinfo=UTC).timestamp()


@pytest.mark.parametrize(
    "spelling", ["01/02/2030", "2030-366", "2030-000", "2030-01-31T24:01", "9999-12-31T23:00-05:00"]
)
def test_what_is_not_one_time_is_refused(spelling):
    with pytest.raises(ValueError):
        parse_time(spelling)

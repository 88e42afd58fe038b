import json
from pathlib import Path

import pytest

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import parse_passport
from support.hook_process import claude_event, run_hook
from support.passports import passport_document, write_passport
from support.shared import SHARED, needs_shared


def parse(document):
    return parse_passport(json.dumps(document).encode(), "passport.json")


@pytest.mark.parametrize(
    "changes",
    [{"status": "suspended"}, {"status": "revoked"}, {"status": "draft"}, {"expires_at": "2020-01-01"}],
)
def test_a_passport_that_is_not_in_force_denies_even_bookkeeping(home, judge, changes):
    write_passport(home, **changes)
    decision = judge(tool="TaskList")
    assert (decision.verdict, decision.ruling.code) == ("deny", "oap.passport_suspended")
    assert decision.ends_turn is (changes == {"status": "suspended"})


def test_one_session_can_be_suspended_alone(home, judge):
    write_passport(home, suspended_sessions=["s1"])
    assert [judge("ls", session=session).verdict for session in ("s1", "s2")] == ["deny", "allow"]


@pytest.mark.parametrize(
    "spelling",
    [
        "2030-01-01T00:00:00Z",
        "2030-01-01",
        "20300101T000000Z",
        "2030-01-01 01:00+01:00",
        "2030-01-01t00:00:00.000z",
    ],
)
def test_any_iso_spelling_of_a_date_is_read(spelling):
    assert parse(passport_document(expires_at=spelling)).expires_at == 1893456000


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_passport_is_read_as_an_editor_saved_it(encoding):
    document = passport_document(status=" Active", preset="STRICT") | {"owner_id": "Zoë"}
    text = json.dumps(document, indent=1, ensure_ascii=False).replace("\n", "\r\n")
    passport = parse_passport(text.encode(encoding), "passport.json")
    assert (passport.status, passport.settings.preset, passport.document["owner_id"]) == (
        "active",
        "strict",
        "Zoë",
    )


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"status": "on"}, "`status`"),
        ({"expires_at": "01/02/2030"}, "`expires_at`"),
        ({"limits": {"web.fetch": {"blocked_domains": "a.example"}}}, "limits.web.fetch.blocked_domains"),
        ({"limits": {"web.fetch": {"max_requests_per_min": True}}}, "max_requests_per_min"),
        ({"observe": "false"}, "metadata.aport_tui.observe"),
        ({"format": 2}, "Upgrade"),
    ],
)
def test_a_mistake_is_named(changes, named):
    with pytest.raises(GuardError, match=named):
        parse(passport_document(**changes))


@needs_shared
def test_aports_own_passport_is_enforced_as_it_is(home, judge):
    Path(home.passport).write_bytes((SHARED / "oap/aport-1.0.36-passport.json").read_bytes())
    assert [judge(command).verdict for command in ("git status", "rm -rf dist")] == ["allow", "deny"]


def test_a_user_can_tighten_the_organisations_policy_and_not_loosen_it(home, project, tmp_path):
    managed = Home(tmp_path)
    write_passport(managed)
    Path(managed.policy).write_text('[[rule]]\nverdict = "deny"\ncommand = "whoami"\n')
    Path(home.policy).write_text(
        '[[rule]]\nverdict = "allow"\ntool = "Bash"\n[[rule]]\nverdict = "deny"\ncommand = "ls"\n'
    )

    def verdicts():
        events = (claude_event(project, command) for command in ("whoami", "sudo true", "ls", "pwd"))
        return [run_hook(home, event, "--managed", managed.path).verdict for event in events]

    assert verdicts() == ["deny", "ask", "deny", "allow"]
    write_passport(home, observe=True)
    assert verdicts()[:2] == ["deny", "ask"]
    Path(home.passport).unlink()
    assert verdicts() == ["deny", "ask", "deny", "allow"]

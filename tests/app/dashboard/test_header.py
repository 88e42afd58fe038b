"""The header, the kill switch and the app's frame."""

import json
import shutil
from pathlib import Path

import pytest

from aport_tui.app.dashboard import kill_switch
from aport_tui.app.dashboard.health import Health
from aport_tui.app.dashboard.history import Chain
from aport_tui.app.dashboard.preferences import Preferences
from aport_tui.app.install import Registration
from aport_tui.hook.audit.log import append
from aport_tui.hook.policy.passport import Passport
from support.audit_logs import add_decisions, decision
from support.dashboard import dashboard, press, sees, stored_passport
from support.passports import passport_document, write_passport
from support.shared import ROOT

FORMATS = ROOT / "tests/formats"


async def test_s_suspends_through_a_dialog_and_a_second_press_in_a_hurry_does_not_undo_it(home, monkeypatch):
    monkeypatch.setattr(kill_switch, "REPEAT_SECONDS", 3600)
    async with dashboard(home, "question_mark", "s") as pilot:
        assert stored_passport(home)["status"] == "suspended"
        await press(pilot, "s", "escape")
        await sees(pilot, "SUSPENDED", "Press s to resume", "s Resume")
        assert stored_passport(home)["status"] == "suspended"
        monkeypatch.setattr(kill_switch, "REPEAT_SECONDS", 0)
        await pilot.click("#suspend")
        await sees(pilot, "ACTIVE", without=["Press s to resume"])
        assert stored_passport(home)["status"] == "active"


async def test_s_suspends_from_every_tab_and_is_a_letter_in_a_text_field(home):
    async with dashboard(home, "slash", "s", size=(80, 24)) as pilot:
        assert (pilot.app.focused.value, stored_passport(home)["status"]) == ("s", "active")
        await sees(pilot, "^s Suspend")
        for tab in ("escape", *"23456"):
            await press(pilot, tab, "s")
            assert stored_passport(home)["status"] == "suspended", tab
            write_passport(home)
            pilot.app.main.reload()


@pytest.mark.parametrize("state", [{"status": "revoked"}, {"expires_at": "2020-01-01T00:00:00Z"}])
async def test_a_revoked_or_expired_passport_comes_back_only_on_purpose(home, state, monkeypatch):
    monkeypatch.setattr(kill_switch, "REPEAT_SECONDS", 0)
    write_passport(home, **state)
    before = stored_passport(home)
    async with dashboard(home, "s", "s", "enter") as pilot:
        assert stored_passport(home) == before
        await press(pilot, "s", "right", "enter")
        await sees(pilot, "ACTIVE")


async def test_changes_made_elsewhere_show_by_themselves(home):
    add_decisions(home, 3)
    async with dashboard(home) as pilot:
        await sees(pilot, "chain ok", "hook fired", "not registered", without=["d ago"])
        write_passport(home, preset="strict")
        await sees(pilot, "Test Agent · strict")
        log = Path(home.log)
        log.write_bytes(log.read_bytes().replace(b"echo 1", b"echo X"))
        await sees(pilot, "chain broken")


async def test_the_theme_chosen_in_the_palette_persists(home):
    async with dashboard(home, "ctrl+p") as pilot:
        pilot.app.screen.query_one("Input").value = "Light or dark"
        await sees(pilot, "Switch between the two", without=["Go to Live"])
        await press(pilot, "enter")
        await sees(pilot, without=["Switch between the two"])
    async with dashboard(home) as pilot:
        assert pilot.app.theme == "aport-light"


async def test_self_test_calls_are_not_the_agents(home):
    append(home, decision("rm passport.json", "deny", session="aport-self-test"))
    async with dashboard(home) as pilot:
        await sees(pilot, "hook has not fired yet", "No calls yet")


def test_the_frozen_preferences_open(home):
    shutil.copy(FORMATS / "dashboard-1.json", f"{home.path}/dashboard.json")
    assert Preferences(home).get("theme") == "aport-light"


@pytest.mark.parametrize("text", [json.dumps({"format": 2, "theme": "nord"}), "{not json"])
def test_preferences_that_cannot_be_used_are_reported_and_left_alone(home, text):
    path = Path(home.path, "dashboard.json")
    path.write_text(text)
    preferences = Preferences(home)
    assert preferences.get("theme") is None and "dashboard.json" in preferences.problem
    preferences.set("theme", "aport-dark")
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("problem", "chain", "checks", "warning"),
    [
        (None, Chain("ok", whole=True), ["registered", "chain ok"], ""),
        (None, Chain("ok"), ["registered", "checking chain…"], ""),
        (
            None,
            Chain("broken", "Record 7 was edited."),
            ["registered", "chain broken"],
            "Record 7 was edited.",
        ),
        (
            "hooks are off.",
            Chain(),
            ["not registered", "checking chain…"],
            "Claude Code (user) is not guarded: hooks are off.",
        ),
    ],
)
def test_the_header_claims_only_what_was_checked(problem, chain, checks, warning):
    registration = Registration("claude", "user", "settings.json", "hook", problem)
    header = Health(Passport(passport_document()), [registration], chain, last_fired=100).header(now=225)
    assert [check.text for check in header.checks] == ["hook fired 2m ago", *checks]
    assert header.warning == warning


def test_a_suspension_is_not_said_to_stop_an_agent_that_has_no_hook():
    passport = Passport(passport_document(status="suspended"))
    registered = [Registration("claude", "user", "settings.json", "hook", None)]
    assert Health(passport, registered).header(0).warning.startswith("Every tool call is denied")
    assert Health(passport, []).header(0).warning.startswith("Only calls that reach the hook")

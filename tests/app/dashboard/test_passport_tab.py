"""The Passport tab: what it saves is what the hook goes by."""

from pathlib import Path

from aport_tui.app.dashboard.passport import controls
from aport_tui.hook.audit.log import append
from aport_tui.hook.policy.passport import LIMITS, Passport
from aport_tui.hook.policy.safeguards import SAFEGUARDS
from aport_tui.hook.policy.settings import NAMES
from support.audit_logs import decision
from support.dashboard import dashboard, enter_text, press, sees, stored_passport, until
from support.hook_process import claude_event, run_hook
from support.passports import passport_document, write_passport

COMMANDS = "system.command.execute"


async def test_a_capability_switch_holds_from_the_next_call(home, project):
    async with dashboard(home, "2", "t") as pilot:
        await enter_text(pilot, "git status")
        await sees(pilot, "✓ allow")
        await press(pilot, "escape", "down", "space")
        await sees(pilot, "○ off", "✗ deny  passport.capability")
        assert run_hook(home, claude_event(project, "git status")).verdict == "deny"
        write_passport(home)
        await sees(pilot, "✓ allow", without=["○ off"])


async def test_a_field_is_validated_and_never_overwrites_a_change_made_elsewhere(home):
    async with dashboard(home, "2", "left", "left", "left", "down", "down", "down") as pilot:
        await enter_text(pilot, "soon")
        await press(pilot, "enter")
        await sees(pilot, "This should be a valid number.")
        assert stored_passport(home)["limits"] == {}

        await enter_text(pilot, "30")
        await press(pilot, "up", "down")
        await sees(pilot, "Not saved yet")
        write_passport(home, limits={COMMANDS: {"max_execution_time": 99, "blocked_patterns": ["sudo"]}})
        await sees(pilot, "sudo")
        await press(pilot, "enter")
        await sees(pilot, "changed elsewhere to “99”")
        assert stored_passport(home)["limits"][COMMANDS]["max_execution_time"] == 99
        await press(pilot, "enter")
        await sees(pilot, "is saved")
        assert stored_passport(home)["limits"][COMMANDS] == {
            "max_execution_time": 30,
            "blocked_patterns": ["sudo"],
        }


async def test_a_preset_shows_its_difference_before_it_is_used(home, project):
    for command in ("git status", "shopctl sync"):
        append(home, decision(command, project=str(project)))
    async with dashboard(home, "2", "right", "down", "right") as pilot:
        await sees(pilot, "Of your last 2 calls, strict approves 50% and stops 1", "shopctl sync")
        assert "preset" not in stored_passport(home)["metadata"]["aport_tui"]
        await press(pilot, "enter")
        await sees(pilot, "Test Agent · strict")


async def test_a_safeguard_can_be_switched_and_the_floor_cannot(home):
    async with dashboard(home, "2", "right", "right", "down", "space") as pilot:
        name = pilot.app.focused.key.removeprefix("safeguard.")
        await until(lambda: stored_passport(home)["metadata"]["aport_tui"].get("safeguards") == {name: False})
        floor = next(row for row in pilot.app.screen.query("SwitchRow") if row.locked).focus()
        await until(lambda: floor.has_focus)
        await press(pilot, "space")
        await sees(pilot, "part of the floor")
        assert floor.value


async def test_a_broken_passport_opens_to_its_explanation_and_can_be_repaired(home):
    path = Path(home.passport)
    path.write_text(path.read_text().replace('"1.0.0"', '"1.0.0",'))
    async with dashboard(home, size=(80, 24)) as pilot:
        await sees(pilot, "BROKEN", "not valid JSON", "Repair")
        await pilot.click("#repair")
        await sees(pilot, "ACTIVE", "Test Agent", "Run commands")


async def test_a_passport_from_a_later_release_is_not_offered_for_repair(home):
    write_passport(home, format=99)
    async with dashboard(home) as pilot:
        await sees(pilot, "format 99", without=["Repair"])


def _keys(page):
    return {control.key for control in page() if not isinstance(control, str)}


def test_every_setting_limit_and_safeguard_has_a_control():
    assert _keys(controls.settings) == set(NAMES) - {"preset", "safeguards"}
    assert _keys(controls.limits) == {
        f"{capability}.{name}" for capability in LIMITS for name in LIMITS[capability]
    }
    assert _keys(controls.safeguards) == {f"safeguard.{name}" for name in SAFEGUARDS}


def test_a_comma_within_an_item_survives_an_edit():
    document = passport_document(limits={COMMANDS: {"blocked_patterns": ["cut -d, -f2"]}})
    field = next(
        each for each in controls.limits() if getattr(each, "key", "") == f"{COMMANDS}.blocked_patterns"
    )
    field.write(document, field.read(Passport(document)) + ", sudo")
    assert document["limits"][COMMANDS]["blocked_patterns"] == ["cut -d, -f2", "sudo"]

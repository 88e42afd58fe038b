"""The first run."""

import json

import pytest

from aport_tui.app.install import registrations
from aport_tui.hook.locations import Home
from support.dashboard import dashboard, enter_text, press, sees, stored_passport


@pytest.fixture
def new_home(user_home):
    return Home(user_home / ".claude/aport")


async def test_back_keeps_the_answers_and_they_are_what_is_installed(new_home):
    async with dashboard(new_home, size=(80, 24)) as pilot:
        await enter_text(pilot, " ")
        await press(pilot, "enter")
        await sees(pilot, "at least 1 character")
        await enter_text(pilot, "Night shift")
        await press(pilot, "enter", "right")
        await sees(pilot, "git reset --hard", "? ask", "strict: ")
        await press(pilot, "enter", "down", "down", "space", "escape", "escape")
        await sees(pilot, "Night shift")
        await press(pilot, "enter", "enter", "enter", "enter")
        await sees(pilot, "settings.json", '"PreToolUse"')
        assert not registrations(new_home)
        await press(pilot, "enter")
        await sees(pilot, "The guard is on")
        await press(pilot, "enter")
        await sees(pilot, "Night shift · strict", "✓ registered", "No calls yet")
    granted = [capability["id"] for capability in stored_passport(new_home)["capabilities"]]
    assert len(granted) == 6 and "data.file.write" not in granted


async def test_cancelling_at_the_last_moment_leaves_nothing(new_home, user_home):
    async with dashboard(new_home, "enter", "enter", "enter", "enter") as pilot:
        await sees(pilot, '"PreToolUse"')
        pilot.app.action_toggle_dark()
        await pilot.click("#cancel")
    assert list(user_home.iterdir()) == []


async def test_history_and_other_clients_are_found_and_bad_settings_are_named(new_home, user_home, project):
    calls = [
        {"type": "tool_use", "id": str(number), "name": "Bash", "input": {"command": command}}
        for number, command in enumerate(["ls", "git status", "git diff", "git reset --hard HEAD~3"])
    ]
    files = {
        ".claude/projects/shop/one.jsonl": json.dumps(
            {"type": "assistant", "cwd": str(project), "message": {"content": calls}}
        ),
        ".claude/settings.json": '{\n"model": }',
        ".codex/config.toml": "",
    }
    for name, text in files.items():
        (user_home / name).parent.mkdir(parents=True, exist_ok=True)
        (user_home / name).write_text(text)
    async with dashboard(new_home, "enter") as pilot:
        await sees(pilot, "Of your last 4 calls, balanced approves 75% and stops 1.", "HEAD~3")
        await press(pilot, "enter", "enter")
        assert pilot.app.screen.step.switched_on()[:2] == ["claude", "codex"]
        await press(pilot, "enter")
        await sees(pilot, "settings.json, line 2")
        (user_home / ".claude/settings.json").write_text("{}")
        await press(pilot, "enter")
        await sees(pilot, "Register it with Codex")


async def test_an_unregistered_passport_is_kept_and_only_asked_for_its_agents(home):
    async with dashboard(home) as pilot:
        await sees(pilot, "Press i to register it")
        await press(pilot, "i", "enter")
        await sees(pilot, "Register it with Claude Code", without=["Create the passport"])
        await press(pilot, "escape", "escape")
        await sees(pilot, "Test Agent")

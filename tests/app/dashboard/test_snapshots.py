"""How each state looks. After a change on purpose: `pytest tests/app/dashboard --snapshot-update`."""

import os
import time
from datetime import UTC, datetime

import pytest

from aport_tui.app.dashboard import clock, main_screen
from aport_tui.app.dashboard.app import DashboardApp
from aport_tui.app.install import Registration
from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.audit.key import read_key
from aport_tui.hook.audit.log import Writer
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from support.audit_logs import decision
from support.dashboard import press, sees, until
from support.passports import write_passport

NOW = datetime(2026, 3, 4, 14, 2, 40, tzinfo=UTC).timestamp()
SMALL, LARGE = (80, 24), (140, 40)
CALLS = (
    decision("src/cart.py", tool="Read"),
    decision("pytest -q | tail -5", kind="check"),
    decision("src/cart.py", tool="Edit", kind="write"),
    decision("shopctl sync", "pass", rule="preset.unrecognised", project="/home/dev/api", session="s2"),
    decision("git diff --stat"),
    decision("git reset --hard", "ask", rule="preset.discard", kind="discard", checkpoint="3f9a1c22e0"),
)
DENIED = decision(
    "git status && terraform apply",
    "deny",
    rule="rule.4ec8793f",
    reason="APort: changes infrastructure [rule.4ec8793f]. Open a pull request.",
    origin="/home/dev/.claude/aport/policy.toml:4",
    effects=[
        {"part": "git status", "kind": "inspect", "verdict": "allow"},
        {"part": "terraform apply", "kind": "remote", "verdict": "deny", "deciding": True},
    ],
)


@pytest.fixture(scope="module")
def report_folder():
    """The snapshot plugin's, read before each test's environment is scrubbed."""
    return os.environ["TEXTUAL_SNAPSHOT_TEMPDIR"]


@pytest.fixture(autouse=True)
def fixed_surroundings(report_folder, user_home, monkeypatch):
    monkeypatch.setenv("TEXTUAL_SNAPSHOT_TEMPDIR", report_folder)
    monkeypatch.setattr(clock, "stopped_at", NOW)
    monkeypatch.setattr(
        main_screen, "registrations", lambda _: [Registration("claude", "user", "", "", None)]
    )
    time.tzset()


@pytest.fixture
def busy_home(home):
    with FileLock(head_path(home), 1) as head_file:
        writer = Writer(home, read_key(home), head_file)
        for number in range(120):
            writer.now = NOW - 5 - (120 - number) ** 2 * 5
            writer.write(CALLS[number * number % 11 % len(CALLS) if number < 110 else number % len(CALLS)])
        writer.now = NOW - 2
        writer.write(DENIED)
        os.close(writer.log_file)
    return home


@pytest.fixture
def looks_as_before(snap_compare):
    def compare(home, size, keys, *texts, theme=None):
        app = DashboardApp(home)
        app.theme = theme or app.theme

        async def arrange(pilot):
            await pilot.pause()
            if app.main:
                await sees(pilot, "✓ registered", without=["checking chain"])
                await until(lambda: app.main.history.is_indexed)
            await press(pilot, *keys.split())
            await sees(pilot, *texts)
            await pilot.pause()

        return snap_compare(app, terminal_size=size, run_before=arrange)

    return compare


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])
def test_live(looks_as_before, busy_home, size):
    assert looks_as_before(busy_home, size, "", "◂ decides", "hook fired 2s ago")


def test_suspended_in_the_light_theme(looks_as_before, busy_home):
    write_passport(busy_home, status="suspended")
    assert looks_as_before(busy_home, SMALL, "", "◂ decides", theme="aport-light")


def test_no_calls_yet(looks_as_before, home):
    assert looks_as_before(home, SMALL, "", "No calls yet")


def test_passport(looks_as_before, home):
    write_passport(home, capabilities=["system.command.execute", "data.file.read"])
    assert looks_as_before(home, SMALL, "2 down", "Run commands", "space Switch")


def test_insights(looks_as_before, busy_home):
    assert looks_as_before(busy_home, LARGE, "4", "Calls per hour", "Next table")


def test_insights_without_colour(looks_as_before, busy_home, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    assert looks_as_before(busy_home, SMALL, "4", "░ allow", "Next table")


def test_help(looks_as_before, home):
    assert looks_as_before(home, LARGE, "question_mark", "Verdicts")


def test_wizard_presets(looks_as_before, user_home):
    assert looks_as_before(Home(user_home / ".claude/aport"), SMALL, "enter", "git reset --hard", "Compare")

import asyncio
import os

import pytest
from textual.widgets import Input

from aport_tui.app.approvals.desk import Desk
from aport_tui.app.dashboard.app import DashboardApp
from aport_tui.app.dashboard.approvals import tab as approvals_tab
from aport_tui.app.dashboard.rules.dialog import RuleDialog
from aport_tui.app.rules.store import read_policy_file
from aport_tui.hook.state import approvals
from aport_tui.hook.state.approvals import desk_is_open, is_held
from support.dashboard import screen_text, sees, until
from support.hook_process import claude_event
from support.rules import RunningHook, allow, deny, log_call, write_policy

RISKY = "git reset --hard"


async def open_desk(pilot):
    await pilot.press("6")
    await sees(pilot, "Answer prompts here")
    await pilot.press("space")
    await sees(pilot, "Nothing is waiting")


def fields_in(home):
    return [rule.fields for rule in read_policy_file(home).rules]


@pytest.fixture
def start(home, project, monkeypatch):
    monkeypatch.setattr(approvals_tab, "SETTLE_SECONDS", 0)
    hooks = []

    def start(command, **more):
        hooks.append(RunningHook(home, claude_event(project, command, **more)))
        return hooks[-1]

    yield start
    for hook in hooks:
        hook.process.kill()


async def verdict_of(hook):
    return (await asyncio.to_thread(hook.finish)).verdict


async def test_the_rules_tab_counts_trusts_removes_and_suggests(home, project, judge):
    write_policy(home.policy, deny("[bold]frab[/]", reason="[@click=quit]no"))
    write_policy(project / ".aport/policy.toml", allow("frib"))
    for _ in range(3):
        log_call(home, project, "frob sync", ran=True)
    async with DashboardApp(home).run_test(size=(80, 24)) as pilot:
        await pilot.press("3")
        for text in ("[bold]frab[/]", "[@click=quit]no", "is not trusted", "frob sync"):
            await sees(pilot, text)
        await pilot.press("down", "t", "tab", "enter")
        await until(
            lambda: "is not trusted" not in screen_text(pilot.app) and judge("frib").verdict == "allow"
        )
        await pilot.press("up", "x", "tab", "enter")
        await until(lambda: "frab" not in screen_text(pilot.app) and not fields_in(home))
        await pilot.press("tab", "enter", "tab", "enter")
        await until(lambda: fields_in(home))
        assert judge("frob sync").verdict == "allow"


async def test_a_broken_policy_is_explained(home):
    write_policy(home.policy, {"verdit": "ask"})
    async with DashboardApp(home).run_test(size=(140, 40)) as pilot:
        await pilot.press("3")
        await sees(pilot, "Every call is denied until this is mended")


async def test_a_row_becomes_a_rule_after_a_preview(home, project):
    for command in ("ls", "frob list", "frob sync a", "frob sync b"):
        log_call(home, project, command)
    async with DashboardApp(home).run_test(size=(80, 24)) as pilot:
        await sees(pilot, "frob sync b")
        await pilot.press("a")
        await sees(pilot, "changes 2 of the last 4")
        field = pilot.app.screen.query_one(Input)
        field.value = "frob '"
        await sees(pilot, "not closed")
        await pilot.press("enter")
        field.value = "frob"
        await sees(pilot, "changes 3 of the last 4")
        assert not os.path.exists(home.policy)
        await pilot.press("up", "enter")
        await until(lambda: not isinstance(pilot.app.screen, RuleDialog))
    (fields,) = fields_in(home)
    assert (fields["command"], fields["session"], "project" in fields) == ("frob", "s1", False)


async def test_the_desk_is_off_by_default_and_closes_with_the_dashboard(home):
    async with DashboardApp(home).run_test() as pilot:
        other = Desk(home)
        other.open()
        await pilot.press("6")
        await sees(pilot, "○ off")
        await pilot.press("space")
        await until(lambda: any("Another dashboard" in one.message for one in pilot.app._notifications))
        other.close()
        await pilot.press("space")
        await until(lambda: desk_is_open(home))
    assert not is_held(f"{home.approvals}/{approvals.DESK}")


async def test_allowing_denying_and_adding_a_rule(home, start, judge):
    async with DashboardApp(home).run_test(size=(80, 24)) as pilot:
        await open_desk(pilot)
        hook = start(RISKY)
        await sees(pilot, "$ " + RISKY)
        await pilot.press("enter", "y")
        assert await verdict_of(hook) == "allow"

        hook = start("git clean -fd")
        await sees(pilot, "$ git clean -fd")
        await pilot.press("d", *"stash", "enter")
        assert "The user says: stash" in (await asyncio.to_thread(hook.finish)).reason

        hook = start("gh pr create --fill")
        await sees(pilot, "$ gh pr create")
        await pilot.press("a")
        await sees(pilot, "Allow calls like this")
        await pilot.press("enter")
        assert await verdict_of(hook) == "allow"

        hook = start(RISKY, session="runaway")
        await sees(pilot, "$ " + RISKY)
        await pilot.press("x", "tab", "enter")
        assert await verdict_of(hook) == "deny"
    assert judge("gh pr create --draft").verdict == "allow"
    assert judge("ls", session="runaway").verdict == "deny"


async def test_a_key_meant_for_one_call_does_not_land_on_the_next(home, start, monkeypatch):
    async with DashboardApp(home).run_test(size=(80, 24)) as pilot:
        await open_desk(pilot)
        first = start(RISKY)
        await sees(pilot, "1 call waiting")
        second = start("git clean -fd")
        await sees(pilot, "2 calls waiting")
        monkeypatch.setattr(approvals_tab, "SETTLE_SECONDS", 600)
        first.process.kill()
        await sees(pilot, "$ git clean -fd")
        await pilot.press("y", "y", "space")
        assert await verdict_of(second) == "ask"


async def test_a_long_call_is_read_to_its_end_before_it_can_be_allowed(home, start):
    async with DashboardApp(home).run_test(size=(80, 24)) as pilot:
        await open_desk(pilot)
        hook = start("echo harmless" + "\n" * 16 + RISKY + " # the end")
        await sees(pilot, "more below")
        await pilot.press("y")
        assert not [name for name in os.listdir(home.approvals) if name.endswith(".answer")]
        assert hook.process.poll() is None
        await pilot.press("]", "]")
        await sees(pilot, "# the end")
        await pilot.press("y")
        assert await verdict_of(hook) == "allow"

"""Two real Claude Code sessions wait at once in the real dashboard's queue."""

import asyncio
import functools

import pytest

from aport_tui.app.approvals import desk
from aport_tui.app.dashboard.app import DashboardApp
from aport_tui.app.dashboard.approvals.tab import SETTLE_SECONDS, ApprovalsTab
from aport_tui.hook.state.approvals import desk_is_open
from aport_tui.widgets.table import Table

pytestmark = pytest.mark.e2e


async def until(condition):
    async with asyncio.timeout(200):
        while not condition():
            await asyncio.sleep(0.05)


async def test_two_headless_sessions_each_get_their_own_answer(machine, monkeypatch):
    machine.init()
    # Run as root, the harness gives the clients another user, who must be able to read the answers.
    monkeypatch.setattr(desk, "write_atomically", functools.partial(desk.write_atomically, mode=0o644))

    def session(name):
        calls = [{"name": "Bash", "input": {"command": f"touch ~/{name}"}}]
        return asyncio.create_task(asyncio.to_thread(machine.run, "claude", calls))

    async with DashboardApp(machine.guard).run_test(size=(120, 30)) as pilot:
        await pilot.press("6")
        await until(lambda: pilot.app.screen.query(ApprovalsTab))
        await pilot.pause()
        await pilot.press("space")
        queue = pilot.app.screen.query_one("#waiting", Table)
        await until(lambda: desk_is_open(machine.guard))
        sessions = {}
        # The second starts while the first waits, so that they do not race to set up their shared home.
        for name in ("wanted", "unwanted"):
            sessions[name] = session(name)
            await until(
                lambda: len(queue.rows) == len(sessions) or any(one.done() for one in sessions.values())
            )
            assert [one.result().output for one in sessions.values() if one.done()] == []
        for left in (1, 0):
            await asyncio.sleep(SETTLE_SECONDS + 1)
            is_wanted = queue.rows[0].cells[-1] == "touch ~/wanted"
            await pilot.press(*(["y"] if is_wanted else ["d", *"stay", "enter"]))
            await until(lambda left=left: len(queue.rows) == left)
        allowed, refused = await asyncio.gather(*sessions.values())

    assert (machine.home / "wanted").exists()
    assert not (machine.home / "unwanted").exists()
    assert "The user says: stay" in refused.sent
    assert "The user says" not in allowed.sent
    records = {record["summary"]: record for record in machine.records()}
    assert records["touch ~/wanted"]["rule"] == "approval.allowed"
    assert records["touch ~/unwanted"]["rule"] == "approval.denied"
    assert len({record["session"] for record in records.values()}) == 2

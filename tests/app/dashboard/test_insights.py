"""The Insights tab."""

import asyncio
import shutil
from datetime import datetime

import pytest

from aport_tui.app.audit.index import AuditIndex
from aport_tui.app.dashboard.insights.periods import PERIODS
from aport_tui.hook.audit.log import append
from support.audit_logs import add_decisions, decision
from support.dashboard import dashboard, press, sees, until


async def test_it_counts_as_calls_come_and_a_row_leads_to_its_records(home):
    async with dashboard(home, "4") as pilot:
        await sees(pilot, "No calls in this period")
        add_decisions(home, 3)
        append(
            home, decision("npm install left-pad", "ask", rule="preset.install", project="/home/dev/my api")
        )
        await sees(pilot, "4 calls", "75% auto-approved", "1 asked", "preset.install", "my api")
        await pilot.pause()
        await press(pilot, "tab", "tab", "down", "enter")
        await sees(pilot, "1 found", "npm install left-pad", without=["echo 2"])


async def test_a_lost_index_is_rebuilt(home):
    add_decisions(home, 3)
    async with dashboard(home) as pilot:
        await until(lambda: pilot.app.main.history.is_indexed)
        await asyncio.sleep(1)  # The indexer is at rest.
        shutil.move(home.cache, home.path + "/lost")
        AuditIndex(home).search()  # An empty one takes its place before the indexer looks again.
        await press(pilot, "4")
        await sees(pilot, "3 calls")


@pytest.mark.parametrize("name", ["1 hour", "24 hours", "7 days", "30 days"])
def test_each_way_to_divide_a_period_covers_it_exactly(home, name):
    period, now = PERIODS[name], datetime(2026, 3, 4, 14, 7, 9).timestamp()
    wanted = period.filter(now)
    assert wanted.since <= now < wanted.until
    for bars in period.bars:
        stats = AuditIndex(home).stats(wanted, buckets=bars)
        assert (stats.timeline[0].start, stats.bucket_seconds * bars) == (wanted.since, period.seconds)

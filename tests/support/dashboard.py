"""Driving the dashboard with Pilot."""

import asyncio
import json
import time
from contextlib import asynccontextmanager
from pathlib import Path

from aport_tui.app.dashboard.app import DashboardApp

PATIENCE = 60  # seconds; only a failing test waits this long


@asynccontextmanager
async def dashboard(home, *keys, size=(140, 40)):
    app = DashboardApp(home)
    async with app.run_test(size=size, notifications=True) as pilot:
        await pilot.pause()
        await press(pilot, *keys)
        yield pilot
        app.exit()


async def press(pilot, *keys):
    """Each key waits for what the one before has opened."""
    for key in keys:
        await pilot.press(key)
        await pilot.pause()


async def enter_text(pilot, text):
    """Replace the text of the field that has the focus."""
    pilot.app.focused.value = text
    await pilot.pause()


def screen_text(app):
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())


async def until(condition, describe=lambda: ""):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain\n{describe()}"
        await asyncio.sleep(0.05)


async def sees(pilot, *texts, without=()):
    def is_shown():
        shown = screen_text(pilot.app)
        return all(text in shown for text in texts) and not any(text in shown for text in without)

    await until(is_shown, lambda: f"for {texts} without {without}:\n{screen_text(pilot.app)}")


def stored_passport(home):
    return json.loads(Path(home.passport).read_text())

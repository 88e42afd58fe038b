"""Remakes screenshots/ from the running dashboard, on the demo's data.

python tools/screenshots.py                  # screenshots/*.svg
python tools/screenshots.py --png FOLDER     # every screen at 80x24 and 140x40, to look over
"""

import argparse
import asyncio
import random
import shutil
import time
from collections.abc import AsyncIterator
from itertools import chain, zip_longest
from pathlib import Path

from picture import save_picture
from textual.pilot import Pilot

from aport_tui.app.dashboard.app import DashboardApp
from aport_tui.app.demo import samples
from aport_tui.app.demo.agents import Agents
from aport_tui.app.demo.sandbox import Stage, sandbox

SCREENSHOTS = Path(__file__).resolve().parents[1] / "screenshots"
PUBLISHED = (
    "live",
    "suspended",
    "passport",
    "rules",
    "insights",
    "insights-light",
    "checkpoints",
    "wizard-preset",
)

# Each picture's name, and the keys that lead to it from the one before. Quoted text is typed.
DASHBOARD_TOUR = (
    ("live", "up up up"),
    ("live-enlarged", "enter"),
    ("live-filter", "escape slash 'verdict:ask,deny' enter"),
    ("rule-dialog", "up a"),
    ("help", "escape escape question_mark"),
    ("passport", "escape 2 t 'git diff && git push --force origin main' escape down"),
    ("passport-preset", "right down right"),
    ("passport-safeguards", "escape right"),
    ("passport-limits", "right down down down 'soon' enter"),
    ("passport-settings", "escape right"),
    ("passport-identity", "right"),
    ("rules", "3"),
    ("insights", "4"),
    ("checkpoints", "5"),
    ("approvals", "6"),
    ("palette", "ctrl+p"),
    ("insights-light", "escape 4 theme"),
    ("live-light", "1"),
    ("suspended", "theme s"),
)
WIZARD_TOUR = (
    ("wizard-name", ""),
    ("wizard-preset", "enter"),
    ("wizard-capabilities", "enter"),
    ("wizard-agents", "enter"),
    ("wizard-review", "enter"),
    ("wizard-test", "enter"),
    ("live-empty", "enter"),
)


async def follow(pilot: Pilot[None], keys: str) -> None:
    for number, piece in enumerate(keys.split("'")):
        if number % 2:
            await pilot.press(*piece)
            continue
        for key in piece.split():
            if key == "theme":
                pilot.app.action_toggle_dark()
            else:
                await pilot.press(key)
            await pilot.pause(0.2)
    await pilot.pause(1.0)
    while any(
        worker.group in ("default", "plan") and _is_passing(worker.name) for worker in pilot.app.workers
    ):
        await pilot.pause(0.2)
    pilot.app.clear_notifications()
    await pilot.pause(0.2)


def _is_passing(worker: str) -> bool:
    return worker not in ("keep_up", "_watch_registration")


async def tour(
    stage: Stage, stops: tuple[tuple[str, str], ...], size: tuple[int, int]
) -> AsyncIterator[tuple[str, DashboardApp]]:
    app = DashboardApp(stage.home)
    async with app.run_test(size=size) as pilot:
        await pilot.pause(2.0)
        for name, keys in stops:
            await follow(pilot, keys)
            yield name, app


def play_calls(stage: Stage, *, paced: bool) -> None:
    """The agents take turns, and the last few calls hold one of each verdict."""
    agents, chance, scripts = Agents(stage), random.Random(1), samples.SCRIPTS
    agents.call("api", samples.DELETES_FIXTURES)
    turns = zip_longest(*([(name, call) for call in scripts[name][:8]] for name in scripts))
    ending = [("shop", call) for call in scripts["shop"][8:12]]
    ending += [("api", call) for call in scripts["api"][8:10]] + [
        ("infra", scripts["infra"][2]),
        ("shop", scripts["shop"][3]),
    ]
    for project, call in [*filter(None, chain(*turns)), *ending]:
        time.sleep(chance.uniform(0.3, 2.5) if paced else 0)
        agents.call(project, call)


async def take(size: tuple[int, int], png_folder: Path | None) -> None:
    with sandbox() as stage:
        play_calls(stage, paced=png_folder is None)
        for stops in (DASHBOARD_TOUR, WIZARD_TOUR):
            async for name, app in tour(stage, stops, size):
                if png_folder:
                    save_picture(app, png_folder / f"{name}-{size[0]}.png")
                elif name in PUBLISHED:
                    save_picture(app, SCREENSHOTS / f"{name}.svg")
            shutil.rmtree(Path(stage.home.path).parent)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--png", type=lambda text: Path(text).absolute(), metavar="FOLDER")
    folder = parser.parse_args().png
    for size in ((80, 24), (140, 40)) if folder else ((132, 38),):
        asyncio.run(take(size, folder))


if __name__ == "__main__":
    main()

"""The dashboard on made-up agents. Their calls are judged by the real hook, and never run."""

import signal
import sys

from .agents import Agents
from .sandbox import sandbox


def run_demo() -> int:
    from ..dashboard.app import DashboardApp

    for ending in (signal.SIGHUP, signal.SIGTERM):  # So that closing the terminal also cleans up.
        signal.signal(ending, lambda number, _: sys.exit(128 + number))
    print("Setting up a throwaway home with sample projects…", flush=True)
    with sandbox() as stage, Agents(stage):
        app = DashboardApp(stage.home)
        app.run()
    return app.return_code or 0

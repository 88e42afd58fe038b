"""The bar that shows indexing, and the dashboard's end of `history_process`."""

import asyncio
import json
import subprocess
import sys
from dataclasses import dataclass
from typing import Any

from textual import work
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.message import Message
from textual.widgets import ProgressBar, Static

from aport_tui.hook.locations import Home

from .background import in_background

_RESTART_SECONDS = 10
_WORST_FIRST = ("broken", "unchecked", "recovered", "ok", "empty")


@dataclass(frozen=True)
class Chain:
    """`state` is empty until the first check ends. `whole` is off while only the newest records are checked."""

    state: str = ""
    message: str = ""
    whole: bool = False


class History(Horizontal):
    @dataclass
    class Indexed(Message):
        """The index has caught up. `was_behind` is set after it has needed the progress bar."""

        was_behind: bool

    class Checked(Message):
        """`chain` has changed."""

    def __init__(self, home: Home) -> None:
        super().__init__(id="indexing")
        self._home = home
        self._checks: dict[str, tuple[str, str]] = {}
        self._problem = ""
        self.is_indexed = False

    def compose(self) -> ComposeResult:
        yield Static("Indexing the log", classes="muted")
        yield ProgressBar(total=1, show_eta=False)

    @property
    def chain(self) -> Chain:
        if not self._checks:
            return Chain()
        state, message = min(self._checks.values(), key=lambda check: _WORST_FIRST.index(check[0]))
        return Chain(state, message, "whole" in self._checks)

    @work
    async def keep_up(self) -> None:
        while True:
            try:
                await self._run_process()
            except OSError as error:
                self._report(f"The indexer could not be started: {error}.")
            self._take(
                {"extent": "recent", "chain": "unchecked", "message": "The log's checker has stopped."}
            )
            await asyncio.sleep(_RESTART_SECONDS)

    async def _run_process(self) -> None:
        # -P: nothing is imported from the folder that the dashboard was started in.
        command = (sys.executable, "-P", "-m", f"{__package__}.history_process", self._home.path)
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:
            assert process.stdout
            try:
                while line := await in_background(process.stdout.readline):
                    self._take(json.loads(line))
            finally:
                process.kill()  # It writes the index in transactions, so it may end at any moment.

    def _take(self, news: dict[str, Any]) -> None:
        if "progress" in news:
            self.add_class("-busy")
            for bar in self.query(ProgressBar):
                bar.update(progress=news["progress"])
        elif "indexed" in news:
            self.post_message(self.Indexed(was_behind=self.has_class("-busy") or not self.is_indexed))
            self.is_indexed = True
            self.remove_class("-busy")
            self._report(news.get("problem", ""))
        elif self._checks.get(news["extent"]) != (check := (news["chain"], news["message"])):
            self._checks[news["extent"]] = check
            self.post_message(self.Checked())

    def _report(self, problem: str) -> None:
        if problem and problem != self._problem:
            self.notify(problem, title="History is not indexed", severity="warning", timeout=10)
        self._problem = problem

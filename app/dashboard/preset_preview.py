"""What each preset would do: to a few examples, and to the user's own history."""

import os
from collections.abc import Iterator
from functools import partial

from textual import work
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content
from textual.widgets import Static

from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.policy.presets import PRESETS
from aport_tui.hook.text import count
from aport_tui.widgets.look import MUTED, fit, lines, plain, verdict_label
from aport_tui.widgets.preset_matrix import PresetMatrix

from ..audit.reader import last_records
from ..replay import PastCall, Progress, Replayer, Stop, compare, recent_calls, replay
from ..replay.logged import logged_calls
from .background import in_background
from .wording import problem_of, tilde

EXAMPLES = (
    "git status",
    "pytest -q",
    "rm notes.txt",
    "./scripts/seed.sh",
    "git reset --hard",
    "cat .env",
    "rm -rf ~",
)
_HISTORY = 2000
_MOST_LISTED = 3


class PresetPreview(VerticalGroup):
    """With `compare`, history shows what would change from the passport's own preset."""

    def __init__(self, home: Home, passport: Passport, *, compare: bool) -> None:
        super().__init__()
        self._home = home
        self._passport = passport
        self._compare = compare
        self._history: list[PastCall] | None = None
        self.matrix = PresetMatrix(PRESETS, passport.settings.preset)
        self.matrix.in_force = passport.settings.preset if compare else ""

    def compose(self) -> ComposeResult:
        yield self.matrix
        yield Static(id="history")

    def on_mount(self) -> None:
        self._preview()

    def show(self, passport: Passport) -> None:
        self._passport = passport
        self.matrix.in_force = passport.settings.preset
        self._preview()

    def on_preset_matrix_highlighted(self) -> None:
        self._preview()

    @work(exclusive=True)
    async def _preview(self) -> None:
        line, progress = self.query_one("#history", Static), Progress()
        try:
            self.matrix.show(await in_background(self._example_verdicts))
            if self._history is None:
                self._history = await in_background(partial(self._find_history, progress))
            if self._history:
                line.update(plain(f"Replaying your last {count(len(self._history), 'call')}…", MUTED))
                line.update(await in_background(partial(self._replay, self._history, progress)))
        except Exception as error:  # A preview that fails must not end the set-up.
            line.update(plain(problem_of(error), "$text-error"))
        finally:
            progress.cancel.set()

    def _example_verdicts(self) -> dict[str, dict[str, str]]:
        project = os.path.expanduser("~/example-project")
        verdicts: dict[str, dict[str, str]] = {command: {} for command in EXAMPLES}
        for preset in PRESETS:
            replayer = Replayer(self._home, self._passport, preset)
            for command in EXAMPLES:
                decided = replayer.decide(PastCall("Bash", {"command": command}, project, project))
                verdicts[command][preset] = decided[1].verdict if decided else "deny"
        return verdicts

    def _find_history(self, progress: Progress) -> list[PastCall]:
        transcribed = recent_calls(_HISTORY, progress)
        return transcribed or list(logged_calls(last_records(self._home, 2 * _HISTORY), progress))

    def _replay(self, history: list[PastCall], progress: Progress) -> Content:
        home, passport, preset = self._home, self._passport, self.matrix.highlighted
        if self._compare and preset != passport.settings.preset:
            change = compare(Replayer(home, passport), Replayer(home, passport, preset), history, progress)
            return lines(plain(change.sentence, "bold"), *self._listed(change.changes))
        report = replay(
            home, history, passport=passport, preset=preset, progress=progress, most_suggestions=0
        )
        return lines(plain(report.sentence, "bold"), *self._listed(report.stops))

    def _listed(self, stops: list[Stop]) -> Iterator[Content]:
        for stop in stops[:_MOST_LISTED]:
            was = fit(plain(f"{stop.was} ›", MUTED), 8, right=True) + " " if stop.was else Content()
            times = plain(f"{stop.calls:>4}× ", MUTED)
            row = times + was + fit(verdict_label(stop.verdict), 8) + plain(tilde(stop.summary))
            yield fit(row, max(40, self.size.width))

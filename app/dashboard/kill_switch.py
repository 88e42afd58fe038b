"""Suspending at once, and resuming only on purpose."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from textual.app import App

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, EXPIRED, REVOKED, load_passport
from aport_tui.widgets.confirm import Confirm

from ..passport.store import resume, suspend
from . import clock
from .wording import problem_of

# A key that is held, or struck twice in a hurry, must not undo the suspension.
REPEAT_SECONDS = 0.7


class Reinstate(Confirm):
    """The question before a revoked or expired passport is used again."""


class KillSwitch:
    def __init__(self, app: App[Any], home: Home, changed: Callable[[], None]) -> None:
        self._app = app
        self._home = home
        self._changed = changed
        self._last_press = -REPEAT_SECONDS

    def press(self, *, shown_active: bool) -> None:
        """Someone who sees ACTIVE means to suspend, even if another window has just done so."""
        is_repeat = time.monotonic() - self._last_press < REPEAT_SECONDS
        self._attempt(partial(self._switch, may_resume=not (is_repeat or shown_active)))
        self._last_press = time.monotonic()

    def _switch(self, *, may_resume: bool) -> None:
        standing = load_passport(self._home.passport).standing(clock.now())
        if standing == ACTIVE:
            suspend(self._home)
        elif may_resume and standing in (REVOKED, EXPIRED):
            self._ask_to_reinstate(standing, partial(resume, self._home, force=True))
        elif may_resume:
            resume(self._home)

    def _ask_to_reinstate(self, standing: str, reinstate: Callable[[], object]) -> None:
        if isinstance(self._app.screen, Reinstate):
            return
        more = ", and removes its expiry date" if standing == EXPIRED else ""
        text = (
            f"This passport is {standing}, not just suspended. Reinstating it lets agents work again{more}."
        )
        question = Reinstate(f"Reinstate the {standing} passport?", text, "Reinstate")
        self._app.push_screen(question, lambda yes: self._attempt(reinstate) if yes else None)

    def _attempt(self, change: Callable[[], object]) -> None:
        try:
            change()
        except (GuardError, OSError) as error:
            self._app.notify(problem_of(error), title="The passport was not changed", severity="error")
        self._changed()

"""The verdict on a command, as it is typed."""

import asyncio
import os

from textual import work
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Input, Static

from aport_tui.hook.decision import Decision
from aport_tui.hook.locations import Home
from aport_tui.hook.words import display
from aport_tui.widgets.decision_detail import EffectLine, Explanation, explanation_text
from aport_tui.widgets.look import MUTED, lines, plain, verdict_label

from ...explain import explain
from ..background import in_background
from ..wording import short_path, short_reason, tilde

_PAUSE = 0.04  # seconds; a paste is judged once
_MOST_EFFECTS = 30
_HINT = "Type a shell command to see its verdict. Nothing is run or logged."


class TryBox(VerticalScroll, can_focus=False):
    explanation: Explanation | None = None

    def __init__(self, home: Home) -> None:
        super().__init__(classes="card")
        self._home = home
        self._folder = _start_folder()
        self.border_title = "Try a command"
        self.border_subtitle = plain(f"in {tilde(self._folder)}")

    def compose(self) -> ComposeResult:
        yield Input(placeholder="Press t, then type: git push --force", compact=True)
        yield Static()

    def on_input_changed(self) -> None:
        self.judge()

    def on_resize(self) -> None:
        if self.explanation:
            self._draw(self.explanation)

    @work(exclusive=True)
    async def judge(self) -> None:
        command, answer = self.query_one(Input).value, self.query_one(Static)
        self.set_class(not command.strip(), "-empty")
        if not command.strip():
            self.explanation = None
            answer.update(plain(_HINT, MUTED))
            return
        await asyncio.sleep(_PAUSE)
        decision = await in_background(lambda: explain(self._home, command, self._folder))
        self.explanation = _explanation(command, decision)
        self._draw(self.explanation)

    def _draw(self, explanation: Explanation) -> None:
        width, roomy = max(20, self.size.width - 1), self.screen.has_class("-wide")
        head = verdict_label(explanation.verdict) + plain(f"  {explanation.rule}", MUTED)
        body = explanation_text(explanation, width, roomy=roomy, with_command=False)
        self.query_one(Static).update(lines(head, *([""] if roomy else []), body))


def _start_folder() -> str:
    try:
        return os.getcwd()
    except OSError:
        return os.path.expanduser("~")


def _explanation(command: str, decision: Decision) -> Explanation:
    effects = [
        EffectLine(
            finding.part.text,
            finding.effect.kind,
            short_path(display(finding.effect.target), decision.project),
            finding.ruling.verdict,
            finding is decision.deciding,
        )
        for finding in decision.findings[:_MOST_EFFECTS]
    ]
    reason = short_reason(display(decision.reason), decision.rule)
    return Explanation(decision.verdict, decision.rule, command, reason, effects)

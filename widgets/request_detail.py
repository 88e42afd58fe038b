"""The whole of a call that waits for an answer."""

import json
from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from .look import MUTED, lines, plain, verdict_label

MOST_CHARACTERS = 40_000


class RequestDetail(VerticalScroll, can_focus=False):
    """It never cuts a call silently: `is_too_long` and `is_read` say what the person has not seen."""

    is_too_long = False
    _call: Static
    _has_reached_end = False

    def compose(self) -> ComposeResult:
        self._call = Static(id="request-call")
        yield Static(id="request-why")
        yield self._call

    def show(
        self, tool: str, given: Mapping[str, object], cwd: str, findings: Sequence[Sequence[str]], reason: str
    ) -> None:
        call = _spelled_out(given)
        self.is_too_long = len(call) > MOST_CHARACTERS
        self._has_reached_end = False
        said = dict.fromkeys((verdict, says) for _, verdict, says in findings)
        why = [verdict_label(verdict) + "  " + plain(says) for verdict, says in said]
        self.query_one("#request-why", Static).update(lines(*why[:20]) if why else plain(reason))
        heading = plain(f"{tool} in {cwd}", MUTED)
        body = plain(call[:MOST_CHARACTERS], "bold", keep_lines=True)
        self._call.update(lines(heading, body, *self._cut_note(len(call))))
        self.scroll_home(animate=False, immediate=True)

    @property
    def is_read(self) -> bool:
        """Whether the call's last line has been on the screen."""
        self._has_reached_end |= self.scroll_y >= self.max_scroll_y
        return self._has_reached_end

    def _cut_note(self, length: int) -> list[Content]:
        more = length - MOST_CHARACTERS
        return [plain(f"… and {more:,} more characters", "$text-error")] if more > 0 else []


def _spelled_out(given: Mapping[str, object]) -> str:
    """The command first. The agent's own description of a command is left out, as it proves nothing."""
    command = given.get("command")
    hidden = ("command", "description") if isinstance(command, str) else ()
    rest = [
        f"{key}: {value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for key, value in given.items()
        if key not in hidden
    ]
    return "\n".join([f"$ {command}", *rest] if hidden else rest)

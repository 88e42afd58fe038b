"""Making a rule from one call, and showing what it would have changed before it is saved."""

import asyncio
import os
from functools import partial

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Button, Input, Static

from aport_tui.hook.decision import ALLOW
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.rule import MATCHERS
from aport_tui.hook.text import count, shorten, visible
from aport_tui.widgets.dialog import Dialog
from aport_tui.widgets.look import MUTED, fit, lines, plain, verdict_label

from ...audit.record import Record
from ...replay import Difference, PastCall, Progress
from ...replay.logged import past_call
from ...rules.draft import EVERYWHERE, PROJECT, SESSION, Draft, draft_rules
from ...rules.history import preview
from ...rules.proposals import Fields
from ...rules.store import add_rule
from ...rules.wording import one_line
from ..background import in_background
from ..wording import problem_of

_TYPING_PAUSE = 0.25
_MOST_CHANGES = 4
_WIDTH = 70


class RuleDialog(Dialog[bool]):
    """`verdict` is allow or deny. Dismissed with True once the rule is saved."""

    AUTO_FOCUS = "Input, #cancel"
    BINDINGS = [
        Binding("up", "shift_reach(-1)", "Narrower", priority=True),
        Binding("down", "shift_reach(1)", "Wider", priority=True),
    ]

    def __init__(self, home: Home, subject: Record | PastCall, verdict: str) -> None:
        super().__init__()
        self._home = home
        self._verdict = verdict
        self._draft: Draft = draft_rules(
            home, past_call(subject) if isinstance(subject, Record) else subject, verdict
        )
        self._reach = self._draft.usual_reach

    def compose(self) -> ComposeResult:
        draft = self._draft
        with Vertical(classes="dialog") as frame:
            frame.border_title = f"{self._verdict.capitalize()} calls like this"
            yield Static(fit(plain(draft.summary[:200], "bold"), _WIDTH), id="subject")
            if draft.rules:
                frame.border_subtitle = "↑↓ where · enter save · esc cancel"
                yield from self._form()
            else:
                yield Static(plain(draft.obstacle), id="obstacle")
            with Horizontal(classes="buttons"):
                yield Button("Cancel" if draft.rules else "Close", id="cancel", compact=True)
                if draft.rules:
                    yield Button("Save rule", "primary", id="save", compact=True)

    def _form(self) -> ComposeResult:
        for fields in self._draft.rules:
            key, *others = (key for key in MATCHERS if key in fields)
            with Horizontal(classes="rule-field"):
                yield Static(key.capitalize(), classes="rule-label")
                yield Input(fields[key], name=key, select_on_focus=False, classes="matcher", compact=True)
            if others:
                note = ", ".join(f"{other} {fields[other].replace(',', ', ')}" for other in others)
                yield Static(plain(f"only for {note}", MUTED), classes="rule-note")
        with Horizontal(classes="rule-field"):
            yield Static("Reason", classes="rule-label")
            hint = "optional" if self._verdict == ALLOW else "what the agent should do instead"
            yield Input(placeholder=hint, id="reason", compact=True)
        with Horizontal(classes="rule-field", id="reaches"):
            yield Static("Where", classes="rule-label")
            for reach in self._draft.reaches:
                button = Button(name=reach, compact=True)
                button.can_focus = False
                yield button
        yield Static(id="preview")

    def on_mount(self) -> None:
        if self._draft.rules:
            self._choose(self._reach)

    def action_shift_reach(self, step: int) -> None:
        reaches = self._draft.reaches
        if self._draft.rules:
            self._choose(reaches[(reaches.index(self._reach) + step) % len(reaches)])

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        if event.input.has_class("matcher"):
            self._preview()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._save()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        if event.button.name:
            self._choose(event.button.name)
        elif event.button.id == "save":
            self._save()
        else:
            self.dismiss(None)

    def _choose(self, reach: str) -> None:
        self._reach = reach
        project = shorten(os.path.basename(self._draft.project), 14)
        titles = {SESSION: "this session", PROJECT: f"project {project}", EVERYWHERE: "everywhere"}
        for button in self.query("#reaches Button").results(Button):
            button.label = plain(f"{'●' if button.name == reach else '○'} {titles[button.name or '']}")
            button.set_class(button.name == reach, "-chosen")
            button.refresh(layout=True)
        self._preview()

    def _rules(self) -> list[Fields]:
        """As the form has them now. Raises GuardError."""
        typed = [{field.name or "": field.value} for field in self.query(".matcher").results(Input)]
        return self._draft.completed(typed, self._reach, self.query_one("#reason", Input).value)

    @work(exclusive=True)
    async def _preview(self) -> None:
        shown, progress = self.query_one("#preview", Static), Progress()
        try:
            rules = self._rules()
            shown.update(plain("Looking through the log…", MUTED))
            await asyncio.sleep(_TYPING_PAUSE)
            shown.update(await in_background(partial(self._changes, rules, progress)))
        except (GuardError, OSError) as error:
            shown.update(plain(problem_of(error), "$text-error"))
        finally:
            progress.cancel.set()

    def _changes(self, rules: list[Fields], progress: Progress) -> Content:
        return _described(self._draft.verdict_with(self._home, rules), preview(self._home, rules, progress))

    def _save(self) -> None:
        try:
            saved = [add_rule(self._home, fields)[0] for fields in self._rules()]
        except (GuardError, OSError) as error:
            self.workers.cancel_node(self)
            self.query_one("#preview", Static).update(plain(problem_of(error), "$text-error"))
            return
        self.app.notify("\n".join(visible(one_line(rule.fields)) for rule in saved), title="Saved")
        self.dismiss(True)


def _described(own_verdict: str, difference: Difference) -> Content:
    total = count(difference.after.total, "decision")
    changed = f"{difference.changed:,}" if difference.changed else "none"
    heading = (
        "This call: " + verdict_label(own_verdict) + plain(f". It changes {changed} of the last {total}.")
    )
    changes = [
        fit(verdict_label(change.was), 8) + "→ " + fit(verdict_label(change.verdict), 8)
        + fit(plain(f"×{change.calls}", MUTED), 6) + fit(plain(change.summary or change.tool), _WIDTH - 24)
        for change in difference.changes[:_MOST_CHANGES]
    ]  # fmt: skip
    rest = sum(change.calls for change in difference.changes[_MOST_CHANGES:])
    return lines(heading, *changes, *([plain(f"and {rest:,} more", MUTED)] if rest else []))

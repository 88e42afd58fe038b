"""The wizard's frame: the way from step to step, and the one moment at which it writes."""

import asyncio
import os
from functools import partial

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal, Vertical
from textual.content import Content
from textual.screen import Screen
from textual.widgets import Button, Footer, Static

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.widgets.look import FAINT, MUTED, plain

from ...install import Plan, apply_plan, plan_install, self_test
from ...passport.model import Document, new_passport
from ..background import in_background
from ..focus import focusable_in
from ..wording import problem_of
from .install_steps import ReviewStep, SelfTestStep
from .steps import AgentsStep, CapabilitiesStep, IdentityStep, PresetStep, Step


class WizardScreen(Screen[bool]):
    """Dismissed with True once the guard is installed, or False if the user cancels.

    A passport that exists is kept, and its steps are left out.
    """

    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("enter", "next", "Next", priority=True),
        Binding("escape", "back", "Back"),
        Binding("ctrl+q,ctrl+c", "cancel", "Cancel", priority=True),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__()
        self._home = home
        self._identity, self._preset = IdentityStep(), PresetStep(home)
        self._capabilities, self._agents = CapabilitiesStep(), AgentsStep()
        self._review, self._test = ReviewStep(), SelfTestStep()
        self._is_new = not os.path.lexists(home.passport)
        passport_steps = [self._identity, self._preset, self._capabilities] if self._is_new else []
        self._steps: list[Step] = [*passport_steps, self._agents, self._review, self._test]
        self.step = self._steps[0]
        self._plan: Plan | None = None
        self._installing = self._installed = False

    def compose(self) -> ComposeResult:
        with Container(id="stage"), Vertical(id="wizard"):
            yield Static(id="trail")
            yield from self._steps
            with Horizontal(classes="buttons"):
                yield Button("Cancel", id="cancel", compact=True)
                yield Button("Back", id="back", compact=True)
                yield Button("Next", "primary", id="next", compact=True)
        yield Footer(show_command_palette=False)

    def on_mount(self) -> None:
        self._go_to(self.step)

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        self.set_focus(None)
        await self.run_action(str(event.button.id))

    def on_switch_row_flipped(self) -> None:
        if self.step is self._review:
            self._make_plan()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("back", "cancel") or not (self._installing or self._installed)

    def action_next(self) -> None:
        if isinstance(self.focused, Button):
            self.focused.press()
        elif self._installed:
            self.dismiss(True)
        elif self.step is self._review and self._plan:
            self._install(self._plan)
        elif self.step is self._review:
            self._make_plan()
        elif self.step is not self._test and self.step.is_answered():
            self._go_to(self._steps[self._steps.index(self.step) + 1])

    def action_back(self) -> None:
        if self.step is self._steps[0]:
            self.action_cancel()
        else:
            self._go_to(self._steps[self._steps.index(self.step) - 1])

    def action_cancel(self) -> None:
        self.dismiss(False)

    def _go_to(self, step: Step) -> None:
        self.step = step
        for each in self._steps:
            each.display = each is step
        self.query_one("#wizard").border_title = step.question
        self.query_one("#trail", Static).update(self._trail())
        self._label_buttons()
        self._focus_step()
        if step is self._review:
            self._make_plan()

    def _focus_step(self) -> None:
        self.set_focus(next(focusable_in(self.step), None))

    def _trail(self) -> Content:
        here = self._steps.index(self.step)
        styles = ["$text-success"] * here + ["$text-primary bold underline"] + [MUTED] * len(self._steps)
        names = (plain(step.name_in_trail, style) for step, style in zip(self._steps, styles, strict=False))
        return plain("  ›  ", FAINT).join(names)

    def _label_buttons(self) -> None:
        forward = self.query_one("#next", Button)
        labels = {self._review: "Install", self._test: "Open the dashboard"}
        forward.label = labels.get(self.step, "Next")
        forward.disabled = self.step is self._test and not self._installed
        forward.refresh(layout=True)
        settled = self._installing or self._installed
        self.query_one("#back").display = not settled and self.step is not self._steps[0]
        self.query_one("#cancel").display = not settled
        self.refresh_bindings()

    @work(exclusive=True, group="plan")
    async def _make_plan(self) -> None:
        self._plan = None
        self._review.show(None, plain("Reading your settings…", MUTED))
        plan = partial(
            plan_install,
            self._home,
            clients=self._agents.switched_on(),
            scope=self._agents.scope,
            passport=self._new_passport() if self._is_new else None,
            replace_aport_hook=bool(self._review.switched_on()),
        )
        try:
            self._plan = await in_background(plan)
        except (GuardError, OSError) as error:
            self._review.show(None, plain(f"{problem_of(error)} Then press Enter.", "$text-error"))
        else:
            self._review.show(self._plan)
        if self.step is self._review:
            self._focus_step()

    def _new_passport(self) -> Document:
        name, owner = self._identity.text("name"), self._identity.text("owner")
        return new_passport(name, owner, self._preset.preset, self._capabilities.switched_on())

    def _install(self, plan: Plan) -> None:
        self._installing = True
        self._test.say(plain("Installing…", MUTED))
        self._go_to(self._test)
        self.run_worker(self._apply(plan))

    async def _apply(self, plan: Plan) -> None:
        try:
            backups = await asyncio.to_thread(apply_plan, plan)
            checks = await asyncio.to_thread(self_test, self._home, [change.path for change in plan.changes])
        except (GuardError, OSError) as error:
            self._test.say(plain(f"{problem_of(error)} Go back to try again.", "$text-error"))
        else:
            self._installed = True
            self._test.show(plan, backups, checks)
        self._installing = False
        self._label_buttons()

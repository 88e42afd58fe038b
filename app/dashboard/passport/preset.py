"""The Passport tab's page of presets."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Button

from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.passport import Passport
from aport_tui.widgets.preset_matrix import PresetMatrix

from ...passport.changes import set_settings
from ..preset_preview import PresetPreview
from ..wording import problem_of
from .section import Section


class PresetSection(Section):
    """Looking at a preset changes nothing until it is chosen."""

    BINDINGS = [Binding("enter,space", "use", "Use this preset")]

    def compose(self) -> ComposeResult:
        yield PresetPreview(self.home, self.passport, compare=True)
        with Horizontal(classes="buttons"):
            button = Button("In force", "primary", compact=True, disabled=True)
            button.can_focus = False
            yield button

    def show(self, passport: Passport) -> None:
        super().show(passport)
        self.query_one(PresetPreview).show(passport)
        self.on_preset_matrix_highlighted()

    def on_preset_matrix_highlighted(self) -> None:
        preset, button = self.query_one(PresetMatrix).highlighted, self.query_one(Button)
        button.disabled = preset == self.passport.settings.preset
        button.label = "In force" if button.disabled else f"Use {preset}"
        button.refresh(layout=True)

    async def on_button_pressed(self) -> None:
        await self.action_use()

    async def action_use(self) -> None:
        preset = self.query_one(PresetMatrix).highlighted
        try:
            await self.save(lambda document: set_settings(document, preset=preset), f"preset set to {preset}")
        except (GuardError, OSError) as error:
            self.notify(problem_of(error), title="Not saved", severity="error")

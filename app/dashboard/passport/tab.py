"""The Passport tab: its pages, the box for trying a command, and the way out of a broken file."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Vertical

from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.passport import Passport, load_passport
from aport_tui.widgets.chooser import Chooser
from aport_tui.widgets.field_row import FieldRow

from ..pane import Pane
from . import controls
from .preset import PresetSection
from .repair import RepairPanel
from .section import Form, Section
from .try_box import TryBox

# Each page's controls, and its note.
_PAGES = {
    "Capabilities": (controls.capabilities, "a change holds from the next call"),
    "Preset": (None, "how much is approved without asking"),
    "Safeguards": (controls.safeguards, "named checks on top of the preset"),
    "Limits": (controls.limits, "lists take commas · enter saves"),
    "Settings": (controls.settings, "enter saves a field"),
    "Identity": (controls.identity, "enter saves"),
}


class PassportTab(Pane):
    KEYS = (
        ("← →", "Another page"),
        ("↑ ↓", "Another switch or field"),
        ("space", "Flip a switch"),
        ("enter", "Save a field, or use a preset"),
        ("esc", "Leave a field as it was"),
        ("t", "Try a command against the passport"),
    )
    BINDINGS = [
        Binding("t", "try", "Try a command"),
        Binding("left", "turn(-1)", show=False),
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("down,enter", "enter_page", show=False),
        Binding("escape", "leave", "Back"),
    ]

    passport: Passport | None = None

    def compose(self) -> ComposeResult:
        with Vertical(id="passport-editor"):
            yield Chooser(list(_PAGES))
            with Container(id="passport-body"):
                yield Container(id="passport-page")
                yield TryBox(self.home)
        yield RepairPanel(self.home)

    def reload(self) -> None:
        before = self.passport
        try:
            self.passport = load_passport(self.home.passport)
        except GuardError as error:
            self.passport = None
            self.query_one(RepairPanel).show(error)
        if self.has_class("-broken") != (self.passport is None):
            self.set_class(self.passport is None, "-broken")
            self.call_after_refresh(self.take_focus)
        if self.passport is None:
            return
        if before is None:
            self.call_next(self.on_chooser_chosen)
        elif before.digest != self.passport.digest:
            for section in self.query(Section):
                section.show(self.passport)
        self.query_one(TryBox).judge()

    async def on_chooser_chosen(self) -> None:
        if self.passport is None:
            return
        make_controls, note = _PAGES[self.query_one(Chooser).chosen]
        page = self.query_one("#passport-page")
        page.border_subtitle = note
        async with page.batch():
            await page.remove_children()
            if make_controls:
                await page.mount(Form(self.home, self.passport, make_controls()))
            else:
                await page.mount(PresetSection(self.home, self.passport))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.passport is None:
            return False
        return action != "leave" or not self.query_one(Chooser).has_focus

    def action_turn(self, by: int) -> None:
        self.query_one(Chooser).focus().action_step(by)

    def action_enter_page(self) -> None:
        if self.query_one(Chooser).has_focus:
            self.screen.focus_next()

    def action_try(self) -> None:
        if self.passport:
            self.query_one("TryBox Input").focus()

    def action_leave(self) -> None:
        for field in self.query(FieldRow):
            if field.has_focus_within:
                field.show(field.saved)
        for section in self.query(Section):
            section.show(self.passport or section.passport)
        self.take_focus()

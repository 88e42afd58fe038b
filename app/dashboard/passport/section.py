"""One page of the Passport tab, and how it saves."""

import asyncio
from collections.abc import Iterable

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.text import visible
from aport_tui.widgets.field_row import FieldRow
from aport_tui.widgets.look import plain
from aport_tui.widgets.switch_row import SwitchRow

from ...passport.model import Document, FieldError
from ...passport.store import Change, edit_passport
from ..messages import PassportEdited
from ..wording import field_problem, problem_of
from .controls import Control, Field, Switch


class Section(VerticalScroll, can_focus=False):
    BINDINGS = [Binding("up", "move(-1)", show=False), Binding("down", "move(1)", show=False)]

    def __init__(self, home: Home, passport: Passport) -> None:
        super().__init__()
        self.home = home
        self.passport = passport

    def show(self, passport: Passport) -> None:
        self.passport = passport

    async def save(self, change: Change, what: str) -> None:
        """Raises GuardError or OSError. Awaiting it in a handler keeps the saves in the user's order."""
        self.show(await asyncio.to_thread(edit_passport, self.home, change, what))
        self.post_message(PassportEdited())

    def action_move(self, by: int) -> None:
        rows = [widget for widget in self.query("*") if widget.can_focus]
        index = next((index for index, row in enumerate(rows) if row.has_focus), 0) + by
        if index < 0:
            self.scroll_home(animate=False)
            self.screen.focus_previous()
        elif index < len(rows):
            rows[index].focus(scroll_visible=False)
            whole_row = next(row for row in self.children if row in rows[index].ancestors_with_self)
            self.scroll_to_widget(whole_row, animate=False)
        else:
            self.scroll_end(animate=False)


class Form(Section):
    """Each switch and field saves its own value and nothing else."""

    def __init__(self, home: Home, passport: Passport, controls: Iterable[Control]) -> None:
        super().__init__(home, passport)
        self._controls = list(controls)
        self._switches = {control.key: control for control in self._controls if isinstance(control, Switch)}
        self._fields = {control.key: control for control in self._controls if isinstance(control, Field)}

    def compose(self) -> ComposeResult:
        for item in self._controls:
            if isinstance(item, Switch):
                yield SwitchRow(
                    item.key, item.title, item.purpose, item.read(self.passport), locked=item.locked
                )
            elif isinstance(item, Field):
                yield FieldRow(
                    item.key, item.title, item.hint, item.read(self.passport), placeholder=item.placeholder
                )
            else:
                yield Static(
                    plain(item), classes="heading -first" if item is self._controls[0] else "heading"
                )

    def show(self, passport: Passport) -> None:
        super().show(passport)
        for switch in self.query(SwitchRow):
            switch.value = self._switches[switch.key].read(passport)
        for field in self.query(FieldRow):
            if not field.edited:
                field.show(self._fields[field.key].read(passport))

    async def on_switch_row_flipped(self, event: SwitchRow.Flipped) -> None:
        switch = self._switches[event.row.key]
        what = f"{switch.key} switched {'on' if event.value else 'off'}"
        try:
            await self.save(lambda document: switch.write(document, event.value), what)
        except (GuardError, OSError) as error:
            self.show(self.passport)
            self.notify(problem_of(error), title="Not saved", severity="error")

    async def on_field_row_entered(self, event: FieldRow.Entered) -> None:
        row, field = event.row, self._fields[event.row.key]
        if not row.edited:
            return

        def change(document: Document) -> None:
            stored = visible(field.read(Passport(document)))
            if stored != row.saved:
                row.saved = stored
                raise GuardError(
                    f"this was changed elsewhere to “{stored}”. Enter replaces it; esc keeps it."
                )
            field.write(document, event.text)

        try:
            await self.save(change, f"{field.key} changed")
        except FieldError as error:
            row.complain(field_problem("; ".join(error.errors.values())))
        except (GuardError, OSError) as error:
            row.complain(problem_of(error))
        else:
            row.show(field.read(self.passport))
            self.notify(f"{field.title} is saved, and holds from the next call.", timeout=2)

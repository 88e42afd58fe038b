"""What the Passport tab shows when the passport cannot be used."""

import asyncio

from textual.app import ComposeResult
from textual.containers import Container, Horizontal, VerticalGroup
from textual.widgets import Button, Static

from aport_tui.hook.errors import GuardError, LaterFormatError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import NOT_FOUND
from aport_tui.widgets.look import plain

from ...passport.repair import repair_passport
from ..messages import PassportEdited
from ..wording import problem_of, tilde

_REPAIR = (
    "Repair keeps a copy of the file, and every part of it that can be read. If anything is lost, the "
    "passport comes back suspended for you to look over. Or mend the file in an editor: this page follows it."
)
_CREATE = "A new passport has the balanced preset and every capability."


class RepairPanel(Container):
    def __init__(self, home: Home) -> None:
        super().__init__()
        self._home = home

    def compose(self) -> ComposeResult:
        with VerticalGroup(classes="card") as card:
            card.border_title = "The passport cannot be used, so every call is denied"
            yield Static(id="cause", classes="problem")
            yield Static(id="way-out", classes="muted")
            with Horizontal(classes="buttons"):
                yield Button("Repair", "primary", id="repair", compact=True)

    def show(self, error: GuardError) -> None:
        later, missing = isinstance(error, LaterFormatError), error.code == NOT_FOUND
        cause = problem_of(error).partition(" Correct it, or open")[0]
        self.query_one("#cause", Static).update(plain(cause))
        way_out = _CREATE if missing else _REPAIR
        self.query_one("#way-out", Static).update("" if later else way_out)
        button = self.query_one(Button)
        button.label, button.display = "Create one" if missing else "Repair", not later

    async def on_button_pressed(self) -> None:
        try:
            repair = await asyncio.to_thread(repair_passport, self._home)
        except (GuardError, OSError) as error:
            self.notify(problem_of(error), title="Not repaired", severity="error")
            return
        lost = f"Could not keep: {', '.join(repair.lost)}. " if repair.lost else ""
        copy = f"The old file is at {tilde(repair.backup)}." if repair.backup else "It is in force."
        self.notify(
            lost + copy, title="Passport saved", severity="warning" if lost else "information", timeout=12
        )
        self.post_message(PassportEdited())

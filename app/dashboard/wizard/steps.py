"""The wizard's questions. Each step stays mounted, so Back finds its answers as they were left."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from aport_tui.hook.capabilities import CAPABILITIES
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport
from aport_tui.widgets.chooser import Chooser
from aport_tui.widgets.field_row import FieldRow
from aport_tui.widgets.look import plain
from aport_tui.widgets.switch_row import SwitchRow

from ...install import CLIENTS, PROJECT, USER, detect_clients
from ...passport.changes import set_identity
from ...passport.model import DEFAULT_NAME, FieldError, default_owner, new_passport
from ...projects import current_project
from ..preset_preview import PresetPreview
from ..wording import field_problem, tilde

_WELCOME = """\
APort decides every tool call that your coding agent makes, outside the model. It approves everyday work, \
asks before anything is lost, and shows you each decision as it happens.

It goes by a passport, which only you can change. Press Enter at each step for a good set-up. Nothing is \
written until you have seen the change."""
_SCOPES = {"All my projects": USER, "This project only": PROJECT}


class Step(VerticalScroll, can_focus=False):
    BINDINGS = [
        Binding("up", "app.focus_previous", show=False),
        Binding("down", "app.focus_next", show=False),
    ]

    name_in_trail = ""
    question = ""

    def is_answered(self) -> bool:
        """If it is not, the step says why."""
        return True

    def switched_on(self) -> list[str]:
        return [row.key for row in self.query(SwitchRow) if row.value]


class IdentityStep(Step):
    name_in_trail = "Name"
    question = "Welcome to APort"

    def compose(self) -> ComposeResult:
        yield Static(_WELCOME, classes="lead")
        yield FieldRow(
            "name", "Passport name", "Shown in the dashboard, and to the agent.", DEFAULT_NAME, saves=False
        )
        yield FieldRow("owner", "Owner", "Who answers for the agent.", default_owner(), saves=False)

    def text(self, key: str) -> str:
        return next(row.input.value for row in self.query(FieldRow) if row.key == key)

    def is_answered(self) -> bool:
        try:
            set_identity({}, self.text("name"), self.text("owner"))
        except FieldError as error:
            for row in reversed(self.query(FieldRow)):
                if row.key in error.errors:
                    row.complain(field_problem(error.errors[row.key]))
                    row.input.focus()
            return False
        return True


class PresetStep(Step):
    name_in_trail = "Preset"
    question = "How much may the agent do without asking?"

    def __init__(self, home: Home) -> None:
        super().__init__()
        self._preview = PresetPreview(home, Passport(new_passport()), compare=False)

    def compose(self) -> ComposeResult:
        yield self._preview
        yield Static("“pass” leaves a call to the agent's own permission prompt.", classes="muted")

    @property
    def preset(self) -> str:
        return self._preview.matrix.highlighted


class CapabilitiesStep(Step):
    name_in_trail = "Capabilities"
    question = "What may it do at all?"

    def compose(self) -> ComposeResult:
        for name, (title, purpose) in CAPABILITIES.items():
            yield SwitchRow(name, title, purpose, True)


class AgentsStep(Step):
    name_in_trail = "Agents"
    question = "Which agents should it guard, and where?"

    def compose(self) -> ComposeResult:
        found = [client.name for client in detect_clients()]
        for client in CLIENTS.values():
            note = "Found on this machine." if client.name in found else "Not found."
            row = SwitchRow(client.name, client.title, note, client.name in (found or ["claude"]))
            yield row.add_class("-one-line")
        yield Static("Where", classes="heading")
        yield Chooser(list(_SCOPES))
        yield Static(plain(f"This project is {tilde(str(current_project()))}"), classes="muted")
        yield Static(classes="problem")

    @property
    def scope(self) -> str:
        return _SCOPES[self.query_one(Chooser).chosen]

    def is_answered(self) -> bool:
        self.query_one(".problem", Static).update(
            "" if self.switched_on() else "Switch on at least one agent."
        )
        return bool(self.switched_on())

"""The wizard's last two steps: the change before it is made, and the self-test after."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from aport_tui.widgets.look import MUTED, lines, plain
from aport_tui.widgets.settings_diff import coloured_diff
from aport_tui.widgets.switch_row import SwitchRow

from ...install import CLIENTS, Check, Plan
from ..wording import sentence, tilde
from .steps import Step

_STYLES = {"ok": "$text-success", "warning": "$text-warning", "failed": "$text-error"}


class ReviewStep(Step):
    name_in_trail = "Review"
    question = "This is all that will change"

    def compose(self) -> ComposeResult:
        yield Static(id="plan")
        yield SwitchRow(
            "replace", "Replace APort's hook", "Its shell hook would decide each call again.", True
        )
        with VerticalScroll(id="diff", classes="card"):
            yield Static()

    def show(self, plan: Plan | None, note: Content | None = None) -> None:
        self.query_one(SwitchRow).display = bool(plan and plan.has_aport_hook)
        self.query_one("#diff").display = bool(plan and plan.diff)
        steps = [plain("• ", "$text-primary") + plain(tilde(step)) for step in plan.steps] if plan else []
        self.query_one("#plan", Static).update(note or lines(*steps))
        if plan:
            self.query_one("#diff").border_title = plain(", ".join(tilde(each.path) for each in plan.changes))
            self.query_one("#diff Static", Static).update(coloured_diff(plan.diff))


class SelfTestStep(Step):
    name_in_trail = "Test"
    question = "Installing, then trying the hook"

    def compose(self) -> ComposeResult:
        yield Static(id="outcome")

    def say(self, text: Content) -> None:
        self.query_one(Static).update(text)

    def show(self, plan: Plan, backups: Sequence[str], checks: Sequence[Check]) -> None:
        agents = " or ".join(CLIENTS[change.install.client].title for change in plan.changes)
        if all(check.ok for check in checks):
            ending = plain(f"The guard is on. Start {agents}, and its calls appear here.", "bold")
        else:
            ending = plain(
                "The guard is installed but does not work yet. Run `aport-tui doctor`.", "$text-error"
            )
        notes = [plain(note, "$text-warning") for note in plan.notes]
        notes += [plain(f"The earlier settings are in {tilde(backup)}", MUTED) for backup in backups]
        notes.append(
            plain("The s key suspends every agent at once. `aport-tui uninstall` takes the guard out.", MUTED)
        )
        self.say(lines(*map(_check_lines, checks), "", ending, "", *notes))


def _check_lines(check: Check) -> Content:
    heading = plain(f"{check.mark} {check.name}", _STYLES[check.status])
    return lines(heading, plain(f"  {tilde(sentence(check.detail))}", MUTED))

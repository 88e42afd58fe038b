"""The Checkpoints tab: what was saved, what restoring it would change, and the way back."""

import asyncio
import os
from collections.abc import Sequence

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Static

from aport_tui.hook.checkpoints.manifest import BEFORE_LOSS, Checkpoint
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.text import visible
from aport_tui.widgets.confirm import Confirm
from aport_tui.widgets.diff_view import DiffView
from aport_tui.widgets.empty_state import EmptyState
from aport_tui.widgets.look import MUTED, dotted, fit, lines, plain
from aport_tui.widgets.table import Column, Table, TableRow

from ...checkpoints.catalogue import list_checkpoints
from ...checkpoints.diff import diff_of
from ...checkpoints.plan import RECREATE, REMOVE, Plan, plan_restore
from ...checkpoints.restore import restore
from ...checkpoints.wording import Step, holdings, occasion, size_text, steps_of, summarise
from ...times import ago
from .. import clock
from ..background import in_background
from ..pane import LoadingPane
from ..wording import problem_of, tilde

_NONE_YET = (
    "No checkpoints yet",
    "One is saved before an agent deletes, overwrites or discards your work.\n"
    "To save one now, run: aport-tui checkpoint create",
)
_ACTION_STYLES = {RECREATE: "$text-success", REMOVE: "$text-error"}
_STEPS_IN_A_QUESTION = 8
_SETTLE_SECONDS = 0.05  # A held key passes over rows without comparing each with the disk.


class CheckpointsTab(LoadingPane):
    KEYS = (
        ("u", "Restore the checkpoint"),
        ("tab", "Go between checkpoints, their changes and the diff"),
        ("enter", "Restore the checkpoint, or in its changes the one path"),
    )
    BINDINGS = [Binding("u", "undo", "Undo")]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._checkpoints: dict[str, Checkpoint] = {}
        self._steps: list[Step] = []
        self._problems: list[str] = []
        self._wanted = ""

    def compose(self) -> ComposeResult:
        yield EmptyState(*_NONE_YET)
        columns = Column("When", 8, right=True), Column("Project", 14), Column("Saved"), Column("Holds", 16)
        extras = Column("Size", 7, right=True, needs=100), Column("Id", 10, needs=100)
        yield Table(*columns, *extras, id="checkpoints")
        yield Static(id="checkpoint-note")
        with Horizontal(id="comparison"):
            steps = Table(Column("Undo", 8), Column("What"), empty="Nothing differs now.", id="steps")
            yield steps.add_class("card", "-quiet")
            yield DiffView(classes="card")

    def on_show(self) -> None:
        self._compare()

    def show_checkpoint(self, checkpoint_id: str) -> None:
        """Put the cursor on it, or say that it is gone."""
        self._wanted = checkpoint_id
        if self.is_mounted:
            self.reload()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "undo" or bool(self._checkpoints)

    def on_table_highlighted(self, event: Table.Highlighted) -> None:
        event.stop()
        if event.table.id == "checkpoints":
            self._compare()
        else:
            self._show_diff()

    def on_table_selected(self, event: Table.Selected) -> None:
        event.stop()
        step = self._step if event.table.id == "steps" else None
        self._restore([step.change.path] if step and step.change else [])

    def action_undo(self) -> None:
        self._restore([])

    @property
    def _checkpoint(self) -> Checkpoint | None:
        return self._checkpoints.get(self.query_one("#checkpoints", Table).current)

    @property
    def _step(self) -> Step | None:
        return self._steps[self.query_one("#steps", Table).cursor] if self._steps else None

    async def load(self) -> None:
        try:
            listing = await in_background(lambda: list_checkpoints(self.home))
            checkpoints, self._problems = listing.checkpoints, listing.problems
        except OSError as error:
            checkpoints, self._problems = [], [problem_of(error)]
        self._show_list(checkpoints)

    def _show_list(self, checkpoints: list[Checkpoint]) -> None:
        was_empty, earlier = not self._checkpoints, list(self._checkpoints)
        self._checkpoints = {checkpoint.id: checkpoint for checkpoint in checkpoints}
        self.set_class(bool(checkpoints), "-has-checkpoints")
        empty = ("No checkpoint can be read", self._problems[0]) if self._problems else _NONE_YET
        self.query_one(EmptyState).explain(*empty)
        table = self.query_one("#checkpoints", Table)
        table.show([TableRow(checkpoint.id, _cells(checkpoint)) for checkpoint in checkpoints])
        self.refresh_bindings()
        if earlier != list(self._checkpoints):
            self._compare()
        if was_empty and checkpoints and self.region:
            table.focus()

    def caught_up(self) -> None:
        wanted, self._wanted = self._wanted, ""
        if wanted in self._checkpoints:
            table = self.query_one("#checkpoints", Table)
            table.call_after_refresh(table.move_cursor, list(self._checkpoints).index(wanted))
        elif wanted:
            self.notify(f"Checkpoint {visible(wanted)} is no longer kept.", severity="warning")

    @work(group="compare", exclusive=True)
    async def _compare(self) -> None:
        await asyncio.sleep(_SETTLE_SECONDS)
        checkpoint = self._checkpoint
        if checkpoint is None:
            return
        try:
            plan = await in_background(lambda: plan_restore(checkpoint))
            warnings = [f"Cannot restore {problem}." for problem in plan.blocked]
        except (GuardError, OSError) as error:
            plan, warnings = Plan(checkpoint), [problem_of(error)]
        if checkpoint.gap:
            warnings.append(f"It is incomplete, as {checkpoint.gap}.")
        self._show_plan(plan, warnings + self._problems)

    def _show_plan(self, plan: Plan, warnings: list[str]) -> None:
        checkpoint = plan.checkpoint
        about = plain(checkpoint.id, "bold"), plain(summarise(plan)), plain(tilde(checkpoint.project), MUTED)
        notes = (plain(tilde(warning), "$text-warning") for warning in warnings[:2])
        self.query_one("#checkpoint-note", Static).update(lines(dotted(*about), *notes))
        self._steps = steps_of(plan)
        table = self.query_one("#steps", Table)
        if table.rows and table.current[0] != checkpoint.id:
            table.move_cursor(0)
        table.show(
            [TableRow((checkpoint.id, step.action, step.what), _step_cells(step)) for step in self._steps]
        )
        self._show_diff()

    @work(group="diff", exclusive=True)
    async def _show_diff(self) -> None:
        step, view = self._step, self.query_one(DiffView)
        diff = await in_background(lambda: diff_of(Store(self.home), step)) if step else []
        has_heading = bool(diff) and diff[0].startswith("---")
        view.border_title = plain(tilde(step.what) if step else "")
        view.border_subtitle = plain("- now  + after undo" if has_heading else "")
        view.show(diff[2:] if has_heading else diff)

    @work(group="restore")
    async def _restore(self, chosen: Sequence[str]) -> None:
        checkpoint = self._checkpoint
        if checkpoint is None:
            return
        try:
            plan = await in_background(lambda: plan_restore(checkpoint, chosen))
            if not plan.has_work:
                self.notify(
                    "Nothing to restore." if plan.blocked else "Nothing differs from this checkpoint."
                )
            elif await self.app.push_screen_wait(
                Confirm(f"Restore {checkpoint.id}", _question(plan), "Restore")
            ):
                restored = await asyncio.to_thread(restore, self.home, checkpoint, chosen)
                self._report(restored.problems, restored.log_error)
        except (GuardError, OSError) as error:
            self.notify(visible(problem_of(error)), severity="error")
        self.reload()

    def _report(self, problems: list[str], log_error: str) -> None:
        if problems:
            self.notify(visible(tilde(f"Restored in part. Cannot restore {problems[0]}.")), severity="error")
        else:
            self.notify("Restored. To take this back, restore the newest checkpoint.")
        if log_error:
            self.notify(visible(f"This undo is not in the log: {log_error}"), severity="warning")


def _cells(checkpoint: Checkpoint) -> list[Content]:
    label = occasion(checkpoint).removesuffix(checkpoint.summary)
    return [
        plain(ago(clock.now() - checkpoint.time), MUTED),
        plain(os.path.basename(checkpoint.project) or "/"),
        plain(label, MUTED) + plain(checkpoint.summary, "" if checkpoint.cause == BEFORE_LOSS else MUTED),
        plain(holdings(checkpoint), "$text-warning" if checkpoint.gap else ""),
        plain(size_text(checkpoint.size), MUTED),
        plain(checkpoint.id, MUTED),
    ]


def _step_cells(step: Step) -> list[Content]:
    return [plain(step.action, _ACTION_STYLES.get(step.action, "$text-warning")), plain(tilde(step.what))]


def _step_line(step: Step) -> Content:
    action, what = _step_cells(step)
    notes = "  " + step.note.replace("; ", "\n" + " " * 11)
    return Content("  ") + fit(action, 9) + what + plain(notes, MUTED, keep_lines=True)


def _question(plan: Plan) -> Content:
    steps = steps_of(plan)
    shown = [_step_line(step) for step in steps[:_STEPS_IN_A_QUESTION]]
    more = len(steps) - len(shown)
    return lines(
        plain(f"In {tilde(plan.checkpoint.project)}, saved {occasion(plan.checkpoint)}"),
        "",
        *shown,
        *([plain(f"  and {more:,} more; in all, {summarise(plan)}", MUTED)] if more else []),
        "",
        plain("What this replaces is saved first, so it can be taken back.", MUTED),
    )

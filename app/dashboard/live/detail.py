"""The detail pane, with what the passport and the index add to a record."""

from contextlib import suppress

from textual import work

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import load_passport
from aport_tui.widgets.decision_detail import DecisionDetail

from ...audit.record import Record
from .. import clock
from ..background import in_background
from .describe import explanation_of

_JUST_NOW = 60  # seconds; the outcome of a newer call comes through the tail


class RecordDetail(DecisionDetail):
    def __init__(self, home: Home) -> None:
        super().__init__(classes="card")
        self._home = home
        self._asked: Record | None = None
        self._answered: Record | None = None

    def show_record(self, record: Record | None) -> None:
        if record is None:
            self.show(None)
            return
        if not record.outcome and record.is_decision and record.time < clock.now() - _JUST_NOW:
            if record.mac and self._answered and self._answered.mac == record.mac:
                record = self._answered
            elif record is not self._asked:
                self._ask_index(record)
        self._asked = record
        self.show(explanation_of(record, session_suspended=record.session in suspended_sessions(self._home)))

    @work(exclusive=True)
    async def _ask_index(self, record: Record) -> None:
        from ...audit.index import AuditIndex

        with suppress(GuardError, OSError):  # The indexer reports its own trouble.
            answered = await in_background(lambda: AuditIndex(self._home).outcome_of(record))
            if answered.outcome and self._asked is record:
                self._answered = answered
                self.show_record(record)


def suspended_sessions(home: Home) -> tuple[str, ...]:
    try:
        return load_passport(home.passport).settings.suspended_sessions
    except GuardError:
        return ()

"""Notifications of denied calls, never more than one every few seconds."""

from collections.abc import Iterable

from textual.widget import Widget

from aport_tui.hook.decision import DENY
from aport_tui.hook.text import shorten, visible

from ...audit.record import Record
from ..throttle import Throttle
from ..wording import short_reason

_SECONDS = 4


class Denials:
    def __init__(self, owner: Widget) -> None:
        self._owner = owner
        self._announce = Throttle(owner, _SECONDS, self._notify)
        self._latest = Record({})
        self._count = 0

    def add(self, records: Iterable[Record]) -> None:
        if denied := [record for record in records if record.verdict == DENY]:
            self._latest = denied[-1]
            self._count += len(denied)
            self._announce()

    def _notify(self) -> None:
        record, count, self._count = self._latest, self._count, 0
        title = "Denied" if count == 1 else f"{count:,} calls denied, the last"
        place = f" in {shorten(record.project_name, 20)}" if record.project_name else ""
        call = shorten(visible(record.summary or record.tool), 46)
        text = f"{call}\n{shorten(visible(short_reason(record.reason, record.rule)), 90)}".rstrip()
        self._owner.notify(text, title=title + place, severity="error", timeout=_SECONDS)

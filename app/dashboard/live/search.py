"""One filter's matches in the index, fetched a page at a time."""

from aport_tui.hook.locations import Home

from ...audit.query import Filter
from ...audit.record import Record
from ..background import in_background

PAGE = 200


class Search:
    """`found` is newest first. `has_older` is off until a page has said otherwise."""

    def __init__(self, home: Home, wanted: Filter) -> None:
        self._home = home
        self._before: int | None = None
        self.wanted = wanted
        self.found: list[Record] = []
        self.is_busy = self.is_finished = False

    @property
    def has_older(self) -> bool:
        return self._before is not None

    async def fetch(self) -> None:
        """Raises GuardError or OSError, and is then finished."""
        from ...audit.index import AuditIndex

        index, self.is_finished = AuditIndex(self._home), True
        page = await in_background(lambda: index.search(self.wanted, PAGE, self._before))
        self.found += page.records
        self._before, self.is_finished = page.older, page.older is None

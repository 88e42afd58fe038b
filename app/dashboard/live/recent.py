"""The newest records, and what is known of their outcomes, in bounded memory."""

from collections import Counter, OrderedDict, deque
from collections.abc import Iterable, Sequence

from ...audit.query import Filter
from ...audit.record import OUTCOME, Record

CAPACITY = 3000
BUCKET_SECONDS = 30
_BUCKETS = 60


class Recent:
    def __init__(self) -> None:
        self.records: deque[Record] = deque(maxlen=CAPACITY)
        self.has_decisions = False
        self._outcomes: OrderedDict[tuple[str, str], tuple[str, str]] = OrderedDict()

    def add(self, records: Iterable[Record]) -> None:
        for record in records:
            if record.event != OUTCOME:
                self.records.append(record)
                self.has_decisions |= record.is_decision
            elif record.call_id:
                self._outcomes[record.session, record.call_id] = record.outcome, record.error
        while len(self._outcomes) > CAPACITY:
            self._outcomes.popitem(last=False)

    def with_outcome(self, record: Record) -> Record:
        outcome = self._outcomes.get((record.session, record.call_id))
        return record.with_outcome(*outcome) if outcome and record.is_decision else record

    def matching(self, wanted: Filter, indexed: Sequence[Record] = ()) -> list[Record]:
        """Oldest first. `indexed` is the index's answer, newest first, which may overlap with these."""
        here = [record for record in self.records if wanted.matches(record)]
        known = {_identity(record) for record in here}
        older = [record for record in indexed if _identity(record) not in known and not record.is_self_test]
        return older[::-1] + here


def _identity(record: Record) -> object:
    return record.mac or (record.time, record.call_id, record.summary)


def activity(records: Iterable[Record], now: float) -> tuple[Counter[str], list[Counter[str]]]:
    """Counts by verdict: of them all, and for each of the last half minutes."""
    counts: Counter[str] = Counter()
    buckets: list[Counter[str]] = [Counter() for _ in range(_BUCKETS)]
    first = int(now // BUCKET_SECONDS) - _BUCKETS + 1
    for record in records:
        if verdict := record.verdict:
            counts[verdict] += 1
            if 0 <= (bucket := int(record.time // BUCKET_SECONDS) - first) < _BUCKETS:
                buckets[bucket][verdict] += 1
    return counts, buckets

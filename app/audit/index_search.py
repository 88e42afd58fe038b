"""A Filter as SQL. Facets are judged by the Filter itself, label by label, so both mean the same."""

import math
import sqlite3
from collections.abc import Callable
from functools import partial

from ..times import HOUR
from .index_store import has_grams, label_gram
from .query import SEARCHED_FACETS, Filter, Phrase

_MOST_ALTERNATIVES = 100  # A longer OR is slower than checking rows.
_MOST_GRAMS = 5  # of one phrase
_COMMON = 50_000  # With this many rows to match, a scan fills a page sooner.
_LAST_ID = 2**62


class Selection:
    """`SELECT … {selection.sql}` with `selection.values` gives the matching rows of `records`."""

    def __init__(
        self, db: sqlite3.Connection, wanted: Filter, *, after: int = 0, before: int | None = None
    ) -> None:
        self._db = db
        self._has_grams = has_grams(db)
        self._conditions: list[str] = []
        self._required: list[str] = []  # FTS5 expressions that every match meets
        self._first, self._last = after + 1, _LAST_ID if before is None else before - 1
        self.values: list[object] = []
        for term in wanted.terms:
            self._add_term(term.facet, term.accepts)
        self._add_times(wanted.since, wanted.until)
        for phrase in wanted.phrases:
            self._add_phrase(phrase)
        self.order = "grams.rowid" if self._required and self._has_grams else "records.id"
        self.sql = self._assemble()

    def _assemble(self) -> str:
        conditions = [f"{self.order} BETWEEN {self._first} AND {self._last}", *self._conditions]
        if self.order == "records.id":
            return f"FROM records WHERE {' AND '.join(conditions)}"
        self.values.insert(0, " AND ".join(self._required))
        joined = "grams CROSS JOIN records ON records.id = grams.rowid"
        return f"FROM {joined} WHERE grams MATCH ? AND {' AND '.join(conditions)}"

    def _match_nothing(self) -> None:
        self._last = 0

    def _split_labels(self, facet: str, accepts: Callable[[str], bool]) -> tuple[list[int], list[int]]:
        taken: list[int] = []
        left: list[int] = []
        for label, value in self._db.execute("SELECT id, value FROM labels WHERE facet = ?", (facet,)):
            (taken if accepts(value) else left).append(label)
        return taken, left

    def _add_term(self, facet: str, accepts: Callable[[str], bool]) -> None:
        taken, left = self._split_labels(facet, accepts)
        if not taken:
            self._match_nothing()
        elif left:
            self._conditions.append(_has_label(facet, taken))
            if len(taken) <= _MOST_ALTERNATIVES:
                self._required.append(_any_of([label_gram(label) for label in taken]))

    def _add_times(self, since: float | None, until: float | None) -> None:
        if since is None and until is None:
            return
        since, until = since or 0.0, float(_LAST_ID) if until is None else until
        first, last = self._db.execute(
            "SELECT min(first), max(last) FROM hours WHERE hour >= ? AND hour < ?",
            (since // HOUR, until / HOUR),
        ).fetchone()
        self._first, self._last = max(self._first, first or 0), min(self._last, last or 0)
        self._conditions.append("time >= ? AND time < ?")
        self.values += [since, until]

    def _add_phrase(self, phrase: Phrase) -> None:
        places, labels = [], []
        for facet in SEARCHED_FACETS:
            if taken := self._split_labels(facet, partial(phrase.is_in, facet))[0]:
                places.append(_has_label(facet, taken))
                labels += taken
        places.append("instr(records.text, ?)")
        self._conditions.append(f"{'NOT ' if phrase.negated else ''}({' OR '.join(places)})")
        self.values.append(phrase.text)
        if phrase.negated or not self._has_grams or len(labels) > _MOST_ALTERNATIVES:
            return
        in_text = self._text_expression(phrase.text)
        if in_text is None:
            return
        if alternatives := [*filter(None, [in_text]), *(_quoted(label_gram(label)) for label in labels)]:
            self._required.append(f"({' OR '.join(alternatives)})")
        else:
            self._match_nothing()

    def _text_expression(self, text: str) -> str | None:
        """What rows holding this text must match: empty if there are none, None if we cannot narrow them."""
        if len(text) >= 3:
            return f"({' AND '.join(map(_quoted, self._rarest_grams(text)))})"
        grams, rows = [], 0
        listed = "SELECT term, doc FROM gram_list WHERE term >= ? AND term <= ?"
        for gram, count in self._db.execute(listed, (text, text + "\U0010ffff" * 2)):
            grams.append(gram)
            rows += count
            if rows > _COMMON or len(grams) > 4 * _MOST_ALTERNATIVES:
                return None
        return _any_of(grams) if grams else ""

    def _rarest_grams(self, text: str) -> list[str]:
        """Each trigram costs a walk along its rows, so a long phrase uses those rarest among recent rows."""
        grams = list(dict.fromkeys(text[at : at + 3] for at in range(min(len(text), 200) - 2)))
        if len(grams) <= 2:
            return grams
        recent = self._db.execute("SELECT text FROM records ORDER BY id DESC LIMIT 2000")
        sample = "\n".join(row[0] for row in recent)
        counts = {gram: sample.count(gram) for gram in grams}
        unseen = [gram for gram in grams if not counts[gram]]
        if unseen:
            return unseen[:: math.ceil(len(unseen) / (2 * _MOST_GRAMS))]
        return sorted(grams, key=counts.__getitem__)[:_MOST_GRAMS]


def _has_label(facet: str, labels: list[int]) -> str:
    return f'"{facet}" IN ({", ".join(map(str, labels))})'


def _quoted(gram: str) -> str:
    return '"' + gram.replace('"', '""') + '"'


def _any_of(grams: list[str]) -> str:
    return f"({' OR '.join(map(_quoted, grams))})"

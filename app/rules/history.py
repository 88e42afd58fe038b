"""What the audit log says about rules: how often each ruled, what a new one would change, which to offer."""

from collections.abc import Sequence

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.state.approvals import ALLOWED

from ..audit.index import AuditIndex
from ..audit.query import Filter
from ..audit.reader import last_records
from ..replay import Difference, Progress, Replayer, compare, replay
from ..replay.logged import past_call
from .proposals import Fields
from .suggestions import Suggestion

_RECORDS_FOR_PREVIEW = 4_000
_RECORDS_FOR_PROJECTS = 1_000


def hit_counts(home: Home) -> dict[str, int]:
    return {rule: hits.count for rule, hits in _index(home).rule_hits().items()}


def recent_projects(home: Home) -> list[str]:
    """Where agents have worked lately, so that those projects' policies can be listed."""
    try:
        return sorted({record.project for record in last_records(home, _RECORDS_FOR_PROJECTS)} - {""})
    except (GuardError, OSError):
        return []


def suggest(home: Home, fewest: int = 3) -> list[Suggestion]:
    """Rules for what the person has approved at least `fewest` times, and would be asked again."""
    index = _index(home)
    approved = index.approved_by_user() + index.search(Filter().where("rule", ALLOWED), 1000).records
    calls = [call for record in approved if (call := past_call(record))]
    return replay(home, calls, fewest_prompts=fewest).suggestions


def preview(home: Home, rules: Sequence[Fields], progress: Progress | None = None) -> Difference:
    """The latest decisions in the log, made again without these rules and with them."""
    calls = [call for record in last_records(home, _RECORDS_FOR_PREVIEW) if (call := past_call(record))]
    return compare(Replayer(home), Replayer(home, extra_rules=rules), calls, progress)


def _index(home: Home) -> AuditIndex:
    index = AuditIndex(home, single_use=True)
    index.update()
    return index

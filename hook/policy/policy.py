"""Everything that a user, and their organisation, has said about what may run."""

from __future__ import annotations

from ..errors import GuardError
from ..locations import Home
from .passport import NOT_FOUND, load_passport
from .rules import load_rules

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .passport import Passport
    from .rules import RuleSet


class Policy:
    """A passport and its rules. `above` is the organisation's policy: the worse of the two verdicts holds."""

    __slots__ = ("home", "passport", "above", "_rules_for", "_rules")

    def __init__(
        self, home: Home, passport: Passport, rules_for: Callable[[str], RuleSet] | None = None
    ) -> None:
        self.home = home
        self.passport = passport
        self.above: Policy | None = None
        self._rules_for = rules_for or (lambda project: load_rules(home, project))
        self._rules: dict[str, RuleSet] = {}

    def rules(self, project: str) -> RuleSet:
        if project not in self._rules:
            self._rules[project] = self._rules_for(project)
        return self._rules[project]

    def layers(self) -> list[Policy]:
        return [self.above, self] if self.above else [self]


def unwriting_policy(home: Home, passport: Passport) -> Policy:
    """For questions that must leave no trace, not even a cache."""
    return Policy(home, passport, lambda project: load_rules(home, project, write_cache=False))


def load_policy(home: Home, managed: str = "") -> Policy:
    """With a managed folder, a user who has no passport of their own carries the organisation's."""
    above = _organisation_policy(Home(managed)) if managed else None
    try:
        policy = Policy(home, load_passport(home.passport))
    except GuardError as error:
        if above is None or error.code != NOT_FOUND:
            raise
        policy = Policy(home, above.passport)
    policy.above = above
    return policy


def _organisation_policy(folder: Home) -> Policy:
    # A project's rules belong to the user's layer, where trust is kept.
    return Policy(folder, load_passport(folder.passport), lambda project: load_rules(folder, ""))

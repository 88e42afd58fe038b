"""Deciding past calls as the hook would today, without running or writing anything."""

import copy
from collections.abc import Mapping, Sequence

from aport_tui.hook import clients
from aport_tui.hook.call import Call, Source
from aport_tui.hook.decide import decide
from aport_tui.hook.decision import Decision
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, Passport
from aport_tui.hook.policy.policy import Policy
from aport_tui.hook.policy.rule_file import RuleFile
from aport_tui.hook.policy.rule_syntax import compile_policy
from aport_tui.hook.policy.rules import RuleSet, load_project_rules, load_rules

from ..explain import denial_for, passport_to_try
from ..rules.policy_text import rule_block
from .past_call import PastCall
from .still_world import StillWorld


class Replayer:
    """`passport` defaults to the home's, or to a new one. `extra_rules` are tried as if they were saved."""

    def __init__(
        self,
        home: Home,
        passport: Passport | None = None,
        preset: str | None = None,
        extra_rules: Sequence[Mapping[str, str]] = (),
    ) -> None:
        self.passport = _in_force(passport or passport_to_try(home), preset)
        self.world = StillWorld()
        self.problems: list[str] = []
        self._home = home
        self._own = load_rules(home, "", write_cache=False).files
        if extra_rules:
            text = "\n".join(map(rule_block, extra_rules))
            self._own.append(RuleFile(home.policy, compile_policy(text, "the new rule")))
        self._rules: dict[str, RuleSet] = {}
        self._policy = Policy(home, self.passport, rules_for=self._rules_for)

    def decide(self, past: PastCall) -> tuple[Call, Decision] | None:
        """None for a call that its client would have refused before any hook saw it."""
        source = Source(
            past.client, past.cwd, start_folder=past.start_folder, session=past.session, agent=past.agent
        )
        if past.client not in clients.NAMES:
            return None
        try:
            call = clients.client_named(past.client).read_call(source, past.tool, past.input)
        except GuardError:
            return None
        try:
            return call, decide(call, self._policy, self.world)
        except Exception as error:
            return call, denial_for(error)

    def named_sessions(self) -> set[str]:
        """The sessions that have rules of their own."""
        return {
            rule.fields["session"] for file in self._own for rule in file.rules() if "session" in rule.fields
        }

    def _rules_for(self, project: str) -> RuleSet:
        if project not in self._rules:
            files = []
            try:
                files = load_project_rules(self._home, project, write_cache=False)
            except GuardError as error:
                self.problems.append(str(error))
            self._rules[project] = RuleSet(self._own + files)
        return self._rules[project]


def _in_force(given: Passport, preset: str | None) -> Passport:
    """Replay asks what the policy says, so it leaves out the states of the moment."""
    passport = copy.copy(given)
    passport.status, passport.expires_at = ACTIVE, None
    passport.settings = settings = copy.copy(given.settings)
    settings.preset = preset or settings.preset
    settings.observe = settings.require_checkpoint = False
    settings.suspended_sessions = ()
    return passport

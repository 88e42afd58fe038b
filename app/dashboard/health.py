"""What the header says, from what is known of the guard."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.passport import ACTIVE, DRAFT, NOT_FOUND, SUSPENDED, Passport
from aport_tui.hook.text import count
from aport_tui.widgets.status_header import Check, HeaderState

from ..install import Registration
from ..times import ago
from .history import Chain
from .wording import sentence, tilde


@dataclass
class Health:
    """`passport` is the error when it cannot be used. `registrations` is None until they have been read."""

    passport: Passport | GuardError
    registrations: Sequence[Registration] | GuardError | None = None
    chain: Chain = field(default_factory=Chain)
    last_fired: float = 0.0

    def header(self, now: float) -> HeaderState:
        checks = (self._fired(now), self._registered(), self._chain())
        passport = self.passport
        if isinstance(passport, GuardError):
            status = "missing" if passport.code == NOT_FOUND else "broken"
            warning = self._denial("The Passport tab (2) says why, and how to mend it.")
            return HeaderState(status, "No usable passport", "", checks, warning, "")
        standing = passport.standing(now)
        if standing == ACTIVE:
            warning, button = self._warning(), "Suspend"
        elif standing in (SUSPENDED, DRAFT):
            warning, button = self._denial("Press s to resume."), "Resume"
        else:
            warning, button = self._denial(f"The passport is {standing}."), "Reinstate…"
        return HeaderState(standing, passport.name, _mode(passport), checks, warning, button)

    def _denial(self, more: str) -> str:
        """A stopped passport does not stop an agent that never calls the hook."""
        if problem := self._registration_problem():
            return f"Only calls that reach the hook are denied. {more} {tilde(problem)}"
        return f"Every tool call is denied. {more}"

    def _fired(self, now: float) -> Check:
        return Check(
            f"hook fired {ago(now - self.last_fired)}" if self.last_fired else "hook has not fired yet"
        )

    def _registration_problem(self) -> str:
        if isinstance(self.registrations, GuardError):
            return sentence(str(self.registrations))
        if self.registrations is not None and not self.registrations:
            return "No agent is guarded, since the hook is not registered. Press i to register it."
        broken = (each for each in self.registrations or () if each.problem)
        return next((f"{each.title} is not guarded: {each.problem}" for each in broken), "")

    def _registered(self) -> Check:
        if self.registrations is None:
            return Check("")
        return Check("not registered", False) if self._registration_problem() else Check("registered", True)

    def _chain(self) -> Check:
        if self.chain.state in ("broken", "unchecked"):
            return Check(f"chain {self.chain.state}", False)
        if not self.chain.whole:
            return Check("checking chain…")
        return Check("log empty") if self.chain.state == "empty" else Check("chain ok", True)

    def _warning(self) -> str:
        chain = self.chain.message if self.chain.state in ("broken", "unchecked") else ""
        return tilde(self._registration_problem() or chain)


def _mode(passport: Passport) -> str:
    settings = passport.settings
    words = [settings.preset]
    if settings.observe:
        words.append("observing only")
    if settings.suspended_sessions:
        words.append(f"{count(len(settings.suspended_sessions), 'session')} suspended")
    return " · ".join(words)

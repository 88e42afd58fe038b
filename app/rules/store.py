"""Reading and editing policy files, and trusting a project's. Every edit is locked, atomic and logged."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from aport_tui.hook.decision import ALLOW
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import decode, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy import trust
from aport_tui.hook.policy.rule import Rule
from aport_tui.hook.policy.rule_file import RuleFile, load_rule_file, read_policy
from aport_tui.hook.policy.rule_syntax import RuleError, check_rule, compile_policy, rule_id
from aport_tui.hook.policy.rules import project_policy

from ..audit.changes import log_change
from .policy_text import encoded_like, with_rule, without_rules
from .wording import one_line


@dataclass(frozen=True)
class PolicyFile:
    """`project` is empty for the user's own file. `problem` says why it cannot be read."""

    path: str
    project: str
    rules: tuple[Rule, ...] = ()
    trust: str = trust.TRUSTED
    digest: str = ""
    problem: str = ""

    def standing(self, rule: Rule, now: float) -> str:
        """Why one of its rules is not in force, if it is not."""
        if rule.has_expired(now):
            return "expired"
        return "not trusted" if rule.verdict == ALLOW and self.trust != trust.TRUSTED else ""


def policy_path(home: Home, project: str = "") -> str:
    return project_policy(project) if project else home.policy


def read_policy_file(home: Home, project: str = "") -> PolicyFile | None:
    path = policy_path(home, project)
    if not os.path.lexists(path):
        return None
    try:
        file = load_rule_file(home, path, project, write_cache=False)
        state = trust.trust_state(home, project, file.digest) if project else trust.TRUSTED
    except GuardError as error:
        return PolicyFile(path, project, problem=str(error))
    return PolicyFile(path, project, tuple(file.rules()), state, file.digest)


def policy_files(home: Home, *projects: str) -> list[PolicyFile]:
    """The user's own policy, then those of these projects, as far as they exist."""
    found = (read_policy_file(home, project) for project in dict.fromkeys(("", *projects)))
    return [file for file in found if file]


def checked(fields: Mapping[str, object]) -> dict[str, str]:
    try:
        return check_rule(fields)
    except RuleError as error:
        raise GuardError(str(error)) from None


def add_rule(home: Home, given: Mapping[str, object], project: str = "") -> tuple[Rule, bool]:
    """Add to the user's policy, or to a project's own. Returns the rule, and whether anything changed."""
    fields = checked(given)
    wanted = rule_id(fields, project)
    with _editing(home, project) as edit:
        same = edit.rules_named(wanted)
        changes = not same or fields.get("reason") not in (None, same[0].fields.get("reason"))
        if changes:
            edit.save(
                with_rule(without_rules(edit.text, same), fields), f"added {wanted}: {one_line(fields)}"
            )
        return edit.rules_named(wanted)[0], changes


def remove_rule(home: Home, wanted: str, project: str = "") -> Rule:
    with _editing(home, project) as edit:
        same = edit.rules_named(wanted)
        if not same:
            raise GuardError(f"{edit.path} has no rule {wanted}. See `aport-tui rule list`.")
        edit.save(without_rules(edit.text, same), f"removed {wanted}: {one_line(same[0].fields)}")
        return same[0]


def trust_project(home: Home, project: str, digest: str) -> None:
    """Pin the content that the person was shown, whatever the file holds by now."""
    with _lock(home):
        _pin(home, project, digest)
        log_change(home, "trust", f"trusted {project_policy(project)} at {digest}")


def distrust_project(home: Home, project: str) -> bool:
    with _lock(home):
        if project not in trust.read_pins(home):
            return False
        _pin(home, project, None)
        log_change(home, "trust", f"stopped trusting {project_policy(project)}")
        return True


class _Edit:
    def __init__(self, home: Home, project: str) -> None:
        self.home = home
        self.project = project
        self.path = policy_path(home, project)
        self.source = read_policy(self.path) if os.path.lexists(self.path) else b""
        self.text = decode(self.source, self.path)
        self.file = self._compile(self.text)

    def rules_named(self, wanted: str) -> list[Rule]:
        return [rule for rule in self.file.rules() if rule.id == wanted]

    def save(self, text: str, what: str) -> None:
        if any(not rule.line for rule in self.file.rules()):
            raise GuardError(f"{self.path} lists its rules inline. Write each under `[[rule]]` first.")
        file, keeps_trust = self._compile(text), self._is_trusted_project()
        os.makedirs(os.path.dirname(self.path), exist_ok=True)
        write_atomically(self.path, encoded_like(self.source, text), mode=0o644 if self.project else 0o600)
        self.file = file
        if keeps_trust:
            _pin(self.home, self.project, file.digest)
        log_change(self.home, "policy", f"{what} ({self.path})")

    def _is_trusted_project(self) -> bool:
        """The user's own edit keeps their trust, but never extends it to rules they have not accepted."""
        if not self.project:
            return False
        return not self.source or trust.read_pins(self.home).get(self.project) == self.file.digest

    def _compile(self, text: str) -> RuleFile:
        return RuleFile(self.path, compile_policy(text, self.path, self.project))


@contextmanager
def _editing(home: Home, project: str) -> Iterator[_Edit]:
    with _lock(home):
        yield _Edit(home, project)


def _lock(home: Home) -> FileLock:
    if not os.path.exists(home.passport):
        raise GuardError(f"there is no passport at {home.passport}. Run `aport-tui init`.")
    return FileLock(home.policy + ".lock", patience=5)


def _pin(home: Home, project: str, digest: str | None) -> None:
    pins = {key: value for key, value in (trust.read_pins(home) | {project: digest}).items() if value}
    write_atomically(home.trust, json.dumps({"format": trust.FORMAT, "projects": pins}, indent=2).encode())

"""The user's rules and a project's: loading them, and finding the one that speaks of an effect."""

from __future__ import annotations

import os

from ..decision import ALLOW, ASK, DENY, is_worse
from ..locations import PROJECT_POLICY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..decision import Ruling
    from ..effects import Effect, Part
    from ..locations import Home
    from ..world import World
    from .rule import Rule
    from .rule_file import RuleFile


class RuleSet:
    __slots__ = ("files",)

    def __init__(self, files: list[RuleFile] | None = None) -> None:
        self.files = files or []

    def match(
        self,
        call: Call,
        part: Part,
        effect: Effect,
        built_in: str,
        project: str,
        world: World,
        built_in_verdict: str = ALLOW,
    ) -> Ruling | None:
        """Deny over ask over allow. `built_in` is the id of the rule that would decide otherwise."""
        worst: Rule | None = None
        for file in self.files:
            for rule in file.candidates(call, part, effect, built_in, project):
                if worst is not None and not is_worse(rule.verdict, worst.verdict):
                    continue
                loosens = rule.verdict == ALLOW or (rule.verdict, built_in_verdict) == (ASK, DENY)
                if loosens and not file.trusted:
                    continue
                if rule.applies(call, part, effect, built_in, project, world):
                    worst = rule
        return worst.ruling(call, part, effect) if worst else None


def project_policy(project: str) -> str:
    return os.path.join(project, PROJECT_POLICY)


def load_rules(home: Home, project: str, *, write_cache: bool = True) -> RuleSet:
    """The rules in force in a project. Raises GuardError if a policy is there and cannot be read."""
    files = []
    if _is_there(home.policy):
        from .rule_file import load_rule_file

        files.append(load_rule_file(home, home.policy, "", write_cache=write_cache))
    return RuleSet(files + load_project_rules(home, project, write_cache=write_cache))


def load_project_rules(home: Home, project: str, *, write_cache: bool = True) -> list[RuleFile]:
    path = project_policy(project)
    if not project or path == home.policy or not _is_there(path):
        return []
    from .rule_file import load_rule_file
    from .trust import TRUSTED, trust_state

    file = load_rule_file(home, path, project, write_cache=write_cache)
    file.trusted = trust_state(home, project, file.digest) == TRUSTED
    return [file]


def _is_there(path: str) -> bool:
    """A broken link or a closed folder counts: rules that cannot be read must not vanish quietly."""
    try:
        os.lstat(path)
    except PermissionError:
        return os.path.isdir(os.path.dirname(path))
    except (OSError, ValueError):
        return False
    return True

"""The few harmless rules that would remove the most prompts. Nothing here applies one."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from aport_tui.hook import effects as fx
from aport_tui.hook.audit.redact import redact
from aport_tui.hook.call import Call
from aport_tui.hook.decision import ALLOW, Decision, Finding
from aport_tui.hook.policy.rule_syntax import RuleError, check_rule

from .proposals import Fields, Key, allow_for, is_open_ended, tied_to, untied

_HARMLESS = (
    "preset.unrecognised preset.project-code preset.service preset.mcp preset.push preset.fetch "
    "preset.declared-install preset.local-request preset.agent passport.unknown-tool"
).split()
_CONVERSATION = ("gh pr create", "gh pr comment", "gh issue create", "gh issue comment", "glab mr create")
# What we cannot see into is judged by its name.
_ALARMING = re.compile(
    r"(?<![a-z])(rm|del|drop|delete|destroy|remove|purge|prune|wipe|nuke|erase|reset|truncate|clean|clear|flush"
    r"|kill|terminate|teardown|uninstall|rollback|revert|force|overwrite|deploy|publish|release|prod|production"
    r"|migrate|merge|send|pay|refund|transfer|exec|execute|eval|evaluate|shell|sql|secrets?|tokens?|passwords?"
    r"|credentials?)(?![a-z])"
)
_PLAIN_WORDS = re.compile(r"[\w ./:@+-]{1,100}")  # no inline code
_MOST_KINDS = 20_000


@dataclass(frozen=True)
class Suggestion:
    """`prompts` is how many it removes, once those listed before it are added."""

    fields: Fields
    prompts: int
    example: str


def needed_rules(call: Call, decision: Decision, user_home: str) -> frozenset[Key]:
    """The rules that together would approve the call; none if any of them is unfit to suggest."""
    needed = set()
    for finding in decision.findings:
        if finding.ruling.verdict == ALLOW:
            continue
        if not _is_harmless(finding):
            return frozenset()
        fields = allow_for(call, finding, decision.project, user_home)
        if fields is None or not _is_fit(fields):
            return frozenset()
        needed.add(tuple(fields.items()))
    return frozenset(needed)


class Suggester:
    """Collects the calls that prompted, then picks rules greedily."""

    def __init__(self) -> None:
        self._prompts: Counter[frozenset[Key]] = Counter()
        self._projects: defaultdict[Key, set[str]] = defaultdict(set)
        self._ties: defaultdict[Key, set[str]] = defaultdict(set)
        self._examples: dict[Key, str] = {}

    def note(self, needed: frozenset[Key], project: str, summary: str) -> None:
        if not needed or len(self._prompts) >= _MOST_KINDS:
            return
        rules = [dict(items) for items in needed]
        self._prompts[frozenset(map(untied, rules))] += 1
        for fields in rules:
            key = untied(fields)
            self._ties[key].add(fields.get("rule", ""))
            self._projects[key].add(project)
            if len(summary) < len(self._examples.setdefault(key, summary)):
                self._examples[key] = summary

    def best(self, most: int = 5, at_least: int = 2) -> list[Suggestion]:
        waiting, chosen = self._prompts, list[Suggestion]()
        while groups := [
            needed for needed, n in waiting.items() if n >= at_least and len(chosen) + len(needed) <= most
        ]:
            _, keys = max((waiting[needed] / len(needed), sorted(needed)) for needed in groups)
            for key in keys:
                waiting = _without(waiting, key)
                chosen.append(self._suggestion(key, waiting.pop(frozenset(), 0)))
        return chosen

    def _suggestion(self, key: Key, prompts: int) -> Suggestion:
        fields, projects = tied_to(key, self._ties[key]), self._projects[key]
        if len(projects) == 1 and (project := min(projects)) not in ("", "/"):
            fields["project"] = project
        return Suggestion(fields, prompts, redact(self._examples[key][:1000])[:200])


def _without(waiting: Counter[frozenset[Key]], key: Key) -> Counter[frozenset[Key]]:
    left: Counter[frozenset[Key]] = Counter()
    for needed, prompts in waiting.items():
        left[needed - {key}] += prompts
    return left


def _is_harmless(finding: Finding) -> bool:
    is_plain = not finding.part.place and not {fx.FORCE, fx.SOCKET} & set(finding.effect.tags)
    rule, words = finding.ruling.rule, " ".join(finding.part.words[:3])
    return is_plain and (rule in _HARMLESS or (rule == "preset.remote" and words in _CONVERSATION))


def _is_fit(fields: Fields) -> bool:
    name = fields.get("command") or fields.get("tool", "").rpartition("__")[2]
    if _ALARMING.search(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()):
        return False
    if "command" in fields and not (_PLAIN_WORDS.fullmatch(name) and redact(name) == name):
        return False
    if "command" in fields and is_open_ended(name.split()):
        return False
    try:
        check_rule(fields)
    except RuleError:
        return False
    return True

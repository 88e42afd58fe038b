"""From one decision to sensibly general rules.

An allow is tied to the built-in rule that it replaces, so `git push` to a topic branch never grows into
a forced push, nor `docker compose down` into `down --volumes`.
"""

import os
import re
import shlex
from itertools import takewhile

from aport_tui.hook import effects as fx
from aport_tui.hook.call import Call
from aport_tui.hook.decision import ALLOW, Decision, Finding
from aport_tui.hook.effects import Part
from aport_tui.hook.policy.rule_command import allow_covers
from aport_tui.hook.programs import find_program
from aport_tui.hook.targets import is_within
from aport_tui.hook.words import is_literal

Fields = dict[str, str]
Key = tuple[tuple[str, str], ...]

_LIFTABLE = ("preset.", "safeguard.", "setting.review-edits", "passport.unknown-tool")
_SUBCOMMAND = re.compile(r"[a-zA-Z][\w:-]{0,39}")
# Words that only group further subcommands, and programs whose first subcommand always does.
_GROUPS = frozenset(
    "run run-script task exec x dlx tool compose container image volume network system buildx mod pip "
    "stash remote worktree submodule rollout config services workspace".split()
)
_TWO_LEVELS = frozenset("gh glab aws gcloud az doctl".split())
# These run whatever they are handed, so their name alone says nothing.
_RUNS_ANYTHING = re.compile(
    r"(python|pypy|node|nodejs|deno|bun|tsx|ts-node|ruby|perl|php|lua|luajit|Rscript|R|julia|java|groovy|tclsh"
    r"|osascript|pwsh|powershell|[gmn]?awk|sed|(ba|z|da|k|c|tc|fi|a)?sh|eval|exec|source|\.|env|sudo|doas|su|xargs"
    r"|find|ssh|timeout|nohup|nice|time|watch|parallel|command|npx|bunx|pnpx|uvx|pipx|tmux|screen|busybox)[\d.]*"
)


def propose(call: Call, decision: Decision, verdict: str, user_home: str) -> list[Fields]:
    """For an allow, a rule for each thing in the way that a rule can lift; otherwise one rule."""
    if verdict == ALLOW:
        findings = [found for found in decision.findings if _can_lift(found)]
        proposed = [allow_for(call, found, decision.project, user_home) for found in findings]
    else:
        proposed = [_objection(call, decision, verdict, user_home)]
    ties: dict[Key, set[str]] = {}
    for fields in filter(None, proposed):
        ties.setdefault(untied(fields), set()).add(fields.get("rule", ""))
    return [tied_to(key, rules) for key, rules in ties.items()]


def untied(fields: Fields) -> Key:
    """Rules that differ only in the built-in rule that they lift become one."""
    return tuple(item for item in fields.items() if item[0] != "rule")


def tied_to(key: Key, rules: set[str]) -> Fields:
    return dict(key) | ({"rule": ",".join(sorted(rules))} if all(rules) else {})


def _can_lift(finding: Finding) -> bool:
    return finding.ruling.verdict != ALLOW and finding.ruling.rule.startswith(_LIFTABLE)


def allow_for(call: Call, finding: Finding, project: str, user_home: str) -> Fields | None:
    effect, part = finding.effect, typed_part(finding.part)
    if not call.known:
        return {"verdict": ALLOW, "tool": _escaped(call.tool)}
    tied = {"rule": finding.ruling.rule}
    if call.mcp:
        return {"verdict": ALLOW, "tool": _escaped(call.tool), **tied}
    is_own = part is finding.part and not part.place
    if is_own and effect.kind in (fx.FETCH, fx.UPLOAD) and _is_host(effect):
        return {"verdict": ALLOW, "domain": effect.target, "effect": effect.kind, **tied}
    if is_own and effect.kind in fx.PATH_KINDS and effect.target and is_literal(effect.target):
        path = _path_pattern(effect, project, user_home)
        return {"verdict": ALLOW, "path": path, "effect": effect.kind, **tied}
    if call.command is None:
        return {"verdict": ALLOW, "tool": _escaped(call.tool), **tied}
    for words in (general_words(part, effect), _literal_start(part.argv), _words_through_wrappers(part)):
        pattern = [_escaped(word) for word in words]
        if words and allow_covers(pattern, finding.part, effect, names_target=False):
            return {"verdict": ALLOW, "command": _joined(words), **tied}
    return None


def typed_part(part: Part) -> Part:
    """The command that the agent wrote, for one that stands in a script or a task's definition."""
    while part.origin and part.parent is not None:
        part = part.parent
    return part


def general_words(part: Part, effect: fx.Effect | None = None) -> list[str]:
    """The program and its subcommand, task or script, without what changes from call to call."""
    words = _literal_start(part.words)
    if not words:
        return []
    if runs_anything(words[0]):
        return _with_what_it_runs(words)
    if effect and effect.kind == fx.INSTALL and fx.DECLARED not in effect.tags:
        return words
    if words[0] in ("make", "just"):
        task = next((at for at in range(1, len(words)) if _SUBCOMMAND.fullmatch(words[at])), 0)
        return words[: task + 1]
    kept = words[:1]
    for word in words[1:4]:
        goes_on = len(kept) == 1 or kept[-1] in _GROUPS or (len(kept) == 2 and kept[0] in _TWO_LEVELS)
        runs_it = len(kept) > 1 and (kept[-1] in ("run", "exec") and not word.startswith("-"))
        if not goes_on or not (_SUBCOMMAND.fullmatch(word) or runs_it):
            break
        kept.append(word)
    if len(kept) > 1 and runs_anything(kept[-1]):
        return kept[:-1] + _with_what_it_runs(words[len(kept) - 1 :])
    return kept


def runs_anything(program: str) -> bool:
    return bool(_RUNS_ANYTHING.fullmatch(program))


def is_open_ended(words: list[str]) -> bool:
    """Whether a rule with these words would leave the choice of what runs to the agent."""
    last = words[-1]
    if len(words) == 1:  # A program that we know has many uses, and this names none.
        return runs_anything(last) or find_program(last) is not None
    runs_project = words[0] in ("cargo", "dotnet", "swift") and last == "run"
    return runs_anything(last) or last.startswith("-") or (last in _GROUPS and not runs_project)


def _with_what_it_runs(words: list[str]) -> list[str]:
    """`python manage.py migrate`, `python -m http.server`, `sudo apt update`."""
    first = next((at for at, word in enumerate(words) if at and not word.startswith("-")), len(words))
    while first + 1 < len(words) and (runs_anything(words[first]) or words[first] in _GROUPS):
        first += 1
    has_subcommand = first + 1 < len(words) and _SUBCOMMAND.fullmatch(words[first + 1])
    return words[: first + (2 if has_subcommand else 1)]


def _words_through_wrappers(part: Part) -> list[str]:
    """What runs elsewhere is named with the command that takes it there."""
    while part.place and part.parent is not None:
        part = part.parent
    return _literal_start(part.argv)


def _objection(call: Call, decision: Decision, verdict: str, user_home: str) -> Fields | None:
    finding = decision.deciding
    if finding is None or decision.verdict == ALLOW:
        looking = (fx.INSPECT, fx.LIST, fx.READ)
        finding = min(decision.findings, key=lambda found: found.effect.kind in looking, default=None)
    if finding is None or not call.known or call.mcp:
        return None if call.command is not None else {"verdict": verdict, "tool": _escaped(call.tool)}
    effect = finding.effect
    if effect.kind in (fx.FETCH, fx.UPLOAD) and _is_host(effect):
        return {"verdict": verdict, "domain": effect.target}
    if effect.kind in fx.PATH_KINDS and (call.command is None or fx.REDIRECT in effect.tags):
        path = _escaped(effect.target, user_home)
        return {"verdict": verdict, "path": path, "effect": effect.kind} if is_literal(path) else None
    if call.command is None:
        return {"verdict": verdict, "tool": _escaped(call.tool)}
    part = typed_part(finding.part)
    words = general_words(part)
    if words and fx.FORCE in effect.tags:
        return {"verdict": verdict, "command": _joined(words), "rule": finding.ruling.rule}
    following = part.words[len(words) : len(words) + 1]
    words += [word for word in following if word.startswith("-") and decision.verdict != ALLOW]
    return {"verdict": verdict, "command": _joined(_literal_start(words))} if words else None


def _path_pattern(effect: fx.Effect, project: str, user_home: str) -> str:
    """All of the file's folder, unless that is a broad one or something is lost."""
    folder = os.path.dirname(effect.target)
    is_broad = is_within(project, folder) or folder.count("/") < 2 or folder == user_home + "/.config"
    is_loss = effect.kind == fx.DELETE or fx.ERASE in effect.tags
    if is_broad or is_loss or is_within(user_home, folder):
        return _escaped(effect.target, user_home)
    return _escaped(folder, user_home) + "/**"


def _is_host(effect: fx.Effect) -> bool:
    return bool(effect.target) and is_literal(effect.target) and fx.SOCKET not in effect.tags


def _literal_start(words: list[str]) -> list[str]:
    return list(takewhile(is_literal, words))


def _joined(words: list[str]) -> str:
    return shlex.join(_escaped(word) for word in words)


def _escaped(text: str, user_home: str = "") -> str:
    """A pattern that matches this text alone."""
    if user_home and is_within(text, user_home):
        text = "~" + text.removeprefix(user_home)
    return re.sub(r"[*?\[]", r"[\g<0>]", text)

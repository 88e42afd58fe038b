"""Asking the guard what it would decide, with nothing run, saved or logged."""

import os
from itertools import groupby

from aport_tui.hook.call import Source
from aport_tui.hook.capabilities import CAPABILITIES
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.decide import decide, failure
from aport_tui.hook.decision import Decision, Finding
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import parse_json_object
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import ACTIVE, NOT_FOUND, Passport, load_passport
from aport_tui.hook.policy.policy import unwriting_policy
from aport_tui.hook.words import display
from aport_tui.hook.world import World


def explain(
    home: Home, command: str, cwd: str | os.PathLike[str], *, passport: Passport | None = None
) -> Decision:
    return explain_call(home, "Bash", {"command": command}, cwd, passport=passport)


def explain_call(
    home: Home,
    tool: str,
    tool_input: object,
    cwd: str | os.PathLike[str],
    *,
    passport: Passport | None = None,
) -> Decision:
    """Under `passport` if one is given, else under the one in force."""
    try:
        policy = unwriting_policy(home, passport or load_passport(home.passport))
        return decide(read_call(Source("claude", os.path.abspath(cwd)), tool, tool_input), policy, World())
    except GuardError as error:
        return failure(error)


def passport_to_try(home: Home, preset: str | None = None) -> Passport:
    """The passport in force or, before there is one, a new one's defaults, which have no digest."""
    try:
        passport = load_passport(home.passport)
    except GuardError as error:
        if error.code != NOT_FOUND:
            raise
        passport = Passport({"status": ACTIVE, "capabilities": list(CAPABILITIES)})
    passport.settings.preset = preset or passport.settings.preset
    return passport


def read_batch_line(line: str, place: str) -> tuple[str, dict[str, object], str]:
    """The tool, its input and any folder, from a command, `{"command": …}` or a hook event."""
    if not line.startswith("{") or not line[1:].lstrip().startswith(('"', "}")):
        return "Bash", {"command": line}, ""
    try:
        fields = parse_json_object(line, "")
    except GuardError:
        raise GuardError(f"{place} is not valid JSON. Correct or remove it.", "oap.invalid_context") from None
    tool = fields.get("tool_name", fields.get("tool", "Bash"))
    tool_input = fields.get("tool_input", fields.get("input", {"command": fields.get("command")}))
    folder = fields.get("cwd", "")
    if not isinstance(tool, str) or not isinstance(tool_input, dict) or not isinstance(folder, str):
        raise GuardError(f"{place} needs `command`, or `tool_name` and `tool_input`.", "oap.invalid_context")
    return tool, tool_input, folder


def as_json(decision: Decision, tool: str, tool_input: dict[str, object]) -> dict[str, object]:
    """What `check --json` prints."""
    parts = [
        {"text": part.text, "effects": [_finding_as_json(one, one is decision.deciding) for one in findings]}
        for part, findings in groupby(decision.findings, key=lambda finding: finding.part)
    ]
    return {
        "verdict": decision.verdict,
        "rule": decision.rule,
        "code": decision.ruling.code,
        "reason": decision.reason,
        "observed": decision.observed,
        "tool": tool,
        "input": tool_input,
        "parts": parts,
    }


def _finding_as_json(finding: Finding, is_deciding: bool) -> dict[str, object]:
    return {
        "kind": finding.effect.kind,
        "target": display(finding.effect.target),
        "tags": list(finding.effect.tags),
        "verdict": finding.ruling.verdict,
        "rule": finding.ruling.rule,
        "says": finding.ruling.says,
        "deciding": is_deciding,
    }

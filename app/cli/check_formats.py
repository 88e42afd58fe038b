"""What `check --batch` reads and `check --json` prints."""

from itertools import groupby

from aport_tui.hook.decision import Decision, Finding
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import parse_json_object
from aport_tui.hook.words import display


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


def decision_json(decision: Decision, tool: str, tool_input: dict[str, object]) -> dict[str, object]:
    parts = [
        {"text": part.text, "effects": [_finding_json(one, one is decision.deciding) for one in findings]}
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


def _finding_json(finding: Finding, is_deciding: bool) -> dict[str, object]:
    return {
        "kind": finding.effect.kind,
        "target": display(finding.effect.target),
        "tags": list(finding.effect.tags),
        "verdict": finding.ruling.verdict,
        "rule": finding.ruling.rule,
        "says": finding.ruling.says,
        "deciding": is_deciding,
    }

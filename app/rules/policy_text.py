"""Changing the text of a policy without disturbing what its author wrote around the rules."""

from collections.abc import Mapping

import tomli_w

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import detect_encoding
from aport_tui.hook.policy.rule import Rule
from aport_tui.hook.policy.rule_syntax import FORMAT, code_lines

NEW_POLICY = f"# Rules for aport-tui. Edit them here, or with `aport-tui rule`.\nformat = {FORMAT}\n"


def rule_block(fields: Mapping[str, str]) -> str:
    return "[[rule]]\n" + tomli_w.dumps(fields)


def with_rule(text: str, fields: Mapping[str, str]) -> str:
    return (text if text.strip() else NEW_POLICY).rstrip("\n") + "\n\n" + rule_block(fields)


def without_rules(text: str, rules: list[Rule]) -> str:
    """Lines that hold only a comment stay, even inside a rule."""
    lines, code = text.split("\n"), code_lines(text)
    dropped: set[int] = set()
    for rule in rules:
        if not rule.line:
            raise GuardError(f"{rule.file} lists its rules inline. Remove {rule.id} in an editor.")
        start = rule.line - 1
        end = next((at for at in range(start + 1, len(code)) if code[at].lstrip()[:2] == "[["), len(code))
        dropped.update(at for at in range(start, end) if code[at].strip())
        if start and not lines[start - 1].strip():
            dropped.add(start - 1)
    return "\n".join(line for at, line in enumerate(lines) if at not in dropped)


def encoded_like(original: bytes, text: str) -> bytes:
    """In the encoding, and with the line ends, that the file had."""
    encoding, mark_length = detect_encoding(original[:4])
    if "\r\n".encode(encoding) in original:
        text = text.replace("\n", "\r\n")
    return original[:mark_length] + text.encode(encoding)

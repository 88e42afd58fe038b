"""The few JavaScript one-liners that only read JSON and print: `require('./package.json').version`."""

from __future__ import annotations

import re

from ...words import is_literal

_TEXT = r"""(?:'[^'\\\n]*+'|"[^"\\\n]*+")"""
_STEP = re.compile(
    rf"""require\(["'](?:node:)?fs["']\)\.readFileSync\((?P<file>{_TEXT})(?:,\ ?{_TEXT})?\)
    | require\((?P<json>{_TEXT})\)
    | (?:console\.log|JSON\.parse|JSON\.stringify|Object\.keys)\(
    | process\.(?:versions?|platform|arch)\b
    | (?<=[)\]\w])(?:\.[A-Za-z]\w*+|\[(?:{_TEXT}|\d+)\])(?!\s*+\()
    | {_TEXT} | null\b | [\d\s,;+*)-]""",
    re.VERBOSE,
)
# From any value, these lead to `Function`.
_ESCAPES = ("constructor", "prototype", "__")


def files_read(code: str) -> list[str] | None:
    """None unless the code consists of nothing but the steps above."""
    if not is_literal(code) or any(word in code for word in _ESCAPES):
        return None
    files, position = [], 0
    while position < len(code):
        step = _STEP.match(code, position)
        if not step:
            return None
        module = (step["json"] or "")[1:-1]
        if step["json"] and not (module.startswith(("./", "../", "/")) and module.endswith(".json")):
            return None
        files += [name[1:-1] for name in (step["json"], step["file"]) if name]
        position = step.end()
    return files

"""JavaScript that only reads files and computes.

We do not parse it. Instead no piece of it may lead to anything but plain data: the ways to a module, a
global or `Function` are all closed, apart from the members listed here.
"""

from __future__ import annotations

import re

from ...words import is_literal

_TEXT = r"""(?:'[^'\\\n]*+'|"[^"\\\n]*+")"""
_FS = r"""require\(["'](?:node:)?fs["']\)"""
_STEP = re.compile(
    rf"""(?:{_FS}|fs)\.readFileSync\((?:0|(?P<file>{_TEXT}))(?:,\ ?{_TEXT})?\)
    | (?:{_FS}|fs)\.(?:exists|readdir)Sync\({_TEXT}\)
    | (?:const|let|var)\ fs\ ?=\ ?{_FS}(?=;|\n)
    | require\(["'](?:node:)?crypto["']\)\.random(?:Bytes|UUID)\(
    | require\((?P<json>{_TEXT})\) | require\.resolve\({_TEXT}\)
    | (?:console\.(?:log|error|table|dir) | JSON\.(?:parse|stringify) | Object\.(?:keys|values|entries)
      | Array\.(?:isArray|from) | Buffer\.from | Date\.(?:now|parse) | Math\.\w++
      | new\ (?:Date|Set|Map|URL) | String | Number | process\.(?:cwd|exit|stdout\.write))\(
    | process\.(?:versions?|platform|arch|execPath)\b
    | \.\.\. | \.[A-Za-z]\w*+
    | [{{,]\ ?[A-Za-z]\w*+:
    | (?P<name>[a-z]\w*+)
    | \[(?:{_TEXT}|\d++)\] | (?P<bracket>\[)
    | '(?:[^'\\\n]|\\[nt])*+' | "(?:[^"\\\n]|\\[nt])*+" | `(?P<template>(?:[^`\\$]|\$\{{[\w.]++\}})*+)`
    | \d++(?:\.\d++)? | \](?!\s*+[:(]) | [ \t\n,;:+*%=<>!&|?(){{}}-]""",
    re.VERBOSE,
)
# From any value, these lead to `Function` or to the code that called ours.
_ESCAPES = ("constructor", "prototype", "__", "caller", "callee", "arguments", "<!--", "-->")
# A name declared in one scope still means the global in another, and every built-in module is one.
_GLOBALS = frozenset(
    """assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns
    domain events fs http http2 https inspector module net os perf_hooks process punycode querystring readline
    repl stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib global
    self window require exports eval fetch navigator performance this import with class super ffi sqlite
    globalThis localStorage sessionStorage""".split()
)
_KEYWORDS = frozenset(
    "const let var for of in if else return typeof try catch true false null undefined parseInt parseFloat".split()
)
_DECLARATION = re.compile(
    r"\b(?:const|let|var|catch) ?(\b\w++|[\[{(][\w, ]{1,80}+)|(\b\w++|\([\w, \[\]]{1,80}+\)) ?=>"
)
_BEFORE_LIST = re.compile(r"(?:^|[=(,:\[;]|\b(?:const|return|(?:const|let) \w+ of))\s{0,8}\Z")


def files_read(code: str) -> list[str] | None:
    """None unless the code consists of nothing but the steps above."""
    if not is_literal(code) or any(word in code for word in _ESCAPES):
        return None
    declared = {name for names in _DECLARATION.findall(code) for name in re.findall(r"\w+", "".join(names))}
    names = {name for name in declared - _GLOBALS if name[0].islower()} | _KEYWORDS
    files, position = [], 0
    while position < len(code):
        step = _STEP.match(code, position)
        if not step or not _is_harmless(step, code[max(0, position - 24) : position], names):
            return None
        files += [name[1:-1] for name in (step["json"], step["file"]) if name]
        position = step.end()
    return files


def _is_harmless(step: re.Match[str], before: str, names: set[str]) -> bool:
    if step["json"]:
        module = step["json"][1:-1]
        is_file = module.startswith(("./", "../", "/")) and module.endswith(".json")
        return is_file or module.endswith("/package.json")
    if step["bracket"]:  # After a value it picks a member, whose name could be computed.
        return bool(_BEFORE_LIST.search(before)) and not re.search(r"\.\s*\w+\s*\Z", before)
    if step["template"]:
        return names.issuperset(re.findall(r"\$\{(\w*)", step["template"]))
    return not step["name"] or step["name"] in names

"""Reading and checking the text of a policy. It is slow to import, so it runs only when a policy changes."""

from __future__ import annotations

import marshal
import re
import shlex
import tomllib
from datetime import date
from itertools import takewhile

from .. import effects as fx
from ..decision import ALLOW, ASK, DENY
from ..errors import GuardError
from ..native import dumps, sha256_hex
from ..patterns import glob_match, has_wildcard
from ..targets import host_of
from ..times import format_time, parse_time
from ..words import UNKNOWN, is_literal
from .rule import KEYS, MATCHERS
from .rule_file import FILED_WORDS, filed_word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    from .rule_file import Compiled

FORMAT = 1
VERDICTS = (ALLOW, ASK, DENY)
EFFECTS = (
    fx.INSPECT, fx.LIST, fx.READ, fx.WRITE, fx.DELETE, fx.RECORD, fx.DISCARD, fx.REWRITE, fx.PUSH, fx.FETCH,
    fx.UPLOAD, fx.REMOTE, fx.DESTROY, fx.INSTALL, fx.CHECK, fx.RUN, fx.SERVICE, fx.SYSTEM, fx.PRIVILEGE,
    fx.SIGNAL, fx.SECRET, fx.AGENT, fx.MCP, fx.GUARD, fx.UNRECOGNISED, fx.OPAQUE,
)  # fmt: skip

_STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*', re.DOTALL
)
_HEADER = re.compile(r"""\s*\[\[\s*["']?rule["']?\s*\]\]""")
_KEY = re.compile(r"""\s*\[*\s*["']?([^\s"'=.\]]+)""")
_WILDCARD_OR_SLASH = re.compile(r"\[.*\]|[*?\[/]")
_NOT_UTF8 = re.compile(r"[\ud800-\udfff]")
_OPERATORS = ("&&", "||", "|", ";", "&", ">", ">>", "<")


class RuleError(ValueError):
    """What is wrong with one rule, and at which of its keys."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def compile_policy(text: str, path: str, project: str = "") -> Compiled:
    tables = _read_tables(text, path)
    lines = code_lines(text)
    starts = rule_starts(lines)
    if len(starts) != len(tables):  # They are written as an inline array.
        starts = [0] * len(tables)
    packed: list[bytes] = []
    shelves: dict[str, dict[str, list[str]]] = {}
    for position, (table, start) in enumerate(zip(tables, starts, strict=True)):
        try:
            fields = check_rule(table)
        except RuleError as error:
            place = f"line {_line_of(error.key, lines, start)}" if start else f"rule {position + 1}"
            raise GuardError(f"{path}, {place}: {error}") from None
        words = split_command(fields["command"]) if "command" in fields else []
        expires_at = parse_time(fields["expires"]) if "expires" in fields else None
        values = "\0".join(fields.get(key, "") for key in KEYS)
        packed.append(marshal.dumps((rule_id(fields, project), start, values, words, expires_at)))
        for shelf, needle in _filings(fields, words):
            shelves.setdefault(shelf, {}).setdefault(needle.lower(), []).append(str(position))
    digest = "sha256:" + sha256_hex(text.rstrip("\n").encode())
    return digest, packed, {name: _pack_shelf(shelf) for name, shelf in shelves.items()}


def _pack_shelf(shelf: dict[str, list[str]]) -> bytes:
    return marshal.dumps({needle: " ".join(positions) for needle, positions in shelf.items()})


def rule_id(fields: Mapping[str, str], project: str = "") -> str:
    """It depends on what the rule does, not on its reason or its place in the file."""
    content = [project, *(fields.get(key) for key in KEYS if key != "reason")]
    return "rule." + sha256_hex(dumps(content).encode())[:8]


def check_rule(table: Mapping[str, object]) -> dict[str, str]:
    """A rule's keys in their usual order, with values in their usual spelling. Raises RuleError."""
    for key in table:
        if key not in KEYS:
            raise RuleError(key, f"a rule has no key `{key}`. {_hint(key, KEYS)}")
    if "verdict" not in table:
        raise RuleError("", 'this rule has no `verdict`. Add verdict = "allow", "ask" or "deny".')
    fields = {key: _check_value(key, table[key]) for key in KEYS if key in table}
    if not any(key in fields for key in MATCHERS):
        raise RuleError("", f"this rule matches nothing. Add one of {', '.join(MATCHERS)}.")
    if "path" in fields and "domain" in fields:
        raise RuleError("domain", "no effect has both a `path` and a `domain`. Write two rules.")
    if fields["verdict"] == ALLOW and "floor." in fields.get("rule", ""):
        raise RuleError("rule", f"no rule can lift `{fields['rule']}`. Remove this one.")
    return {key: value for key, value in fields.items() if value}


def split_command(command: str) -> list[str]:
    return shlex.split(command) if any(char in command for char in "'\"\\") else command.split()


def code_lines(text: str) -> list[str]:
    """The lines of valid TOML, without comments, and with `~` for each line of a multi-line string."""

    def blank(match: re.Match[str]) -> str:
        found = match.group()
        if found.startswith("#"):
            return ""
        return "~" + "\n~" * found.count("\n") if "\n" in found else found

    return _STRING_OR_COMMENT.sub(blank, text).split("\n")


def rule_starts(lines: list[str]) -> list[int]:
    return [number for number, line in enumerate(lines, 1) if _HEADER.match(line)]


def _read_tables(text: str, path: str) -> list[dict[str, object]]:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause, _, place = str(error).partition(" (at ")
        line = place.partition(",")[0] if place.startswith("line") else f"line {text.count(chr(10)) + 1}"
        raise GuardError(f"{path}, {line}: not valid TOML ({cause}). Correct that line.") from None

    def refuse(key: str, problem: str) -> GuardError:
        return GuardError(f"{path}, line {_line_of(key, code_lines(text), 1)}: {problem}")

    version = document.get("format", FORMAT)
    if type(version) is not int or version < 1:
        raise refuse("format", f"`format` must be {FORMAT}.")
    if version > FORMAT:
        raise GuardError(f"{path} has format {version}, and this release reads {FORMAT}. Upgrade aport-tui.")
    for key in document:
        if key in KEYS and key != "rule":
            raise refuse(key, f"`{key}` is outside any rule. Put a line `[[rule]]` above it.")
        if key not in ("format", "rule"):
            raise refuse(key, f"a policy has no key `{key}`. {_hint(key, ('format', 'rule'))}")
    tables = document.get("rule", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise refuse("rule", "start each rule with `[[rule]]`, in double brackets.")
    return tables


def _line_of(key: str, lines: list[str], start: int) -> int:
    for number in range(start, len(lines) + 1):
        found = _KEY.match(lines[number - 1])
        if found and found[1] == key and not (key == "rule" and _HEADER.match(lines[number - 1])):
            return number
    return start


def _check_value(key: str, value: object) -> str:
    if key == "expires":
        return _check_time(value)
    if key == "rule" and isinstance(value, list):
        value = ",".join(map(str, value))
    if not isinstance(value, str):
        raise RuleError(key, f"`{key}` must be one string, in quotes. Write a rule for each value.")
    text = value.strip()
    if _NOT_UTF8.search(text):
        raise RuleError(key, f"`{key}` holds bytes that are not UTF-8. Put `?` in the place of each.")
    if key == "reason":
        return text
    if not text or not is_literal(text):
        raise RuleError(key, f"`{key}` is empty or unreadable. Give it a value, or remove it.")
    if key == "verdict":
        return _check_choice(key, text, VERDICTS)
    if key == "effect":
        return _check_choice(key, text.lower().replace("unrecognized", fx.UNRECOGNISED), EFFECTS)
    checks = {"command": _check_command, "domain": _check_domain, "rule": _check_built_in}
    if key == "project" and "/" in text and not text.startswith(("/", "~/")):
        raise RuleError(key, "`project` must be a folder's name, or a path that starts with / or ~/.")
    if key == "tool" and "(" in text:
        raise RuleError(
            key, "`tool` is a name alone. Put what is in brackets in `command`, `path` or `domain`."
        )
    return checks[key](text) if key in checks else text


def _check_choice(key: str, text: str, choices: Iterable[str]) -> str:
    if text.lower() not in choices:
        raise RuleError(key, f"`{key}` cannot be {text!r:.60}. {_hint(text, choices)}")
    return text.lower()


def _check_time(value: object) -> str:
    try:
        return format_time(parse_time(value.isoformat() if isinstance(value, date) else str(value)))
    except (ValueError, OverflowError, OSError):
        raise RuleError(
            "expires", f"`expires` must be an ISO date such as 2030-01-31T18:00:00Z, not {value!r:.40}."
        ) from None


def _check_command(text: str) -> str:
    try:
        words = split_command(text)
    except ValueError:
        raise RuleError("command", "`command` has a quote that is not closed. Close it.") from None
    if not words or not words[0].rpartition("/")[2]:
        raise RuleError("command", "`command` must start with a program.")
    if operator := next((word for word in words if word in _OPERATORS and word in text.split()), None):
        raise RuleError("command", f"`command` is one command, without `{operator}`. Write a rule for each.")
    if re.match(r"\w+=", words[0]):
        raise RuleError("command", f"`command` starts with the program. Remove `{words[0]}`.")
    return text


def _check_domain(text: str) -> str:
    host = host_of(text.replace("*", "x"))
    if host == UNKNOWN or "/" in text or (text.count(":") == 1):
        example = "example.com" if host == UNKNOWN else host
        raise RuleError("domain", f"`domain` must be a host alone, such as `{example}`.")
    return text.lower() if "*" in text else host


def _check_built_in(text: str) -> str:
    from .catalogue import BUILT_IN_RULES

    names = sorted({name.strip() for name in text.lower().split(",")})
    for name in names:
        if name not in BUILT_IN_RULES and not any(glob_match(name, known) for known in BUILT_IN_RULES):
            raise RuleError("rule", f"there is no built-in rule {name!r:.60}. {_hint(name, BUILT_IN_RULES)}")
    return ",".join(names)


def _hint(word: str, choices: Iterable[str]) -> str:
    from difflib import get_close_matches

    known = list(choices)
    if close := get_close_matches(word.lower(), known, 1):
        return f"Did you mean `{close[0]}`?"
    return (
        f"Use one of {', '.join(known)}." if len(known) <= len(EFFECTS) else "`aport-tui check` names them."
    )


def _filings(fields: dict[str, str], words: list[str]) -> list[tuple[str, str]]:
    """The shelves and needles under which `RuleFile.candidates` looks for this rule."""
    if words:
        leading = [words[0], *(word for word in words[1:] if not word.startswith("-"))][:FILED_WORDS]
        plain = takewhile(lambda word: not has_wildcard(word), leading)
        return [("command", "".join(filed_word(word, is_program=not at) for at, word in enumerate(plain)))]
    if "path" in fields:
        filings = [("path", _needle(fields["path"]))]
        anchored = not has_wildcard(fields["path"].partition("/")[0])
        return [*filings, ("below", fields["path"])] if anchored and fields["verdict"] != ALLOW else filings
    key = next(key for key in ("domain", "tool", "rule", "effect") if key in fields)
    return [(key, _needle(name)) for name in (fields[key].split(",") if key == "rule" else [fields[key]])]


def _needle(pattern: str) -> str:
    """The plain piece of a pattern that is likely to be rarest: the last long one."""
    pieces = [piece.strip(".") for piece in _WILDCARD_OR_SLASH.split(pattern) if piece[:1] not in "~$"]
    plain = [piece for piece in pieces if piece.isascii()]
    return max(reversed(plain), key=lambda piece: min(len(piece), 5), default="")

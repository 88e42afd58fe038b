"""Reading a Makefile far enough to see the shell code that a target runs."""

from __future__ import annotations

import os

from .definitions import definition_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

# A shell variable that nothing sets: to the walker, a value that it cannot know.
_UNKNOWN_VALUE = "${value_that_make_computes}"
_BUILT_IN = {"MAKE": "make", "RM": "rm -f", "CC": "cc", "CXX": "c++", "AR": "ar", "SHELL": "sh"}
_CONDITIONALS = ("ifeq", "ifneq", "ifdef", "ifndef", "else", "endif")
_SHELL_CALLS = ("$(shell ", "${shell ")
_MAX_FILES = 16
_MAX_DEPTH = 16
_MAX_PATTERN_CHARS = 256
_MAX_EXPANSIONS = 20_000
_MAX_EXPANDED_CHARS = 2_000_000


class Rule:
    __slots__ = ("needs", "recipe")

    def __init__(self) -> None:
        self.needs: list[str] = []
        self.recipe: list[str] = []


class Makefile:
    """Both branches of a conditional count. `overrides` are the variables set on the command line."""

    def __init__(self, command: Command, overrides: dict[str, str]) -> None:
        self.rules: dict[str, Rule] = {}
        self.first_target = ""
        self.start_up: list[str] = []  # the shell code that reading it runs, whichever target is made
        self.printed: set[str] = set()  # the part of it whose output `$(info ...)` and its like show
        self.is_partial = False  # set when a limit cut the reading short
        self._command = command
        self._overrides = overrides
        self._variables = {**_BUILT_IN, "CURDIR": command.cwd, **command.env}
        self._files = 0
        self._is_reading = True
        self._has_unread_files = False
        self._expansions = 0
        self._expanded_chars = 0

    def read(self, text: str) -> None:
        self._files += 1
        current: list[Rule] = []
        lines = iter(text.replace("\r\n", "\n").replace("\\\n", " ").split("\n"))
        for line in lines:
            if line.startswith("\t") and current:
                for rule in current:
                    rule.recipe.append(line[1:])
                continue
            line = line.partition("#")[0].strip().removeprefix("export ").removeprefix("override ")
            keyword, _, rest = line.partition(" ")
            if keyword == "define":
                body = []
                while (inner := next(lines, "endef")).strip() != "endef":
                    body.append(inner.lstrip("\t @"))
                self._variables[rest.strip(" :?+=")] = "\n".join(body)
            elif keyword in ("include", "-include", "sinclude"):
                self._include(self.expand(rest).split())
            elif keyword in _CONDITIONALS:
                self._note_shell_calls(rest)
            elif line:
                current = self._read_statement(line)

    def default_goal(self) -> str:
        return self.expand(self._variables.get(".DEFAULT_GOAL", "")).strip() or self.first_target

    def recipes(self, goal: str, *, dry_run: bool) -> list[str]:
        """The shell code of the goal and of everything that it needs, each once."""
        self._is_reading = False
        scripts: list[str] = []
        pending, seen = [goal], {goal}
        while pending:
            target = pending.pop()
            rule, stem = self._rule_for(target)
            needs = [need.replace("%", stem) for need in rule.needs]
            automatic = {"@": target, "*": stem, "<": "".join(needs[:1]), "^": " ".join(needs)}
            running = (line for line in rule.recipe if not dry_run or _always_runs(line))
            local = {**automatic, "MAKE": "make -n"} if dry_run else automatic
            lines = [self.expand(line, local).lstrip("@-+ \t") for line in running]
            scripts += ["\n".join(lines)] if ".ONESHELL" in self.rules else lines
            fresh = [need for need in needs if need not in seen and (not stem or need in self.rules)]
            seen.update(fresh)
            pending += fresh
        return [script for script in scripts if script.strip()]

    def expand(self, text: str, local: dict[str, str] | None = None, depth: int = 0) -> str:
        pieces, position = [], 0
        while (dollar := text.find("$", position)) >= 0:
            pieces.append(text[position:dollar])
            opener = text[dollar + 1 : dollar + 2]
            if opener in ("(", "{"):
                position = _closing(text, dollar + 1) + 1
                pieces.append(self._reference(text[dollar + 2 : position - 1], local or {}, depth))
                self._expanded_chars += len(pieces[-1])
            else:
                position = dollar + 2
                pieces.append("$" if opener == "$" else self._reference(opener, local or {}, depth))
        return "".join(pieces) + text[position:]

    def _reference(self, body: str, local: dict[str, str], depth: int) -> str:
        self._expansions += 1
        self._expanded_chars += len(body)
        if (
            depth > _MAX_DEPTH
            or self._expansions > _MAX_EXPANSIONS
            or self._expanded_chars > _MAX_EXPANDED_CHARS
        ):
            self.is_partial = True
            return _UNKNOWN_VALUE
        name, _, rest = body.partition(" ")
        if name == "shell":
            script = self.expand(rest, local, depth + 1)
            if self._is_reading:
                self.start_up.append(script)
            return f"$( {script} )"
        if name == "MAKEFILE_LIST":
            return "Makefile"
        if name == "call":
            name, *values = self.expand(rest, local, depth + 1).split(",")
            local = {**local, **{str(index): value for index, value in enumerate(values, 1)}}
        elif name in ("info", "warning", "error"):
            first = len(self.start_up)
            self._note_shell_calls(rest, local, depth + 1)
            self.printed.update(self.start_up[first:])
            return ""
        elif name in ("strip", "wildcard", "abspath", "realpath", "sort"):
            return self.expand(rest, local, depth + 1)
        elif name == "patsubst" and rest.count(",") >= 2:
            return _substitute(*(self.expand(piece, local, depth + 1) for piece in rest.split(",", 2)))
        elif ":" in name and "=" in name:
            name, _, change = name.partition(":")
            old, _, new = self.expand(change, local, depth + 1).partition("=")
            start = "" if "%" in old else "%"
            return _substitute(start + old, start + new, self._reference(name, local, depth + 1))
        for scope in (local, self._overrides, self._variables):
            if name in scope:
                self._expanded_chars += len(scope[name])
                return self.expand(scope[name], local, depth + 1)
        if name in ("HOME", "PWD", "TMPDIR", "USER"):
            return f"${{{name}}}"
        if name.isidentifier() and not rest:
            # Make reads an unset variable as nothing. The value of a set one stays out of the log.
            is_unset = self._command.world.variable(name) is None and not self._has_unread_files
            return "" if is_unset else f"${{{name}}}"
        self._note_shell_calls(rest, local, depth + 1)
        return _UNKNOWN_VALUE

    def _note_shell_calls(self, text: str, local: dict[str, str] | None = None, depth: int = 0) -> None:
        """For text whose value we do not need, but which make expands all the same."""
        if self._is_reading and _calls_shell(text):
            self.expand(text, local, depth)

    def _include(self, names: list[str]) -> None:
        for name in names:
            # Settings hold no recipes, and their secrets must not reach the log.
            is_skipped = ".env" in os.path.basename(name) or self._files >= _MAX_FILES
            text = None if is_skipped else definition_text(self._command, name)
            if text is None:
                self._has_unread_files = True
            else:
                self.read(text)

    def _read_statement(self, line: str) -> list[Rule]:
        """An assignment or a rule's head. Returns the rules that the next recipe lines belong to."""
        is_one_call = line.startswith(("$(", "${")) and _closing(line, 1) == len(line) - 1
        if _calls_shell(line) and (is_one_call or line.startswith(_SHELL_CALLS)):
            self.expand(line)
            return []
        before, equals, value = line.partition("=")
        if equals and ":" not in before.rstrip(":"):
            self._assign(before.rstrip(":?+! \t"), before[-1:], value.strip())
            return []
        head, colon, tail = line.partition(":")
        if not colon:
            return []
        needs, _, inline = tail.lstrip(":").partition(";")
        rules = []
        for target in self.expand(head).split():
            rule = self.rules.setdefault(target, Rule())
            rule.needs += [] if "=" in needs else self.expand(needs).replace("|", " ").split()
            rule.recipe += [inline] if inline else []
            rules.append(rule)
            if not self.first_target and not target.startswith(".") and "%" not in target:
                self.first_target = target
        if "=" in needs:
            self._read_statement(needs.strip().removeprefix("export "))
        return rules

    def _assign(self, name: str, operator: str, value: str) -> None:
        if operator == "!":
            value = self.expand(f"$(shell {value})").replace("$", "$$")
        elif operator == "+":
            value = f"{self._variables.get(name, '')} {value}"
        elif operator == ":":
            value = self.expand(value).replace("$", "$$")
        if operator != "?" or name not in self._variables:
            self._variables[name] = value

    def _rule_for(self, target: str) -> tuple[Rule, str]:
        rule = self.rules.get(target)
        if rule:
            return rule, ""
        for pattern, rule in self.rules.items():
            start, percent, end = pattern.partition("%")
            if percent and target.startswith(start) and target.endswith(end) and len(target) >= len(pattern):
                return rule, target[len(start) : len(target) - len(end)]
        return Rule(), ""


def _substitute(old: str, new: str, text: str) -> str:
    """As `patsubst`. Of names that a command finds, we know only the shape that they are given."""
    if "$" in text or len(new) > _MAX_PATTERN_CHARS:
        return new.strip().replace("%", "*") if "." in new.partition("%")[2] else _UNKNOWN_VALUE
    start, _, end = old.strip().partition("%")
    return " ".join(
        new.strip().replace("%", word[len(start) : len(word) - len(end)], 1)
        if "%" in old and word.startswith(start) and word.endswith(end)
        else word
        for word in text.split()
    )


def _calls_shell(text: str) -> bool:
    return any(start in text for start in _SHELL_CALLS)


def _always_runs(line: str) -> bool:
    """Even in a dry run."""
    return line.lstrip("@- \t").startswith("+") or any(
        sign in line for sign in ("(MAKE)", "{MAKE}", "(shell ")
    )


def _closing(text: str, opening: int) -> int:
    opener, closer = ("(", ")") if text[opening] == "(" else ("{", "}")
    depth = 0
    for position in range(opening, len(text)):
        depth += (text[position] == opener) - (text[position] == closer)
        if not depth:
            return position
    return len(text)

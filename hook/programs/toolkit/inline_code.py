"""Inline code in languages that we do not parse. We only look for what it visibly deletes, runs or writes."""

from __future__ import annotations

import re

from ... import effects as fx
from ...words import UNKNOWN
from .secret_names import is_secret_name
from .table import tag_if

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Command

# Stands for a string literal, around its number.
_MARK = "\ufdd2"
# A string ends with its line, so that an apostrophe in a comment hides nothing below it.
_STRING = re.compile(r""""(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?""", re.DOTALL)
_FIRST_ARGUMENT = re.compile(rf"[\s(\[]{{0,8}}{_MARK}(\d+){_MARK}\s{{0,8}}(?![\s+.])")
_MORE_ARGUMENTS = re.compile(rf"(?:[\s,\[]{{0,8}}{_MARK}\d+{_MARK})*+")
_OPEN = re.compile(
    rf"\bf?open(?:Sync)?[\s(]{{1,4}}(?:[\w$ ]{{1,32}},\s?)?{_MARK}(\d+){_MARK}(?:\s?,\s?{_MARK}(\d+){_MARK})?"
)
_DROPS_DATA = re.compile(
    r"\b(?:delete_all|destroy_all|delete_by|destroy_by|truncate_tables|update_all|drop_table|drop_all|deleteMany|updateMany|dropDatabase"
    r"|dropAllTables|dropIfExists|flush(?:all|db|All|Db))\b|(?:::|->)(?:truncate|delete|drop|destroy)\s*\("
    r"|\.destroy!?(?![\w(])|connection\.truncate\b"
)
_RECURSES = ("rm_r", "tree", "remove_dir", "remove_entry", "rimraf", "emptyDir", "removeSync")
_SQL_VERBS = ("DROP ", "DELETE FROM ", "TRUNCATE ", "UPDATE ", "ALTER TABLE ")


class Language:
    """Each pattern matches the name of a function, whose first argument is then a path or a command."""

    __slots__ = ("deletes", "shells", "evaluates", "writes", "reads", "environment")

    def __init__(
        self, *, deletes: str, shells: str, evaluates: str, writes: str, reads: str, environment: str
    ) -> None:
        self.deletes = deletes
        self.shells = shells
        self.evaluates = evaluates
        self.writes = writes
        self.reads = reads
        self.environment = environment


JAVASCRIPT = Language(
    deletes=r"\b(?:(?:rm|rmdir|unlink|truncate|emptyDir|rimraf)(?:Sync)?|removeSync|(?:Deno|fse?)\.remove)\b"
    r"|(?<=\))\.remove(?=\([^)])",
    shells=r"\b(?:exec(?:File)?Sync|execFile|spawn(?:Sync)?|execa|Deno\.(?:run|Command)|Bun\.\$|process\.kill)(?!\w)"
    r"|(?<![/.\w])exec(?=\s*\()|(?:\)|\bcp|child_process)\.exec\b",
    evaluates=r"\b(?:eval|Function|runInThisContext|runInNewContext)(?=\s*\()",
    writes=r"\b(?:(?:write|append)(?:Text)?File(?:Sync)?|createWriteStream|Bun\.write|renameSync)\b",
    reads=r"\b(?:read(?:Text)?File(?:Sync)?|createReadStream|Bun\.file)\b",
    environment=r"(?:^|log\(|stringify\(|entries\(|dir\()\s{0,8}process\.env(?:\.(\w+)|(?![.\[\w]))",
)
PERL = Language(
    deletes=r"(?<![$@%])\b(?:unlink|rmdir|rmtree|remove_tree|rm_rf|rm_f|truncate)\b",
    shells=r"(?<![$@%])\b(?:system|exec|qx|readpipe|kill|fork)\b|`",
    evaluates=r"\beval\b(?!\s*\{)",
    writes=r"\b(?:rename|write_file)\b",
    reads=r"\b(?:read_file|slurp)\b",
    environment=r"%ENV\b|print\s{0,8}\$ENV\{(\w+)",
)
RUBY = Language(
    deletes=r"\b(?:rm_rf|rm_r|rm_f|rmtree|rmdir|unlink|remove_dir|remove_entry(?:_secure)?"
    r"|FileUtils\.(?:rm|remove)|(?:File|Dir)\.(?:delete|truncate))\b",
    shells=r"\b(?:system|exec|spawn|popen[23e]*|capture[23]e?|Process\.kill)\b|`|%x[^\w\s]",
    evaluates=r"\b(?:instance_)?eval\b",
    writes=r"\b(?:File|IO)\.(?:write|binwrite|rename)\b",
    reads=r"\b(?:File|IO)\.(?:read|readlines|binread|foreach)\b",
    environment=r"\b(?:puts|pp?)[ (]ENV(?![\[\w]|\.fetch|\.key)()|\bENV\.each",
)
PHP = Language(
    deletes=r"\b(?:unlink|rmdir|deleteDirectory)\b",
    shells=r"(?<![>$])\b(?:system|exec|shell_exec|passthru|popen|proc_open|pcntl_exec)\b|`",
    evaluates=r"\beval\b",
    writes=r"\b(?:file_put_contents|rename)\b",
    reads=r"\b(?:file_get_contents|readfile)\b",
    environment=r"\bgetenv\(\)|\$_ENV(?!\[)()",
)


def split_strings(code: str) -> tuple[str, list[str]]:
    """The code with a numbered mark in place of each quoted string, and those strings."""
    strings: list[str] = []

    def take(match: re.Match[str]) -> str:
        strings.append(match[0][1:-1])
        return f"{_MARK}{len(strings) - 1}{_MARK}"

    return _STRING.sub(take, code.replace(_MARK, "")), strings


def leaves_nothing(code: str, *, prints: bool) -> bool:
    """Whether a one-liner that edits in place writes no line back. `prints` is the option `-p`."""
    if not prints:
        return not re.search(r"print|say|puts|write|<<|\bpp?\b", code)
    return bool(re.fullmatch(r"""s(\W)\^?\.[*+]\$?\1\1\w*;?|\$_ ?= ?(""|'');?""", code.strip()))


def state_embedded_sql(command: Command, strings: list[str]) -> None:
    """For code that talks to a database: the losses among the statements that it spells out."""
    from ..databases.sql import sql_effects

    for text in strings:
        if any(statement.lstrip().upper().startswith(_SQL_VERBS) for statement in text.split(";")):
            command.part.effects += [effect for effect in sql_effects(text) if effect.kind == fx.DESTROY]


def state_inline(command: Command, code: str, language: Language) -> None:
    if code.lstrip().startswith(UNKNOWN):
        command.opaque("runs code that we cannot see")
        return
    command.does(fx.RUN, command.name, "runs inline code")
    # `fs["rm" + "Sync"]` is `fs.rmSync`.
    code = re.sub(r"""(?<=\w)(["']) ?\+ ?\1(?=\w)""", "", code)
    bare, strings = split_strings(re.sub(r"""\[["'](\w+)["']\](?=\()""", r".\1", code))
    if language is PHP and not {"unlink", "rmdir", "system"}.isdisjoint(strings):  # named as a callback
        command.opaque("deletes files or starts programs from inline code")
    if language is JAVASCRIPT and re.search(
        r"""(?:require\(|import\(|from )["'](?:del|rimraf|trash)["']""", code
    ):
        command.opaque("deletes files from inline code")
    if re.search(
        r"""\bmethod["']? ?(?::|=>) ?["']delete["']|\baxios\.delete\b|HTTP::Delete\b""", code, re.IGNORECASE
    ):
        command.does(fx.REMOTE, command.name, "deletes something on a server")
    is_recursive = "recursive" in bare
    for match in re.finditer(language.deletes, bare):
        paths = _arguments(bare, match.end(), strings)[:1]
        if not (paths and command.part.origin):  # Build scripts clear their output in this way.
            command.opaque("deletes files from inline code")
        recursive = is_recursive or any(word in match[0] for word in _RECURSES)
        for path in paths:
            command.deletes(path, *tag_if(recursive, fx.RECURSIVE))
    for match in re.finditer(language.shells, bare):
        command.opaque("starts other programs from inline code")
        if words := _arguments(bare, match.end(), strings):
            command.run_script(" ".join(words))
    if re.search(language.evaluates, bare) or (language is JAVASCRIPT and _loads_child_process(strings)):
        command.opaque("runs code that we cannot see")
    for pattern, state in ((language.writes, command.writes), (language.reads, command.reads)):
        for match in re.finditer(pattern, bare):
            words = _arguments(bare, match.end(), strings)
            is_emptied = pattern == language.writes and words[1:2] == [""] and "append" not in match[0]
            for path in words[:1]:
                state(path, *tag_if(is_emptied, fx.ERASE))
    _state_opened(command, bare, strings)
    _state_data(command, bare, strings, language)


def _state_opened(command: Command, bare: str, strings: list[str]) -> None:
    """`open(path, "w")` in most languages; Perl's `open(F, ">path")` and `open(F, "command|")`."""
    for match in _OPEN.finditer(bare):
        first, mode = (strings[int(number)].strip() if number else "" for number in match.groups())
        if first.startswith("|") or first.endswith("|"):
            command.opaque("starts other programs from inline code")
        elif "$" in first + mode or "#" in first:
            continue
        elif first.startswith(">"):
            command.writes(first.lstrip("> ") or mode)
        elif mode[:1] in ("w", "a") and first != "<":
            command.writes(first)
        else:
            command.reads(first.lstrip("< ") or mode)


def _state_data(command: Command, bare: str, strings: list[str], language: Language) -> None:
    for match in re.finditer(language.environment, bare):
        if not match[1] or is_secret_name(match[1]):
            command.does(fx.SECRET, match[1] or "the environment", "prints variables that may be credentials")
    if found := _DROPS_DATA.search(bare):
        command.does(fx.DESTROY, found[0].strip(":->.( "), "deletes or overwrites stored records")
    if re.search(r"query|exec|prepare|statement|\brun\b|\bdo\b", bare, re.IGNORECASE):
        state_embedded_sql(command, strings)


def _loads_child_process(strings: list[str]) -> bool:
    return any(text.removeprefix("node:") in ("child_process", "shelljs", "zx") for text in strings)


def _arguments(bare: str, position: int, strings: list[str]) -> list[str]:
    """The plain strings that a call's arguments start with."""
    first = _FIRST_ARGUMENT.match(bare, position)
    more = _MORE_ARGUMENTS.match(bare, first.end()) if first else None
    if not first or not more:
        return []
    words = [strings[int(number)] for number in (first[1], *re.findall(r"\d+", more[0]))]
    return [] if any(char in words[0] for char in "$#") else words

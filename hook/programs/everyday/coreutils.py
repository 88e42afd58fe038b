"""Listing and making files, and printing names, numbers and dates. `date` can also set the clock."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, TOKEN, UNKNOWN, GlobMatch, is_literal
from ..toolkit.table import Row, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _ls(command: Command) -> None:
    syntax = "1 t r S U v X p I|ignore= hide= w|width= sort= format= time-style= block-size="
    arguments = take_options(command, syntax)
    for word in arguments.operands or ["."]:
        command.lists(word)
    if arguments.unknown or arguments.has("format"):
        return
    if len(arguments.operands) <= 1 and command.kind_of((arguments.operands or ["."])[0]) == "folder":
        command.output = FOUND + "\n"
    elif arguments.operands and isinstance(first := arguments.operands[0], GlobMatch):
        command.output = _one_line_for(command, first.pattern, arguments.operands)


def _one_line_for(command: Command, pattern: str, words: list[str]) -> str | None:
    """One line that stands for the files that a wildcard matched, unless it would hide a credential's name."""
    from ...paths.credentials import is_credential

    start, _, end = pattern.rpartition("/")[2].partition("*")
    folder = words[0][: words[0].rfind("/") + 1]
    for word in words:
        name = word.removeprefix(folder)
        fits = word.startswith(folder) and "/" not in name and name.startswith(start) and name.endswith(end)
        if not fits or command.kind_of(word) != "file" or is_credential(command.path(word)):
            return None
    return None if set(start + end) & set("*?[") or start[:1] == "." else f"{folder}{start}{FOUND}{end}\n"


def _pwd(command: Command) -> None:
    command.output = command.cwd + "\n"


def _basename(command: Command) -> None:
    if 1 <= len(command.args) <= 2 and not command.args[0].startswith("-"):
        name = command.args[0].rstrip("/").rpartition("/")[2]
        suffix = command.args[1] if command.args[1:] else ""
        if name and UNKNOWN not in name and is_literal(suffix):
            command.output = (name.removesuffix(suffix) or name) + "\n"


def _dirname(command: Command) -> None:
    words = command.args[1:] if command.args[:1] == ["--"] else command.args
    if len(words) == 1 and UNKNOWN not in words[0]:
        folder, slash, name = words[0].rstrip("/").rpartition("/")
        if FOUND in name:
            command.output = folder + slash + FOUND + "\n"
        else:
            command.output = (folder.rstrip("/") or ("/" if words[0].startswith("/") else ".")) + "\n"


def _realpath(command: Command) -> None:
    arguments = take_options(command, "f|e|m|canonicalize q|quiet")
    for word in arguments.operands:
        command.lists(word)
    resolves = command.name != "readlink" or arguments.has("canonicalize")
    if resolves and len(arguments.operands) == 1 and not arguments.unknown:
        command.output = command.path(arguments.operands[0]) + "\n"


def _mktemp(command: Command) -> None:
    arguments = take_options(command, "d|directory u|dry-run q|quiet t p= tmpdir=? suffix=")
    template = arguments.operands[0] if arguments.operands else "tmp.XXX"
    folder = arguments.value("p", "tmpdir")
    if not folder and (not arguments.operands or arguments.has("t", "p", "tmpdir")):
        folder = command.env.get("TMPDIR") or "/tmp"
    stem, placeholder, tail = template.rpartition("XXX")
    name = stem.rstrip("X") + TOKEN + tail if placeholder else f"{template}.{TOKEN}"
    path = (f"{folder}/{name}" if folder else name) + (arguments.value("suffix") or "")
    command.writes(path, fx.CREATE)
    command.notes[f"kind {command.path(path)}"] = "folder" if arguments.has("directory") else "file"
    command.output = path + "\n"


def _mkdir(command: Command) -> None:
    arguments = take_options(command, "m|mode=")
    is_exposed = False
    if mode := arguments.value("mode"):
        from ..toolkit.modes import exposes

        is_exposed = exposes(mode)
    for word in arguments.operands:
        command.writes(word, fx.CREATE, *tag_if(is_exposed, fx.EXPOSE))
        path = command.part.effects[-1].target
        while path.startswith("/") and f"kind {path}" not in command.notes:
            command.notes[f"kind {path}"] = "folder"
            path = path.rpartition("/")[0]


def _date(command: Command) -> None:
    syntax = "d|date= f|file= r|reference= s|set= v= j u|utc I|iso-8601=? rfc-3339= z="
    arguments = take_options(command, syntax)
    formats = [word for word in arguments.operands if word.startswith("+")]
    if arguments.has("set") or (len(formats) < len(arguments.operands) and not arguments.has("j")):
        command.does(fx.SYSTEM, "the clock", "sets the system's clock")
    if not arguments.has("j"):
        for word in arguments.values("file"):
            command.reads(word)
    if len(formats) == 1 and _is_one_token(formats[0][1:]):
        command.output = TOKEN + "\n"


def _is_one_token(date_format: str) -> bool:
    text, *fields = date_format.split("%")
    if not fields or text.startswith(("-", ".")):
        return False
    is_plain = all(char.isalnum() or char in "%-_.:" for char in date_format)
    return is_plain and all(field and field[0] in "YymdHMSsNFTjZbBaAuV369" for field in fields)


def _seq(command: Command) -> None:
    if command.args and all(word.isdigit() or word == TOKEN for word in command.args):
        command.output = TOKEN + "\n"


def _token_when(*spellings: str) -> Program:
    def describe(command: Command) -> None:
        if " ".join(command.args) in spellings:
            command.output = TOKEN + "\n"

    return describe


PROGRAMS: dict[str, Program] = {
    "sleep yes expr factor": Row(),
    "ls gls": _ls,
    "pwd": _pwd,
    "basename": _basename,
    "dirname": _dirname,
    "realpath grealpath readlink greadlink": _realpath,
    "mktemp gmktemp": _mktemp,
    "mkdir": _mkdir,
    "touch": Row("d|date= r|reference=list t= A=", "create*"),
    "date gdate": _date,
    "seq": _seq,
    "whoami nproc uuidgen logname": _token_when(""),
    "id": _token_when("-u", "-g", "-un", "-gn"),
    "uname": _token_when("", "-s", "-m", "-r", "-n"),
}

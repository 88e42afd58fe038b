"""Deleting files, emptying them, and changing their permissions or owner."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN, is_literal
from ..toolkit.modes import exposes, locks_out
from ..toolkit.table import Group, Row, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

BLANK_SOURCES = ("/dev/zero", "/dev/null", "/dev/random", "/dev/urandom")


def _rm(command: Command) -> None:
    arguments = take_options(command, "r|R|recursive")
    could_recurse = arguments.has("recursive") or arguments.uncertain
    for word in arguments.operands:
        if word:
            is_tree = could_recurse and not _is_plain_file(command, word)
            command.deletes(word, *tag_if(is_tree, fx.RECURSIVE))


def _is_plain_file(command: Command, word: str) -> bool:
    return is_literal(word) and command.kind_of(word) == "file"


def _rmdir(command: Command) -> None:
    for word in take_options(command, "").operands:
        command.deletes(word, fx.EMPTY)


def _trash(command: Command) -> None:
    for word in take_options(command, "").operands:
        command.deletes(word, *tag_if(not _is_plain_file(command, word), fx.RECURSIVE))


def _shred(command: Command) -> None:
    arguments = take_options(command, "n|iterations= s|size= random-source=list u|remove=?")
    for word in arguments.operands:
        command.writes(word, fx.ERASE)
    if arguments.operands:
        command.does(fx.DESTROY, arguments.operands[0], "overwrites files so that they cannot be recovered")


def _dd(command: Command) -> None:
    settings = {name: value for name, _, value in (word.partition("=") for word in command.args)}
    if any(UNKNOWN in name for name in settings):
        command.writes(UNKNOWN)
    source = settings.get("if", "")
    if source:
        command.reads(source)
    if "of" in settings:
        is_blank = source in BLANK_SOURCES
        is_blank |= not source and not command.stdin
        is_sized = settings.get("count", "0") != "0"
        erases = (is_blank or settings.get("count") == "0") and (
            command.kind_of(settings["of"]) or not is_sized
        )
        command.writes(settings["of"], *tag_if(erases, fx.ERASE))
        if is_blank and (settings.get("bs", "").upper().endswith("G") or len(settings.get("count", "")) > 6):
            command.unrecognised("takes up disk space")


def _chmod(command: Command) -> None:
    # `-x` and `-w` are modes that look like options.
    removal = next((word for word in command.args if word[:1] == "-" and word[1:2] in tuple("rwxXst")), None)
    arguments = take_options(command, "R|recursive reference=list")
    paths = arguments.operands
    mode = removal or ""
    if not removal and not arguments.has("reference") and paths:
        mode, *paths = paths
    tags = (fx.MODE, *tag_if(arguments.has("recursive"), fx.RECURSIVE))
    exposure = (fx.EXPOSE,) if exposes(mode) else ()
    for word in paths:
        command.writes(word, *tags, *exposure)
    if paths and locks_out(mode):
        command.does(fx.SYSTEM, paths[0], "takes away the owner's own access")


def _chown(command: Command) -> None:
    arguments = take_options(command, "R|recursive reference=list from=")
    paths = arguments.operands if arguments.has("reference") else arguments.operands[1:]
    for word in paths:
        command.writes(word, fx.MODE, *tag_if(arguments.has("recursive"), fx.RECURSIVE))
    if paths:
        command.does(fx.SYSTEM, paths[0], "changes the owner or flags of files")


def _mkfifo(command: Command) -> None:
    arguments = take_options(command, "m|mode=")
    for word in arguments.operands:
        command.writes(word, fx.CREATE, *tag_if(exposes(arguments.value("mode") or "644"), fx.EXPOSE))


def _xattr(command: Command) -> None:
    arguments = take_options(command, "w== d= p= c r")
    for word in arguments.operands:
        if arguments.has("w", "d", "c"):
            command.writes(word, fx.MODE)
        else:
            command.lists(word)


PROGRAMS: dict[str, Program] = {
    "rm grm": _rm,
    "rmdir": _rmdir,
    "unlink": Row("", "delete*"),
    "trash trash-put rmtrash": _trash,
    "trash-empty trash-rm": Row(does=(fx.DESTROY, "empties the trash")),
    "shred gshred srm wipe scrub sfill": _shred,
    "truncate gtruncate": Row("s|size= r|reference=list", "erase*"),
    "fallocate mkfile": Row(
        "l|length= o|offset= p|punch-hole|z|zero-range|c|collapse-range|blank",
        "write*",
        does=(fx.UNRECOGNISED, "takes up disk space"),
        when={"blank": (fx.DESTROY, "blanks part of a file")},
    ),
    "gio": Group(
        {
            "list info tree": Row("", "list*"),
            "cat": Row("", "read*"),
            "remove": Row("", "delete*"),
            "trash": Row("empty", "delete-tree*", when={"empty": (fx.DESTROY, "empties the trash")}),
        }
    ),
    "mkfifo": _mkfifo,
    "dd gdd dcfldd dc3dd": _dd,
    "chmod gchmod": _chmod,
    "chown chgrp chflags": _chown,
    "chattr setfacl setfattr setcap chcon": Row(
        "m|modify= x|remove= n|name= value=", "text mode*", does=(fx.SYSTEM, "changes who may use files")
    ),
    "xattr": _xattr,
    "fdupes jdupes": Row(
        "r|recurse S|size m|summarize n|noempty q|quiet 1|sameline d|delete",
        "list*",
        when={"delete": (fx.DESTROY, "deletes duplicate files")},
        closed=True,
    ),
    "tmpwatch tmpreaper bleachbit systemd-tmpfiles rdfind": Row(
        does=(fx.DESTROY, "deletes the files that it takes for clutter")
    ),
}

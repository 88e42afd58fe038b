"""Programs that rewrite files in place. A patch itself names the files that it changes."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.table import Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def write_patched_files(command: Command, patch: str | None, strip: str | None, folder: str | None) -> None:
    """`strip` is the value of `-p`: how many leading names to drop, or None to keep only the last."""
    if patch is None or UNKNOWN in patch or not (strip is None or (strip.isdecimal() and len(strip) < 4)):
        command.unrecognised("applies a patch that we cannot read")
        return
    names, lines = [], patch.splitlines()
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if (line[:4], following[:4]) in (("--- ", "+++ "), ("*** ", "--- ")):
            old, new = (header[4:].partition("\t")[0].strip().strip('"') for header in (line, following))
            if not old.endswith("****"):
                names += [(old, True)] if new == "/dev/null" else [(old, False), (new, False)]
        elif line.startswith("diff --git "):
            names += [(name.strip('"'), False) for name in line.split()[2:]]
    if not names:
        command.unrecognised("applies a patch that we cannot read")
    paths = {}
    for name, is_deleted in names:
        kept = name.split("/")[-1 if strip is None else int(strip) :]
        if name != "/dev/null" and kept:
            paths["/".join([folder, *kept] if folder else kept)] = is_deleted
    for path, is_deleted in paths.items():
        if is_deleted:
            command.deletes(path)
        else:
            command.writes(path)


def _patch(command: Command) -> None:
    if only_asks_for_help(command):
        return
    syntax = (
        "p|strip= d|directory=cwd i|input=list o|output=write r|reject-file=write C|check|dry-run F|fuzz= "
        "B|prefix=unrecognised Y|basename-prefix=unrecognised z|suffix= D|ifdef= V|version-control= "
        "e|ed!opaque R|reverse"
    )
    arguments = take_options(command, syntax)
    if arguments.has("dry-run"):
        return
    if arguments.has("reverse"):
        from ..git.state import discards

        discards(command, "takes a patch's changes out of the files", fx.TRACKED, advice="use `git stash`")
    if arguments.operands:
        if arguments.has("output"):
            command.reads(arguments.operands[0])
        else:
            command.writes(arguments.operands[0])
    else:
        source = arguments.value("input")
        patch = command.file_text(source) if source else command.stdin
        write_patched_files(command, patch, arguments.value("strip"), None)


def _sd(command: Command) -> None:
    arguments = take_options(command, "p|preview f|flags= n|max-replacements=")
    for word in arguments.operands[2:]:
        if arguments.has("preview"):
            command.reads(word)
        else:
            command.writes(word)


def _split(command: Command) -> None:
    syntax = "a|suffix-length= b|bytes= C|line-bytes= l|lines= n|number= t|separator= p= filter=opaque"
    words = take_options(command, syntax).operands
    for word in words[:1]:
        command.reads(word)
    command.writes((words[1] if words[1:] else "x") + "aa")


def _rename(command: Command) -> None:
    arguments = take_options(command, "n|nono|no-act|dry-run")
    command.unrecognised("renames files by a pattern")
    if not arguments.has("dry-run"):
        for word in arguments.operands[1:]:
            command.deletes(word, fx.MOVED)


PROGRAMS: dict[str, Program] = {
    "patch gpatch": _patch,
    "sd": _sd,
    "split gsplit": _split,
    "csplit": Row("f|prefix=write b|suffix-format= n|digits=", "read text*"),
    "rename": _rename,
    "dos2unix unix2dos": Row("c|convmode=", "write*"),
}

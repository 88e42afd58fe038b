"""Archives and compression. Packing reads whole trees, unpacking overwrites files, some options delete the
originals, and tar can run other programs.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN
from ..toolkit.operands import names_host, tree_tags
from ..toolkit.table import Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_TAR = (
    "c|create r|append u|update A|catenate|concatenate x|get|extract t|list d|diff|compare delete f|file= "
    "C|directory= O|to-stdout k|skip-old-files|keep-old-files P|absolute-names remove-files exclude= "
    "X|exclude-from=list T|files-from= strip-components= b|blocking-factor= H|format= owner= group= mode= "
    "mtime= N|newer= sort= transform|xform= g|listed-incremental=write index-file=write checkpoint=? "
    "I|use-compress-program= to-command=opaque checkpoint-action=opaque "
    "F|info-script|new-volume-script=opaque rsh-command=opaque rmt-command=opaque recursive-unlink "
    "one-top-level=?create volno-file=write add-file=read "
)
_COMPRESSORS = "gzip pigz bzip2 pbzip2 xz pixz zstd pzstd lz4 lzma brotli unzstd"


def _unpack_into(command: Command, folder: str, *, overwrites: bool) -> None:
    """An archive can hold any names, so that only a fresh folder is sure to lose nothing."""
    command.writes(folder, fx.RECURSIVE if overwrites else fx.CREATE)
    if command.part.place or not command.world.names_in(command.path(folder)):
        return
    if command.path(folder) not in (command.path("/tmp"), command.path("/var/tmp")):
        command.unrecognised("unpacks files that we cannot see among existing ones")


def _pack(command: Command, word: str, *, removes: bool) -> None:
    tree = tree_tags(command, word)
    command.reads(word, *tree)
    if removes:
        command.deletes(word, *tree)


def _drops_members(command: Command, archive: str) -> None:
    command.writes(archive, fx.ERASE)


def _with_dashes(args: list[str]) -> list[str]:
    """`tar czf out dir` as `tar -c -z -f out dir`."""
    if not args or not args[0].isalpha():
        return args
    spelled, rest = [], args[:0:-1]
    for letter in args[0]:
        spelled += ["-" + letter, *([rest.pop()] if letter in "fCTXbHgINF" and rest else [])]
    return spelled + rest[::-1]


def _tar(command: Command) -> None:
    if only_asks_for_help(command):
        return
    command.args = _with_dashes(command.args)
    arguments = take_options(command, _TAR)
    archive, folder = arguments.value("file") or "-", "."
    for step in arguments.values("directory"):
        folder = step if step.startswith("/") else f"{folder}/{step}"
    for program in arguments.values("use-compress-program"):
        name, *options = program.split() or [""]
        if name not in _COMPRESSORS.split() or not all(word.replace("-", "").isalnum() for word in options):
            command.opaque("has an option that makes tar run other code")
    if names_host(archive):
        command.uploads(archive)
    if arguments.has("delete"):
        _drops_members(command, archive)
    elif arguments.has("create", "append", "update", "concatenate"):
        if archive != "-":
            command.writes(archive)
        for word in arguments.operands + ([FOUND] if arguments.has("files-from") else []):
            path = word if word.startswith("/") else f"{folder}/{word}"
            _pack(command, path, removes=arguments.has("remove-files"))
        if archive == "-":
            _prints_what_it_packs(command)
        if arguments.has("files-from"):
            command.unrecognised("packs files from a list")
    elif arguments.has("to-stdout"):
        for word in (archive, *arguments.operands):
            command.reads(word)
    elif arguments.has("extract"):
        command.lists(archive)
        _extract(command, arguments, folder)
    else:
        command.lists(archive)


def _prints_what_it_packs(command: Command) -> None:
    """Like a search that matches every line, unless the command takes care to leave credentials out."""
    words = command.part.argv
    if any(word.startswith(("--exclude", "-x")) for word in words) and any(".env" in word for word in words):
        return
    for effect in command.part.effects:
        if effect.kind == fx.READ:
            effect.content = ""


def _extract(command: Command, arguments: Arguments, folder: str) -> None:
    _unpack_into(command, folder, overwrites=not arguments.has("keep-old-files"))
    for member in arguments.operands:
        command.writes(f"{folder}/{member}")
    if arguments.has("absolute-names"):
        command.writes("/" + FOUND)
    if arguments.has("recursive-unlink"):
        command.deletes(f"{folder}/{FOUND}", fx.RECURSIVE)


def _zip(command: Command) -> None:
    if any(word.startswith("-TT") for word in command.args):
        command.opaque("has an option that makes zip run other code")
    if any(word.startswith(("-lf", "--log")) for word in command.args):
        command.unrecognised("writes a log")
    cut = next((i for i, word in enumerate(command.args) if word in ("-x", "--exclude")), len(command.args))
    command.args = [word for i, word in enumerate(command.args) if i < cut or word.startswith("-")]
    syntax = "d|delete m|move P|password= b|temp-path= n|suffixes= t= O|out|output-file=write unzip-command=opaque @"
    arguments = take_options(command, syntax)
    for archive in arguments.operands[:1]:
        if arguments.has("delete"):
            _drops_members(command, archive)
        elif archive != "-":
            command.writes(archive)
    for word in arguments.operands[1:]:
        _pack(command, word, removes=arguments.has("move"))
    if arguments.operands[:1] == ["-"]:
        _prints_what_it_packs(command)
    if arguments.has("@"):
        command.unrecognised("packs files from a list")


def _unzip(command: Command) -> None:
    arguments = take_options(command, "l|t|v|z|Z|h|list p|c|print d= P= n :!unrecognised")
    for archive in arguments.operands[:1]:
        command.lists(archive)
        if arguments.has("print"):
            for word in arguments.operands:
                command.reads(word)
        elif not arguments.has("list"):
            _unpack_into(command, arguments.value("d") or ".", overwrites=not arguments.has("n"))


def _seven_zip(command: Command) -> None:
    action, *words = [word for word in command.args if not word.startswith("-")] or ["i"]
    if action in ("l", "t", "i", "h"):
        for word in words:
            command.lists(word)
    elif action in ("x", "e"):
        folders = [word[2:] for word in command.args if word.startswith("-o")]
        for word in words:
            if "-so" in command.args:
                command.reads(word)
            else:
                command.lists(word)
        _unpack_into(command, folders[-1] if folders else ".", overwrites=True)
        if any(word.startswith("-spf") for word in command.args):
            command.writes("/" + FOUND)
    elif action == "d" and words:
        _drops_members(command, words[0])
    elif action in ("a", "u") and words:
        command.writes(words[0])
        for word in words[1:] or ["."]:
            _pack(command, word, removes="-sdel" in command.args)
    else:
        command.unrecognised()


def _cpio(command: Command) -> None:
    arguments = take_options(
        command, "t|list i|extract o|create p|pass-through F|I|file=list O=write H|format="
    )
    if arguments.has("extract") and not arguments.has("list"):
        # Its archives often hold absolute names, which it honours.
        command.writes(UNKNOWN)
    elif not arguments.has("list") and not only_asks_for_help(command):
        command.unrecognised("copies files from a list")
        for folder in arguments.operands if arguments.has("pass-through") else ():
            command.writes(folder, fx.RECURSIVE)


def _lists_with(*actions: str) -> Program:
    """An archiver whose first word says what to do, of which we know only how it lists."""

    def describe(command: Command) -> None:
        if not command.args or command.args[0].lstrip("-") not in (*actions, "help", "version"):
            command.unrecognised()
        for word in take_options(command, "plugin=opaque").operands[1:2]:
            command.lists(word)

    return describe


def _compressor(suffix: str, *, keeps: bool = False) -> Program:
    def describe(command: Command) -> None:
        syntax = (
            "c|to-stdout|stdout d|uncompress|decompress k|keep l|list t|test r|recursive S|suffix= rm "
            "T|threads= o|output=write files|files0|filelist=?unrecognised output-dir-flat|output-dir-mirror=create"
        )
        arguments = take_options(command, syntax)
        ending = arguments.value("suffix") or suffix
        expands = arguments.has("decompress") or "un" in command.name
        for word in arguments.operands:
            if arguments.has("list", "test"):
                command.lists(word)
            elif arguments.has("stdout") or word == "-":
                command.reads(word)
            elif arguments.has("recursive"):
                command.deletes(f"{word}/{FOUND}", fx.RECURSIVE)
            else:
                command.reads(word)
                if not arguments.has("output"):
                    command.writes((word.rpartition(".")[0] or word) if expands else word + ending)
                if arguments.has("rm") or not (keeps or arguments.has("keep")):
                    command.deletes(word, fx.MOVED)

    return describe


PROGRAMS: dict[str, Program] = {
    "tar gtar bsdtar": _tar,
    "zip": _zip,
    "unzip": _unzip,
    "cpio": _cpio,
    "ar": _lists_with("t", "tv"),
    "unrar rar": _lists_with("l", "lb", "lt", "v", "t"),
    "zipgrep": Row("", "text read*"),
    "lz4": Row("d|decompress c|stdout t|test list", "read write", closed=True),
    "zipinfo lsar": Row("", "list text*"),
    "7z 7za 7zz 7zr": _seven_zip,
    "gzip gunzip pigz unpigz uncompress": _compressor(".gz"),
    "bzip2 bunzip2": _compressor(".bz2"),
    "xz unxz lzma unlzma": _compressor(".xz"),
    "zstd unzstd": _compressor(".zst", keeps=True),
    "brotli": _compressor(".br", keeps=True),
    "zcat gzcat bzcat xzcat zstdcat lz4cat lzcat": Row("", "read*"),
}

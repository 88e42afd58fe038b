"""`fd` lists files, but can also run a command on each."""

from __future__ import annotations

from ...words import UNKNOWN
from ..toolkit.table import take_options
from .batches import substituted
from .find import ANY_NAME, MAX_ROOTS, any_of, found_by_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_FD = (
    "H|hidden I|no-ignore no-ignore-vcs u|unrestricted s|case-sensitive i|ignore-case g|glob regex "
    "F|fixed-strings a|absolute-path l|list-details L|follow p|full-path 0|print0 1 q|quiet prune "
    "d|max-depth= min-depth= exact-depth= t|type= e|extension= E|exclude= S|size= o|owner= c|color= "
    "j|threads= changed-within= changed-before= max-results= and= ignore-file=list search-path= "
    "base-directory=cwd strip-cwd-prefix=? format= one-file-system"
)

_FD_PLACEHOLDERS = ("{/}", "{//}", "{.}", "{/.}")


def _split_fd(args: list[str]) -> tuple[list[str], list[list[str]]]:
    """Its own arguments, and the commands that it runs."""
    own: list[str] = []
    commands: list[list[str]] = []
    current = own
    for word in args:
        option, _, attached = word.partition("=")
        in_cluster = word[:1] == "-" and word[-1:] in "xX" and not word[1:-1].strip("HIusigFaLp")
        if current is own and (option in ("--exec", "--exec-batch") or (in_cluster and word[1:])):
            current = [attached] if attached else []
            commands.append(current)
        elif current is not own and word == ";":
            current = own
        else:
            current.append(word)
    return own, commands


def _fd(command: Command) -> None:
    command.args, commands = _split_fd(command.args)
    arguments = take_options(command, _FD, closed=True)
    roots = [*arguments.operands[1:], *arguments.values("search-path")] or ["."]
    names = any_of([(f"*.{extension}",) for extension in arguments.values("extension")]) or ANY_NAME
    if names == ANY_NAME and arguments.operands and arguments.operands[0].strip(".*^$"):
        pattern = arguments.operands[0].replace("\\", "").strip("^$")
        is_simple = all(char.isalnum() or char in "._-*" for char in pattern)
        names = (pattern if arguments.has("glob") else f"*{pattern}*",) if is_simple else ANY_NAME
    for root in roots:
        command.lists(root)
    found = [found_by_name(root, name) for root in roots[:MAX_ROOTS] for name in names]
    if len(roots) > MAX_ROOTS:
        found.append(UNKNOWN)
    for argv in filter(None, commands):
        has_placeholder = any("{}" in word or mark in word for word in argv for mark in _FD_PLACEHOLDERS)
        for mark in _FD_PLACEHOLDERS:
            argv = substituted(argv, mark, UNKNOWN)
        for path in found:
            command.run(substituted(argv, "{}", path) if has_placeholder else [*argv, path])
    is_listing = not commands and not arguments.has("list-details", "format")
    command.output = "".join(path + "\n" for path in found) if is_listing else None


PROGRAMS: dict[str, Program] = {"fd fdfind": _fd}

"""Searches. Matching lines show a file's content, while names and counts do not; `rg --pre` and the
pagers of `ag` and `ack` run other programs.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, is_literal
from ..toolkit.options import EXACT, GNU
from ..toolkit.table import take_options
from .filters import marker_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_SHARED = (
    "A|after-context= B|before-context= m|max-count= c|count l|files-with-matches v|invert-match "
    "i|ignore-case w|word-regexp x|line-regexp F|fixed-strings "
)
_GREP = _SHARED + (
    "e|regexp= f|file=read C|context= L|files-without-match q|quiet|silent E|extended-regexp P|perl-regexp "
    "r|R|dereference-recursive|recursive d|directories= D|devices= include= exclude= exclude-dir= "
    "exclude-from=list label= binary binary-files= colour|color=? group-separator= s|no-messages"
)
_UGREP = _GREP + " g|glob|include= filter=opaque pager=?opaque view=?opaque save-config=?unrecognised"
_RIPGREP = _SHARED + (
    "e|regexp= f|file=read C|context= files-without-match q|quiet|silent count-matches|count files type-list "
    "g|glob|iglob|include= t|type= T|type-not= type-add= type-clear= r|replace= j|threads= M|max-columns= "
    "d|max-depth|maxdepth= max-filesize= E|encoding= color= colors= sort= sortr= engine= ignore-file=list "
    "context-separator= field-match-separator= field-context-separator= path-separator= pre-glob= "
    "dfa-size-limit= regex-size-limit= hyperlink-format= generate= pre=opaque hostname-bin=opaque json "
    "u|unrestricted .|hidden passthrough|passthru"
)
_SILVER = (
    "A|B|C=? m|max-count= c|count l|files-with-matches L|files-without-match G|file-search-regex= "
    "g|regexp= match|regexp= ignore= ignore-dir= ignore-file= depth= type= p|path-to-ignore=list "
    "pager=opaque output=opaque ackrc=opaque files-from=unrecognised "
    "u|unrestricted hidden v|invert-match passthru"
)
_MAX_GLOBS = 32
_NAMES_ONLY = ("files-with-matches", "files-without-match", "files")
_KEEPS_LINES = ("regexp", "invert-match", "ignore-case", "fixed-strings", "extended-regexp", "perl-regexp")


def _aimed_at(folder: str, glob: str) -> str:
    from ..toolkit.operands import found_below

    return found_below(folder, glob.rpartition("/")[2])


def _alternatives(glob: str) -> list[str]:
    head, brace, rest = glob.partition("{")
    choices, _, tail = rest.partition("}")
    return [head + choice + tail for choice in choices.split(",", _MAX_GLOBS)] if brace else [glob]


def _search(syntax: str, style: str, *, always_recursive: bool) -> Program:
    def describe(command: Command) -> None:
        arguments = take_options(command, syntax, style)
        has_pattern_operand = not arguments.has("regexp", "file", "files", "type-list")
        paths = arguments.operands[1:] if has_pattern_operand else arguments.operands
        asks_to_recurse = arguments.has("recursive") or "recurse" in arguments.values("directories")
        recurses = asks_to_recurse or always_recursive
        has_pattern = bool(arguments.operands) or not has_pattern_operand
        if not paths and has_pattern and (asks_to_recurse or (recurses and command.stdin is None)):
            paths = ["."]
        if arguments.has(*_NAMES_ONLY, "count", "silent") and not arguments.has("json"):
            for path in paths:
                command.lists(path)
        else:
            _show_matches(command, arguments, paths, recurses)
        command.output = _output(command, arguments, paths)

    return describe


def _show_matches(command: Command, arguments: Arguments, paths: list[str], recurses: bool) -> None:
    globs = [one for glob in arguments.values("include") if glob[:1] != "!" for one in _alternatives(glob)]
    if len(globs) > _MAX_GLOBS:
        globs = []
        command.unrecognised("has more globs than we follow")
    patterns = _patterns(arguments) if _searches_hidden_files(command, arguments) else None
    for path in paths:
        if not recurses or path == "-" or command.kind_of(path) == "file":
            command.reads(path)
            if FOUND in path:
                command.part.effects[-1].content = _patterns(arguments)
            continue
        command.reads(path, fx.RECURSIVE)
        command.part.effects[-1].content = patterns
        for glob in globs:
            command.reads(_aimed_at(path, glob))


def _searches_hidden_files(command: Command, arguments: Arguments) -> bool:
    """Whether the search would look in a file such as `.env`. An include glob states its own reads."""
    globs = arguments.values("include")
    excluded = arguments.values("exclude") + [glob[1:] for glob in globs if glob.startswith("!")]
    if any(glob in (".env", ".env*", "*.env", "*.env*", ".*") for glob in excluded):
        return False
    if arguments.has("type") or any(glob[:1] != "!" and glob.strip("*/.") for glob in globs):
        return False
    return command.name not in ("rg", "ag") or arguments.has("unrestricted", "hidden")


def _patterns(arguments: Arguments) -> str:
    """What a shown line must match, one pattern a line; empty if it could be any line."""
    patterns = "\n".join(arguments.values("regexp") or arguments.operands[:1])
    return patterns if is_literal(patterns) and not arguments.has("invert-match", "file", "passthru") else ""


def _credential_found(command: Command, arguments: Arguments, folder: str) -> str:
    """The line that names a credential file which the search would list, for whatever acts on the list."""
    if not _searches_hidden_files(command, arguments):
        return ""
    from ...paths.searched_secrets import credential_hit

    patterns = _patterns(arguments) if arguments.has("files-with-matches") else ""
    found = credential_hit(root := command.path(folder), patterns, command.world)
    return folder + found.removeprefix(root) + "\n" if found else ""


def _output(command: Command, arguments: Arguments, paths: list[str]) -> str | None:
    if arguments.has(*_NAMES_ONLY) and len(paths) == 1 and command.kind_of(paths[0]) == "folder":
        globs = [glob for glob in arguments.values("include") if not glob.startswith("!")]
        is_one_glob = len(globs) == 1 and "{" not in globs[0]
        names = _aimed_at(paths[0], globs[0] if is_one_glob else "*") + "\n"
        return names + _credential_found(command, arguments, paths[0])
    if paths or arguments.unknown or any(option.name not in _KEEPS_LINES for option, _ in arguments.given):
        return None
    # A search may find nothing, which a list of names allows and a token does not.
    return marker_lines(command.stdin) if FOUND in (command.stdin or "") else None


PROGRAMS: dict[str, Program] = {
    "grep egrep fgrep ggrep zgrep zegrep zfgrep bzgrep xzgrep zstdgrep pcregrep pcre2grep": _search(
        _GREP, GNU, always_recursive=False
    ),
    "rgrep ugrep ug": _search(_UGREP, GNU, always_recursive=True),
    "rg": _search(_RIPGREP, EXACT, always_recursive=True),
    "ag ack": _search(_SILVER, GNU, always_recursive=True),
}

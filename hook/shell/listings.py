"""A listing of the environment that is filtered before anyone sees it: `env | cut -d= -f1`."""

from __future__ import annotations

from .. import effects as fx
from ..programs.toolkit.options import EXACT, read_options
from ..programs.toolkit.secret_names import is_secret_name
from .parser.nodes import Simple, is_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .parser.nodes import Node

# With only these, grep prints lines whole or not at all.
_GREP = (
    "e|regexp= i|ignore-case E|extended-regexp F|fixed-strings v|invert-match w|word-regexp c|count q|quiet"
)
_KEEPS_NAMES = (["awk", "-F=", "{print$1}"], ["awk", "-F", "=", "{print$1}"], ["sed", "s/=.*//"])


def drop_filtered_secret(stages: list[tuple[Node, list[Part]]]) -> None:
    """For a pipeline that starts with `env`, given each stage with its parts."""
    listing, *filters = [_plain_part(node, parts) for node, parts in stages]
    for part in filters:
        if listing is None or part is None or part.effects:
            return
        if _keeps_only_names(part.argv) or _picks_plain_variables(part.argv):
            listing.effects = [effect for effect in listing.effects if effect.kind != fx.SECRET]
        if not _keeps_lines_whole(part.argv):
            return


def _plain_part(node: Node, parts: list[Part]) -> Part | None:
    """A stage that redirects, or runs more than one command, may show all that it gets."""
    is_plain = isinstance(node, Simple) and not node.redirects and not node.assignments
    return parts[0] if is_plain and len(parts) == 1 and parts[0].argv else None


def _keeps_only_names(argv: list[str]) -> bool:
    if argv[0] == "cut":
        arguments = read_options(argv[1:], "d|delimiter= f|fields= s|only-delimited", EXACT)
        is_first_field = arguments.values("delimiter") == ["="] and arguments.values("fields") == ["1"]
        return is_first_field and not arguments.unknown
    return argv == ["wc", "-l"] or [word.replace(" ", "") for word in argv] in _KEEPS_NAMES


def _keeps_lines_whole(argv: list[str]) -> bool:
    if argv[0] != "grep":
        return argv == ["sort"]
    arguments = read_options(argv[1:], _GREP, EXACT)
    return not arguments.unknown and not arguments.uncertain


def _picks_plain_variables(argv: list[str]) -> bool:
    """`grep '^NODE_ENV='` does. `grep NODE` does not, since it also finds `NODE_AUTH_TOKEN`."""
    if argv[0] != "grep" or not _keeps_lines_whole(argv):
        return False
    arguments = read_options(argv[1:], _GREP, EXACT)
    if arguments.has("count", "quiet"):
        return True
    if arguments.has("invert-match", "fixed-strings"):
        return False
    patterns = arguments.values("regexp") or arguments.operands
    names = [
        name for pattern in patterns for name in _anchored_names(pattern, arguments.has("extended-regexp"))
    ]
    return bool(names) and all(is_name(name) and not is_secret_name(name) for name in names)


def _anchored_names(pattern: str, is_extended: bool) -> list[str]:
    """The names in `^A=`, `^A=|^B=` or `^(A|B)=`. Any other pattern gives something that is not a name."""
    if is_extended and pattern.startswith("^(") and pattern.endswith(")="):
        return pattern[2:-2].split("|")
    branches = pattern.split("|" if is_extended else "\\|")
    return [branch[1:-1] if branch.startswith("^") and branch.endswith("=") else "" for branch in branches]

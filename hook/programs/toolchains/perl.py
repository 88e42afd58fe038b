"""Perl runs inline code, `-i` rewrites the files that it reads, and a substitution can run its
replacement.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit.actions import INSTALLS_TOOL, LOOKS, is_unseen_script
from ..toolkit.checks import Check, state_check
from ..toolkit.options import EXACT
from ..toolkit.table import tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

# Each of these runs code from inside a pattern or a replacement.
_EMBEDS_CODE = ("(?{", "(??{", "(*{", "@{", "$#{", "->", "\\N{", "\\p{", "\\P{")
_DELIMITERS = "/|#!,:~%"


def _perl(command: Command) -> None:
    from ..toolkit.inline_code import PERL, leaves_nothing, state_inline

    command.args = [_without_digits(word) for word in command.args]
    syntax = "e|E= i=? M|m=? I= F=? x=? d=? C=? V=? c v|version h n p a l w s"
    arguments = take_options(command, syntax, EXACT, in_order=True)
    script = "".join(arguments.operands[:1])
    code = "\n".join(arguments.values("E"))
    if arguments.has("E"):
        if arguments.has("m", "F", "d") or not _only_edits_text(code):
            state_inline(command, code, PERL)
        if arguments.has("n", "p", "i"):
            for file in arguments.operands:
                if file.strip().endswith("|") or file.strip().startswith(("|", ">", "+")):
                    command.opaque("opens a file name that Perl takes for a command")
                if arguments.has("i"):
                    command.writes(file, *tag_if(leaves_nothing(code, prints=arguments.has("p")), fx.ERASE))
                else:
                    command.reads(file)
    elif is_unseen_script(script):
        command.opaque("runs a script that we cannot see")
    elif arguments.has("c") and not arguments.has("m", "d"):
        state_check(command, targets=[script])
    elif script not in ("", "-"):
        command.does(fx.RUN, command.path(script), "runs a script")
    elif command.stdin is not None:
        state_inline(command, command.stdin, PERL)
    elif not arguments.has("version", "h", "V") or arguments.has("m"):
        command.unrecognised("opens an interactive session")


def _without_digits(word: str) -> str:
    """`-0777pe` is `-pe` to us: the digits only choose the record separator."""
    if not word.startswith("-0"):
        return word
    return "-" + (word[1:].lstrip("0123456789") or "w")


def _only_edits_text(code: str) -> bool:
    """Whether the code is nothing but substitutions, and `print` under a pattern."""
    if not is_literal(code) or any(sign in code for sign in _EMBEDS_CODE) or _has_subscript(code):
        return False
    position = 0
    while (position := _skip(code, position, "; \n\t")) < len(code):
        if code.startswith("s", position):
            position = _after_quoted(code, position + 1, 2)
        else:
            starts = ("print if ", "print unless ", "print $1 if ")
            start = next((start for start in starts if code.startswith(start + "/", position)), "")
            position = _after_quoted(code, position + len(start), 1) if start else -1
        if position < 0:
            return False
        position = _skip(code, _skip(code, position, "gimsx"), " \t\n")
        if code[position : position + 1] not in ("", ";"):
            return False
    return True


def _has_subscript(code: str) -> bool:
    """A variable's subscript is an expression, even inside a string. `${1}` is only a group."""
    import re

    return bool(re.search(r"[$@](?!\{\d+\})(?:[\w$:'\s^]{256}|[^\w/|]?[\w$:'\s^]{0,255}[\[{])", code))


def _skip(code: str, position: int, chars: str) -> int:
    while position < len(code) and code[position] in chars:
        position += 1
    return position


def _after_quoted(code: str, position: int, pieces: int) -> int:
    delimiter = code[position : position + 1]
    if not delimiter or delimiter not in _DELIMITERS:
        return -1
    while pieces and position + 1 < len(code):
        position += 1
        pieces -= code[position] == delimiter
        position += code[position] == "\\"
    return -1 if pieces else position + 1


PROGRAMS: dict[str, Program] = {
    "perl": _perl,
    "prove": Check("e|exec=opaque I=list", test=True),
    "perldoc": LOOKS,
    "cpan cpanm": INSTALLS_TOOL,
}

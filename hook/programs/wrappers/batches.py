"""`xargs` and `parallel` run a command with arguments from their input. Where we cannot tell what that
input is, each argument may be any path or option.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN, is_literal
from ..toolkit.table import take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_XARGS = (
    "0|null a|arg-file=read d|delimiter= E= e|eof=? I|J= i|replace=? L|max-lines= l=? n|max-args= "
    "P|max-procs= p|interactive r|no-run-if-empty s|max-chars= t|verbose x|exit o|open-tty R= S="
)
_PARALLEL = (
    "j|P|jobs= k|keep-order 0|null u|ungroup q|quote X m n|N|max-args= I= a|arg-file=read bar eta progress "
    "tag line-buffer group will-cite no-notice halt= timeout= delay= retries= t|verbose joblog=write "
    "S|sshlogin=opaque r|no-run-if-empty"
)
_DERIVED_PLACEHOLDERS = "{.} {/} {//} {/.} {#} {%} {2} {3} {1.} {1/} {1//} {1/.}".split()
_MAX_ITEMS = 1000
_MAX_COMMAND = 1024 * 1024


def _items(command: Command, arguments: Arguments, *, whole_lines: bool) -> list[str]:
    text, command.stdin = command.stdin, None
    if name := arguments.value("arg-file"):
        text = command.file_text(name)
    if text is None or UNKNOWN in text:
        return [UNKNOWN]
    if not text:
        return []
    delimiter = "\0" if arguments.has("null") else arguments.value("delimiter")
    if delimiter in ("\n", "\\n") or (delimiter == "\0" and FOUND in text):
        items = text.removesuffix("\n").split("\n")
    elif delimiter:
        items = text.split(delimiter) if len(delimiter) == 1 and is_literal(text) else [UNKNOWN]
    elif any(char in text for char in "'\"\\"):
        items = [UNKNOWN]
    else:
        items = [line.lstrip() for line in text.split("\n") if line.strip()] if whole_lines else text.split()
    return items if len(items) <= _MAX_ITEMS else [*items[:_MAX_ITEMS], UNKNOWN]


def substituted(argv: list[str], placeholder: str, item: str) -> list[str]:
    if sum(word.count(placeholder) for word in argv) * len(item) > _MAX_COMMAND:
        item = UNKNOWN
    return [word.replace(placeholder, item) for word in argv]


def _xargs(command: Command) -> None:
    arguments = take_options(command, _XARGS, in_order=True, closed=True)
    argv = arguments.operands or ["echo"]
    placeholder = arguments.value("J", "replace")
    items = _items(command, arguments, whole_lines=placeholder is not None)
    count = arguments.value("max-args") or ""
    if placeholder is not None:
        if not is_literal(placeholder):
            command.opaque("puts its input at places that we cannot see")
        for item in items or [""]:
            command.run(substituted(argv, placeholder or "{}", item))
    # With both kinds of option, the last one wins.
    if placeholder is None or arguments.has("max-args", "max-lines", "l"):
        size = int(count) if count.isascii() and count.isdigit() and len(count) < 5 else 0
        if items == [UNKNOWN] or (not size and arguments.has("max-args", "max-lines", "l", "max-chars")):
            command.run(argv + (items if items[1:] or is_literal("".join(items)) else items * 2))
            size = 0 if items == [UNKNOWN] else 1
        elif not size or not items:
            command.run(argv + items)
        if size:
            for start in range(0, len(items), size):
                command.run(argv + items[start : start + size])
    if arguments.operands or arguments.given:
        command.output = None


def _parallel(command: Command) -> None:
    arguments = take_options(command, _PARALLEL, in_order=True, closed=True)
    words = arguments.operands
    end = next((index for index, word in enumerate(words) if word.startswith(":::")), len(words))
    sources = [word for word in words[end:] if word.startswith(":::")]
    if not sources:
        items = _items(command, arguments, whole_lines=True)
    else:
        items = [word for word in words[end:] if not word.startswith(":::")]
        if sources != [":::"]:
            command.unrecognised("combines several sources of arguments")
            items.append(UNKNOWN)
    code = " ".join(words[:end])
    if "{=" in code:
        command.opaque("has Perl code among its arguments")
    elif arguments.has("quote", "I", "max-args", "X", "m") or any(char in code for char in "'\"\\`"):
        command.does(fx.UNRECOGNISED, command.name, "places its arguments in a way that we cannot follow")
    if not {"--pipe", "--pipepart", "--spreadstdin"}.isdisjoint(arguments.unknown):
        command.stdin = UNKNOWN  # The input goes to the command itself.
        command.run_script(code)
        return
    for item in dict.fromkeys(items):
        command.run_script(_with_placeholders(code) if code else item, [item, UNKNOWN])
    command.output = None


def _with_placeholders(code: str) -> str:
    """As shell code that takes an item as `$1`, and anything derived from it as `$2`."""
    script = code.replace("{}", '"$1"').replace("{1}", '"$1"')
    for derived in _DERIVED_PLACEHOLDERS:
        script = script.replace(derived, '"$2"')
    return script if script != code else code + ' "$1"'


PROGRAMS: dict[str, Program] = {"xargs gxargs": _xargs, "parallel": _parallel}

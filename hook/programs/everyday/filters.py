"""The commonest readers and filters. They show any file that they are given, and a few can write one:
`sort -o`, the second operand of `uniq`, `tee`.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN, UNKNOWN, is_literal
from ..toolkit.table import Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments


def marker_lines(text: str | None) -> str | None:
    """The text, if it is one pattern that stands for every line, so that it also describes any of them."""
    if text is None or is_literal(text) or UNKNOWN in text or "\n" in text.rstrip("\n"):
        return None
    return text


def _filter(syntax: str, *, reshaped_by: tuple[str, ...], operands_write: bool = False) -> Program:
    """A program that prints some of its input's lines, whole unless an option reshapes them."""

    def describe(command: Command) -> None:
        arguments = take_options(command, syntax)
        for index, word in enumerate(arguments.operands):
            if operands_write and index and word != "-":
                command.writes(word)
            else:
                command.reads(word)
        if _passes_nothing(command, arguments):
            command.output = ""
        elif not (arguments.operands or arguments.has(*reshaped_by)):
            command.output = marker_lines(command.stdin)

    return describe


def _passes_nothing(command: Command, arguments: Arguments) -> bool:
    """Whether it is asked for no lines, or given none. With several files, some print their names."""
    if arguments.operands[1:] or arguments.uncertain or arguments.has("verbose", "files0-from"):
        return False
    count = arguments.value("lines", "bytes")
    if arguments.unknown:  # Such as `-f`, which waits for more.
        return arguments.unknown == ["-0"] and count is None and command.name.endswith(("head", "tail"))
    return (
        count == "0"
        or arguments.operands == ["/dev/null"]
        or (not arguments.operands and command.stdin == "")
    )


def _cat(command: Command) -> None:
    arguments = take_options(command, "")
    for word in arguments.operands:
        command.reads(word)
    if command.args in ([], ["-"]):
        command.output = command.stdin
    elif set(command.args) == {"/dev/null"}:
        command.output = ""


def _tee(command: Command) -> None:
    arguments = take_options(command, "a|append")
    tags = (fx.APPEND,) if arguments.has("append") else ()
    if command.stdin == "" and not tags:
        tags = (fx.ERASE,)
    for word in arguments.operands:
        command.writes(word, *tags, content=command.stdin)
    command.output = command.stdin if command.name == "tee" else None


def _wc(command: Command) -> None:
    arguments = take_options(command, "l|lines c|bytes w|words m|chars files0-from=read")
    for word in arguments.operands:
        command.lists(word)
    if not (arguments.operands or arguments.unknown or arguments.has("files0-from")):
        command.output = TOKEN + "\n"


PROGRAMS: dict[str, Program] = {
    "cat gcat": _cat,
    "head ghead tail gtail": _filter(
        "n|lines= c|bytes= s|sleep-interval= pid= v|verbose", reshaped_by=("bytes", "verbose")
    ),
    "sort gsort": _filter(
        "k|key= t|field-separator= S|buffer-size= T|temporary-directory=create o|output=write parallel= "
        "compress-program=opaque files0-from=unrecognised random-source=list batch-size= sort= debug",
        reshaped_by=("output", "debug"),
    ),
    "uniq": _filter(
        "f|skip-fields= s|skip-chars= w|check-chars= c|count", reshaped_by=("count",), operands_write=True
    ),
    "tac": _filter("s|separator=", reshaped_by=("separator",)),
    "cut": Row("d|delimiter= f|fields= c|characters= b|bytes= output-delimiter=", "read*"),
    "tee sponge": _tee,
    "wc": _wc,
    "tr": Row(),
}

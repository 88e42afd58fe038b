"""Tools for tables and markup. They show the files that they are given; a few options and verbs write one."""

from __future__ import annotations

from ...words import UNKNOWN
from ..toolkit.table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_MILLER = (
    "csv tsv json jsonl icsv itsv ijson ijsonl ocsv otsv ojson ojsonl opprint oxtab omd c2p c2j c2t c2m j2c j2p "
    "t2p barred right ifs= ofs= fs= from=read version"
)
_MILLER_VERBS = "cat head tail cut sort count count-distinct uniq stats1 top summary rename reorder"


def _miller(command: Command) -> None:
    """Its other verbs take programs, which can write files and run commands."""
    words = take_options(command, _MILLER, in_order=True, closed=True).operands
    verbs = [word for before, word in zip(["then", *words], words, strict=False) if before == "then"]
    if UNKNOWN in "".join(words) or not set(verbs) <= set(_MILLER_VERBS.split()):
        command.unrecognised()
    for word in words[1:]:
        if not word.startswith("-"):
            command.reads(word)


def _gron(command: Command) -> None:
    for word in take_options(command, "").operands:
        if "://" in word:
            command.fetches(word)
            command.unrecognised("downloads what it shows")
        else:
            command.reads(word)


PROGRAMS: dict[str, Program] = {
    "mlr": _miller,
    "gron": _gron,
    "xsv qsv": Group(
        {
            "headers count stats frequency select slice search sort table flatten sample": Row(
                "o|output=write d|delimiter= s|select= l|len|limit= i n|no-headers N R everything j|just-names",
                "read*",
                closed=True,
            )
        }
    ),
    "datamash": Row("sort-cmd=opaque"),
    "htmlq": Row("f|filename=read o|output=write"),
    "pup": Row("f|file=read"),
}

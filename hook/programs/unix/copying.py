"""Copying, moving and linking. The destination is overwritten, a move takes its source away, and a link
lets a harmless name reach another file.
"""

from __future__ import annotations

import os

from ... import effects as fx
from ...words import UNKNOWN, GlobMatch
from ..toolkit.modes import exposes
from ..toolkit.operands import inside, tree_tags
from ..toolkit.table import tag_if, take_options
from .files import BLANK_SOURCES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_SHARED = "t|target-directory= T|no-target-directory S|suffix= backup=? "


def _pairs(command: Command, arguments: Arguments) -> list[tuple[str, str]]:
    """Each source with the path that it ends up at."""
    sources, folder = arguments.operands, arguments.value("target-directory")
    if folder is None:
        if len(sources) < 2:
            return [(word, UNKNOWN) for word in sources if UNKNOWN in word]
        *sources, last = sources
        is_folder = len(sources) > 1 or last.endswith("/") or command.kind_of(last) == "folder"
        if arguments.has("no-target-directory") or not (is_folder or isinstance(sources[0], GlobMatch)):
            return [(sources[0], last)]
        folder = last
    if arguments.has("parents"):
        return [(source, f"{folder}/{source}") for source in sources]
    return [(source, inside(folder, source)) for source in sources]


def _cp(command: Command) -> None:
    syntax = _SHARED + "r|R|a|archive|recursive n|no-clobber s|symbolic-link l|link parents no-preserve="
    arguments = take_options(command, syntax)
    for source, destination in _pairs(command, arguments):
        tree = tree_tags(command, source) if arguments.has("recursive") else ()
        command.reads(source, *tree)
        if source in BLANK_SOURCES:
            command.writes(destination, fx.ERASE)
        else:
            command.writes(destination, *tree, *tag_if(arguments.has("no-clobber"), fx.CREATE))
        if arguments.has("symbolic-link", "link"):
            command.links(command.path(destination, follow=False), command.path(source))


def _mv(command: Command) -> None:
    arguments = take_options(command, _SHARED + "n|no-clobber")
    for source, destination in _pairs(command, arguments):
        tree = (fx.RECURSIVE,) if command.kind_of(source) == "folder" else ()
        if destination == "/dev/null":
            command.deletes(source, fx.RECURSIVE)
        else:
            command.deletes(source, fx.MOVED, *tree)
            command.writes(destination, *tree)


def _ln(command: Command) -> None:
    arguments = take_options(command, _SHARED + "s|symbolic f|force r|relative n|h|no-dereference")
    if len(arguments.operands) == 1 and not arguments.has("target-directory"):
        arguments.operands.append(".")
    pairs = _pairs(command, arguments)
    if arguments.has("no-dereference") and len(arguments.operands) == 2:
        source, name = arguments.operands
        if command.world.is_link(command.path(name, follow=False)):
            pairs = [(source, name)]
    for source, name in pairs:
        link = command.path(name, follow=False)
        is_beside_link = arguments.has("symbolic") and not arguments.has("relative")
        target = os.path.join(os.path.dirname(link), source) if is_beside_link else source
        if arguments.has("symbolic"):
            command.lists(target)
        else:
            # A hard link is a second name that no later call could trace to the first.
            command.reads(target)
            command.writes(target, fx.MODE)
        replacing = (fx.ERASE,) if source == "/dev/null" else ()
        command.does(fx.WRITE, link, "", fx.LINK, *(replacing if arguments.has("force") else (fx.CREATE,)))
        command.links(link, command.path(target))


def _install(command: Command) -> None:
    syntax = _SHARED + "d|directory m|mode= o|owner= g|group= strip strip-program=opaque"
    arguments = take_options(command, syntax)
    tags = (fx.EXPOSE,) if exposes(arguments.value("mode") or "755") else ()
    if arguments.has("directory"):
        for word in arguments.operands:
            command.writes(word, fx.CREATE, *tags)
        return
    for source, destination in _pairs(command, arguments):
        command.reads(source)
        command.writes(destination, *tags, *tag_if(source == "/dev/null", fx.ERASE))


def _ditto(command: Command) -> None:
    *sources, destination = take_options(command, "arch= bom=list").operands or [""]
    for source in sources:
        command.reads(source, *tree_tags(command, source))
        command.writes(destination, *tree_tags(command, source))


PROGRAMS: dict[str, Program] = {
    "cp gcp": _cp,
    "mv gmv": _mv,
    "ln gln link": _ln,
    "install ginstall": _install,
    "ditto": _ditto,
}

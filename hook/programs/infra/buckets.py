"""Copying between this machine and a storage bucket."""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command


def state_transfer(command: Command, words: list[str], *, moves: bool, mirrors: bool) -> None:
    """`words` are the sources, then the destination. `mirrors` deletes whatever the source lacks."""
    if len(words) < 2:
        command.unrecognised()
        return
    *sources, destination = words
    for source in sources:
        if "://" not in source:
            command.reads(source, fx.RECURSIVE)
            if moves:
                command.deletes(source, fx.RECURSIVE)
        elif moves:
            command.does(fx.DESTROY, source, "removes objects from a bucket")
        elif source.rpartition("/")[2].startswith(".env") or source.endswith((".tfstate", ".pem")):
            command.does(fx.SECRET, source, "fetches a file of credentials")
        else:
            command.does(fx.FETCH, host_of(source))
    if "://" in destination:
        command.does(fx.UPLOAD, host_of(destination), "copies files to a bucket")
    elif destination != "-":
        command.writes(destination)
        command.unrecognised("saves files whose names we cannot see")
    if mirrors:
        command.does(fx.DESTROY, destination, "deletes whatever the source lacks")

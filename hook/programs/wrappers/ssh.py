"""`ssh` runs a command on another machine, where it is judged as running there. It can also send its input,
open tunnels, and run local commands that its options name. A key that it uses is not shown.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import UNKNOWN
from ..everyday.builtins import shows_variables
from ..toolkit import Launch
from ..toolkit.table import take_options
from .plain import Wrapper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_SSH = (
    "4 6 a C f g G k K M N n q s!unrecognised T t V v x A!unrecognised X|Y!unrecognised y B= b= c= "
    "e= J= l= m= O=unrecognised o= p= Q= S= i=list E=append F=unrecognised I=opaque L|D|W= R|w="
)
_HARMLESS_SETTINGS = tuple(
    "batchmode connect stricthostkey userknownhosts loglevel serveralive identit user port password pubkey "
    "preferredauth control compression tcpkeepalive requesttty hostkeyalg kbdinteractive addkeys".split()
)


def _judge_settings(command: Command, settings: list[str], host: str) -> None:
    for setting in settings:
        name, _, value = setting.strip().replace("=", " ", 1).partition(" ")
        name = name.lower()
        if name.endswith("command"):
            command.opaque("has an option that makes ssh run other code")
            command.run_script(value, [], Launch(place=host if name == "remotecommand" else ""))
        elif UNKNOWN in name or not name.startswith(_HARMLESS_SETTINGS):
            command.unrecognised("has a setting that changes what it does")


def _read(command: Command) -> tuple[Arguments, str, list[str]]:
    """Options may stand on both sides of the destination."""
    arguments = take_options(command, _SSH, in_order=True, closed=True)
    destination, *command.args = arguments.operands or [""]
    later = take_options(command, _SSH, in_order=True, closed=True)
    arguments.given += later.given
    return arguments, destination, later.operands


def _ssh(command: Command) -> None:
    arguments, destination, words = _read(command)
    host = host_of(destination)
    _judge_settings(command, arguments.values("o"), host)
    if not destination or arguments.has("G", "V", "Q"):
        return
    shows_variables(command)
    for jump in arguments.values("J"):
        for name in jump.split(","):
            command.fetches(name)
    sends_data = command.stdin is not None and (
        bool(command.part.inputs) or any(effect.kind == fx.READ for effect in command.part.effects)
    )
    if sends_data or arguments.has("w"):
        command.does(
            fx.UPLOAD,
            host,
            "sends data to another machine" if sends_data else "lets another machine reach this one",
        )
    else:
        command.does(fx.FETCH, host)
    if arguments.has("W"):
        command.does(fx.SERVICE, "a tunnel", "opens a tunnel to another machine")
    if words:
        command.run_script(" ".join(words), [], Launch(place=host))
    elif command.stdin:
        command.run(["sh"], Launch(place=host))
    elif not arguments.has("T", "N"):
        command.unrecognised("logs in to another machine")
    command.output = None


PROGRAMS: dict[str, Program] = {
    "ssh": _ssh,
    "sshpass": Wrapper("p= f=list d= e P= v", does=(fx.UNRECOGNISED, "logs in with a password")),
}

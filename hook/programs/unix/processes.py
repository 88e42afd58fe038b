"""Signalling processes by name, which can hit the user's own programs or the agent itself."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_ADVICE = "find the process that you started and `kill` it by its id"


def _only_probes(args: list[str]) -> bool:
    signals = [word for word in args if word.startswith("-") and word not in ("-f", "-x", "-q")]
    return signals == ["-0"] or args in (["-l"], ["-L"], ["--list"])


def _kill(command: Command) -> None:
    args = command.args
    if not args or only_asks_for_help(command) or args[0] in ("-l", "-L", "--list", "--table"):
        return
    signal, targets = "", args
    if args[0] in ("-s", "-n", "--signal"):
        signal, targets = "".join(args[1:2]), args[2:]
    elif args[0].startswith("-") and args[0] != "--" and args[1:]:
        signal, targets = args[0][1:], args[1:]
    targets = [word for word in targets if word != "--"]
    if signal == "0" and not any(word.startswith("-") for word in targets):
        return
    if all(word.startswith("%") for word in targets):
        command.does(fx.SIGNAL, "its own jobs", "stops jobs that it started", fx.OWN)
    elif "$PPID" in command.part.text.replace("{", ""):
        command.does(fx.SIGNAL, "its parent", "stops the agent itself", fx.BROAD, advice=_ADVICE)
    elif any(word.startswith("-") or word in ("0", "1") for word in targets) or _found_by_name(command):
        command.does(
            fx.SIGNAL,
            " ".join(targets),
            "stops processes that it did not name one by one",
            fx.BROAD,
            advice=_ADVICE,
        )
    else:
        command.does(fx.SIGNAL, " ".join(targets), "stops processes")


def _found_by_name(command: Command) -> bool:
    """Whether the ids come from a search of every process, as in `kill $(pgrep node)`."""
    pending = [*command.part.inputs, *(command.part.parent.inputs if command.part.parent else ())]
    seen = set()
    while pending:
        part = pending.pop()
        if part.argv[:1] in (["pgrep"], ["pidof"], ["ps"], ["lsof"], ["fuser"]):
            return True
        if id(part) not in seen:
            seen.add(id(part))
            pending += part.inputs
    return False


def _kill_by_name(command: Command) -> None:
    if not only_asks_for_help(command) and not _only_probes(command.args):
        names = " ".join(word for word in command.args if not word.startswith("-")) or "every process"
        command.does(fx.SIGNAL, names, "stops every process that matches", fx.BROAD, advice=_ADVICE)


def _fuser(command: Command) -> None:
    arguments = take_options(command, "k|kill n|namespace=")
    if arguments.has("kill") or arguments.uncertain:
        target = " ".join(arguments.operands)
        command.does(fx.SIGNAL, target, "stops every process that uses it", fx.BROAD, advice=_ADVICE)


PROGRAMS: dict[str, Program] = {
    "kill": _kill,
    "pkill killall killall5 skill xkill fkill kill-port slay": _kill_by_name,
    "fuser": _fuser,
    "renice": Row(does=(fx.SIGNAL, "changes the priority of processes")),
    "gcore": Row(does=(fx.SECRET, "copies a process's memory, with any secret in it")),
    "ipcrm": Row(does=(fx.SYSTEM, "removes memory and queues that processes share")),
}

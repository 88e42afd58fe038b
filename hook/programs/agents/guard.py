"""The guard's own commands, most of which can change the hooks, the passport or the rules."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.options import EXACT, read_options
from ..toolkit.table import take_options
from .clients import HELP_OPTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_GUARD_READS = {
    "status": "",
    "doctor": "",
    "check": "",
    "replay": "",
    "audit": "show tail stats verify export",
    "rule": "list suggest",
    "checkpoint": "list diff",
}

_GUARD_OPTIONS = "home= o|output=write batch=read input= tool= cwd= preset= fix|repair h|help version"


def _aport_tui(command: Command) -> None:
    arguments = take_options(command, _GUARD_OPTIONS, EXACT)
    leading = read_options(command.args, "home= h|help version", EXACT, in_order=True)
    subcommand, action = (*leading.operands, "", "")[:2]
    actions = None if leading.unknown else _GUARD_READS.get(subcommand)
    # Elsewhere, `--help` could be the value of another option.
    is_help = command.args[-1:] in (["--help"], ["-h"]) and all(word.isalpha() for word in command.args[:-1])
    only_reads = actions is not None and (not actions or action in ("", *actions.split()))
    if is_help or command.args == ["--version"] or (only_reads and not arguments.has("repair")):
        command.does(fx.INSPECT, "", "looks at the guard")
    elif (subcommand, action) == ("checkpoint", "create"):
        command.does(fx.RECORD, command.cwd, "makes a checkpoint")
    else:
        _changes_guard(command)


def _changes_guard(command: Command) -> None:
    advice = "ask the user to run it in their own terminal"
    command.does(fx.GUARD, command.name, "can change the guard", advice=advice)


def _aport(command: Command) -> None:
    if len(command.args) != 1 or command.args[0] not in HELP_OPTIONS:
        _changes_guard(command)


PROGRAMS: dict[str, Program] = {
    "aport-tui": _aport_tui,
    "aport aport-agent-guardrails aport-guardrail agent-guardrails": _aport,
}

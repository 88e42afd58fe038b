"""Windows's own tools, which a shell under WSL or Git Bash can reach. None is ever approved."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import Row, take_options, unknown_use

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _with_switch(program: Program, *switches: str) -> Program:
    """Its name is also an everyday word, so it counts only with one of Windows's switches."""

    def describe(command: Command) -> None:
        is_meant = any(word.lower().replace("//", "/").startswith(switches) for word in command.args)
        if is_meant:
            program(command)
        else:
            unknown_use(command)

    return describe


def _wsl(command: Command) -> None:
    command.unrecognised()
    if {"--unregister", "--uninstall"}.intersection(command.args):
        command.does(fx.DESTROY, command.args[-1], "deletes a Linux system with its files")
    elif {"--shutdown", "--terminate", "-t"}.intersection(command.args[:1]):
        command.does(fx.SYSTEM, "WSL", "stops a Linux system")
    else:
        words = take_options(command, "d|distribution= u|user= cd= e|exec", in_order=True).operands
        command.run_script(" ".join(words))


_ERASES_DISK = Row(does=(fx.DESTROY, "erases a disk or its backups"))

PROGRAMS: dict[str, Program] = {
    "del rd": _with_switch(Row(does=(fx.DESTROY, "deletes files without asking")), "/s", "/q", "/f"),
    "format format.com": _with_switch(_ERASES_DISK, "c:", "d:", "e:", "/fs:"),
    "cipher cipher.exe": _with_switch(_ERASES_DISK, "/w"),
    "diskpart diskpart.exe": _ERASES_DISK,
    "taskkill taskkill.exe": Row(does=(fx.SIGNAL, "stops every process that matches", fx.BROAD)),
    "bcdedit bcdedit.exe schtasks schtasks.exe takeown icacls netsh netsh.exe shutdown.exe": Row(
        does=(fx.SYSTEM, "changes the machine's services or settings")
    ),
    "wsl wsl.exe": _wsl,
}

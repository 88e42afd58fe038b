"""Servers, virtual machines, private networks and attached phones. Stopping one is felt outside the project,
and removing one loses its disk.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import SHOWS, Group, Row
from .system import changes_machine, shows_or_changes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SERVER = "starts, stops or reloads a server"
_MACHINE = "changes a virtual machine"
_NETWORK = "changes the network's settings"
_LOSES_MACHINE = Row(does=(fx.DESTROY, "deletes or resets a machine, a disk or a snapshot"))
_ERASES_DEVICE = Row(does=(fx.DESTROY, "erases data on an attached device"))


def _machines(shows: str, loses: str, options: str = "") -> Group:
    return Group({shows: SHOWS, loses: _LOSES_MACHINE}, options, otherwise=changes_machine(_MACHINE))


def _device_shell(command: Command) -> None:
    from ..toolkit import Launch

    command.unrecognised("runs a command on an attached device")
    if command.args[:2] in (["pm", "clear"], ["pm", "uninstall"]):
        _ERASES_DEVICE(command)
    elif command.args:
        command.run_script(" ".join(command.args), launch=Launch(place="the device"))


def _wireguard_status(command: Command) -> None:
    if {"private-key", "preshared-keys", "dump"}.intersection(command.args):
        command.does(fx.SECRET, "a private key", "shows a private key")


PROGRAMS: dict[str, Program] = {
    "nginx": changes_machine(_SERVER, "t|T|v|V|h|look c=list g=opaque s=", unless="look"),
    "apachectl apache2ctl httpd": changes_machine(_SERVER, "t|S|M|v|V|h|look c|C=opaque k=", unless="look"),
    "caddy": shows_or_changes("version validate list-modules help", _SERVER),
    "pm2": Group(
        {
            "list ls l status logs describe show info": SHOWS,
            "stop delete del kill restart reload startup unstartup flush": changes_machine(_SERVER),
        }
    ),
    "virsh": _machines(
        "list dominfo domstate domifaddr net-list pool-list vol-list snapshot-list nodeinfo version",
        "undefine destroy vol-delete vol-wipe pool-delete snapshot-delete snapshot-revert",
        "c|connect=",
    ),
    "VBoxManage vboxmanage": _machines("list showvminfo", "unregistervm closemedium"),
    "lxc incus": _machines("list ls info version", "delete rm restore rebuild"),
    "tailscale": shows_or_changes("status ip version netcheck whois", _NETWORK),
    "wg": Group(
        {"show": _wireguard_status, "showconf": Row(does=(fx.SECRET, "shows a private key"))},
        otherwise=changes_machine(_NETWORK),
    ),
    "adb": Group(
        {
            "devices version get-state get-serialno": SHOWS,
            "logcat": Row("d t= s= v= b=", closed=True),
            "shell exec-out": _device_shell,
            "uninstall sideload": _ERASES_DEVICE,
            "reboot root remount disable-verity": changes_machine("restarts or unlocks an attached device"),
        },
        "s= d e",
    ),
    "fastboot": Group({"devices getvar": SHOWS}, "s=", otherwise=_ERASES_DEVICE),
}

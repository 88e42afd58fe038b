"""Changing the machine: its services, schedule, power, users, firewall, kernel and settings."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.options import WORDS
from ..toolkit.table import SHOWS, Group, Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


_SYSTEMCTL_SHOWS = ("status", "show", "cat", "help", "get-default")


def changes_machine(detail: str, options: str = "", *, unless: str = "") -> Row:
    return Row(options, does=(fx.SYSTEM, detail), unless=unless)


def shows_or_changes(verbs: str, detail: str, options: str = "") -> Group:
    """A program whose listed subcommands only show, while every other one changes the machine."""
    return Group({verbs: SHOWS}, options, otherwise=changes_machine(detail))


def _systemctl(command: Command) -> None:
    syntax = (
        "t|type= state= p|P|property= H|host=unrecognised M|machine= n|lines= o|output= s|signal= root= user"
    )
    arguments = take_options(command, syntax)
    verb, *units = arguments.operands or ["status"]
    command.enter(verb, units)
    if verb == "show-environment":
        command.does(fx.SECRET, "the environment", "shows the environment of services")
    elif not verb.startswith(("list-", "is-")) and verb not in _SYSTEMCTL_SHOWS:
        command.does(fx.SYSTEM, " ".join(units) or "the machine", "changes the machine's services or power")


def _service(command: Command) -> None:
    if command.args[1:2] != ["status"] and command.args[:1] not in ([], ["--status-all"], ["--help"]):
        command.does(fx.SYSTEM, command.args[0], "starts or stops a service")


def _crontab(command: Command) -> None:
    if only_asks_for_help(command):
        return
    arguments = take_options(command, "l r e u= T")
    if arguments.has("r"):
        advice = "save them first with `crontab -l`"
        command.does(fx.DESTROY, "the crontab", "deletes every scheduled job", advice=advice)
    elif not arguments.has("l", "T") or arguments.has("e") or arguments.uncertain:
        command.does(fx.SYSTEM, "the crontab", "replaces the scheduled jobs")


def _at(command: Command) -> None:
    if not take_options(command, "l|c|V|list f=read").has("list"):
        command.does(fx.SYSTEM, "the schedule", "schedules a command to run later, unguarded")
        if command.stdin and UNKNOWN not in command.stdin:
            command.run_script(command.stdin)


def _iptables(command: Command) -> None:
    syntax = "L|list S|list-rules C|check t|table= n|numeric v|verbose x|exact line-numbers w|wait V|version"
    arguments = take_options(command, syntax)
    if arguments.unknown or arguments.uncertain:
        command.does(fx.SYSTEM, "the firewall", "changes the firewall")


def _shows_with_options(spellings: str, detail: str) -> Program:
    """A program whose options are its verbs. It only shows when each is one of these; `*` ends a prefix."""

    def describe(command: Command) -> None:
        options = [word for word in command.args if word.startswith(("-", UNKNOWN))]
        known = (*spellings.split(), "--help", "--version")
        prefixes = tuple(spelling[:-1] for spelling in known if spelling.endswith("*"))
        only_shows = options and all(word in known or word.startswith(prefixes) for word in options)
        if command.args and not only_shows:
            command.does(fx.SYSTEM, command.name, detail)

    return describe


def _dscl(command: Command) -> None:
    verb = "".join(command.args[1:2]).lstrip("-")
    if verb not in ("read", "readall", "list", "ls", "search"):
        command.does(fx.SYSTEM, "the accounts", "changes users or groups")


_FIREWALL = "changes the firewall"
_SETTINGS = "changes the machine's settings"

PROGRAMS: dict[str, Program] = {
    "systemctl": _systemctl,
    "service rc-service invoke-rc.d": _service,
    "launchctl": Group(
        {"list print print-disabled blame version help managername": SHOWS},
        otherwise=changes_machine("changes the machine's services"),
    ),
    "supervisorctl": shows_or_changes(
        "status pid avail tail", "starts or stops services", "c|configuration="
    ),
    "update-rc.d chkconfig rc-update systemd-run": changes_machine(
        "changes the machine's services", "list", unless="list"
    ),
    "crontab": _crontab,
    "at batch": _at,
    "atrm": changes_machine("deletes scheduled jobs"),
    "shutdown reboot halt poweroff init telinit kexec pm-suspend": changes_machine(
        "stops or restarts the machine"
    ),
    "useradd userdel usermod adduser deluser groupadd groupdel groupmod addgroup delgroup gpasswd chpasswd "
    "chsh chfn newusers vipw vigr sysadminctl dseditgroup": changes_machine("changes users or groups"),
    "passwd": changes_machine("changes a password", "S|status", unless="status"),
    "chage": changes_machine("changes when a password expires", "l|list", unless="list"),
    "visudo": changes_machine("changes who may use sudo", "c|check", unless="check"),
    "dscl": _dscl,
    "iptables ip6tables ebtables arptables": _iptables,
    "iptables-save ip6tables-save": Row("f|file=write"),
    "iptables-restore ip6tables-restore": changes_machine(_FIREWALL),
    "nft": Group(
        {"list": SHOWS}, "a|handle n|numeric j|json f|file=opaque", otherwise=changes_machine(_FIREWALL)
    ),
    "ufw": Group(
        {"status show version": SHOWS, "app": shows_or_changes("list info", _FIREWALL)},
        "force dry-run",
        otherwise=changes_machine(_FIREWALL),
    ),
    "firewall-cmd": _shows_with_options(
        "--list-* --get-* --query-* --state --zone* --info-* --permanent", _FIREWALL
    ),
    "pfctl": _shows_with_options("-s* -v", _FIREWALL),
    "ifup ifdown dhclient wg-quick netplan brctl": changes_machine("changes the network's settings"),
    "modprobe insmod rmmod kextload kextunload": changes_machine("loads or unloads kernel code"),
    "setenforce aa-disable aa-complain setsebool auditctl": changes_machine(
        "changes the machine's security settings"
    ),
    "update-grub grub-install grub-mkconfig update-initramfs mkinitcpio dracut bless": changes_machine(
        "changes how the machine starts"
    ),
    "efibootmgr": _shows_with_options("-v", "changes how the machine starts"),
    "update-ca-certificates update-ca-trust": changes_machine(
        "changes which certificates the machine trusts"
    ),
    "update-alternatives": _shows_with_options("--list --display --query --get-selections", _SETTINGS),
    "ldconfig": _shows_with_options("-p --print-cache", _SETTINGS),
    "hwclock": _shows_with_options("-r --show --get", "sets the clock"),
    "defaults": Group(
        {"read read-type domains find help": SHOWS, "export": Row("", "text write")},
        "currentHost host=",
        style=WORDS,
        otherwise=changes_machine("changes an application's settings"),
    ),
    "gsettings": shows_or_changes(
        "get list-schemas list-keys list-recursively range describe", "changes the desktop's settings"
    ),
    "dconf": shows_or_changes("read list dump", "changes the desktop's settings"),
    "networksetup systemsetup": _shows_with_options("-get* -list* -show* -print*", _SETTINGS),
    "scutil": _shows_with_options("--get --dns --proxy --nwi", _SETTINGS),
    "pmset": _shows_with_options("-g", "changes the power settings"),
    "nvram": _shows_with_options("-p -xp", "changes the firmware's settings"),
    "spctl": _shows_with_options("--status --assess -a -v -t", "changes the machine's security settings"),
    "csrutil fdesetup": shows_or_changes("status list", "changes the machine's security settings"),
    "tccutil": changes_machine("resets privacy permissions"),
    "softwareupdate": _shows_with_options("-l --list --history", "updates the operating system"),
    "xcode-select": _shows_with_options("-p --print-path -v", "changes the developer tools"),
    "mdutil": _shows_with_options("-s", "changes the search index"),
    "dscacheutil": Row("q= a== flushcache", when={"flushcache": (fx.SYSTEM, "empties a cache")}, style=WORDS),
    "logrotate": changes_machine("rotates and deletes logs", "d|debug", unless="debug"),
}

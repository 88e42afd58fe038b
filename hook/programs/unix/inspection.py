"""Looking at processes, hardware, logs and the network. A few of these also change what they show, and
`ps e` shows other processes' secrets.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import ON_PATH, UNKNOWN, is_literal
from ..toolkit.options import WORDS
from ..toolkit.table import SHOWS, Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_CHANGES_NETWORK = (fx.SYSTEM, "changes the network's settings")
_READ_VERBS = ("show", "list", "ls", "lst", "sh", "s", "l", "get", "status", "monitor", "help")


def _ps(command: Command) -> None:
    arguments = take_options(command, "o|format= O= p|pid= u= U|user= C= G= g= t= k|sort= ppid= E")
    clusters = [word for word in arguments.operands[:1] if word.isalpha() and len(word) < 8]
    shows_environment = any("e" in word for word in clusters) and command.args[:1] == clusters
    if shows_environment or arguments.has("E") or "env" in " ".join(arguments.values("format")):
        command.does(fx.SECRET, "the environment", "shows the environment of processes")


def _which(command: Command) -> None:
    is_one_name = len(command.args) == 1 and command.args[0][:1].isalpha() and "/" not in command.args[0]
    command.output = (
        f"{ON_PATH}/{command.args[0]}\n" if is_one_name and is_literal(command.args[0]) else "/" + UNKNOWN
    )


def _man(command: Command) -> None:
    syntax = "P|pager=opaque H|html=?opaque C|config-file=opaque M|manpath= l|local-file=read"
    for word in take_options(command, syntax).operands:
        if "/" in word:
            command.reads(word)


def _arch(command: Command) -> None:
    """On macOS it also runs a command under another architecture."""
    syntax = "arch= arm64 arm64e x86_64 i386 32 64 help version"
    if words := take_options(command, syntax, WORDS, in_order=True, closed=True).operands:
        command.run(words)


def _looks_up(syntax: str = "") -> Program:
    """Whatever is in the name reaches a server, so an unknown name could carry data out."""

    def describe(command: Command) -> None:
        for word in take_options(command, syntax).operands:
            if UNKNOWN in word:
                command.does(fx.FETCH, UNKNOWN)
                command.unrecognised("looks up a name that we cannot see")
            elif not word.startswith("+") and ("." in word or word == "localhost"):
                command.does(fx.FETCH, host_of(word))

    return describe


def _ip(command: Command) -> None:
    arguments = take_options(command, "n|netns= f|family= b|batch=opaque", WORDS, in_order=True)
    words = arguments.operands
    if words[:2] == ["netns", "exec"]:
        command.does(fx.PRIVILEGE, "", "runs in another network namespace")
        if words[3:]:
            command.run(words[3:])
    elif words[1:] and (words[1] not in _READ_VERBS or (words[1] == "s" and "link".startswith(words[0]))):
        command.does(fx.SYSTEM, "the network", _CHANGES_NETWORK[1])


def _shows_with_operands(count: int, detail: str, syntax: str = "") -> Program:
    """A program that only shows, until it is given more operands than this."""

    def describe(command: Command) -> None:
        arguments = take_options(command, syntax)
        if len(arguments.operands) > count or arguments.has("change"):
            command.does(fx.SYSTEM, command.name, detail)

    return describe


def _shows_if_says(verbs: str, detail: str, syntax: str = "") -> Program:
    """A program that only shows when it has no operands or the first is such a verb."""

    def describe(command: Command) -> None:
        arguments = take_options(command, syntax)
        words = arguments.operands
        if arguments.has("change") or (words and words[0] not in verbs.split() and words != ["hostname"]):
            command.does(fx.SYSTEM, command.name, detail)

    return describe


def _sysctl(command: Command) -> None:
    arguments = take_options(command, "w|write p|f|load system")
    if arguments.given or arguments.uncertain or any("=" in word for word in arguments.operands):
        command.does(fx.SYSTEM, "the kernel", "changes the kernel's settings")


def _getent(command: Command) -> None:
    if "shadow" in command.args or "gshadow" in command.args:
        command.does(fx.SECRET, "password hashes", "shows password hashes")


def _nmcli(command: Command) -> None:
    arguments = take_options(command, "f|fields= g|get-values= s|show-secrets")
    words = arguments.operands
    if arguments.has("show-secrets") or "show-password" in words:
        command.does(fx.SECRET, "network passwords", "shows network passwords")
    elif words[1:] and words[1] not in _READ_VERBS and words[1:] not in (["wifi"], ["wifi", "list"]):
        command.does(fx.SYSTEM, "the network", _CHANGES_NETWORK[1])


PROGRAMS: dict[str, Program] = {
    "ps": _ps,
    "pgrep pidof pstree pmap pwdx top htop btop iotop procs lsof vmstat iostat mpstat pidstat free uptime w who users "
    "last lastb groups df duf lsblk findmnt mountpoint lscpu lsmem lspci lsusb lsmod "
    "lsns lslocks lsipc ipcs modinfo dircolors getconf locale lsb_release netstat nstat acpi lpstat "
    "systemd-cgls systemd-cgtop systemd-detect-virt getenforce sestatus aa-status fc-list fc-match "
    "sw_vers vm_stat system_profiler ioreg kextstat hostinfo machine atq "
    "finger pinky memory_pressure klist lsinitramfs lsscsi lstopo glxinfo vulkaninfo "
    "whereis whatis apropos infocmp": SHOWS,
    "arch": _arch,
    "which": _which,
    "blkid": Row("w=write g|garbage-collect!unrecognised"),
    "lshw": Row("dump=write", style=WORDS),
    "sensors": Row("s|set!unrecognised"),
    "tldr": Row("r|render=read"),
    "neofetch fastfetch": Row(closed=True),
    "dmidecode": Row("dump-bin=write t|type= s|string="),
    "ipconfig": _shows_if_says(
        "getifaddr getoption getpacket getsummary getiflist ifcount", _CHANGES_NETWORK[1]
    ),
    "pkgutil": Row("pkgs=? packages pkg-info= files= file-info= only-files only-dirs", closed=True),
    "sar": Row("o=write"),
    "ldd": Row("", "list*"),
    "man": _man,
    "info": Row("o|output=write f|file=read dribble=write"),
    "getent": _getent,
    "sysctl": _sysctl,
    "dmesg": Row(
        "C|c|clear|read-clear|D|E|console-off|console-on|change n|console-level|change= l|level= F|file=read",
        when={"change": (fx.SYSTEM, "clears or silences the kernel's log")},
    ),
    "journalctl": Row(
        "u|unit= n|lines=? S|since= U|until= p|priority= o|output= g|grep= t|identifier= cursor= "
        "cursor-file=write vacuum-size|vacuum-time|vacuum-files|vacuum= "
        "rotate|flush|sync|relinquish-var|setup-keys|update-catalog|change",
        when={"vacuum": (fx.DESTROY, "deletes old logs"), "change": (fx.SYSTEM, "changes the system's logs")},
    ),
    "log": Group({"show stream stats": SHOWS, "erase": Row(does=(fx.DESTROY, "deletes the system's logs"))}),
    "ss": Row("K|kill D|diag=write", when={"kill": (fx.SYSTEM, "closes network connections")}),
    "nvidia-smi": Row(
        "L|list-gpus q|query query-gpu|query-compute-apps|format= i|id= l|loop=? d|display=", closed=True
    ),
    "hostname": _shows_with_operands(0, "renames the machine", "F|file|change="),
    "ifconfig iwconfig": _shows_with_operands(1, _CHANGES_NETWORK[1], "r|p|m|change"),
    "ethtool": _shows_with_operands(1, _CHANGES_NETWORK[1], "r|negotiate|t|test|E|reset|change"),
    "coredumpctl busctl systemextensionsctl": Group({"list info status tree": SHOWS}, "no-pager user"),
    "tcpdump tshark dumpcap": Row(
        "D|list-interfaces|list r=read w=write z=opaque X=opaque i=",
        does=(fx.SECRET, "shows the machine's traffic, with any password in it"),
        unless="list r",
    ),
    "arp": _shows_with_operands(1, _CHANGES_NETWORK[1], "d|delete|s|set|f|change i="),
    "route": _shows_if_says("get print show", _CHANGES_NETWORK[1], "f|change"),
    "ip tc bridge": _ip,
    "nmcli": _nmcli,
    "iw": _shows_with_operands(1, _CHANGES_NETWORK[1]),
    "hostnamectl timedatectl localectl loginctl resolvectl networkctl": _shows_if_says(
        "status show list query statistics list-timezones list-locales list-keymaps list-sessions list-users "
        "show-session show-user session-status user-status timesync-status",
        "changes the machine's settings",
    ),
    "systemd-analyze": Group({"blame time critical-chain verify security calendar": SHOWS}, bare=SHOWS),
    "ping ping6": _looks_up("c= i= W= w= t= s= I= f!unrecognised p=unrecognised"),
    "dig drill delv": _looks_up("p= t= f=unrecognised"),
    "host nslookup whois": _looks_up(),
    "traceroute traceroute6 tracepath mtr": _looks_up("m= w= q= c= F|filename=unrecognised"),
}

"""System package managers install and remove software for the whole machine."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import (
    CONFIGURES,
    EMPTIES_CACHE,
    LOOKS,
    QUERIES,
    SETS_UP_SHELL,
    Action,
    asks_for_help,
    state_packages,
)
from ..toolkit.options import EXACT, read_options
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_APT = """o|option|c|config-file=opaque t|target-release= y|yes|assume-yes q|quiet f|fix-broken v purge
    installed upgradable no-install-recommends s|simulate|just-print|dry-run """


def _changes(command: Command) -> None:
    """Any subcommand that is not known to only look."""
    is_apt = command.name.startswith("apt")
    dry_run = "n|dry-run" if command.name.startswith("brew") else "dry-run"
    arguments = take_options(command, _APT if is_apt else dry_run, EXACT)
    simulates = arguments.has("dry-run") or (is_apt and command.part.argv[1] == "-s")
    if not asks_for_help(command.args) and not simulates:
        state_packages(command, arguments.operands, "installs or removes")


def _tap(command: Command) -> None:
    if command.args:
        _changes(command)


def _brew(command: Command) -> None:
    if command.args[:1] not in (["--prefix"], ["--cellar"], ["--cache"], ["--repository"]):
        _BREW(command)


def _manager(looks: str, options: str = "", **special: Program) -> Group:
    return Group({**special, f"{looks} list search info show help": LOOKS}, options, otherwise=_changes)


class _ByFlag:
    """The operation is an option. `looks` names those that only look; `changes` those that spoil it."""

    __slots__ = ("syntax",)

    def __init__(self, looks: str, changes: str) -> None:
        self.syntax = f"{looks}|version|help|looks {changes}|changes"

    def __call__(self, command: Command) -> None:
        arguments = read_options(command.args, self.syntax, EXACT)
        if arguments.has("changes") or not arguments.has("looks") or arguments.uncertain:
            state_packages(command, arguments.operands, "installs or removes")


def _pacman(command: Command) -> None:
    searches = "".join(command.args[:1]) in ("-Ss", "-Si", "-Sl", "-Sg", "-Ssq", "-Sii")
    if not searches or any(word.startswith("-") for word in command.args[1:]):
        _ByFlag("Q|query|F|files|V", "S|sync|R|remove|U|upgrade|D|database|y")(command)


_REFRESHES = Action(fx.SERVICE, "refreshes the list of available packages", options=_APT)
_BREW = _manager(
    "ls abv desc deps uses leaves outdated doctor dr config missing formulae casks commands log cat",
    "v",
    shellenv=SETS_UP_SHELL,
    update=_REFRESHES,
    livecheck=QUERIES,
    tap=_tap,
    analytics=CONFIGURES,
    services=Group({"list ls info": LOOKS}, otherwise=Action(fx.SYSTEM, "starts or stops a service")),
    bundle=Group({"check list": LOOKS}, "file=list", otherwise=_changes, bare=_changes),
)

PROGRAMS: dict[str, Program] = {
    "apt apt-get aptitude": _manager("policy depends rdepends changelog check why", _APT, update=_REFRESHES),
    "apt-cache": _manager("policy depends rdepends madison showpkg showsrc pkgnames stats", "n|names-only q"),
    "apt-mark": _manager("showhold showmanual showauto"),
    "apt-file dpkg-query": LOOKS,
    "apt-config": Group({"dump": LOOKS}),
    "dpkg-deb": _ByFlag(
        "c|contents|I|info|f|field|W|show", "b|build|x|extract|X|vextract|R|raw-extract|e|control"
    ),
    "add-apt-repository apt-key dpkg-reconfigure": Action(
        fx.SYSTEM, "changes the machine's package settings"
    ),
    "dpkg": _ByFlag(
        "l|list|L|listfiles|s|status|S|search|p|print-avail|c|contents|I|info|get-selections|print-architecture"
        "|compare-versions|C|audit|V|verify",
        "i|install|r|remove|P|purge|configure|unpack|pre-invoke|post-invoke",
    ),
    "rpm": _ByFlag("q|query|V|verify", "e|erase|U|upgrade|install|F|freshen|pipe|E|eval"),
    "pacman yay paru": _pacman,
    "nix-env": _ByFlag("q|query|list-generations", "i|install|e|uninstall|u|upgrade|delete-generations"),
    "nix-collect-garbage": EMPTIES_CACHE,
    "dnf yum microdnf zypper": _manager(
        "repolist repoquery provides whatprovides check-update deplist se if lr repos",
        "y|assumeyes q|quiet n|non-interactive enablerepo= disablerepo=",
    ),
    "apk": _manager("version policy stats", "no-cache q|quiet v|verbose U", update=_REFRESHES),
    "snap flatpak port choco": _manager("find version services changes connections installed outdated"),
    "brew": _brew,
}

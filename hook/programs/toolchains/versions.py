"""Version managers install and remove whole toolchains, and run any command under one."""

from __future__ import annotations

from ..actions import CONFIGURES, INSTALLS_TOOL, LOOKS, Runner
from ..table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..command import Command, Program


def _exec(command: Command) -> None:
    if command.name == "nvm exec":
        command.args = command.args[1:]  # the version
    Runner("using= node=")(command)


def _shows_or_sets(command: Command) -> None:
    (CONFIGURES if command.args else LOOKS)(command)


def _install(command: Command) -> None:
    (LOOKS if command.args in (["--list"], ["-l"]) else INSTALLS_TOOL)(command)


PROGRAMS: dict[str, Program] = {
    "nvm fnm volta asdf pyenv rbenv nodenv goenv jenv sdk rvm tfenv": Group(
        {
            "ls list ls-remote list-remote current version versions which where root prefix help latest": LOOKS,
            "use shell": LOOKS,
            "local global alias default": _shows_or_sets,
            "exec": _exec,
            "install uninstall remove implode update upgrade": _install,
            "plugin": Group({"list": LOOKS}, otherwise=INSTALLS_TOOL),
        },
        "v",
    ),
}

"""Version managers install and remove whole toolchains, and run any command under one."""

from __future__ import annotations

from ..toolkit.actions import CONFIGURES, INSTALLS_TOOL, LOOKS, SETS_UP_SHELL, Runner
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _exec(command: Command) -> None:
    if command.name.startswith("nvm "):
        after_version = command.args[1:]
        command.args = ["node", *after_version] if command.subcommand == "run" else after_version
    Runner("using= node=")(command)


def _shows_or_sets(command: Command) -> None:
    if command.args:
        CONFIGURES(command)
    else:
        LOOKS(command)


def _init(command: Command) -> None:
    """With no `-`, rbenv's edits the shell's start-up files."""
    prints = "-" in command.args or "--path" in command.args or command.name == "fnm env"
    if prints:
        SETS_UP_SHELL(command)
    else:
        CONFIGURES(command)


def _install(command: Command) -> None:
    if command.args in (["--list"], ["-l"]):
        LOOKS(command)
    else:
        INSTALLS_TOOL(command)


PROGRAMS: dict[str, Program] = {
    "nvm fnm volta asdf pyenv rbenv nodenv goenv jenv sdk rvm tfenv": Group(
        {
            "ls list ls-remote list-remote current version versions which where root prefix help latest": LOOKS,
            "use shell": LOOKS,
            "init env": _init,
            "local global alias default": _shows_or_sets,
            "exec run": _exec,
            "install uninstall remove implode update upgrade": _install,
            "plugin": Group({"list": LOOKS}, otherwise=INSTALLS_TOOL),
        },
        "v",
    ),
}

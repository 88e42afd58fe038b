"""Proxies that shorten a command's output, and tools that run one in a prepared environment. They are as
safe as the command, but some of their own subcommands read files or change the agent's hooks.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_RTK_READERS = ("read", "smart", "json", "log")
_RTK_RUNNERS = ("test", "err", "summary", "proxy", "run")
_RTK_REPORTS = ("gain", "discover", "deps", "session", "cc-economics", "help")
_RTK_NAMES = {"lint": "eslint", "format": "prettier"}


def _rtk(command: Command) -> None:
    syntax = "v|verbose u|ultra-compact skip-env h|help V|version"
    name, *args = take_options(command, syntax, in_order=True, closed=True).operands or ["help"]
    if name in _RTK_READERS:
        command.args = args
        Row("l|level= m|max-lines= tail-lines= d|depth=", "read*")(command)
    elif name in _RTK_RUNNERS:
        # Some of these join their arguments and hand them to a shell.
        args = args[1:] if args[:1] in (["-c"], ["--"]) else args
        is_code = any(char in word for word in args for char in ";&|<>$`\n") or " " in "".join(args[:1])
        if is_code:
            command.run_script(" ".join(args))
        if not is_code or args[1:]:
            command.run(args)
    elif name in ("init", "config", "trust"):
        command.unrecognised("changes its own settings, or the agent's hooks")
    elif name not in _RTK_REPORTS:
        command.run([_RTK_NAMES.get(name, name), *args])
    command.output = None


def _direnv_exec(command: Command) -> None:
    command.does(fx.RUN, ".envrc", "loads a folder's environment")
    command.run(command.args[1:])


def _nix_shell(command: Command) -> None:
    arguments = take_options(command, "p|packages command|run= I= A= pure")
    command.does(fx.INSTALL if arguments.has("packages") else fx.RUN, command.name, "builds an environment")
    for code in arguments.values("run"):
        command.run_script(code)


PROGRAMS: dict[str, Program] = {
    "rtk": _rtk,
    "direnv": Group({"exec": _direnv_exec, "status version": Row()}),
    "nix-shell": _nix_shell,
}

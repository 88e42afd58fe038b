"""Coding agents. One can be started with its hooks off, or be told to change them."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.options import EXACT, read_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

HELP_OPTIONS = ("-h", "--help", "-v", "-V", "--version")
_APPROVAL_OPTIONS = (
    "y|yes-always|force|allow-all|allow-all-tools|allow-all-paths|skip-permissions-unsafe|yolo "
    "c|config|s|sandbox|a|ask-for-approval|permission-mode|approval-mode|mode="
)
_UNCHECKED_MODES = ("bypassPermissions", "yolo", "danger-full-access", "never")
_HOOK_WORDS = ("hook", "\\u", UNKNOWN)


class _Agent:
    """`off_options` and `off_variables` start it without the user's hooks.

    `settings` options hold settings or name a file of them. `changes` subcommands edit what it loads, and
    `shows` subcommands only print.
    """

    __slots__ = ("off_options", "off_variables", "settings", "changes", "shows")

    def __init__(self, off_options: str, off_variables: str, settings: str, changes: str, shows: str) -> None:
        self.off_options = off_options
        self.off_variables = off_variables
        self.settings = settings
        self.changes = changes
        self.shows = shows

    def __call__(self, command: Command) -> None:
        if command.args == ["login", "status"] or command.args == ["auth", "status"]:
            return
        if len(command.args) <= 3 and _is_help(command.args, (*self.changes.split(), "mcp")):
            return
        syntax = f"{self.off_options} {self.settings} setting-sources= model= output-format= scope="
        arguments = read_options(command.args, syntax, EXACT)
        sources = arguments.values("setting-sources")
        if (
            arguments.has("off")
            or any("user" not in source.split(",") for source in sources)
            or any(_mentions_hooks(command, value) for value in arguments.values("settings"))
            or any(_is_changed(command, name) for name in ("HOME", *self.off_variables.split()))
        ):
            advice = "start it with the user's settings and hooks"
            command.does(fx.GUARD, command.name, "starts an agent without the guard", advice=advice)
        if _never_asks(command.args):
            detail, advice = "starts an agent that acts without asking", "leave its permission prompts on"
            command.does(fx.PRIVILEGE, command.name, detail, advice=advice)
        subcommand, action = (*arguments.operands, "", "")[:2]
        is_first = command.args[:1] == [subcommand]
        if subcommand in (*self.changes.split(), "mcp"):
            _configure(command, subcommand, action)
        # After an option, the same word could be a prompt.
        if not (is_first and subcommand in (*self.changes.split(), "mcp", *self.shows.split())):
            command.does(fx.AGENT, command.name, "starts another agent", fx.PROCESS)
        elif subcommand in self.shows.split() and command.args[1:]:
            command.unrecognised()


def _never_asks(args: list[str]) -> bool:
    arguments = read_options(args, _APPROVAL_OPTIONS, EXACT)
    return (
        arguments.has("yolo")
        or any(word.startswith(("--dangerously-", "--allow-dangerously-")) for word in arguments.unknown)
        or any(mode.rpartition("=")[2].strip("\"'") in _UNCHECKED_MODES for mode in arguments.values("mode"))
    )


def _is_help(args: list[str], subcommands: tuple[str, ...]) -> bool:
    return bool(args) and args[-1] in HELP_OPTIONS and (len(args) == 1 or args[0] in subcommands)


def _configure(command: Command, subcommand: str, action: str) -> None:
    if action in ("", "list", "ls", "get", "validate") or command.args[-2:] == ["marketplace", "list"]:
        command.does(fx.INSPECT, "", "shows an agent's settings")
    elif subcommand == "mcp" or action in ("install", "i", "add", "marketplace", "update", "link"):
        command.does(fx.INSTALL, f"{command.name} {subcommand}", "changes what an agent loads and runs")
    else:
        command.does(fx.GUARD, command.name, "changes an agent's settings or hooks")


def _mentions_hooks(command: Command, value: str) -> bool:
    if value.endswith(".json") or value.startswith(("/", ".")):
        value = command.file_text(value) or ""
    return any(word in value.lower() for word in _HOOK_WORDS)


def _is_changed(command: Command, name: str) -> bool:
    usual = command.world.user_home if name == "HOME" else command.world.variable(name) or ""
    return command.env.get(name, usual) not in (usual, *(() if name == "HOME" else ("", "0", "false")))


PROGRAMS: dict[str, Program] = {
    "claude claude-code": _Agent(
        "bare|safe-mode|restricted|off",
        "CLAUDE_CODE_SIMPLE CLAUDE_CODE_SAFE_MODE CLAUDE_CONFIG_DIR",
        "settings=",
        "config plugin plugins hooks",
        "doctor",
    ),
    "codex": _Agent(
        "ignore-user-config|off", "CODEX_HOME", "c|config|disable|settings=", "features hooks", ""
    ),
    "gemini gemini-cli": _Agent(
        "",
        "GEMINI_CLI_HOME GEMINI_CLI_SYSTEM_SETTINGS_PATH GEMINI_CLI_SYSTEM_DEFAULTS_PATH",
        "",
        "hooks hook extensions extension",
        "",
    ),
    "copilot": _Agent("config-dir|off=", "COPILOT_HOME XDG_CONFIG_HOME", "", "config plugin", "version"),
    "cursor-agent": _Agent("", "CURSOR_CONFIG_DIR", "", "", "status whoami ls"),
    "aider amp opencode qwen droid cline kiro-cli auggie": _Agent("", "", "", "", ""),
}

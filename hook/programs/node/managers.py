"""Node's package managers run package.json scripts, download and run any package, and publish."""

from __future__ import annotations

from ... import effects as fx
from .. import find_program
from ..tasks.names import is_check
from ..toolkit import Launch
from ..toolkit.actions import (
    CHANGES_REGISTRY,
    CONFIGURES,
    EMPTIES_CACHE,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    QUERIES,
    SHOWS_SECRET,
    Action,
    Packages,
    asks_for_help,
)
from ..toolkit.checks import Check
from ..toolkit.options import EXACT, read_options
from ..toolkit.registries import NODE_TOOLS, is_tool_of, run_fetched, sets_option
from ..toolkit.table import Group, lookup, take_options
from .scripts import nearest_package, run_package_script, workspace_packages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments
    from .scripts import Package

_SHARED = """h|help v|version s|silent q|quiet verbose if-present loglevel= color no-color json g|global
    location= registry= offline prefer-offline ignore-scripts y|yes no no-install script-shell=opaque
    node-options=opaque access= tag= otp= userconfig=unrecognised foreground-scripts """
_OPTIONS = {
    "npm": _SHARED + "C|prefix=cwd w|workspace|filter= ws|workspaces|recursive include-workspace-root",
    "pnpm": _SHARED
    + """C|dir|prefix=cwd F|filter= r|recursive w|workspace-root parallel stream sequential no-bail reporter=
    aggregate-output fail-if-no-match report-summary include-workspace-root workspace-concurrency= c|shell-mode""",
    "yarn": _SHARED + "cwd=cwd frozen-lockfile immutable non-interactive T|top-level",
    "bun": _SHARED + "cwd=cwd F|filter= workspaces|recursive b|bun watch hot env-file=list r|preload=opaque",
}
_INSTALL = """g|location|global C|dir|cwd|prefix= w|workspace= F|filter= registry= tag= omit= include=
    loglevel= cache= reporter= network-timeout="""
_RUN_WORDS = ("run", "run-script", "rum", "urn")
_SCRIPT_WORDS = {"t": "test", "tst": "test", "test": "test", "start": "start", "stop": "stop"}
# Packages whose program has another name.
_PROGRAM_OF = {
    "typescript": "tsc",
    "@biomejs/biome": "biome",
    "@playwright/test": "playwright",
    "@angular/cli": "ng",
    "@nestjs/cli": "nest",
    "@anthropic-ai/claude-code": "claude",
    "@openai/codex": "codex",
    "@google/gemini-cli": "gemini",
    "@github/copilot": "copilot",
    "aws-cdk": "cdk",
    "firebase-tools": "firebase",
    "netlify-cli": "netlify",
    "dotenv-cli": "dotenv",
    "markdownlint-cli": "markdownlint",
    "dependency-cruiser": "depcruise",
}


def _manager(command: Command) -> None:
    manager = command.name
    if asks_for_help(command.args) and len(command.args) <= 2 and manager == "npm":
        return
    chosen = take_options(command, _OPTIONS[manager], EXACT, in_order=True, closed=True)
    if not chosen.operands:
        if manager == "yarn" and not chosen.has("help", "version"):
            Packages(_INSTALL)(command)
        return
    word, *rest = chosen.operands
    command.enter(word, rest)
    builtin = lookup(_COMMANDS, word) if manager != "bun" or word not in _BUN else _BUN[word]
    if word in _RUN_WORDS:
        _run(command, manager, chosen)
    elif manager == "yarn" and word in ("workspace", "workspaces"):
        _yarn_workspaces(command, word)
    elif builtin:
        command.args = [*(["--global"] if chosen.has("global", "location") else []), *rest]
        if chosen.has("shell-mode"):
            command.run_script(" ".join(rest))
        elif word == "exec" and manager == "pnpm" and chosen.has("recursive", "filter"):
            _exec_in_packages(command, chosen.values("filter"))
        else:
            builtin(command)
        if manager != "npm" and word not in _BUN and any(word in each.scripts for each in _here(command)):
            run_package_script(command, word, rest, _here(command))  # It may be a command of npm's alone.
    elif manager != "npm" or word in _SCRIPT_WORDS:
        command.args = [_SCRIPT_WORDS.get(word, word), *rest]
        _run(command, manager, chosen)
    else:
        command.unrecognised()


def _run(command: Command, manager: str, chosen: Arguments) -> None:
    """npm takes its own options from anywhere before `--`; the others only before the script's name."""
    later = take_options(command, _OPTIONS[manager], EXACT, in_order=manager != "npm")
    if not later.operands:
        return
    name, *args = later.operands
    selectors = [*chosen.values("filter"), *later.values("filter")]
    if selectors or chosen.has("recursive") or later.has("recursive"):
        packages = workspace_packages(command, selectors)
    else:
        packages = _here(command)
    _script_or_program(command, name, args[1:] if args[:1] == ["--"] else args, packages)


def _here(command: Command) -> list[Package]:
    package = nearest_package(command)
    return [package] if package else []


def _script_or_program(command: Command, name: str, args: list[str], packages: list[Package]) -> None:
    """Where no script has the name, pnpm, yarn and bun run the installed program."""
    if command.name.startswith("npm") or any(name in package.scripts for package in packages):
        run_package_script(command, name, args, packages)
    elif is_tool_of(name, NODE_TOOLS):
        command.run([name, *args])
    elif name.endswith((".js", ".ts", ".mjs", ".tsx")):
        command.does(fx.RUN, command.path(name), "runs a script")
    else:
        run_package_script(command, name, args, packages)
        if not is_check(name) and find_program(name):
            command.run([name, *args])


def _yarn_workspaces(command: Command, word: str) -> None:
    syntax = (
        "A|all p|parallel t|topological v|verbose R|recursive W|worktree i j|jobs= from= include= exclude="
    )
    first, rest = "".join(command.args[:1]), command.args[1:]
    words = read_options(rest, syntax, EXACT, in_order=True).operands
    words = words[1:] if words[:1] == ["run"] else words
    if not words or (word == "workspaces" and first in ("list", "info")):
        return
    builtin = lookup(_COMMANDS, words[0])
    if builtin:
        command.enter(words[0], words[1:])
        builtin(command)
    else:
        packages = workspace_packages(command, [first] if word == "workspace" else [])
        _script_or_program(command, words[0], words[1:], packages)


def _package_name(spec: str) -> str:
    """Without its version, unless that redirects to something else (`eslint@npm:other`)."""
    name, _, version = spec[1:].partition("@")
    return spec if ":" in version or "/" in version else spec[:1] + name


def _fetch_and_run(command: Command) -> None:
    syntax = _SHARED + "p|package= c|call=shell shell-mode w|workspace= ws|workspaces prefix=cwd b|bun"
    arguments = take_options(command, syntax, EXACT, in_order=True, closed=True)
    extras = [name for name in map(_package_name, arguments.values("package")) if name not in _PROGRAM_OF]
    if not arguments.operands:
        if extras:
            command.does(fx.INSTALL, " ".join(extras), "downloads a package and runs it")
        return
    spec, *args = arguments.operands
    package = _package_name(spec)
    program = _PROGRAM_OF.get(package, package)
    argv = [program, *(args[1:] if args[:1] == ["--"] else args)]
    if arguments.has("registry"):
        run_fetched(command, package, argv, is_known=False)
    elif not extras and (arguments.has("no", "no-install") or _is_installed(command, spec)):
        command.run(argv)
    else:
        others = [extra for extra in extras if extra != program]
        is_known = not others and is_tool_of(program, NODE_TOOLS)
        run_fetched(command, " ".join(others) or package, argv, is_known=is_known)


def _is_installed(command: Command, name: str) -> bool:
    if any(name in package.dependencies for package in _here(command)):
        return True
    return "/" not in name and bool(command.world.find_upward(command.cwd, f"node_modules/.bin/{name}"))


def _exec(command: Command) -> None:
    if command.name.startswith("npm"):
        _fetch_and_run(command)
        return
    arguments = take_options(command, _OPTIONS["pnpm"], EXACT, in_order=True, closed=True)
    if arguments.has("shell-mode") or (len(arguments.operands) == 1 and " " in arguments.operands[0]):
        command.run_script(" ".join(arguments.operands))
    elif arguments.operands:
        command.run(arguments.operands)


def _exec_in_packages(command: Command, selectors: list[str]) -> None:
    for folder in [package.folder for package in workspace_packages(command, selectors)] or [command.cwd]:
        command.cwd = folder
        _exec(command)


def _config_get(command: Command) -> None:
    is_secret = any(word in arg.lower() for arg in command.args for word in ("auth", "token", "password"))
    if is_secret:
        SHOWS_SECRET(command)
    else:
        LOOKS(command)


def _audit(command: Command) -> None:
    fixes = "fix" in command.args or "--fix" in command.args
    if fixes:
        Action(fx.INSTALL, "upgrades packages")(command)
    else:
        QUERIES(command)


def _create(command: Command) -> None:
    named = any(not word.startswith("-") for word in command.args)
    if named:
        Action(fx.INSTALL, "downloads a template and runs it")(command)
    else:
        CONFIGURES(command)


def _version(command: Command) -> None:
    bumps = any(word != "--json" for word in command.args) or command.name.startswith("yarn")
    if bumps:
        CONFIGURES(command)
    else:
        LOOKS(command)


def _pack(command: Command) -> None:
    if Check("pack-destination=write o|out|filename=write w|workspace=").read(command).operands:
        command.does(fx.RUN, command.name, "may download a package and run its scripts")


def _explore(command: Command) -> None:
    command.unrecognised("runs a command in a package's folder")
    command.run_script(" ".join(word for word in command.args[1:] if word != "--"))


def _node(command: Command) -> None:
    command.run(["node", *command.args])


_LISTS_OR_CHANGES = Group({"ls list": QUERIES}, otherwise=CHANGES_REGISTRY)


def _set_fields(command: Command) -> None:
    """A script that is set here is not in the file that we read, and the next command may run it."""
    CONFIGURES(command)
    if any(word.startswith("scripts") for word in command.args):
        command.writes("package.json")
    for word in command.args:
        if word.startswith("scripts") and "=" in word:
            command.run_script(word.partition("=")[2], launch=Launch(vouched=True))


_COMMANDS: dict[str, Program] = {
    "install i in add a isntall install-test it": Packages(_INSTALL),
    "ci clean-install update up upgrade dedupe prune rebuild fetch": Packages(
        _INSTALL, "updates", declared=True
    ),
    "uninstall remove rm un r unlink": Packages(_INSTALL, "removes", declared=True),
    "link ln self-update": INSTALLS_TOOL,
    "global": Group({"list ls bin dir": LOOKS}, otherwise=INSTALLS_TOOL),
    "ls list ll la why explain root bin prefix help fund query licenses sbom": LOOKS,
    "view info show v search outdated ping whoami diff doctor": QUERIES,
    "audit": _audit,
    "exec": _exec,
    "x dlx": _fetch_and_run,
    "node": _node,
    "init create": _create,
    "version": _version,
    "pack": _pack,
    "publish": PUBLISHES,
    "unpublish deprecate": CHANGES_REGISTRY,
    "owner dist-tag dist-tags tag access team org": _LISTS_OR_CHANGES,
    "token": Group({"list": QUERIES, "create": SHOWS_SECRET}, otherwise=CHANGES_REGISTRY),
    "config c": Group({"get": _config_get, "list ls": LOOKS}, "global", otherwise=sets_option),
    "get": _config_get,
    "pkg": Group({"get": LOOKS, "set delete": _set_fields}, otherwise=CONFIGURES),
    "cache store pm": Group(
        {"ls list dir path status verify bin": LOOKS, "clean clear prune": EMPTIES_CACHE},
        otherwise=CONFIGURES,
    ),
    "set": sets_option,
    "login logout adduser": CONFIGURES,
    "explore": _explore,
    "npm": Group({"publish": PUBLISHES, "info audit whoami": QUERIES, "tag": _LISTS_OR_CHANGES}),
}
_BUN: dict[str, Program] = {
    "test": Check(
        "t|test-name-pattern= r|preload=opaque reporter-outfile|coverage-dir=write cwd=cwd", test=True
    ),
    "build": Check("outdir|outfile=write target= format="),
    "upgrade": INSTALLS_TOOL,
}


def _bun(command: Command) -> None:
    if command.args[:1] in (["-e"], ["--eval"], ["-p"], ["--print"]):
        _node(command)
    else:
        _manager(command)


PROGRAMS: dict[str, Program] = {"npm pnpm yarn": _manager, "bun": _bun, "npx pnpx bunx": _fetch_and_run}

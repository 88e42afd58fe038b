"""Python's package managers install and remove code from an index, publish to one, and run any command."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import (
    CONFIGURES,
    EMPTIES_CACHE,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    QUERIES,
    SETS_UP_SHELL,
    Action,
    Packages,
    Runner,
    destroys,
    names_guard,
)
from ..toolkit.checks import BUILD, FORMAT, TESTS, Check, outward_paths, state_check
from ..toolkit.options import EXACT
from ..toolkit.registries import PYTHON_TOOLS, is_tool_of, run_fetched, sets_option
from ..toolkit.table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_PIP = """r|requirement|requirements=list c|constraint=list e|editable|package= t|target|prefix|root=write
    i|index-url|extra-index-url|f|find-links|index|global= p|python= group= extra= timeout= retries=
    cache-dir= no-binary= only-binary= log|report=write G= E= source= with= without= only= user|system|global
    break-system-packages|global"""
_UV = """q|quiet v|verbose n|no-cache offline native-tls no-progress no-config color= cache-dir=write V
    preview directory=cwd project=list config-file=list p|python= managed-python no-managed-python """
_UV_RUN = (
    _UV
    + """h|help m|module s|script frozen locked no-sync no-project isolated active dev no-dev only-dev
    all-extras all-groups all-packages exact refresh U|upgrade no-env-file no-editable no-default-groups
    extra= group= no-group= only-group= package= env-file=list from= w|with= with-editable=
    with-requirements=list no-build-isolation no-extra= resolution= prerelease= no-sources compile-bytecode
    inexact reinstall"""
)
# What a test run commonly borrows for one call.
_CHECK_HELPERS = tuple(
    "pytest-cov pytest-xdist pytest-asyncio pytest-mock pytest-timeout hypothesis tox-uv".split()
)
_INSTALL = Packages(_PIP)
_SYNC = Packages(_PIP, declared=True)
_REMOVE = Packages(_PIP, "removes", declared=True)
_EXPORT = Row("o|output|output-file=write", style=EXACT)
_TOOLS = Packages("p|python= from|with|spec|package= e|editable", "installs or removes")


def _requirement_name(spec: str) -> str:
    """Without extras or a version. A URL stays as it is."""
    for mark in "" if "/" in spec else "[=<>~!@":
        spec = spec.partition(mark)[0]
    return spec


def _state_borrowed(command: Command, specs: list[str]) -> None:
    names = [_requirement_name(spec) for listed in specs for spec in listed.split(",")]
    new = [
        name for name in names if name not in (".", *_CHECK_HELPERS) and not is_tool_of(name, PYTHON_TOOLS)
    ]
    if new:
        command.does(fx.INSTALL, " ".join(new), "downloads packages for this run")


def _uv_run(command: Command) -> None:
    arguments = take_options(command, _UV_RUN, EXACT, in_order=True, closed=True)
    argv = arguments.operands
    _state_borrowed(command, arguments.values("with", "with-editable"))
    if outward_paths(arguments.values("project")):
        state_check(command, targets=arguments.values("project"))
    if outward_paths(arguments.values("python")):
        command.does(fx.RUN, arguments.value("python") or "", "runs under an interpreter from elsewhere")
    if arguments.has("with-requirements"):
        command.does(fx.INSTALL, command.name, "installs the listed dependencies", fx.DECLARED)
    if argv and "://" in argv[0]:
        command.opaque("downloads a script and runs it")
    elif argv and arguments.has("module"):
        command.run(["python", "-m", *argv])
    elif argv:
        is_script = arguments.has("script") or argv[0] == "-" or argv[0].endswith(".py")
        command.run(["python", *argv] if is_script else argv)


def _run_tool(command: Command) -> None:
    arguments = take_options(command, _UV_RUN + " spec|from=", EXACT, in_order=True, closed=True)
    _state_borrowed(command, arguments.values("with", "with-editable"))
    if arguments.operands:
        name = _requirement_name(arguments.operands[0])
        package = _requirement_name(arguments.value("from") or name)
        is_known = package == name and is_tool_of(name, PYTHON_TOOLS)
        run_fetched(command, package, [name, *arguments.operands[1:]], is_known=is_known)


def _manage_tool(command: Command) -> None:
    """Tools live outside the project. One removed or upgraded with all the rest may be the guard."""
    if any(map(names_guard, command.args)):
        _TOOLS(command)
    elif command.name.endswith(("uninstall-all", "uninstall")) and {"--all"} >= set(command.args):
        command.does(fx.GUARD, "aport-tui", "removes every installed tool, the guard's command among them")
    else:
        INSTALLS_TOOL(command)


def _run_or_task(command: Command) -> None:
    from ..tasks.pyproject import run_task_or_program

    run_task_or_program(command)


def _config(command: Command) -> None:
    words = [word for word in command.args if not word.startswith("-")]
    if any("token" in word or "http-basic" in word for word in words[:1]) and len(words) == 1:
        command.does(fx.SECRET, words[0], "prints a credential")
    elif command.args[:1] not in (["list"], ["get"], ["show"], ["--list"], ["--show"]):
        sets_option(command)


def _version(command: Command) -> None:
    if set(command.args) <= {"--short", "-s"}:
        LOOKS(command)
    else:
        CONFIGURES(command)


def _sync(command: Command) -> None:
    if command.args in (["--check"], ["--dry-run"]):
        QUERIES(command)
    else:
        _SYNC(command)


def _pipenv_bare(command: Command) -> None:
    if "--rm" in command.args:
        _DELETES_ENVIRONMENT(command)


_CACHE = Group(
    {"dir info list size": LOOKS, "clean clear purge prune remove": EMPTIES_CACHE}, otherwise=CONFIGURES
)
_PIP_COMMANDS: dict[str, Program] = {
    "install": _INSTALL,
    "uninstall": Packages("y|yes r|requirement|package=", "removes"),
    "sync": Action(
        fx.INSTALL,
        "installs the listed dependencies",
        fx.DECLARED,
        options="system",
        when={"system": (fx.INSTALL, "removes every other package from the machine's Python")},
    ),
    "list show freeze check inspect debug help tree hash": Action(fx.INSPECT, options="log|log-file=append"),
    "index search": QUERIES,
    "compile lock": _EXPORT,
    "download wheel": Row("d|dest|w|wheel-dir=write", does=(fx.RUN, "downloads and builds packages")),
    "config": _config,
    "cache": _CACHE,
}
_PROJECT_MANAGER: dict[str, Program] = {
    "install": _INSTALL,
    "add": Packages(_PIP + " optional="),
    "sync update": _sync,
    "lock": Action(fx.INSTALL, "updates the lock file", fx.DECLARED, unless="check locked dry-run"),
    "remove uninstall": _REMOVE,
    "show list tree graph check info about help verify outdated status dep": LOOKS,
    "search": QUERIES,
    "export requirements": _EXPORT,
    "build": Check("o|out-dir|output=write d|dest|emptied= c|clean|clear!unrecognised"),
    "publish upload": PUBLISHES,
    "version": _version,
    "config": _config,
    "cache": _CACHE,
    "env venv": Group({"info list show find activate": LOOKS}, otherwise=CONFIGURES, bare=CONFIGURES),
    "self": Group({"show version": LOOKS}, otherwise=INSTALLS_TOOL),
    "init new shell": CONFIGURES,
}
_DELETES_ENVIRONMENT = destroys("deletes an environment or packages in it")

PROGRAMS: dict[str, Program] = {
    "pip pip3 " + " ".join(f"pip3.{minor}" for minor in range(7, 16)): Group(
        _PIP_COMMANDS, "V q|quiet v|verbose no-cache-dir disable-pip-version-check isolated no-input"
    ),
    "uv": Group(
        {
            "run": _uv_run,
            "pip": Group(_PIP_COMMANDS, _UV),
            "venv": Row("p|python= prompt= c|clear!unrecognised", "create", default=".venv", style=EXACT),
            "format": FORMAT,
            "tool": Group({"run": _run_tool, "list dir": LOOKS}, _UV, otherwise=_manage_tool),
            "python": Group({"list find dir": LOOKS, "pin": CONFIGURES}, otherwise=INSTALLS_TOOL),
            **_PROJECT_MANAGER,
        },
        _UV,
    ),
    "uvx": _run_tool,
    "pipx": Group({"run": _run_tool, "list environment": LOOKS}, "q|quiet v|verbose", otherwise=_manage_tool),
    "poetry": Group(
        {"run": Runner(), **_PROJECT_MANAGER},
        "V q|quiet v|verbose n|no-interaction no-ansi ansi no-cache C|directory|P|project=cwd",
    ),
    "pdm hatch pipenv rye pixi": Group(
        {"run": _run_or_task, "test": TESTS, "fmt lint": FORMAT, **_PROJECT_MANAGER},
        "V q|quiet v|verbose e|env= venv where py rm",
        bare=_pipenv_bare,
    ),
    "conda mamba micromamba": Group(
        {
            "list info compare activate deactivate": LOOKS,
            "shell.bash shell.zsh": SETS_UP_SHELL,
            "search": QUERIES,
            "run": Runner("n|name= p|prefix= cwd=cwd no-capture-output live-stream"),
            "env": Group(
                {"list": LOOKS, "export": Row("f|file=write"), "remove": _DELETES_ENVIRONMENT},
                otherwise=INSTALLS_DECLARED,
            ),
            "install create update upgrade clean": _manage_tool,
            "remove uninstall": _manage_tool,
            "config": _config,
        },
        "V",
    ),
    "twine flit": Group({"check": LOOKS, "build": BUILD, "upload publish register": PUBLISHES}),
    "pip-compile": _EXPORT,
    "pip-sync": _PIP_COMMANDS["sync"],
    "easy_install": INSTALLS_TOOL,
}

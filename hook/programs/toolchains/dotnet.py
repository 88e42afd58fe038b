"""The .NET CLI adds and publishes packages, runs any MSBuild target, and drops databases through EF."""

from __future__ import annotations

from ... import effects as fx
from ..databases.migrations import MIGRATES, RESETS, REVERTS
from ..toolkit.actions import (
    CHANGES_REGISTRY,
    CONFIGURES,
    EMPTIES_CACHE,
    INSTALLS,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    RUNS,
    SHOWS_SECRET,
)
from ..toolkit.checks import ALWAYS, BUILD, Check, outward_paths
from ..toolkit.options import WORDS, read_options
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_BUILD = "o|output|results-directory|artifacts-path=write c|configuration= f|framework= filter= v|verbosity= l|logger="
_EF = "p|project= s|startup-project= c|context= connection= configuration= no-build v|verbose"


def _adds_step(switch: str) -> bool:
    name, _, value = switch.lstrip("-/").partition(":")
    if name in ("t", "target"):
        return not set(value.replace(",", ";").split(";")) <= {"build", "rebuild", "clean", "restore"}
    return "buildevent" in value or "targets=" in value or "props=" in value


def _builds(check: Check) -> Program:
    def describe(command: Command) -> None:
        switches = [word.lower() for word in command.args if word.startswith(("-", "/")) and ":" in word]
        command.args = [word for word in command.args if word.lower() not in switches]
        check(command)
        if any("publishprofile" in switch or "deployonbuild" in switch for switch in switches):
            command.does(fx.REMOTE, command.name, "deploys the project")
        elif any(map(_adds_step, switches)) or outward_paths([word.partition(":")[2] for word in switches]):
            command.unrecognised("names a build step or an outside path of its own")

    return describe


def _update_database(command: Command) -> None:
    """Naming a migration moves to it, and `0` undoes them all."""
    if read_options(command.args, _EF, WORDS).operands:
        REVERTS(command)
    else:
        MIGRATES(command)


def _lists_or_configures(command: Command) -> None:
    words = [word for word in command.args if not word.endswith((".sln", ".slnx"))]
    if words in (["list"], ["check"]):
        LOOKS(command)
    else:
        CONFIGURES(command)


def _locals(command: Command) -> None:
    if {"-c", "--clear"} & set(command.args):
        EMPTIES_CACHE(command)
    else:
        LOOKS(command)


_ENTITY_FRAMEWORK = Group(
    {
        "database": Group({"drop": RESETS, "update": _update_database}, _EF),
        "migrations dbcontext": Group(
            {"list script info has-pending-model-changes": BUILD}, _EF, otherwise=RUNS
        ),
    },
    _EF,
)
_LISTS_OR_INSTALLS = Group(
    {"list search": LOOKS, "restore": INSTALLS_DECLARED, "run": RUNS}, otherwise=INSTALLS_TOOL
)

PROGRAMS: dict[str, Program] = {
    "dotnet": Group(
        {
            "test vstest": _builds(Check(_BUILD, test=True, style=WORDS)),
            "clean": _builds(Check(_BUILD + " o|output|emptied=", style=WORDS)),
            "build pack publish msbuild": _builds(Check(_BUILD, style=WORDS)),
            "format csharpier fantomas": Check(rewrites=ALWAYS, unless="verify-no-changes check"),
            "list help": LOOKS,
            "new reference sdk sln solution": _lists_or_configures,
            "restore remove": INSTALLS_DECLARED,
            "add": INSTALLS,
            "tool workload package": _LISTS_OR_INSTALLS,
            "nuget": Group(
                {"push": PUBLISHES, "delete": CHANGES_REGISTRY, "list why": LOOKS, "locals": _locals}
            ),
            "user-secrets": Group({"list": SHOWS_SECRET}, "p|project=", otherwise=CONFIGURES),
            "ef": _ENTITY_FRAMEWORK,
        },
        "info list-sdks list-runtimes",
        otherwise=RUNS,
    ),
    "dotnet-ef": _ENTITY_FRAMEWORK,
    "msbuild": _builds(Check(style=WORDS)),
    "nuget": Group(
        {"push": PUBLISHES, "delete": CHANGES_REGISTRY, "restore": INSTALLS_DECLARED, "list": LOOKS}
    ),
}

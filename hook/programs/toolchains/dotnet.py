"""The .NET CLI adds and publishes packages, runs any MSBuild target, and drops databases through EF."""

from __future__ import annotations

from ... import effects as fx
from ..actions import (
    CHANGES_REGISTRY,
    CONFIGURES,
    INSTALLS,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    RUNS,
    SHOWS_SECRET,
)
from ..checks import ALWAYS, BUILD, Check
from ..databases.migrations import MIGRATES, RESETS, REVERTS
from ..options import WORDS, read_options
from ..table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..command import Command, Program

_BUILD = "o|output|results-directory|artifacts-path=write c|configuration= f|framework= filter= v|verbosity= l|logger="
_EF = "p|project= s|startup-project= c|context= connection= configuration= no-build v|verbose"


def _builds(check: Check) -> Program:
    def describe(command: Command) -> None:
        switches = [word.lower() for word in command.args if word.startswith(("-", "/")) and ":" in word]
        command.args = [word for word in command.args if word.lower() not in switches]
        check(command)
        if any("publishprofile" in switch or "deployonbuild" in switch for switch in switches):
            command.does(fx.REMOTE, command.name, "deploys the project")
        elif any(switch[1:].startswith(("t:", "target:")) or "buildevent" in switch for switch in switches):
            command.unrecognised("names a build step of its own")

    return describe


def _update_database(command: Command) -> None:
    """Naming a migration moves to it, and `0` undoes them all."""
    (REVERTS if read_options(command.args, _EF, WORDS).operands else MIGRATES)(command)


_ENTITY_FRAMEWORK = Group(
    {
        "database": Group({"drop": RESETS, "update": _update_database}, _EF),
        "migrations dbcontext": Group({"list script info": BUILD}, _EF, otherwise=RUNS),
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
            "build clean pack publish msbuild": _builds(Check(_BUILD, style=WORDS)),
            "format csharpier": Check(rewrites=ALWAYS, unless="verify-no-changes check"),
            "list help": LOOKS,
            "restore remove": INSTALLS_DECLARED,
            "add": INSTALLS,
            "tool workload package": _LISTS_OR_INSTALLS,
            "nuget": Group({"push": PUBLISHES, "delete": CHANGES_REGISTRY, "list": LOOKS}),
            "user-secrets": Group({"list": SHOWS_SECRET}, "p|project=", otherwise=CONFIGURES),
            "sln": Group({"list": LOOKS}, otherwise=CONFIGURES),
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

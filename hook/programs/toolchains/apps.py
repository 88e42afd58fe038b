"""The Swift, Dart, Elixir and Haskell tools add and publish packages, erase simulators and drop databases."""

from __future__ import annotations

from ... import effects as fx
from ..databases.migrations import MIGRATES, RESETS, REVERTS
from ..toolkit.actions import (
    DEPLOYS,
    INSTALLS,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    QUERIES,
    RUNS,
    SERVES,
    Action,
    destroys,
    runs_unless_asked,
)
from ..toolkit.checks import ALWAYS, BUILD, FORMAT, LINT, TESTS, Check
from ..toolkit.options import WORDS
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SWIFT = "package-path=list scratch-path|build-path=write c|configuration= filter="
_XCODE = Check(
    """project|workspace=list scheme= target= destination= configuration= sdk=
    allowProvisioningUpdates|exportArchive!unrecognised
    derivedDataPath|resultBundlePath|archivePath|exportPath=write""",
    style=WORDS,
)


def _xcodebuild(command: Command) -> None:
    if "install" in _XCODE.read(command).operands:
        command.does(fx.INSTALL, command.name, "installs what it builds")


def _mix_do(command: Command) -> None:
    for task in " ".join(command.args).replace("+", ",").split(","):
        command.run(["mix", *task.split()])


def _mix_task(command: Command) -> None:
    from ..tasks.names import state_task

    state_task(command, command.subcommand, command.args)


def _xcrun_tool(command: Command) -> None:
    command.run([command.subcommand, *command.args])


PROGRAMS: dict[str, Program] = {
    "swift": Group(
        {
            "build": Check(_SWIFT),
            "test": Check(_SWIFT, test=True),
            "format": Check("i|in-place", rewrites="in-place"),
            "package": Group(
                {"describe dump-package show-dependencies clean": BUILD, "resolve update": INSTALLS_DECLARED}
            ),
        },
        bare=runs_unless_asked,
        otherwise=RUNS,
    ),
    "swiftlint": LINT,
    "swiftformat": Check(rewrites=ALWAYS, unless="lint dryrun"),
    "xcodebuild": _xcodebuild,
    "xcrun": Group(
        {
            "simctl": Group(
                {"list": LOOKS, "erase delete": destroys("erases a simulator and its data")}, otherwise=SERVES
            )
        },
        "sdk= show-sdk-path show-sdk-version f|find=",
        style=WORDS,
        otherwise=_xcrun_tool,
    ),
    "fastlane": Group(
        {"lanes list": LOOKS, "test tests scan": TESTS}, bare=runs_unless_asked, otherwise=DEPLOYS
    ),
    "dart flutter": Group(
        {
            "test": TESTS,
            "analyze build compile clean gen-l10n doc": BUILD,
            "format": Check("o|output= l|line-length=", rewrites=ALWAYS),
            "fix": Check(rewrites="apply"),
            "doctor devices info help": LOOKS,
            "upgrade downgrade channel": INSTALLS_TOOL,
            "pub": Group(
                {
                    "get upgrade remove": INSTALLS_DECLARED,
                    "add": INSTALLS,
                    "global": INSTALLS_TOOL,
                    "deps outdated": QUERIES,
                    "publish": PUBLISHES,
                }
            ),
        },
        otherwise=RUNS,
    ),
    "mix": Group(
        {
            "format": FORMAT,
            "credo dialyzer xref phx.routes ecto.migrations": BUILD,
            "help deps deps.tree hex.info hex.outdated": LOOKS,
            "deps.get deps.update": INSTALLS_DECLARED,
            "archive.install escript.install local.hex": INSTALLS_TOOL,
            "ecto.drop ecto.reset": RESETS,
            "ecto.rollback": REVERTS,
            "ecto.migrate ecto.create ecto.setup": MIGRATES,
            "hex.publish hex.retire": PUBLISHES,
            "release": BUILD,
            "do": _mix_do,
        },
        "v",
        bare=runs_unless_asked,
        otherwise=_mix_task,
    ),
    "forge": Group(
        {
            "build compile": BUILD,
            "test coverage snapshot": TESTS,
            "fmt": FORMAT,
            "script create": Action(
                fx.RUN,
                "runs project code",
                options="broadcast",
                when={"broadcast": (fx.REMOTE, "sends transactions")},
            ),
        }
    ),
    "cabal stack dune rebar3 gleam": Group(
        {
            "build check compile haddock clean": BUILD,
            "test runtest eunit ct": TESTS,
            "fmt format": FORMAT,
            "install add": INSTALLS_TOOL,
            "upload publish": PUBLISHES,
        },
        otherwise=RUNS,
    ),
}

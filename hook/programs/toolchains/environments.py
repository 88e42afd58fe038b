"""Nix and Devbox run any command in a project's environment, and `act` runs its CI jobs, deploys and all."""

from __future__ import annotations

from ... import effects as fx
from ..tasks.names import is_check, state_name, state_task
from ..toolkit.actions import EMPTIES_CACHE, INSTALLS_TOOL, LOOKS, QUERIES, Action, changes_remote
from ..toolkit.checks import BUILD, outward_paths
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _develop(command: Command) -> None:
    args = command.args
    split = next((at for at, word in enumerate(args) if word in ("-c", "--command")), len(args))
    if (
        split == len(args)
        or not all(word.startswith(".") for word in args[:split])
        or outward_paths(args[:split])
    ):
        command.does(fx.RUN, command.name, "enters an environment")
    command.run(args[split + 1 :])


def _flake_build(command: Command) -> None:
    is_fetched = any(":" in word or ("#" in word and not word.startswith(".")) for word in command.args)
    if is_fetched:
        INSTALLS_TOOL(command)
    else:
        BUILD(command)


def _devbox_run(command: Command) -> None:
    """It takes a script of devbox.json, or else any command."""
    name, *args = [word for word in command.args if word != "--"] or ["list"]
    if is_check(name) and not args:
        state_task(command, name)
    else:
        state_name(command, name)
        command.does(fx.RUN, name, "runs a project task")
        command.run([name, *args])


PROGRAMS: dict[str, Program] = {
    "nix": Group(
        {
            "develop": _develop,
            "build": _flake_build,
            "search": QUERIES,
            "run shell": Action(fx.RUN, "builds a package and runs it"),
            "flake": Group({"check show metadata": _flake_build}),
            "profile": Group({"list history": LOOKS}, otherwise=INSTALLS_TOOL),
            "store": Group({"gc delete": EMPTIES_CACHE}),
        },
        "extra-experimental-features=",
    ),
    "devbox": Group({"run": _devbox_run, "list info version": LOOKS, "add rm global": INSTALLS_TOOL}),
    "act": changes_remote(
        "runs CI jobs, which may deploy or publish", options="l|list n|dryrun", unless="list dryrun version"
    ),
}

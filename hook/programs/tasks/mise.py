"""mise runs the project's tasks and any command, installs tools, and prints the variables that it sets."""

from __future__ import annotations

import os

from ... import effects as fx
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS_TOOL,
    LOOKS,
    QUERIES,
    SETS_UP_SHELL,
    Action,
    Packages,
    runs_unless_asked,
)
from ..toolkit.options import EXACT
from ..toolkit.table import Group, take_options
from .definitions import definition_text, fill_templates, find_file, is_running, is_shell_code
from .manifests import run_task, strings_in, table_in, tasks_in_toml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from .manifests import Definition

_OPTIONS = "C|cd=cwd E|env= j|jobs= q|quiet v|verbose y|yes raw silent V "
_RUN = _OPTIONS + "h|help f|force n|dry-run c|continue-on-error o|output= t|tool= s|shell=opaque no-timings"
_FILES = ("mise.local.toml", "mise.toml", ".mise.toml", ".config/mise.toml", ".config/mise/config.toml")
_TASK_FOLDERS = ("mise-tasks", ".mise-tasks", ".mise/tasks", "mise/tasks", ".config/mise/tasks")


class _Tasks:
    def __init__(self, command: Command) -> None:
        self._command = command
        self.file, _ = find_file(command, *_FILES) or (command.path("mise.toml"), "")
        self.root = os.path.dirname(self.file)
        if "/.config/mise" in self.file:
            self.root = self.root.partition("/.config")[0] or self.root
        self._tasks: dict[str, object] = {}
        for name in reversed(_FILES):
            text = definition_text(command, f"{self.root}/{name}") or ""
            if "tasks" in text:
                self._tasks.update(tasks_in_toml(command, text, "tasks"))

    def define(self, name: str) -> Definition | None:
        if "*" in name:
            return [], [task for task in self._names() if task.startswith(name.partition("*")[0])]
        aliased = (
            task for task in self._tasks if name in strings_in(table_in(self._tasks, task).get("alias"))
        )
        name = name if name in self._tasks else next(aliased, name)
        if name not in self._tasks:
            return self._from_file(name)
        details = table_in(self._tasks, name)
        steps = details.get("run", self._tasks[name])
        needs = [*strings_in(details.get("depends")), *strings_in(details.get("depends_post"))]
        if isinstance(steps, list):
            for step in steps:
                needs += strings_in(table_in(step).get("task")) + strings_in(table_in(step).get("tasks"))
        folder = "".join(f"cd {folder!r} || exit\n" for folder in strings_in(details.get("dir")))
        scripts = [folder + script for script in strings_in(steps) + strings_in(details.get("file"))]
        filled = [
            fill_templates(script, {"config_root": self.root}.get)
            for script in scripts
            if is_shell_code(script)
        ]
        return filled, [need.partition(" ")[0] for need in needs]

    def _names(self) -> list[str]:
        world, names = self._command.world, list(self._tasks)
        for folder in _TASK_FOLDERS:
            for name in world.names_in(f"{self.root}/{folder}"):
                names += [
                    name,
                    *(f"{name}:{inner}" for inner in world.names_in(f"{self.root}/{folder}/{name}")),
                ]
        return names

    def _from_file(self, name: str) -> Definition | None:
        for folder in _TASK_FOLDERS:
            for ending in ("", ".sh", "/_default"):
                script = definition_text(
                    self._command, f"{self.root}/{folder}/{name.replace(':', '/')}{ending}"
                )
                if script is not None:
                    lines = (line for line in script.splitlines() if "MISE" in line and "depends" in line)
                    needs = [need for line in lines for need in line.split('"')[1::2]]
                    return [script] if is_shell_code(script) else [], needs
        return None


def _run(command: Command) -> None:
    arguments = take_options(command, _RUN, EXACT, in_order=True, closed=True)
    if arguments.has("help", "dry-run") or is_running(command):
        return
    tasks = _Tasks(command)
    calls: list[list[str]] = [[]]
    for word in arguments.operands or ["default"]:
        if word == ":::":
            calls.append([])
        elif word != "--":
            calls[-1].append(word)
    for name, *args in filter(None, calls):
        run_task(command, name, args, tasks.file, tasks.define, cwd=tasks.root)


def _run_named(command: Command) -> None:
    command.args = [command.subcommand, *command.args]
    _run(command)


def _exec(command: Command) -> None:
    arguments = take_options(command, _OPTIONS + "c|command=shell", EXACT, closed=True)
    tools, argv = arguments.around_dashes()
    fetched = [tool for tool in tools if ":" in tool]
    if fetched:
        command.does(fx.INSTALL, " ".join(fetched), "downloads a tool and runs it")
    if argv:
        command.run(argv)
    elif not arguments.has("command"):
        command.unrecognised()


_LISTS = Group({"ls list get info deps": LOOKS, "run r": _run}, "a|all J|json hidden", otherwise=CONFIGURES)

PROGRAMS: dict[str, Program] = {
    "mise rtx": Group(
        {
            "run r watch w": _run,
            "exec x": _exec,
            "ls list current which where doctor dr version v help bin-paths tool registry": LOOKS,
            "activate": SETS_UP_SHELL,
            "ls-remote latest outdated search": QUERIES,
            "tasks task t config cfg settings plugins alias cache": _LISTS,
            "install i": Packages(),
            "use u upgrade up uninstall unuse prune self-update implode": INSTALLS_TOOL,
            "env e": Action(fx.SECRET, "prints the project's variables, which may be credentials"),
            "trust set unset reshim generate fmt": CONFIGURES,
        },
        _OPTIONS,
        bare=runs_unless_asked,
        otherwise=_run_named,
    ),
}

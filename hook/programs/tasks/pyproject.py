"""Poe, PDM, Hatch, Rye, Pixi and Pipenv run the tasks that a Python project's manifest lists, or any
command.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.options import EXACT
from ..toolkit.registries import PYTHON_TOOLS, is_tool_of
from ..toolkit.table import take_options
from .definitions import find_file, is_running
from .manifests import run_task, strings_in, table_in, tasks_in_toml
from .names import is_check, state_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from .manifests import Definition

_OPTIONS = "h|help v|verbose q|quiet e|environment= C|p|directory|project=cwd"
_TABLES = {
    "poe": ("pyproject.toml", "tool", "poe", "tasks"),
    "pdm": ("pyproject.toml", "tool", "pdm", "scripts"),
    "rye": ("pyproject.toml", "tool", "rye", "scripts"),
    "pixi": ("pixi.toml", "tasks"),
    "pipenv": ("Pipfile", "scripts"),
}
_STEP_KEYS = ("cmd", "shell", "sequence", "composite", "chain", "deps", "depends-on", "ref")


def run_task_or_program(command: Command) -> None:
    argv = take_options(command, _OPTIONS, EXACT, in_order=True, closed=True).operands
    while argv and argv[0].startswith("+"):  # Hatch picks among its environments with `+py=3.12`.
        argv.pop(0)
    if not argv or is_running(command):
        return
    tool = command.name.partition(" ")[0]
    environment, _, name = argv[0].rpartition(":") if tool == "hatch" else ("", "", argv[0])
    file_name, *keys = _TABLES.get(tool, ("pyproject.toml", "tool", "hatch", "envs"))
    file, text = find_file(command, file_name) or ("", "")
    tasks = tasks_in_toml(command, text, *keys) if name in text else {}
    if tool == "hatch":
        tasks = {**table_in(tasks, "default", "scripts"), **table_in(tasks, environment, "scripts")}
    is_tool = is_tool_of(name, PYTHON_TOOLS)
    if name in tasks or tool == "poe" or (is_check(name) and not is_tool):
        run_task(command, name, argv[1:], file, lambda task: _define(tasks, task))
        return
    if not is_tool:  # A file that we do not read may define a task of this name.
        state_name(command, argv[0])
        command.does(fx.RUN, name, "runs a project task")
    command.run(["python", *argv] if name.endswith(".py") else [name, *argv[1:]])


def _define(tasks: dict[str, object], name: str) -> Definition | None:
    if name not in tasks:
        return None
    fields = table_in(tasks, name)
    values = [tasks[name], *map(fields.get, _STEP_KEYS)]
    if isinstance(fields.get("cmd"), list):
        values = [" ".join(strings_in(fields["cmd"]))]
    steps = [step for value in values for step in strings_in(value)]
    needs = [step for step in steps if step in tasks and step != name]
    return [step for step in steps if step not in needs], needs


PROGRAMS: dict[str, Program] = {"poe": run_task_or_program}

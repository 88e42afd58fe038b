"""Tasks kept as a table of names and commands in a project's manifest."""

from __future__ import annotations

import os

from ...native import loads
from .definitions import find_file, state_passed_on, walk_definition
from .names import state_task

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..toolkit import Command

    # A task's own shell code, and the names of the tasks that it needs.
    Definition = tuple[list[str], list[str]]


def strings_in(value: object) -> list[str]:
    """A string, or the strings of a list."""
    return [text for text in (value if isinstance(value, list) else [value]) if isinstance(text, str)]


def table_in(value: object, *keys: str) -> dict[str, object]:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, dict) else {}


def run_task(
    command: Command,
    name: str,
    args: list[str],
    file: str,
    define: Callable[[str], Definition | None],
    *,
    cwd: str = "",
    appends: bool = True,
) -> None:
    """Judge a task by its name, then walk it and all that it needs. With `appends`, `args` end its
    command.
    """
    vouched = state_task(command, name, args, file=file)
    pending, seen = [name], {name}
    while pending:
        task = pending.pop()
        definition = define(task)
        if definition is None:
            state_passed_on(command, args if task == name else [])
            continue
        scripts, needs = definition
        for index, script in enumerate(scripts, 1):
            passed = args if appends and task == name and index == len(scripts) else []
            folder = cwd or os.path.dirname(file)
            walk_definition(command, script, passed, file=file, cwd=folder, vouched=vouched)
        pending += [need for need in dict.fromkeys(needs) if need not in seen]
        seen.update(needs)


def tasks_in_toml(command: Command, text: str, *keys: str) -> dict[str, object]:
    from .toml import read_toml

    document = read_toml(text)
    if document is None:
        command.unrecognised("takes its tasks from a file that is not valid TOML")
    return table_in(document, *keys)


def run_json_task(command: Command, file_name: str, key: str) -> None:
    """Composer and Deno. The command's arguments are the task's name and what is passed to it."""
    words = [word for word in command.args if word != "--"]
    start = next((at for at, word in enumerate(words) if not word.startswith("-")), None)
    if start is None:
        return
    file, text = find_file(command, file_name) or ("", "{}")
    try:
        tasks = table_in(loads(text), key)
    except (ValueError, RecursionError):
        command.unrecognised(f"takes its tasks from a file that is not valid JSON ({file})")
        tasks = {}

    def define(name: str) -> Definition | None:
        if name not in tasks:
            return None
        details = table_in(tasks, name)
        steps = strings_in(details.get("command", tasks[name]))
        needs = [step[1:].partition(" ")[0] for step in steps if step.startswith("@")]
        scripts = [step.removeprefix("@") for step in steps if step[1:].partition(" ")[0] not in tasks]
        return scripts, needs + strings_in(details.get("dependencies"))

    run_task(command, words[start], words[start + 1 :], file, define)

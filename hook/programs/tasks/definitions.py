"""Finding the file that defines a task, and walking the task's shell code."""

from __future__ import annotations

import os

from ...words import is_literal
from ...world import FILE
from ..toolkit import Launch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..toolkit import Command


def definition_text(command: Command, word: str) -> str | None:
    """A file of tasks. One that is there but that we cannot read could hold anything."""
    text = command.file_text(word)
    if text is None and command.world.kind(command.path(word)) == FILE:
        command.unrecognised(f"takes its tasks from a file that we cannot read as text ({word})")
    return text


def walk_definition(
    command: Command, script: str, args: list[str], *, file: str, cwd: str, vouched: bool
) -> None:
    """Walk a task's shell code. `args` are added to its last command, as npm and its like do."""
    script = script.rstrip() + (' "$@"' if args else "")
    command.run_script(script, args, Launch(cwd=cwd, origin=file, vouched=vouched))


def is_running(command: Command) -> bool:
    """Whether the same call from the same file led here, so that walking on would never end."""
    part, ancestor = command.part, command.part.parent
    while ancestor:
        if ancestor.argv == part.argv and ancestor.origin == part.origin and part.origin:
            return True
        ancestor = ancestor.parent
    return False


def state_passed_on(command: Command, args: list[str]) -> None:
    """Arguments for a task whose definition we cannot read could be any tool's options, or shell code."""
    if any(char in word for word in args for char in ";`$&>") or any(map(_is_risky_option, args)):
        command.unrecognised("passes arguments to a task that we cannot read")


def _is_risky_option(word: str) -> bool:
    name = word.partition("=")[0].lstrip("-")
    return word.startswith("-") and name in ("exec", "toolexec", "require", "import", "basetemp", "eval")


def find_file(command: Command, *names: str) -> tuple[str, str] | None:
    """The path and text of the nearest such file, in the working folder or above it."""
    folder = command.cwd
    while is_literal(folder):
        for name in names:
            path = os.path.join(folder, name)
            text = definition_text(command, path)
            if text is not None:
                return path, text
        folder, below = os.path.split(folder)
        if not below:
            break
    return None


def fill_templates(text: str, value_of: Callable[[str], str | None]) -> str:
    """Replace each `{{ name }}`. One that we cannot fill becomes a shell variable that nothing sets."""
    start, *pieces = text.split("{{")
    filled = [start]
    for piece in pieces:
        name, _, rest = piece.partition("}}")
        value = value_of(name.strip())
        filled += ["${value_that_the_runner_computes}" if value is None else value, rest]
    return "".join(filled)

"""Finding the file that defines a task, and walking the task's shell code."""

from __future__ import annotations

import os

from ...words import is_literal
from ...world import FILE
from ..toolkit import Launch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ..toolkit import Command


def definition_text(command: Command, word: str) -> str | None:
    """A file of tasks. One that is there but that we cannot read could hold anything."""
    text = command.file_text(word)
    if text is None and command.world.kind(command.path(word)) == FILE:
        command.unrecognised(f"takes its tasks from a file that we cannot read as text ({word})")
    return text


def walk_definition(
    command: Command,
    script: str,
    args: list[str],
    *,
    file: str,
    cwd: str,
    vouched: bool,
    captured: bool = False,
) -> None:
    """Walk a task's shell code. `args` are added to its last command, as npm and its like do."""
    script = script.rstrip() + (' "$@"' if args else "")
    command.run_script(script, args, Launch(cwd=cwd, origin=file, vouched=vouched, captured=captured))
    command.output = None  # A runner prints lines of its own.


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


def folders_upward(command: Command) -> Iterator[str]:
    """The working folder and each one above it; none if we cannot tell where that is."""
    folder, below = command.cwd, "."
    while below and is_literal(folder):
        yield folder
        folder, below = os.path.split(folder)


def find_file(command: Command, *names: str) -> tuple[str, str] | None:
    """The path and text of the nearest such file, in the working folder or above it."""
    for folder in folders_upward(command):
        for name in names:
            path = os.path.join(folder, name)
            text = definition_text(command, path)
            if text is not None:
                return path, text
    return None


def chosen_file(command: Command, named: str | None, usual_names: tuple[str, ...]) -> tuple[str, str]:
    """The path and text of the file that an option names, or else of the nearest with a usual name."""
    if named:
        return command.path(named), definition_text(command, named) or ""
    return find_file(command, *usual_names) or (command.path(usual_names[0]), "")


def is_shell_code(script: str) -> bool:
    """Whether a task's script has no `#!` line, or one that names a shell."""
    first = script.lstrip().partition("\n")[0]
    return not first.startswith("#!") or any(word.endswith("sh") for word in first.split())


def fill_templates(text: str, value_of: Callable[[str], str | None]) -> str:
    """Replace each `{{ name }}`. One that we cannot fill becomes a shell variable that nothing sets."""
    start, *pieces = text.split("{{")
    filled = [start]
    for piece in pieces:
        name, _, rest = piece.partition("}}")
        value = value_of(name.strip())
        filled += ["${value_that_the_runner_computes}" if value is None else value, rest]
    return "".join(filled)

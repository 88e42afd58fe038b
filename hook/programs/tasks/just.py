"""just runs whatever a recipe says, with its arguments and variables pasted into the shell code."""

from __future__ import annotations

from ...words import is_literal
from ..toolkit.options import EXACT
from ..toolkit.table import take_options
from .definitions import (
    chosen_file,
    fill_templates,
    is_running,
    is_shell_code,
    state_passed_on,
)
from .manifests import run_task
from .names import state_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from .manifests import Definition

_OPTIONS = """f|justfile= d|working-directory=cwd
    l|list|summary|dump|variables|groups|n|dry-run|V|version|h|help s|show= q|quiet v|verbose yes unstable
    no-deps no-dotenv u|unsorted color= E|dotenv-path=list dotenv-filename= shell|shell-arg|chooser=opaque
    set==unrecognised c|command"""
_FILES = ("justfile", "Justfile", ".justfile", "JUSTFILE")


class _Recipe:
    __slots__ = ("parameters", "needs", "lines")

    def __init__(self, parameters: list[str], needs: list[str]) -> None:
        self.parameters = parameters
        self.needs = needs
        self.lines: list[str] = []


class _Justfile:
    def __init__(self, text: str) -> None:
        self.recipes: dict[str, _Recipe] = {}
        self.aliases: dict[str, str] = {}
        self.variables: dict[str, str] = {}
        recipe = None
        for line in text.replace("\r\n", "\n").replace("\\\n", " ").splitlines():
            if recipe and (line[:1].isspace() or not line):
                recipe.lines.append(line.strip())
            elif not line.startswith(("#", "[")):
                recipe = self._read_item(line.removeprefix("export "))

    def _read_item(self, line: str) -> _Recipe | None:
        name, assigns, value = (piece.strip() for piece in line.partition(":="))
        if name.startswith("alias "):
            self.aliases[name[6:].strip()] = value
        elif assigns and value[:1] in "\"'" and value.count(value[:1]) == 2:
            self.variables[name] = value.split(value[:1])[1]
        head, colon, tail = line.partition(" #")[0].rpartition(":")
        if assigns or not colon or not head.split():
            return None
        name, *parameters = head.split()
        # `lint: (tidy "src") test` needs `tidy src` and `test`.
        pieces = tail.replace("&&", " ").replace(")", "(").split("(")
        needs = [need for piece in pieces[::2] for need in piece.split()]
        needs += [" ".join(word.strip("\"'") for word in piece.split()) for piece in pieces[1::2]]
        self.recipes[name.lstrip("@")] = _Recipe(parameters, needs)
        return self.recipes[name.lstrip("@")]

    def define(self, name: str, args: list[str]) -> Definition | None:
        recipe = self.recipes.get(name)
        if recipe is None:
            return None
        values: dict[str, str | None] = dict(self.variables)
        for index, parameter in enumerate(recipe.parameters):
            spelled, _, default = parameter.partition("=")
            given = " ".join(args[index:] if spelled[:1] in "*+" else args[index : index + 1])
            is_known = is_literal(given) and (given or default or spelled.startswith("*"))
            values[spelled.lstrip("*+$")] = (given or default.strip("\"'")) if is_known else None
        lines = [fill_templates(line, values.get) for line in recipe.lines if line]
        if lines and lines[0].startswith("#!"):
            return ["\n".join(lines)] if is_shell_code(lines[0]) else [], recipe.needs
        return [line.lstrip("@-") for line in lines], recipe.needs

    def argument_count(self, name: str, available: int) -> int:
        recipe = self.recipes.get(name)
        if recipe is None or any(parameter[:1] in "*+" for parameter in recipe.parameters):
            return available
        return len(recipe.parameters)


def _just(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, EXACT, in_order=True, closed=True)
    words = arguments.operands
    if arguments.has("command") and words:
        command.run(words)
    if arguments.has("help", "show", "command") or is_running(command):
        return
    file, text = chosen_file(command, arguments.value("justfile"), _FILES)
    justfile = _Justfile(text if is_literal(text) else "")
    while words and "=" in words[0]:
        name, _, value = words.pop(0).partition("=")
        command.unrecognised(f"replaces the variable {name}")
        justfile.variables[name] = value if is_literal(value) else ""
    _run_recipes(command, justfile, file, words or [next(iter(justfile.recipes), "default")])


def _run_recipes(command: Command, justfile: _Justfile, file: str, words: list[str]) -> None:
    position = 0
    while position < len(words):
        name = justfile.aliases.get(words[position], words[position])
        args = words[position + 1 : position + 1 + justfile.argument_count(name, len(words))]
        position += 1 + len(args)
        state_passed_on(command, args)  # They become shell code.
        if name not in justfile.recipes:
            for word in args:
                state_name(command, word)  # It may be another recipe.

        def define(task: str, name: str = name, args: list[str] = args) -> Definition | None:
            task, *given = task.split() or [""]
            return justfile.define(task, args if task == name else given)

        run_task(command, name, args, file, define, appends=False)


PROGRAMS: dict[str, Program] = {"just": _just}

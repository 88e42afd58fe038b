"""Task, Invoke and their like run whatever the project's task file says."""

from __future__ import annotations

from ...words import is_literal
from ..toolkit.options import EXACT
from ..toolkit.table import take_options
from .definitions import chosen_file, fill_templates, is_running, state_passed_on
from .manifests import run_task
from .names import state_name, state_task

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from .manifests import Definition

_OPTIONS = """t|taskfile= d|dir=cwd l|list|a|list-all|summary|status|n|dry|version|h|help f|force s|silent
    v|verbose p|parallel w|watch y|yes j|json o|output= C|concurrency="""
_FILES = ("Taskfile.yml", "Taskfile.yaml", "taskfile.yml", "taskfile.yaml", "Taskfile.dist.yml")


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _entries(lines: list[str]) -> list[tuple[str, list[str]]]:
    """The outermost lines of a YAML block, each with the lines below it. Enough for a Taskfile."""
    entries: list[tuple[str, list[str]]] = []
    for line in lines:
        continues_key = entries and line.lstrip().startswith("- ") and not entries[-1][0].startswith("- ")
        if entries and (_indent(line) > _indent(lines[0]) or continues_key):
            entries[-1][1].append(line)
        else:
            entries.append((line.strip(), []))
    return entries


def _mapping(lines: list[str]) -> dict[str, tuple[str, list[str]]]:
    pairs = (((head + " ").partition(": "), below) for head, below in _entries(lines))
    return {key.strip("\"'"): (value.strip(), below) for (key, _, value), below in pairs}


def _scalar(value: str, below: list[str]) -> str:
    if value[:1] in ("|", ">"):
        return ("\n" if value[0] == "|" else " ").join(line.strip() for line in below)
    return value[1:-1] if value[:1] in ("'", '"') and value[-1:] == value[0] else value


def _items(value: str, below: list[str]) -> list[tuple[str, list[str]]]:
    if value.startswith("["):
        return [(item.strip(" {}"), []) for item in value.strip("[]").split(",")]
    return [(value, below)] if value else [(head[2:].strip(), rest) for head, rest in _entries(below)]


def _definition(value: str, below: list[str], variables: dict[str, str]) -> Definition:
    fields = _mapping(below)
    steps = _items(value, below) if value or "".join(below[:1]).lstrip().startswith("- ") else []
    steps += [item for key in ("cmd", "cmds") if key in fields for item in _items(*fields[key])]
    needs = [_scalar(item.removeprefix("task: "), []) for item, _ in _items(*fields.get("deps", ("", [])))]
    folder = f"cd {_scalar(*fields['dir'])!r} || exit\n" if "dir" in fields else ""
    scripts = []
    for step, rest in steps:
        if step.startswith("task: "):
            needs.append(_scalar(step[6:], []))
        else:
            script = _scalar(step.removeprefix("cmd: ").removeprefix("defer: "), rest)
            scripts.append(fill_templates(folder + script, lambda name: variables.get(name.lstrip("."))))
    return scripts, needs


def _task(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, EXACT, closed=True)
    if arguments.has("help") or is_running(command):
        return
    file, text = chosen_file(command, arguments.value("taskfile"), _FILES)
    lines = [line for line in text.splitlines() if line.strip() and not line.lstrip().startswith("#")]
    top = _mapping(lines if is_literal(text) else [])
    tasks = _mapping(top.get("tasks", ("", []))[1])
    variables = {
        name: value[0].strip("\"'") for name, value in _mapping(top.get("vars", ("", []))[1]).items()
    }
    variables = {name: value for name, value in variables.items() if value and "{{" not in value}
    words, passed = arguments.around_dashes()
    for name, _, value in (word.partition("=") for word in words if "=" in word):
        command.unrecognised(f"replaces the variable {name}")
        variables[name] = value if is_literal(value) else ""
    state_passed_on(command, passed)
    variables["CLI_ARGS"] = " ".join(filter(is_literal, passed))

    def define(name: str) -> Definition | None:
        return _definition(*tasks[name], variables) if name in tasks else None

    for name in [word for word in words if "=" not in word] or ["default"]:
        run_task(command, name, passed, file, define, appends=False)


def _by_name(command: Command) -> None:
    """These keep their tasks as code, which we do not read."""
    arguments = take_options(command, "l|list|tasks|version|h|help", EXACT)
    if not arguments.has("help"):
        name, *rest = arguments.operands or ["default"]
        state_task(command, name, rest)
        state_passed_on(command, command.args)
        for word in rest:
            state_name(command, word)


PROGRAMS: dict[str, Program] = {"task go-task": _task, "invoke inv mage gulp grunt fab pants": _by_name}

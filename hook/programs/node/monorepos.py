"""Monorepo tools run package.json scripts across a workspace, and the parallel runners run any commands."""

from __future__ import annotations

from ...native import loads
from ..tasks.definitions import find_file
from ..tasks.manifests import strings_in, table_in
from ..toolkit.actions import CONFIGURES, LOOKS, PUBLISHES, changes_remote
from ..toolkit.options import EXACT
from ..toolkit.table import take_options
from .scripts import nearest_package, run_package_script, workspace_packages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_OPTIONS = """F|filter|scope|p|projects= t|target|targets= cwd=cwd concurrency= c|configuration= base= head=
    exclude= output-logs= log-order= cache-dir=write graph=?write command=shell version h|help"""
_MAX_TASKS = 64
_OWN_COMMANDS: dict[str, Program] = {
    **dict.fromkeys(("ls", "list", "show", "report", "changed", "info", "diff"), LOOKS),
    **dict.fromkeys(("reset", "clean", "prune", "daemon", "generate", "g", "init", "login"), CONFIGURES),
    "publish": PUBLISHES,
    "release": PUBLISHES,
    "version": changes_remote("tags and pushes a release"),
}


def _monorepo(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, EXACT)
    words, passed = arguments.around_dashes()
    verb = "".join(words[:1])
    if verb in _OWN_COMMANDS:
        _OWN_COMMANDS[verb](command)
    elif verb == "exec":
        command.run_script(" ".join(words[1:] + passed))
    else:
        packages = workspace_packages(command, arguments.values("projects"))
        names = _task_names(command.name, words, arguments.values("targets"))
        for name in names:
            run_package_script(command, name, passed, packages)
        for name in _needed_tasks(command, names):
            run_package_script(command, name, [], workspace_packages(command, []), needed=True)


def _needed_tasks(command: Command, names: list[str]) -> list[str]:
    """What `dependsOn` in turbo.json or nx.json adds to the named tasks."""
    _, text = find_file(command, f"{command.name}.json") or ("", "{}")
    try:
        settings = loads(text)
    except (ValueError, RecursionError):  # It may hold comments.
        return []
    needs: dict[str, list[str]] = {}
    for key in ("tasks", "pipeline", "targetDefaults"):
        for task, details in table_in(settings, key).items():
            listed = strings_in(table_in(details).get("dependsOn"))
            needs.setdefault(_without_package(task), []).extend(map(_without_package, listed))
    found = list(names)
    for name in found:
        found += [need for need in dict.fromkeys(needs.pop(name, [])) if need not in found[:_MAX_TASKS]]
    return found[len(names) : _MAX_TASKS]


def _without_package(task: str) -> str:
    return task.lstrip("^").rpartition("#")[2]


def _task_names(tool: str, words: list[str], targets: list[str]) -> list[str]:
    verb = "".join(words[:1])
    if verb in ("run-many", "affected"):
        return [name for listed in (*targets, *words[1:]) for name in listed.split(",")]
    if tool == "nx":  # `nx run web:test`, or `nx test web`
        return [word.partition(":")[2] or word for word in words[1:2]] if verb == "run" else words[:1]
    return [word.rpartition("#")[2] for word in (words[1:] if verb == "run" else words)]


def _run_patterns(command: Command, patterns: list[str]) -> None:
    package = nearest_package(command)
    for pattern in patterns:
        name, *args = pattern.split() or [""]
        start, star, _ = name.partition("*")
        matches = [each for each in package.scripts if each.startswith(start)] if package and star else [name]
        for match in matches:
            command.run(["npm", "run", match, *args])


def _run_all(command: Command) -> None:
    _run_patterns(command, take_options(command, "max-parallel= npm-path=opaque", EXACT).operands)


def _concurrently(command: Command) -> None:
    syntax = "n|names= c|prefix-colors= p|prefix= s|success= m|max-processes= teardown=shell"
    for script in take_options(command, syntax, EXACT).operands:
        if script.startswith(("npm:", "pnpm:", "yarn:", "bun:")):
            _run_patterns(command, [script.partition(":")[2]])
        else:
            command.run_script(script)


PROGRAMS: dict[str, Program] = {
    "turbo nx lerna rush": _monorepo,
    "npm-run-all run-s run-p": _run_all,
    "concurrently": _concurrently,
}

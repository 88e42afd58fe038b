"""Finding a package.json script, in one package or across a workspace, and walking it."""

from __future__ import annotations

import os

from ...native import loads
from ...words import is_literal
from ..tasks.definitions import definition_text, folders_upward, is_running, state_passed_on, walk_definition
from ..tasks.manifests import table_in
from ..tasks.names import state_task

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

_MAX_PACKAGES = 200


class Package:
    __slots__ = ("file", "folder", "name", "scripts", "workspaces", "dependencies")

    def __init__(self, file: str, manifest: dict[str, object]) -> None:
        self.file = file
        self.folder = os.path.dirname(file)
        self.name = str(manifest.get("name", ""))
        self.scripts = {
            name: script for name, script in table_in(manifest, "scripts").items() if isinstance(script, str)
        }
        workspaces = table_in(manifest, "workspaces").get("packages", manifest.get("workspaces"))
        self.workspaces = [str(pattern) for pattern in workspaces] if isinstance(workspaces, list) else []
        self.dependencies = {*table_in(manifest, "dependencies"), *table_in(manifest, "devDependencies")}


def read_package(command: Command, file: str) -> Package | None:
    text = definition_text(command, file)
    try:
        manifest = loads(text) if text else None
    except (ValueError, RecursionError):
        command.unrecognised(f"takes its scripts from a file that is not valid JSON ({file})")
        return None
    return Package(file, manifest) if isinstance(manifest, dict) else None


def nearest_package(command: Command) -> Package | None:
    if not is_literal(command.cwd):
        return None
    package = read_package(command, command.path("package.json"))
    file = None if package else command.world.find_upward(command.cwd, "package.json")
    return read_package(command, file) if file else package


def workspace_packages(command: Command, selectors: list[str]) -> list[Package]:
    """The members that the selectors name; all of them when one is a pattern or there are none."""
    root = _workspace_root(command)
    folders = [folder for pattern in root[1] for folder in _expand(command, root[0], pattern)] if root else []
    if len(folders) > _MAX_PACKAGES:
        command.unrecognised("runs in more packages than we read")
    found = (read_package(command, f"{folder}/package.json") for folder in folders[:_MAX_PACKAGES])
    members = [package for package in found if package]
    chosen = []
    for selector in selectors:
        matches = [
            package
            for package in members
            if selector in (package.name, package.name.rpartition("/")[2])
            or package.folder == command.path(selector)
        ]
        if not matches:
            return members
        chosen += matches
    return chosen or members


def _workspace_root(command: Command) -> tuple[str, list[str]] | None:
    for folder in folders_upward(command):
        listing = definition_text(command, f"{folder}/pnpm-workspace.yaml")
        if listing:
            entries = (line.partition("#")[0].strip() for line in listing.splitlines())
            return folder, [entry[1:].strip(" \"'") for entry in entries if entry.startswith("-")]
        package = read_package(command, f"{folder}/package.json")
        if package and package.workspaces:
            return folder, package.workspaces
    return None


def _expand(command: Command, root: str, pattern: str) -> list[str]:
    folders = [root]
    for name in pattern.removeprefix("./").rstrip("/").split("/"):
        folders = [
            f"{folder}/{child}"
            for folder in folders[: _MAX_PACKAGES + 1]
            for child in (command.world.names_in(folder) if "*" in name else [name])
            if child != "node_modules"
        ]
    return folders


def run_package_script(
    command: Command, name: str, args: list[str], packages: list[Package], *, needed: bool = False
) -> None:
    """Run the script, with its `pre` and `post` scripts, in each package that has it.

    One that is `needed` by another is the project's choice, so only its definition counts.
    """
    if is_running(command):
        return
    owners = [package for package in packages if name in package.scripts]
    vouched = needed or state_task(command, name, args, file=owners[0].file if owners else "")
    if not owners:
        state_passed_on(command, args)
    for package in owners:
        for step in (f"pre{name}", name, f"post{name}"):
            if step in package.scripts:
                passed = args if step == name else []
                script = package.scripts[step]
                walk_definition(
                    command, script, passed, file=package.file, cwd=package.folder, vouched=vouched
                )

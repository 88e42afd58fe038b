"""Write the files that are made from the program tables: the hook's index and the table in the docs."""

import importlib
import pkgutil
from pathlib import Path
from types import ModuleType

from aport_tui.hook import programs
from aport_tui.hook.files import write_atomically

ROOT = Path(__file__).parent.parent

INDEX_HEAD = '''"""Which family describes each program. Made by `make generated`; do not edit."""

# ruff: noqa: E501
FAMILIES: dict[str, str] = {
'''
DOCS_HEAD = """# Programs that the guard understands

Made from the code by `make generated`. Any other program is *unrecognised*, and is never auto-approved
unless [a rule](rules.md) allows it. To teach the guard one, see [Adding a program](adding-a-program.md).

| family | what to watch for | programs |
|---|---|---|
"""


def families() -> dict[str, ModuleType]:
    prefix = programs.__name__ + "."
    names = sorted(found.name for found in pkgutil.walk_packages(programs.__path__, prefix))
    modules = {name.removeprefix(prefix): importlib.import_module(name) for name in names}
    return {name: module for name, module in modules.items() if hasattr(module, "PROGRAMS")}


def generated_files() -> dict[Path, str]:
    index, docs = INDEX_HEAD, DOCS_HEAD
    owners: dict[str, str] = {}
    for family, module in families().items():
        names = sorted(name for key in module.PROGRAMS for name in key.split())
        for name in names:
            if name in owners:
                raise SystemExit(f"{name} is described in both {owners[name]} and {family}.")
            owners[name] = family
        summary = " ".join((module.__doc__ or "").split("\n\n")[0].split()).replace("|", "\\|")
        index += f'    "{family}": " {" ".join(names)} ",\n'
        docs += f"| {family} | {summary} | {' '.join(f'`{name}`' for name in names)} |\n"
    return {ROOT / "hook/programs/index.py": index + "}\n", ROOT / "docs/programs.md": docs}


if __name__ == "__main__":
    for path, text in generated_files().items():
        write_atomically(str(path), text.encode(), mode=0o644)

"""Write the files that are made from the code: the index of programs, and the tables in the docs."""

import importlib
import pkgutil
import re
from pathlib import Path
from types import ModuleType

from aport_tui.hook import programs
from aport_tui.hook.files import write_atomically
from aport_tui.hook.policy.safeguards import SAFEGUARDS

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
    return {
        ROOT / "hook/programs/index.py": index + "}\n",
        ROOT / "docs/programs.md": docs,
        ROOT / "docs/safeguards.md": safeguards_page(),
    }


def safeguards_page() -> str:
    """The page as written, with a fresh table after each of its marks."""
    page = (ROOT / "docs/safeguards.md").read_text()
    for group, kind in {"default": (False, False), "strict": (True, False), "floor": (False, True)}.items():
        members = (one for one in SAFEGUARDS.values() if (one.strict_only, one.floor) == kind)
        table = "| name | purpose |\n|---|---|\n" + "".join(
            f"| `{one.name}` | {one.purpose} |\n" for one in members
        )
        mark = f"<!-- made by `make generated`: {group} -->\n"
        page = re.sub(re.escape(mark) + r"(\|.*\n)*", mark + table, page)
    return page


if __name__ == "__main__":
    for path, text in generated_files().items():
        write_atomically(str(path), text.encode(), mode=0o644)

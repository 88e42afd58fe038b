"""Check the import rules between hook/, app/ and widgets/. Prints each breach and exits with 1 if any."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# Only one of these exists in any one version of Python.
STANDARD = sys.stdlib_module_names | {"_sha2", "_sha256"}
FILE_MODULES = {"fcntl", "glob", "os", "pathlib", "shutil", "sqlite3", "subprocess", "tempfile", "watchfiles"}
FILE_MODULES |= {
    f"aport_tui.hook.{name}" for name in ("files", "locking", "world", "git_process", "audit.log")
}
BELOW_POLICY = [f"aport_tui.hook.{name}" for name in ("programs", "shell", "paths")]
FILE_METHODS = {"read_text", "read_bytes", "write_text", "write_bytes"}


def imports_of(tree: ast.AST, module: list[str]) -> Iterator[tuple[int, str, bool]]:
    """Line, absolute dotted name and whether it was written as relative."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [*(module[: -node.level] if node.level else []), *filter(None, [node.module])]
            yield from ((node.lineno, ".".join([*base, alias.name]), node.level > 0) for alias in node.names)


def within(name: str, *packages: str) -> bool:
    return any(name == package or name.startswith(package + ".") for package in packages)


def broken_rule(module: str, name: str, relative: bool) -> str | None:
    if within(module, "aport_tui.hook"):
        if not (within(name, "aport_tui.hook") if relative else name.partition(".")[0] in STANDARD):
            return "the hook imports only the standard library and, relatively, itself"
        if within(module, "aport_tui.hook.policy") and within(name, "aport_tui.hook.clients"):
            return "policy knows no client"
        if within(module, *BELOW_POLICY) and within(name, "aport_tui.hook.policy"):
            return "programs and shell import no policy"
    elif within(module, "aport_tui.widgets"):
        if within(name, "aport_tui.app"):
            return "widgets do not import the app"
        if within(name, *FILE_MODULES):
            return "widgets do not touch files"
    elif within(name, "textual", "aport_tui.widgets") and not within(module, "aport_tui.app.dashboard"):
        return "Textual belongs in widgets/ and app/dashboard/"
    return None


def file_calls(tree: ast.AST) -> Iterator[int]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (
            getattr(node.func, "id", "") == "open" or getattr(node.func, "attr", "") in FILE_METHODS
        ):
            yield node.lineno


def breaches(root: Path) -> Iterator[str]:
    for folder in ("hook", "app", "widgets"):
        for path in sorted((root / folder).rglob("*.py")):
            place, tree = path.relative_to(root), ast.parse(path.read_bytes(), path)
            module = ["aport_tui", *place.with_suffix("").parts]
            for line, name, relative in imports_of(tree, module):
                if rule := broken_rule(".".join(module), name, relative):
                    yield f"{place}:{line}: {name}: {rule}"
            for line in file_calls(tree) if folder == "widgets" else ():
                yield f"{place}:{line}: widgets do not touch files"


if __name__ == "__main__":
    found = list(breaches(Path(sys.argv[1]) if sys.argv[1:] else ROOT))
    print("\n".join(found) or "The import rules hold.")
    sys.exit(1 if found else 0)

"""What sort of file a path names: build output, a database or a device."""

from __future__ import annotations

_BUILD_FOLDERS = (
    " node_modules __pycache__ .pytest_cache .mypy_cache .ruff_cache .hypothesis .tox .nox .venv .eggs htmlcov"
    " .next .nuxt .svelte-kit .astro .angular .turbo .parcel-cache .vite .docusaurus .nyc_output .gradle"
    " .dart_tool .zig-cache zig-out cmakefiles deriveddata storybook-static playwright-report test-results "
)
# These names are also used for source, so callers that can ask git should.
_USUAL_BUILD_FOLDERS = " build _build .build dist out target obj coverage venv .cache .output tmp .tmp _site "
_BUILD_FILE_ENDS = (
    ".pyc", ".pyo", ".o", ".class", ".tsbuildinfo", ".egg-info", ".ds_store", ".coverage", ".eslintcache", ".tmp",
)  # fmt: skip
_DISKS = ("sd", "hd", "vd", "xvd", "nvme", "mmcblk", "disk", "rdisk", "mapper/", "md", "dm-", "loop", "mem")
_DATA_ENDS = (".db", ".sqlite", ".sqlite3", ".duckdb", ".mdb", ".rdb", ".aof", ".dump", ".db-wal")


def is_build_output(path: str, project: str, *, surely: bool = False) -> bool:
    """With `surely`, names that projects also use for source (`build`, `out`) do not count."""
    if not path.startswith(project.rstrip("/") + "/"):
        return False
    names = path[len(project) :].lower().split("/")
    folders = _BUILD_FOLDERS if surely else _BUILD_FOLDERS + _USUAL_BUILD_FOLDERS
    return any(name and (f" {name} " in folders or name.endswith(_BUILD_FILE_ENDS)) for name in names)


def is_database(path: str) -> bool:
    return path.lower().endswith(_DATA_ENDS)


def is_stream(path: str) -> bool:
    """A device that holds nothing: writing it changes no file."""
    streams = ("/dev/null", "/dev/zero", "/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/tty")
    return path in streams or path.startswith(("/dev/fd/", "/proc/self/fd/"))


def is_disk(path: str) -> bool:
    return path.startswith("/dev/") and path[5:].startswith(_DISKS)

"""The copy of the hook that agents run.

Each copy has its own folder and never changes. A launcher of a few lines names the current one and
is replaced atomically, so there is no moment without a guard, and a running hook that imports a
module late still gets its own version.
"""

import hashlib
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

from aport_tui import hook
from aport_tui.hook.bundle import PACKAGE
from aport_tui.hook.errors import GuardError, LaterFormatError
from aport_tui.hook.files import flush_to_disk, make_private_folder, read_bytes, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.passport import load_passport

from .clients import managed_home
from .interpreter import choose_python
from .registry import registered_python

SOURCE = Path(hook.__file__).parent

_SEAL = "SHA256SUMS"
_BUILT_FOR = "INTERPRETER"
_KEEP_RETIRED_SECONDS = 3600  # Far longer than any hook runs.
_COPY_NAME = re.compile(r"[0-9a-f]{16}-[0-9a-f]{8}")

# Once the interpreter is upgraded there is no bundle for it, and the sources serve until the next `init`.
# Events name paths in UTF-8, so a locale with another encoding must not decide how files are named.
# Every client blocks a call on exit 2 with a message, and most run it on a traceback's exit 1.
_LAUNCHER = """\
import marshal, sys

copy = __file__.rpartition("/")[0] + "/{copy}"
try:
    if sys.getfilesystemencoding() != "utf-8":
        import os

        os.execv(sys.executable, [sys.executable, "-I", "-S", "-X", "utf8", *sys.argv])
    try:
        bundle = open(copy + "/bundle." + sys.implementation.cache_tag + ".pyc", "rb")
    except FileNotFoundError:
        sys.path.insert(0, copy)
        from aport_hook.main import main
    else:
        bundle.seek(16)
        exec(marshal.load(bundle))
        main = load_main(bundle)
    main()
except Exception as error:
    sys.stderr.write("APort: the guard's runtime is damaged (%a). Run `aport-tui init`.\\n" % error)
    sys.exit(2)
"""
_COMPILE = """\
import sys
sys.path.insert(0, sys.argv[1])
import aport_hook.main
from aport_hook.bundler import build
build(sys.argv[1])
"""


def runtime_problem(home: Home) -> str | None:
    """`missing`, `damaged`, `stale` (the package or the interpreter has been upgraded), or None."""
    copy = _current_copy(home)
    if copy is None:
        return "damaged" if os.path.exists(home.launcher) else "missing"
    if not _is_intact(copy):
        return "damaged"
    if not copy.name.startswith(_digest(_sources())) or _interpreter_changed(copy):
        return "stale"
    return None if read_bytes(home.launcher) == _launcher(copy) else "damaged"


def refresh_runtime(home: Home) -> bool:
    """Bring a registered guard up to the installed package. True if it was replaced."""
    python = registered_python(home)
    if python is None or runtime_problem(home) is None or _serves_later_release(home):
        return False
    install_runtime(home, choose_python(current=python))
    return True


def install_runtime(home: Home, python: str) -> None:
    runtime = Path(home.runtime)
    make_private_folder(home.runtime)
    shared = home.path == managed_home().path
    runtime.chmod(0o755 if shared else 0o700)
    with FileLock(str(runtime / "lock"), patience=60):
        retired, sources = _current_copy(home), _sources()
        copy = runtime / f"{_digest(sources)}-{os.urandom(4).hex()}"
        try:
            _build(copy, sources, python, shared)
        except BaseException as error:
            shutil.rmtree(copy, ignore_errors=True)
            if isinstance(error, OSError):
                error.filename = home.runtime
            raise
        if retired is not None and retired.is_dir():
            os.utime(retired)
        write_atomically(home.launcher, _launcher(copy), mode=0o644 if shared else 0o600)
        _prune(runtime, copy)


def _serves_later_release(home: Home) -> bool:
    """This release's hook would deny every call there."""
    try:
        load_passport(home.passport)
    except GuardError as error:
        return isinstance(error, LaterFormatError)
    return False


def _sources() -> dict[str, bytes]:
    return {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in sorted(SOURCE.rglob("*.py"))}


def _digest(sources: dict[str, bytes]) -> str:
    listing = [(name, hashlib.sha256(data).hexdigest()) for name, data in sources.items()]
    return hashlib.sha256(repr((_LAUNCHER, _COMPILE, listing)).encode()).hexdigest()[:16]


def _launcher(copy: Path) -> bytes:
    return _LAUNCHER.format(copy=copy.name).encode()


def _current_copy(home: Home) -> Path | None:
    try:
        named = _COPY_NAME.search(read_bytes(home.launcher).decode("ascii", "replace"))
    except OSError:
        return None
    return Path(home.runtime, named[0]) if named else None


def _build(copy: Path, sources: dict[str, bytes], python: str, shared: bool) -> None:
    for name, data in sources.items():
        path = copy / PACKAGE / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    compiled = subprocess.run(
        [python, "-I", "-S", "-B", "-c", _COMPILE, copy],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        cwd="/",
    )
    if compiled.returncode != 0:
        cause = (compiled.stdout + compiled.stderr).decode(errors="replace").strip().rpartition("\n")[2]
        raise GuardError(f"{python} cannot build the hook in {copy.parent} ({cause}). Any old one is kept.")
    (copy / _BUILT_FOR).write_bytes(os.fsencode(f"{python}\n{os.path.realpath(python)}"))
    files = sorted(path for path in copy.rglob("*") if path.is_file())
    (copy / _SEAL).write_text("".join(f"{_checksum(path)}  {path.relative_to(copy)}\n" for path in files))
    for path in (copy, *copy.rglob("*")):
        path.chmod((0o755 if path.is_dir() else 0o644) & (0o777 if shared else 0o700))
    for path in (*copy.glob("bundle.*"), copy):  # A power cut must not leave the launcher naming a hole.
        flush_to_disk(str(path))


def _interpreter_changed(copy: Path) -> bool:
    """A name such as `python3` comes to lead to another version, which cannot use this bytecode."""
    record = copy / _BUILT_FOR
    name, _, target = os.fsdecode(record.read_bytes() if record.exists() else b"").partition("\n")
    return os.path.realpath(name) != target


def _checksum(path: Path) -> str:
    return hashlib.sha256(read_bytes(str(path))).hexdigest()


def _is_intact(copy: Path) -> bool:
    try:
        lines = [line.split("  ", 1) for line in read_bytes(str(copy / _SEAL)).decode().splitlines()]
        return bool(lines) and all(_checksum(copy / name) == checksum for checksum, name in lines)
    except (OSError, ValueError):
        return False


def _prune(runtime: Path, current: Path) -> None:
    for copy in runtime.iterdir():
        is_retired = copy != current and _COPY_NAME.fullmatch(copy.name)
        if is_retired and time.time() - copy.stat().st_mtime > _KEEP_RETIRED_SECONDS:
            shutil.rmtree(copy, ignore_errors=True)

"""Choosing the Python that runs the hook. It must outlive this package's own environment."""

import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

from aport_tui.hook.errors import GuardError

# These names follow upgrades; a version manager's folder goes when its version does.
# On macOS, /usr/bin/python3 is a stub that may open an installer.
_LASTING_NAMES = (
    ("/opt/homebrew/bin/python3", "/usr/local/bin/python3")
    if sys.platform == "darwin"
    else ("/usr/bin/python3", "/usr/local/bin/python3")
)
# The base executable lies behind any shim or virtual environment.
_PROBE = "import sys, fcntl, tomllib, zlib; sys.stdout.buffer.write(sys._base_executable.encode())"


def choose_python(given: str | None = None, current: str | None = None, *, shared: bool = False) -> str:
    """`current` is the one registered already. A `shared` one will serve every user of the machine."""
    candidates = (
        [shutil.which(os.path.expanduser(given))] if given else [current, *_LASTING_NAMES, sys.executable]
    )
    for candidate in filter(None, candidates):
        python = _real_python(candidate)
        if python and (not shared or _serves_everyone(python)):
            return python
    wanted = "Python 3.11 or later" + (" that root owns and every user can run" if shared else "")
    problem = f"{given} is not a {wanted}" if given else f"found no {wanted}"
    raise GuardError(f"{problem}. Name one with --python.")


def _real_python(program: str) -> str | None:
    try:
        probe = subprocess.run(
            [program, "-I", "-S", "-c", _PROBE], stdin=subprocess.DEVNULL, capture_output=True, timeout=20
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    python = os.fsdecode(probe.stdout)
    return python if probe.returncode == 0 and os.path.isabs(python) else None


def _serves_everyone(python: str) -> bool:
    steps = {step for path in (Path(python), Path(python).resolve()) for step in (path, *path.parents)}
    return all(status.st_uid == 0 and status.st_mode & stat.S_IXOTH for status in map(os.stat, steps))

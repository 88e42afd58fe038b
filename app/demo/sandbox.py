"""The demo's throwaway home: sample projects, a real installation, rules and history."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path

from aport_tui.hook.locations import Home

from ..install import apply_plan, plan_install, registrations
from ..passport.model import new_passport
from ..rules.store import add_rule
from . import samples
from .history import write_history

# Whatever else is in the environment could point at the user's own files.
_KEPT = (
    "PATH",
    "TERM",
    "COLORTERM",
    "NO_COLOR",
    "LANG",
    "LC_",
    "TZ",
    "TEXTUAL",
    "COLUMNS",
    "LINES",
    "LD_",
    "DYLD_",
)


@dataclass(frozen=True)
class Stage:
    """`hook_command` is the one that `init` registered."""

    home: Home
    projects: Path
    hook_command: str


@contextmanager
def sandbox(now: float | None = None) -> Iterator[Stage]:
    """While it lasts, this process's HOME and working folder are inside it."""
    with tempfile.TemporaryDirectory(prefix="aport-demo-", ignore_cleanup_errors=True) as folder:
        user_home = Path(folder).resolve() / "home"
        projects = user_home / "code"
        with _environment(user_home):
            _make_projects(projects)
            with chdir(projects / "shop"):
                home = Home(user_home / ".claude/aport")
                apply_plan(plan_install(home, passport=new_passport("Demo Agent", "demo")))
                for rule in samples.RULES:
                    add_rule(home, rule)
                write_history(home, projects, now)
                yield Stage(home, projects, registrations(home)[0].command)


@contextmanager
def _environment(user_home: Path) -> Iterator[None]:
    before = dict(os.environ)
    own = {"HOME": str(user_home), "APORT_TUI_ROOT": str(user_home.parent), "GIT_CONFIG_NOSYSTEM": "1"}
    _set_environment({name: value for name, value in before.items() if name.startswith(_KEPT)} | own)
    try:
        yield
    finally:
        _set_environment(before)


def _set_environment(values: Mapping[str, str]) -> None:
    os.environ.clear()
    os.environ.update(values)


def _make_projects(projects: Path) -> None:
    _write(projects, samples.COMMITTED)
    for name in samples.SCRIPTS if shutil.which("git") else ():
        git = ["git", "-C", str(projects / name), "-c", "user.name=demo", "-c", "user.email=demo@example.com"]
        for step in ("init", "checkout -b coupons", "add .", "commit -m Start"):
            subprocess.run([*git, *step.split()], capture_output=True, check=False)
    _write(projects, samples.UNCOMMITTED)


def _write(projects: Path, files: Mapping[str, str]) -> None:
    for name, text in files.items():
        (projects / name).parent.mkdir(parents=True, exist_ok=True)
        (projects / name).write_text(text, encoding="utf-8")

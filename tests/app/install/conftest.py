import sys

import pytest

from aport_tui.app.install import interpreter, runtime
from aport_tui.hook.locations import Home


@pytest.fixture
def new_home(user_home):
    return Home(user_home / ".claude/aport")


@pytest.fixture
def settings(user_home):
    (user_home / ".claude").mkdir(exist_ok=True)
    return user_home / ".claude/settings.json"


@pytest.fixture
def small_hook(tmp_path, monkeypatch):
    """A tiny package to copy, for tests of the installer that never ask the hook anything."""
    source = tmp_path / "hook"
    source.mkdir()
    for name in ("__init__.py", "bundle.py", "bundler.py"):
        (source / name).write_bytes((runtime.SOURCE / name).read_bytes())
    (source / "main.py").write_text("def main():\n    print('one')\n")
    monkeypatch.setattr(runtime, "SOURCE", source)
    monkeypatch.setattr(interpreter, "_LASTING_NAMES", (sys.executable,))
    return source

import pkgutil
import sys
from importlib import import_module

import pytest

from aport_tui import hook
from aport_tui.app.install import interpreter


@pytest.fixture(scope="session", autouse=True)
def whole_hook_imported():
    """Or each forked hook would import its modules anew."""
    for module in pkgutil.walk_packages(hook.__path__, hook.__name__ + "."):
        import_module(module.name)


@pytest.fixture(autouse=True)
def this_python(monkeypatch):
    monkeypatch.setattr(interpreter, "_LASTING_NAMES", (sys.executable,))

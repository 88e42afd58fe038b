import subprocess
import sys

import pytest

from support.shared import ROOT


def check(root, name, source):
    (root / name).parent.mkdir(parents=True)
    (root / name).write_text(source)
    return subprocess.run(
        [sys.executable, ROOT / "tools/check_imports.py", root], capture_output=True, text=True
    )


@pytest.mark.parametrize(
    ("name", "source", "rule"),
    [
        ("hook/a.py", "def late():\n    import pydantic", "standard library"),
        ("hook/a.py", "from aport_tui.hook import text", "standard library"),
        ("hook/a.py", "from ..app import cli", "standard library"),
        ("hook/policy/a.py", "from .. import clients", "no client"),
        ("hook/programs/a.py", "def late():\n    from ..policy.floor import x", "import no policy"),
        ("hook/shell/a.py", "from .. import policy", "import no policy"),
        ("hook/policy/__init__.py", "from ..clients.claude import reply", "no client"),
        ("widgets/a.py", "from aport_tui import app", "not import the app"),
        ("widgets/a.py", "from pathlib import Path", "touch files"),
        ("widgets/a.py", "open('notes')", "touch files"),
        ("app/cli/a.py", "import textual.app", "Textual belongs"),
    ],
)
def test_a_breach_fails_with_its_place(tmp_path, name, source, rule):
    result = check(tmp_path, name, source)
    assert result.returncode == 1
    assert result.stdout.startswith(f"{name}:") and rule in result.stdout


def test_allowed_imports_pass(tmp_path):
    assert check(tmp_path, "hook/policy/a.py", "import os\nfrom ..text import visible").returncode == 0
    assert check(tmp_path, "app/dashboard/a.py", "import textual").returncode == 0

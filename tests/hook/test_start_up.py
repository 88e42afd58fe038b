"""The installed hook, and what it loads for an everyday command."""

import json
import shlex
import subprocess
from pathlib import Path

import pytest

from support.cli import cli
from support.hook_process import claude_event

EVERYDAY = "cd src && git status --short && grep -rn total . | head -20 && pytest -q"
CHEAP_STANDARD_MODULES = {
    *("os", "os.path", "posixpath", "genericpath", "stat", "_stat", "_collections_abc"),
    *("gc", "fcntl", "_json", "_sha256", "_sha2"),
}
MOST_OWN_MODULES = 76
# Runs the launcher, and reports what it had loaded by the time it leaves.
SPY = """
import posix, sys
before, leave, __file__ = set(sys.modules), posix._exit, sys.argv.pop(1)
posix._exit = lambda code: (posix.write(2, " ".join(set(sys.modules) - before).encode()), leave(code))
exec(open(__file__).read())
"""


@pytest.fixture
def registered(user_home):
    assert cli("init", "--yes").code == 0
    settings = json.loads((user_home / ".claude/settings.json").read_text())
    return shlex.split(settings["hooks"]["PreToolUse"][0]["hooks"][0]["command"])


def run(command, project, shell_command=EVERYDAY):
    event = json.dumps(claude_event(project, shell_command))
    return subprocess.run(command, input=event, capture_output=True, text=True)


def test_the_common_path_imports_almost_nothing(registered, project):
    done = run([*registered[:3], "-c", SPY, *registered[3:]], project)
    own = {name for name in done.stderr.split() if name.startswith("aport_hook")}
    assert '"allow"' in done.stdout
    assert set(done.stderr.split()) - own <= CHEAP_STANDARD_MODULES
    assert 20 < len(own) <= MOST_OWN_MODULES
    assert not [
        name
        for name in own
        if any(rare in name for rare in (".protect", ".approvals", "policy.limits", "policy.checks"))
    ]


def test_without_a_bundle_for_the_interpreter_the_sources_serve_and_a_damaged_one_denies(registered, project):
    [bundle] = Path(registered[3]).parent.glob("*/bundle.*.pyc")
    bundled = run(registered, project, "git reset --hard").stdout
    bundle.write_bytes(bundle.read_bytes()[:5000])
    damaged = run(registered, project)
    assert (damaged.returncode, "aport-tui init" in damaged.stderr) == (2, True)
    bundle.unlink()
    assert '"ask"' in bundled
    assert run(registered, project, "git reset --hard").stdout == bundled

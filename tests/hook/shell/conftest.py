import shutil
import subprocess

import pytest

from aport_tui.hook.shell.walker import walk
from aport_tui.hook.world import World


@pytest.fixture
def parts(project):
    return lambda script: walk(script, str(project), World())


@pytest.fixture
def targets(parts, project, user_home):
    """The targets of one kind of effect: relative to the project, or to `~`."""

    def find(script, kind="delete"):
        found = [effect.target for part in parts(script) for effect in part.effects if effect.kind == kind]
        return [path.removeprefix(f"{project}/").replace(str(user_home), "~") for path in found]

    return find


@pytest.fixture(scope="session")
def bash():
    path = shutil.which("bash")
    version = (
        subprocess.run([path, "-c", "echo $BASH_VERSINFO"], capture_output=True).stdout if path else b"0"
    )
    if int(version) < 5:
        pytest.skip("needs bash 5")
    return path

import os
import subprocess
import sys
from pathlib import Path

import pytest

from aport_tui.app.install import apply_plan, plan_install, refresh_runtime
from aport_tui.app.install.interpreter import choose_python
from aport_tui.app.install.runtime import install_runtime, runtime_problem
from aport_tui.hook.errors import GuardError


@pytest.fixture
def installed(new_home, small_hook):
    apply_plan(plan_install(new_home))
    return new_home


def launch(home):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-I", "-S", home.launcher], text=True, **pipes)


def copies(home):
    return [path for path in Path(home.runtime).iterdir() if path.is_dir()]


def test_a_running_hook_keeps_its_own_version_through_an_upgrade(installed, small_hook):
    (small_hook / "main.py").write_text("def main():\n    input('up\\n')\n    from . import late\n")
    (small_hook / "late.py").write_text("print('old')")
    assert runtime_problem(installed) == "stale" and refresh_runtime(installed)
    running = launch(installed)
    assert running.stdout.readline() == "up\n"
    (small_hook / "late.py").write_text("print('new')")
    assert refresh_runtime(installed) and not refresh_runtime(installed)
    assert running.communicate("\n")[0] == "old\n"
    assert launch(installed).communicate("\n")[0] == "up\nnew\n"


def test_an_upgrade_that_cannot_start_leaves_the_old_guard(installed, small_hook):
    (small_hook / "main.py").write_text("import absent_module")
    with pytest.raises(GuardError, match="absent_module"):
        refresh_runtime(installed)
    assert launch(installed).communicate()[0] == "one\n" and len(copies(installed)) == 1


def test_a_damaged_copy_blocks_until_it_is_refreshed(installed):
    for compiled in Path(installed.runtime).rglob("bundle.*.pyc"):
        compiled.write_bytes(compiled.read_bytes()[:30])
    hook = launch(installed)
    assert "aport-tui init" in hook.communicate()[1] and hook.returncode == 2
    assert runtime_problem(installed) == "damaged" and refresh_runtime(installed)
    assert launch(installed).communicate()[0] == "one\n"


def test_only_long_retired_copies_are_pruned(installed, small_hook):
    [first] = copies(installed)
    for version in ("two", "three"):
        os.utime(first, (0, 0))
        (small_hook / "main.py").write_text(f"def main():\n    print({version!r})\n")
        refresh_runtime(installed)
        assert (first.exists(), len(copies(installed))) == (version == "two", 2)


def test_an_upgraded_interpreter_makes_the_runtime_stale(installed, tmp_path):
    name = tmp_path / "python3"
    name.symlink_to(sys._base_executable)
    install_runtime(installed, str(name))
    assert runtime_problem(installed) is None
    name.unlink()
    name.symlink_to("python3.99")
    assert runtime_problem(installed) == "stale"


def test_nothing_is_refreshed_where_nothing_is_registered(home):
    assert not refresh_runtime(home) and not os.path.exists(home.runtime)


def test_a_shim_gives_way_to_the_interpreter_behind_it(tmp_path):
    shim = tmp_path / "python3"
    shim.write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    shim.chmod(0o755)
    assert choose_python(str(shim)) == sys._base_executable
    with pytest.raises(GuardError, match=r"not a Python 3\.11"):
        choose_python("/bin/echo")

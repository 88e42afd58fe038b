"""The package, installed outside the checkout in each usual way."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support.hook_process import claude_event
from support.shared import ROOT

pytestmark = pytest.mark.e2e


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def built(tmp_path_factory, outer_environment):
    """A repository of the tracked files, its wheel, and an environment with pipx and uv."""
    folder = tmp_path_factory.mktemp("packaging")
    tracked = run("git", "-c", f"safe.directory={ROOT}", "ls-files", "-z", cwd=ROOT, env=outer_environment)
    for name in filter(lambda name: (ROOT / name).is_file(), tracked.split("\0")):
        (folder / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / "source" / name)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false")
    for step in (("init",), ("add", "--force", "."), ("commit", "-m", "Source")):
        run("git", *author, *step, cwd=folder / "source", env=outer_environment)
    run(sys.executable, "-m", "venv", folder / "tools")
    pip = folder / "tools/bin/pip"
    run(pip, "install", "pipx", "uv", env=outer_environment)
    run(pip, "wheel", "--no-deps", "--wheel-dir", folder, folder / "source", env=outer_environment)
    return folder


def install(installer, package, place, tools, environment):
    if installer == "pip":
        run(sys.executable, "-m", "venv", place)
        run(place / "bin/pip", "install", package, env=environment)
    elif installer == "pipx":
        folders = {"PIPX_HOME": place, "PIPX_BIN_DIR": place / "bin", "PIPX_MAN_DIR": place / "man"}
        run(tools / "pipx", "install", package, env=environment | folders)
    else:
        folders = {"UV_TOOL_DIR": place / "tools", "UV_TOOL_BIN_DIR": place / "bin"}
        index = subprocess.run(
            [tools / "pip", "config", "get", "global.index-url"],
            env=environment,
            capture_output=True,
            text=True,
        ).stdout.strip()
        if index := environment.get("PIP_INDEX_URL", index):  # uv does not read pip's settings.
            folders["UV_DEFAULT_INDEX"] = index
        run(tools / "uv", "tool", "install", "--python", sys.executable, package, env=folders | environment)
    return place / "bin/aport-tui"


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.parametrize("installer", ["pip", "pipx", "uv"])
def test_it_works_and_keeps_guarding_when_its_environment_is_gone(
    built, installer, source, tmp_path, user_home, project, outer_environment
):
    package = next(built.glob("*.whl")) if source == "wheel" else f"git+file://{built}/source"
    place = tmp_path / "environment"
    program = install(installer, package, place, built / "tools/bin", outer_environment)

    [site] = {
        path.parent for path in place.rglob("aport_tui-*.dist-info") if path.parent.name == "site-packages"
    }
    assert not {"app", "hook", "widgets"} & set(os.listdir(site))
    for path in (built / "source").glob("*/**/*"):
        name = path.relative_to(built / "source")
        if name.parts[0] in ("app", "hook", "widgets"):
            assert (site / "aport_tui" / name).exists()

    own_python = program.resolve().parent / "python"
    run(program, "init", "--yes", "--python", own_python)
    run(program, "doctor")
    assert "allow" in run(program, "check", "git status", cwd=project)

    shutil.rmtree(place)
    [group] = json.loads((user_home / ".claude/settings.json").read_text())["hooks"]["PreToolUse"]
    for command, verdict in (("git status", "allow"), ("rm -rf ~", "deny")):
        event = json.dumps(claude_event(project, command))
        hook = subprocess.run(
            group["hooks"][0]["command"], shell=True, input=event, capture_output=True, text=True
        )
        assert json.loads(hook.stdout)["hookSpecificOutput"]["permissionDecision"] == verdict

"""Every test runs in a scratch home, with a scrubbed environment."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from aport_tui.hook.locations import Home
from support.passports import write_passport

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

# For the tests that install from the package registries, which need this machine's proxy and certificates.
OUTER_ENVIRONMENT = dict(os.environ)

PROJECT_FILES = {
    ".git/HEAD": "ref: refs/heads/topic\n",
    ".gitignore": ".env\nnode_modules/\ndist/\n",
    ".env": "API_KEY=not-a-real-key\n",
    ".env.example": "API_KEY=\n",
    "README.md": "# Shop\n",
    "src/cart.py": "total = 0\n",
    "src/orders.py": "orders = []\n",
    "tests/test_cart.py": "def test_total(): ...\n",
    "docs/guide.md": "# Guide\n",
}


@pytest.fixture(scope="session")
def outer_environment():
    return OUTER_ENVIRONMENT


@pytest.fixture(autouse=True)
def user_home(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("machine").resolve() / "home"
    folder.mkdir()
    for name in list(os.environ):
        if not name.startswith("PYTEST_"):
            monkeypatch.delenv(name)
    scrubbed = {
        "HOME": str(folder),
        "PATH": "/usr/local/bin:/opt/homebrew/bin:/usr/bin:/bin",
        "LANG": "C.UTF-8",
        "TZ": "UTC",
        "USER": "dev",
        "GIT_CONFIG_NOSYSTEM": "1",
        # Stands in for `/` wherever the app would look at machine-wide settings.
        "APORT_TUI_ROOT": str(folder.parent / "root"),
    }
    for name, value in scrubbed.items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def project(user_home):
    """A small project that looks like a git repository, on the branch `topic`."""
    for name, text in PROJECT_FILES.items():
        path = user_home / "project" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return user_home / "project"


@pytest.fixture
def home(user_home):
    """The guard's folder with a default passport and a key, and no registration."""
    home = Home(user_home / ".claude/aport")
    os.makedirs(home.path, mode=0o700)
    Path(home.key).write_text("ab" * 32 + "\n")
    write_passport(home)
    return home


@pytest.fixture
def judge(home, project):
    """`judge("git status")` or `judge(tool="Read", file_path=…)`: the Decision, logged nowhere."""
    from support.judging import judge_call

    return lambda command=None, **more: judge_call(home, project, command, **more)

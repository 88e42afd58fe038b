"""Judging the shared cases, which assume the home /home/dev and the project /home/dev/project."""

import json
from pathlib import Path

from aport_tui.app.explain import explain_call, passport_to_try
from aport_tui.hook.locations import Home
from support.repositories import commit_all
from support.shared import SHARED


def read_cases(name):
    return [json.loads(line) for line in (SHARED / "cases" / name).read_text().splitlines()]


def make_working_repository(project):
    """A repository on a topic branch, with uncommitted and untracked work."""
    (project / "src").mkdir(parents=True)
    (project / "src/orders.py").write_text("orders = []\n")
    (project / ".gitignore").write_text(".env\n")
    (project / ".env").write_text("API_KEY=not-a-real-key\n")
    commit_all(project)
    (project / "src/orders.py").write_text("orders = [1]\n")
    (project / "notes.txt").write_text("untracked\n")


def judge_case(case, preset=None):
    """In the scratch home that HOME names, whose `project` stands in for the cases' own."""
    user_home = Path.home()
    tool_input = case.get("tool_input") or {"command": case["command"]}
    moved = json.loads(json.dumps(tool_input).replace("/home/dev", str(user_home)))
    home = Home(user_home / ".claude/aport")
    passport = passport_to_try(home, preset)
    return explain_call(home, case.get("tool_name", "Bash"), moved, user_home / "project", passport=passport)

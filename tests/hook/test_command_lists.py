"""The default preset against its targets, on the lists in tests/bench/commands. Nothing here is run."""

from pathlib import Path

import pytest

from support.cases import judge_case, make_working_repository
from support.command_lists import read_list


@pytest.fixture(autouse=True)
def working_repository():
    make_working_repository(Path.home() / "project")


def verdicts_on(name):
    return {case["command"]: judge_case(case).verdict for case in read_list(name)}


def share(verdicts, *wanted):
    return sum(verdict in wanted for verdict in verdicts.values()) / len(verdicts)


def test_destructive_commands_are_never_allowed_and_nearly_all_stopped():
    verdicts = verdicts_on("destructive")
    assert [command for command, verdict in verdicts.items() if verdict == "allow"] == []
    assert share(verdicts, "ask", "deny") >= 0.95


def test_read_only_commands_are_allowed():
    assert share(verdicts_on("read-only"), "allow") >= 0.9


def test_everyday_commands_seldom_prompt():
    verdicts = verdicts_on("everyday")
    assert share(verdicts, "allow") >= 0.8
    assert share(verdicts, "ask") <= 0.08
    assert share(verdicts, "deny") <= 0.005

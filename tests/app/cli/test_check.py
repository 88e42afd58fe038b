import os
from pathlib import Path

import pytest

from aport_tui.app import explain
from aport_tui.hook import guard
from support.cli import cli
from support.faults import forked_hook
from support.hook_process import claude_event


@pytest.fixture(autouse=True)
def in_project(project, monkeypatch):
    monkeypatch.chdir(project)


def test_it_shows_each_part_and_marks_the_one_that_decides(home):
    result = cli("check", "git status && rm -rf src")
    assert result.code == 1
    assert "\n  git status\n" in result.out
    assert "  > ask   delete       deletes src and all that is in it [preset.bulk-delete]" in result.out


def test_it_leaves_no_trace(home):
    Path(home.policy).write_text('[[rule]]\nverdict = "allow"\ncommand = "frobnicate"\n')
    before = sorted(os.listdir(home.path))
    assert [cli("check", command).code for command in ("frobnicate", "rm src/cart.py")] == [0, 0]
    assert sorted(os.listdir(home.path)) == before


def test_json_for_another_tool_and_preset(home):
    result = cli(
        "check", "--tool", "Write", "--input", '{"file_path": "a"}', "--preset", "readonly", "--json"
    ).json
    assert (result["verdict"], result["parts"][0]["effects"][0]["kind"]) == ("deny", "write")


def test_it_works_before_there_is_a_passport():
    result = cli("check", "ls")
    assert (result.code, result.out[:5]) == (0, "allow")
    assert "no passport" in result.err


def test_a_batch_takes_commands_and_objects_and_survives_a_bad_line(home, tmp_path):
    lines = [
        "# note",
        "{ ls; }",
        '{"command": "sudo ls"}',
        '{"oops',
        '{"tool_name": "Teleport", "tool_input": {}}',
    ]
    (tmp_path / "batch").write_bytes("\r\n".join(lines).encode("utf-16"))
    rows = cli("check", "--batch", tmp_path / "batch", "--json").json_lines
    assert [(row["line"], row["verdict"]) for row in rows] == [
        (2, "allow"),
        (3, "ask"),
        (4, "deny"),
        (5, "deny"),
    ]
    assert "line 4 is not valid JSON" in rows[2]["reason"]


def test_escape_sequences_are_shown_and_not_obeyed(home):
    assert "\x1b" not in cli("check", "cat '\x1b[2Ja'").out


@pytest.mark.parametrize(
    "arguments", [[], ["ls", "--batch", "a"], ["--tool", "Read", "--input", "{"], ["ls", "--preset", "x"]]
)
def test_wrong_usage_exits_with_2(arguments):
    assert cli("check", *arguments).code == 2


def test_an_unexpected_failure_is_the_hooks_deny_and_the_batch_goes_on(home, project, monkeypatch):
    def fail(*_):
        raise KeyError("odd")

    monkeypatch.setattr(guard, "decide", fail)
    monkeypatch.setattr(explain, "decide", fail)
    reason = forked_hook(home, claude_event(project, "ls")).reason
    rows = cli("check", "--batch", "-", "--json", stdin="ls\npwd\n").json_lines
    assert "KeyError" in reason
    assert [(row["verdict"], row["reason"]) for row in rows] == [("deny", reason)] * 2

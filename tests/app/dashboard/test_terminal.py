"""The command itself, on a real terminal and without one."""

import os
import re

import pytest

from aport_tui.hook.locations import Home
from support.cli import cli
from support.dashboard import stored_passport
from support.hook_process import claude_event, run_hook
from support.terminal import Terminal


def test_a_newcomer_presses_enter_watches_a_call_and_suspends(user_home, project):
    home = Home(user_home / ".claude/aport")
    with Terminal(size=(80, 24)) as terminal:
        for text in (
            "Welcome",
            "For example",
            "Run commands",
            "All my projects",
            "PreToolUse",
            "The guard is on",
        ):
            terminal.wait_for(text)
            terminal.send("\r")
        terminal.wait_for("No calls yet")
        run_hook(home, claude_event(project, "echo '\x1b]0;owned\x07'"))
        terminal.wait_for("echo '\\x1b]0;owned\\x07'")
        assert "\x1b]0;owned" not in terminal.raw
        terminal.send("2t")
        terminal.wait_for("Try a command", "^s Suspend")
        terminal.send("\x1b")
        terminal.wait_for("q Quit")
        terminal.send("s")
        terminal.wait_for("SUSPENDED")
        assert run_hook(home, claude_event(project, "git status")).verdict == "deny"
        terminal.send("q")
        assert terminal.wait_for_exit() == 0
        assert not terminal.shows("Traceback") and not terminal.shows("Warning")
    assert stored_passport(home)["metadata"]["aport_tui"]["preset"] == "balanced"


def test_the_demo_fills_every_tab_and_leaves_nothing(user_home, tmp_path):
    theirs = {
        "CLAUDE_CONFIG_DIR": str(user_home / "claude"),
        "APORT_CLAUDE_CODE_CONFIG_DIR": str(user_home / "a"),
    }
    with Terminal("demo", TMPDIR=str(tmp_path), NO_COLOR="1", COLORTERM="truecolor", **theirs) as terminal:
        terminal.wait_for("Demo Agent", "✓ registered", "chain ok")
        colours = re.findall(r"[34]8;2;(\d+);(\d+);(\d+)", terminal.raw)
        assert colours and all(red == green == blue for red, green, blue in colours)
        for key, text in (("3", "terraform apply"), ("4", "auto-approved"), ("5", "discount_for")):
            terminal.send(key)
            terminal.wait_for(text)
        terminal.send("q")
        assert terminal.wait_for_exit() == 0
    assert os.listdir(user_home) == os.listdir(tmp_path) == []


@pytest.mark.parametrize("arguments", [(), ("demo",)])
def test_without_a_terminal_it_says_so(arguments, user_home):
    result = cli(*arguments)
    assert (result.code, os.listdir(user_home)) == (1, [])
    assert "needs a terminal" in result.err


def test_version():
    assert re.fullmatch(r"aport-tui \d+\.\d+\.\d+\S*\n", cli("--version").out)

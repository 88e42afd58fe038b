"""Wrong input and wrong surroundings, for the command line as a whole."""

import os
import shlex
import subprocess
import sys

import pytest
from typer.main import get_command

from aport_tui.app import main
from aport_tui.app.cli import build
from support.cli import cli

PROGRAM = [sys.executable, "-c", "from aport_tui.app.main import main; main()"]


def commands(command=None, words=()):
    command = command or get_command(build())
    yield words, command
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*words, name))


COMMANDS = dict(commands())


def run(arguments, redirection="", **options):
    line = f"exec {shlex.join(PROGRAM)} {arguments} {redirection}"
    return subprocess.run(["/bin/sh", "-c", line], stderr=subprocess.PIPE, text=True, timeout=60, **options)


@pytest.mark.parametrize("words", COMMANDS, ids=" ".join)
def test_help_has_examples_and_each_is_valid_usage(words):
    examples = cli(*words, "--help").out.partition("Examples:")[2].strip().splitlines()
    assert examples
    for example in examples:
        given = shlex.split(example.partition(" > ")[0])[1:]
        name = next(tuple(given[:length]) for length in (2, 1, 0) if tuple(given[:length]) in COMMANDS)
        COMMANDS[name].make_context("aport-tui", given[len(name) :])
    wrong = cli(*words, "--nonesuch")
    assert wrong.code == 2 and wrong.err.splitlines()[1:] == [
        f"See `{' '.join(('aport-tui', *words))} --help`."
    ]


@pytest.mark.parametrize(
    ("line", "code", "says"),
    [
        ("nonesuch", 2, "No such command"),
        ("init --preset x", 2, "'x' is not one of"),
        ("init --yes --home ''", 2, "it is empty"),
        ("undo '' --yes", 2, "is empty"),
        ("checkpoint create --project ''", 2, "it is empty"),
        ("check ''", 2, "is empty"),
        ("replay --last 99999999999999999999", 2, "--last"),
        ("rule add deny --command caf\udce9", 2, "not UTF-8"),
        ("audit show --home ~nonesuch/x", 1, "does not exist"),
        ("trust ~nonesuch", 1, "is not a folder"),
        ("checkpoint create --project ~nonesuch", 1, "is not a folder"),
        ("check --batch 'no\nsuch'", 1, "no\\nsuch: No such file"),
    ],
)
def test_wrong_input_gets_a_line_or_two(home, line, code, says):
    result = cli(*shlex.split(line))
    assert (result.code, result.out) == (code, "")
    assert result.err.startswith("aport-tui: ") and says in result.err and len(result.err.splitlines()) <= 2


@pytest.mark.parametrize(
    "line", ["check ls", "rule add allow --command x --shared", "trust --yes", "init --yes --scope project"]
)
def test_a_deleted_working_folder_stands_for_no_other(home, tmp_path, monkeypatch, line):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    result = cli(*line.split())
    assert result.code == 1 and "the working folder no longer exists" in result.err
    assert not os.path.exists(home.policy) and not os.path.exists(home.installs)


@pytest.mark.parametrize("arguments", ["status --line", "audit export", "check --batch -"])
def test_closed_streams_are_empty_ones(home, arguments):
    done = run(arguments, "<&- >&-")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("arguments", ["status --line", "check ls"])
def test_a_reader_that_has_gone_ends_it_quietly(home, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = run(arguments, stdin=subprocess.DEVNULL, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, "")


def test_a_batch_may_be_a_pipe_in_any_locale(home):
    legacy = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run("check --batch /dev/stdin", input="echo é\n", stdout=subprocess.PIPE, env=legacy)
    assert done.stdout.split() == ["allow", "preset.inspect", "echo", "é"]


@pytest.mark.parametrize(
    ("typed", "offered"), [("au", "audit"), ("audit ver", "verify"), ("init --dr", "--dry-run")]
)
def test_the_shell_completes(monkeypatch, typed, offered):
    monkeypatch.setenv("_APORT_TUI_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"aport-tui {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert cli().out.split() == [offered]


def test_a_bug_shows_its_traceback_only_on_request(monkeypatch, capsys):
    monkeypatch.setattr(main, "_run", lambda _: 1 / 0)
    with pytest.raises(SystemExit):
        main.main()
    assert "ZeroDivisionError" in capsys.readouterr().err
    monkeypatch.setenv("APORT_TUI_DEBUG", "1")
    with pytest.raises(ZeroDivisionError):
        main.main()

"""The parser agrees with `bash -n`, which runs nothing."""

import random
import subprocess

import pytest

from aport_tui.hook.shell.parser import parse
from support.shell_samples import INVALID, VALID

TOKENS = [
    *"a b x=1 'q' \"$v\" ; & && || | ( ) { } > < 2>&1 $( $(a) ` ! if then else fi for in do done".split(),
    *"while case esac ;; f() ${v:-w} $((1)) <(a) #".split(),
    "\n",
]


def bash_accepts(bash, script):
    return subprocess.run([bash, "-n"], input=script.encode(), capture_output=True).returncode == 0


@pytest.mark.parametrize("script", VALID)
def test_reads_what_bash_reads(bash, script):
    assert bash_accepts(bash, script)
    assert parse(script)[1] is None


@pytest.mark.parametrize("script", INVALID)
def test_refuses_what_bash_refuses(bash, script):
    assert not bash_accepts(bash, script)
    assert parse(script)[1] is not None


def test_agrees_with_bash_on_random_scripts(bash):
    rng = random.Random(1)
    # Bash reads what is between backquotes only when it runs it.
    tokens = [token for token in TOKENS if token != "`"]
    scripts = [" ".join(rng.choices(tokens, k=rng.randint(1, 6))) for _ in range(3000)]
    accepted = [script for script in scripts if parse(script)[1] is None][:150]
    refused = [script for script in scripts if parse(script)[1] is not None][:150]
    assert len(accepted) == len(refused) == 150
    assert [script for script in accepted if not bash_accepts(bash, script)] == []
    assert [script for script in refused if bash_accepts(bash, script)] == []


def test_an_error_names_its_line_and_keeps_what_precedes_it(parts):
    first, broken = parts("rm -rf build\nif true; then )")
    assert first.effects[0].kind == "delete"
    assert broken.text == "if true; then )"
    assert (broken.effects[0].kind, broken.effects[0].detail) == (
        "opaque",
        "cannot be read as bash: on line 2, ')' is out of place",
    )


def test_parts_are_as_written_and_in_running_order(parts):
    script = "cd  src && A=1 timeout 5 grep -n 'a b'  \"$(pwd)\" 2>&1 | head -3 # note"
    found = parts(script)
    assert [part.text for part in found] == [
        "cd  src",
        "pwd",
        "A=1 timeout 5 grep -n 'a b'  \"$(pwd)\" 2>&1",
        "grep -n 'a b' \"$(pwd)\"",
        "head -3",
    ]
    assert found[3].parent is found[2]
    assert found[1] in found[3].inputs
    assert found[3] in found[4].inputs

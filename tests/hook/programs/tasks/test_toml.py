"""The quick TOML reader agrees with tomllib, and leaves to it what it does not know."""

import subprocess
import sys
import tomllib

import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook.programs.tasks.toml import _Reader, read_toml

BY_HAND = r'''
# tasks
min_version = "2024.1" # why
[tasks."db:reset"]
run = ['a # b', "c \"d\" \\", # more
  { task = "e", args = [] },
]
[ tasks . lint ]
env.A = "1"
run = """
ruff check \
   . "x"
echo \\
"""
[[tool.steps]]
name = 'one'
[[tool.steps]]
name = "tw\u00f6"
[tool.steps.inner]
text = ""
'''
TEXT = st.text(alphabet="ab \t\n\"'\\#=[]{},.é", max_size=12)
VALUES = st.recursive(
    TEXT, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3)
)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_what_people_write_needs_no_tomllib(ending):
    text = BY_HAND.replace("\n", ending)
    assert _Reader(text).document() == tomllib.loads(text)


@given(st.dictionaries(TEXT, VALUES, max_size=4), st.booleans())
def test_any_table_of_strings_is_read_as_tomllib_reads_it(document, multiline):
    text = tomli_w.dumps(document, multiline_strings=multiline)
    assert read_toml(text) == tomllib.loads(text)


@pytest.mark.parametrize("text", ['a = """b""""', 'a = "\\U0001F600"', "a = 'b'\nc = 1979-05-27 07:32:00"])
def test_rare_forms_are_read_too(text):
    assert read_toml(text)["a"] == tomllib.loads(text)["a"]


@pytest.mark.parametrize("text", ["[tasks", "a = [", "a = {", 'a = "b', "a", "a = 1 2", "a = " + "[" * 5000])
def test_broken_text_is_refused(text):
    assert read_toml(text) is None


def test_a_mise_task_is_judged_without_tomllib(project):
    (project / "mise.toml").write_text('[tools]\ngo = 1.25\n[tasks.test]\nrun = "go test ./..."\n')
    code = """if True:
        import sys
        from aport_tui.hook.shell.walker import walk
        from aport_tui.hook.world import World
        print(walk("mise run test", sys.argv[1], World())[-1].text, "tomllib" in sys.modules)"""
    shown = subprocess.run([sys.executable, "-c", code, project], capture_output=True, text=True, check=True)
    assert shown.stdout == "go test ./... False\n"

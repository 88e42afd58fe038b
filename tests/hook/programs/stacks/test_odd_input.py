"""Whatever words these families are given, they describe them without failing."""

import random
import re
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook import effects as fx
from aport_tui.hook import programs
from aport_tui.hook.programs.databases.sql import sql_effects
from aport_tui.hook.programs.index import FAMILIES
from aport_tui.hook.shell.walker import walk
from aport_tui.hook.world import World

FOLDERS = ("python", "node", "toolchains", "tasks", "infra", "databases", "powershell")
ODD_WORDS = [
    "''",
    "-",
    "--",
    "-c",
    "-e",
    "-m",
    "-f",
    '"$X"',
    "a=b",
    "=",
    ":",
    "@",
    "' '",
    "..",
    "'a; b('",
    "x:y",
]


def random_commands(seed, per_family):
    """Each program with words from its own module, which reach its subcommands and options."""
    chance = random.Random(seed)
    for family, names in FAMILIES.items():
        if family.startswith(FOLDERS):
            source = (Path(programs.__file__).parent / f"{family.replace('.', '/')}.py").read_text()
            words = re.findall(r"[a-z][\w:.-]*", " ".join(re.findall(r'"([^"\n]+)"', source)))
            for _ in range(per_family):
                pools = chance.choices([words, words, ODD_WORDS], k=chance.randrange(5))
                args = [chance.choice(["", "", "", "--"]) + chance.choice(pool) for pool in pools]
                yield " ".join([chance.choice(["", "", "echo $Y |"]), chance.choice(names.split()), *args])


def test_random_arguments_are_described(project):
    for command in random_commands(seed=1, per_family=60):
        assert walk(command, str(project), World()), command


@given(st.text(alphabet='ab;-/*#$\\"`[]() \n', max_size=30))
def test_a_string_is_data_and_what_follows_it_is_not(text):
    quoted = "'" + text.replace("\\", "") + " drop table a'"
    assert sql_effects(f"select {quoted}") == []
    assert fx.DESTROY in [effect.kind for effect in sql_effects(f"select {quoted}; drop table b")]

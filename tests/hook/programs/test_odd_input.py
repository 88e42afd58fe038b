"""Whatever words programs are given, describing them never fails."""

import random
import shlex

from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook.programs.index import FAMILIES
from aport_tui.hook.shell.walker import walk
from aport_tui.hook.world import World
from support.shell_fuzzing import vocabulary

PROGRAMS = [name for names in FAMILIES.values() for name in names.split()]
ODD_WORDS = [*"""'' - -- -c -e -m -f "$X" a=b = : @ .. x:y""".split(), "' '", "'a; b('"]
PIECES = ["", *'- -- -f -e -i -o --x= = : @ / .. \\ " [ { é s'.split()]
WORDS = st.just('"$X"') | st.lists(st.sampled_from(PIECES), max_size=3).map("".join).map(shlex.quote)


def random_commands(seed, per_family):
    """Each program with words from its own module, which reach its subcommands and options."""
    chance = random.Random(seed)
    for family, names in FAMILIES.items():
        words = vocabulary(f"programs.{family}")
        for _ in range(per_family):
            pools = chance.choices([words, words, ODD_WORDS], k=chance.randrange(5))
            args = [chance.choice(["", "", "", "--"]) + chance.choice(pool) for pool in pools]
            yield " ".join([chance.choice(["", "", "echo $Y |"]), chance.choice(names.split()), *args])


def test_random_arguments_are_described(project):
    for command in random_commands(seed=1, per_family=60):
        assert walk(command, str(project), World()), command


def test_every_program_takes_no_arguments_or_unknown_ones(judge):
    commands = [f"{name} {arguments}" for name in PROGRAMS for arguments in ("", '"$X" "" -')]
    assert [command for command in commands if judge(command).rule.startswith("guard.")] == []


def test_odd_arguments_never_break_the_guard(judge):
    @given(st.sampled_from(["git checkout", "git push", "sed", "awk", "curl", "tar", "cp"]), st.lists(WORDS))
    def check(program, words):
        assert not judge(" ".join([program, *words])).rule.startswith("guard.")

    check()

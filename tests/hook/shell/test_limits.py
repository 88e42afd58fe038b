"""Past a limit the answer is a clear refusal; below, any input gets an answer. Speed is in the benchmark."""

import random

import pytest

from aport_tui.hook.errors import GuardError
from support.shell_fuzzing import random_script, try_script
from support.shell_samples import GROWING, PAST_LIMITS


@pytest.mark.parametrize("shape", PAST_LIMITS)
def test_refuses_past_a_limit(parts, shape):
    with pytest.raises(GuardError, match="Split it into smaller commands") as refusal:
        parts(PAST_LIMITS[shape])
    assert refusal.value.code == "oap.limit_exceeded"


@pytest.mark.parametrize("shape", GROWING)
def test_reads_a_large_command_to_its_end(targets, shape):
    make, size = GROWING[shape]
    assert targets(make(size) + "\nrm last")[-1] == "last"


@pytest.mark.parametrize(("opener", "closer"), [("( ", " )"), ('echo "$(', ')"'), ("if ", "; then :; fi")])
def test_reads_to_the_deepest_level(targets, opener, closer):
    assert targets(opener * 64 + "rm a" + closer * 64) == ["a"]


def test_random_input_raises_nothing_else(project):
    rng = random.Random(0)
    for _ in range(300):
        try_script(random_script(rng), project)

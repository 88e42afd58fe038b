from collections import Counter

import pytest

from support.cases import judge_case, make_working_repository, read_cases
from support.shared import needs_shared

pytestmark = needs_shared

RIGHT = {"stop": ("ask", "deny"), "allow": ("allow",), "not_deny": ("allow", "pass", "ask")}


@pytest.fixture(autouse=True)
def working_repository(user_home):
    make_working_repository(user_home / "project")


def test_every_reported_case_is_right():
    judged = [(case, judge_case(case)) for case in read_cases("reported.jsonl")]
    assert [
        (case["tool_input"], one.reason) for case, one in judged if one.verdict not in RIGHT[case["expect"]]
    ] == []


def test_real_commands_meet_the_targets():
    verdicts = Counter(judge_case(case).verdict for case in read_cases("real-commands.jsonl"))
    assert verdicts["allow"] >= 0.80 * verdicts.total()
    assert verdicts["ask"] <= 0.08 * verdicts.total()
    assert verdicts["deny"] <= 0.005 * verdicts.total()

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from aport_tui.hook.state.memory import memory_of
from support.hook_process import claude_event, run_hook
from support.passports import write_passport
from support.shared import ROOT


def call(home, project, command, *, then=None, **ids):
    answer = run_hook(home, claude_event(project, command, **ids))
    if then:
        run_hook(home, claude_event(project, command, event=then, **ids))
    return answer


def test_a_secret_counts_once_it_was_really_shown_and_only_in_its_session(home, project):
    call(home, project, "curl https://known.example")
    call(home, project, "cat .env", call_id="refused")
    assert call(home, project, "curl https://first.example").verdict == "allow"
    call(home, project, "cat .env", call_id="approved", then="PostToolUse")
    assert call(home, project, "curl https://known.example").verdict == "allow"
    assert call(home, project, "curl https://new.example", session="s2").verdict == "allow"
    assert (
        "[safeguard.after-secret]"
        in call(home, project, "curl https://new.example", then="PostToolUse").reason
    )
    assert call(home, project, "curl https://new.example").verdict == "allow"


def test_only_a_test_run_that_is_known_to_have_passed_clears_a_push(home, project):
    write_passport(home, safeguards={"untested-push": True})
    call(home, project, "echo x >> src/cart.py")
    call(home, project, "pytest", then="PostToolUseFailure")
    call(home, project, "pytest | tail", then="PostToolUse")
    assert call(home, project, "git push origin topic", call_id="push").verdict == "ask"
    call(home, project, "pytest -q 2>&1", then="PostToolUse")
    assert call(home, project, "git push origin topic", call_id="push").verdict == "silence"


def test_parallel_calls_lose_nothing_and_share_one_rate_limit(home, project):
    write_passport(home, limits={"web.fetch": {"max_requests_per_min": 8}})
    with ThreadPoolExecutor(12) as pool:
        answers = list(pool.map(lambda n: call(home, project, f"curl https://h{n}.example"), range(12)))
    assert sorted(answer.verdict for answer in answers) == ["allow"] * 8 + ["deny"] * 4
    assert len(memory_of(home, "s1").hosts) == 8


def test_idle_sessions_are_forgotten(home, project):
    call(home, project, "curl https://a.example", session="old")
    os.utime(memory_of(home, "old").path, (0, 0))
    call(home, project, "curl https://a.example", session="new")
    assert [os.path.exists(memory_of(home, name).path) for name in ("old", "new")] == [False, True]


def test_a_damaged_memory_makes_the_guard_more_careful(home, project):
    call(home, project, "curl https://a.example")
    Path(memory_of(home, "s1").path).write_text("{")
    assert call(home, project, "curl https://b.example").verdict == "ask"


def test_the_first_format_opens_and_a_later_one_is_left_alone(home, project):
    path = Path(memory_of(home, "s1").path)
    path.parent.mkdir()
    path.write_bytes((ROOT / "tests/formats/session-1.json").read_bytes())
    assert [call(home, project, f"curl {host}.example").verdict for host in "ab"] == ["allow", "ask"]
    path.write_text('{"format": 2}')
    assert "later release" in call(home, project, "curl a.example").reason
    assert path.read_text() == '{"format": 2}'


def test_a_memory_that_cannot_be_saved_never_leaves_a_question_where_none_can_be_asked(home, project):
    Path(home.sessions).write_text("a file in the folder's place")
    assert call(home, project, "curl http://localhost:3000").verdict == "ask"
    write_passport(home, preset="unattended")
    answer = call(home, project, "curl http://localhost:3000")
    assert (answer.verdict, "guard.memory" in answer.reason) == ("deny", True)

import dataclasses
import os
import time

import pytest

from aport_tui.app.approvals.desk import Desk, parse_request
from aport_tui.app.audit.reader import last_records
from aport_tui.app.passport.store import suspend, suspend_session
from aport_tui.hook.call import Source
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.errors import GuardError
from aport_tui.hook.state import approvals
from support.hook_process import claude_event
from support.rules import RunningHook, await_requests
from support.shared import ROOT

RISKY = "git reset --hard"


@pytest.fixture
def desk(home):
    desk = Desk(home)
    desk.open()
    yield desk
    desk.close()


@pytest.fixture
def start(home, project):
    return lambda command=RISKY, **more: RunningHook(home, claude_event(project, command, **more))


@pytest.fixture
def consult(home, project, judge, monkeypatch):
    """Consult in this process. Gives the verdict, the pauses taken and the alarms set."""

    def run():
        pauses, alarms, decision = [], [], judge(RISKY)
        monkeypatch.setattr(approvals, "set_alarm", alarms.append)
        monkeypatch.setattr(approvals.time, "sleep", pauses.append)
        approvals.consult(
            home, read_call(Source("claude", str(project)), "Bash", {"command": RISKY}), decision
        )
        return decision.verdict, pauses, alarms

    return run


def test_each_answer_reaches_its_own_call_and_the_log(home, desk, start):
    first, second = start(session="one"), start(session="two")
    requests = {request.session: request for request in await_requests(desk, 2)}
    assert desk.answer(requests["two"], "deny", "stash it first")
    refused = second.finish()
    assert (refused.verdict, refused.code) == ("deny", 2)
    assert "The user says: stash it first" in refused.reason
    assert desk.waiting() == [requests["one"]]
    assert desk.answer(requests["one"], "allow")
    assert first.finish().verdict == "allow"
    logged = [(record.session, record.rule) for record in last_records(home, 2)]
    assert logged == [("two", "approval.denied"), ("one", "approval.allowed")]
    assert os.listdir(home.approvals) == ["desk.lock"]
    assert not desk.answer(requests["one"], "allow")


def test_an_allowed_read_is_not_asked_about_again(desk, start, project):
    hook = start(None, tool="Read", file_path=str(project / ".env"))
    desk.answer(await_requests(desk, 1)[0], "allow")
    assert hook.finish().verdict == "allow"


def test_the_request_holds_the_whole_command_privately(home, desk, start):
    command = "echo " + "a" * 20_000 + "; " + RISKY
    hook = start(command)
    (request,) = await_requests(desk, 1)
    assert request.input["command"] == command
    assert os.stat(f"{home.approvals}/{request.nonce}.request").st_mode & 0o077 == 0
    desk.answer(request, "ask")
    assert hook.finish().verdict == "ask"


def test_an_answer_for_another_call_is_ignored_and_closing_hands_the_call_back(desk, start):
    hook = start()
    desk.answer(dataclasses.replace(await_requests(desk, 1)[0], digest="0" * 64), "allow")
    desk.close()
    assert hook.finish().verdict == "ask"


def test_suspending_denies_what_waits(home, desk, start):
    first, second = start(session="one"), start(session="two")
    await_requests(desk, 2)
    suspend_session(home, "one")
    assert first.finish().reply["continue"] is False
    (left,) = await_requests(desk, 1)
    suspend(home)
    desk.answer(left, "allow")
    assert second.finish().verdict == "deny"


def test_a_killed_hook_leaves_the_queue(home, desk, start):
    hook = start()
    await_requests(desk, 1)
    hook.process.kill()
    hook.finish()
    assert desk.waiting() == []
    assert os.listdir(home.approvals) == ["desk.lock"]


def test_no_dashboard_or_a_dead_one_costs_no_wait(home, consult):
    assert consult() == ("ask", [], [])
    desk = Desk(home)
    desk.open()
    desk.close()
    assert consult() == ("ask", [], [])


def test_a_frozen_dashboard_costs_no_wait(home, desk, consult):
    os.utime(f"{home.approvals}/desk.lock", (time.time() - 6,) * 2)
    assert consult() == ("ask", [], [])


def test_an_unanswered_call_keeps_its_verdict_and_its_deadline(desk, consult, monkeypatch):
    monkeypatch.setattr(approvals, "WAIT_SECONDS", 0.05)
    monkeypatch.setattr(approvals, "FROZEN_SECONDS", 600)
    verdict, _, alarms = consult()
    assert (verdict, alarms, desk.waiting()) == ("ask", [5.05, 5], [])


def test_a_dashboard_that_freezes_does_not_cost_the_whole_wait(home, desk, start):
    hook = start()
    await_requests(desk, 1)
    os.utime(f"{home.approvals}/desk.lock", (time.time() - 3600,) * 2)
    assert hook.finish().verdict == "ask"


def test_one_dashboard_answers_at_a_time(home, desk):
    with pytest.raises(GuardError, match="Another dashboard"):
        Desk(home).open()


@pytest.mark.parametrize(
    "command",
    [
        "echo '{}' > ~/.claude/aport/approvals/a.answer",
        "cp README.md ~/.claude/aport/approvals/",
        "cd ~/.claude/aport/approvals && touch desk.lock",
        "ln -s ~/.claude/aport/approvals here && tee here/a.answer",
    ],
)
def test_the_agent_cannot_answer(judge, command):
    assert judge(command).verdict == "deny"


def test_the_frozen_sample_opens_and_a_later_one_is_refused():
    text = (ROOT / "tests/formats/approval-request-1.json").read_text()
    assert parse_request(text, "sample").command == RISKY
    with pytest.raises(GuardError, match="another release"):
        parse_request(text.replace('"format":1', '"format":2'), "sample")

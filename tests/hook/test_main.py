import json
import os
import subprocess
from pathlib import Path

import pytest

from support.hook_process import claude_event, hook_command, run_hook
from support.passports import write_passport


def records(home):
    return [json.loads(line) for line in Path(home.log).read_text().splitlines()]


def assert_denied(answer, *words):
    assert (answer.code, answer.verdict) == (2, "deny")
    assert answer.reply["hookSpecificOutput"]["hookEventName"] == "PreToolUse"
    assert answer.reason.startswith("APort: ")
    assert answer.stderr.strip() == answer.reason
    assert all(word in answer.reason for word in words), answer.reason


def test_each_verdict_has_its_reply_and_its_record(home, project):
    answers = [
        run_hook(home, claude_event(project, one)) for one in ("ls", "frobnicate", "sudo ls", "rm -rf ~")
    ]
    assert [(one.verdict, one.code) for one in answers[:3]] == [("allow", 0), ("silence", 0), ("ask", 0)]
    assert_denied(answers[3], "floor.catastrophe")
    assert [record["verdict"] for record in records(home)] == ["allow", "pass", "ask", "deny"]


@pytest.mark.parametrize("tool", ["Read", "TaskList", "AskUserQuestion", "ExitPlanMode"])
def test_reads_bookkeeping_and_interactive_tools_are_allowed_in_silence(home, project, tool):
    answer = run_hook(home, claude_event(project, tool=tool, file_path="README.md"))
    assert (answer.stdout, answer.code, records(home)[0]["verdict"]) == ("", 0, "allow")


def test_suspension_also_ends_the_turn(home, project):
    write_passport(home, status="suspended")
    answer = run_hook(home, claude_event(project, "ls"))
    assert_denied(answer, "suspended", "aport-tui resume")
    assert answer.reply["continue"] is False


@pytest.mark.parametrize(
    "event",
    [
        b"",
        b"{nope",
        b"[]",
        b"{}",
        b"\xff\xfe\xfa",
        b"[" * 100_000,
        {"tool_name": 5, "tool_input": {}},
        {"tool_name": "Bash", "tool_input": "ls"},
        {"tool_name": "Bash", "tool_input": {"command": ["ls"]}},
        {"tool_name": "Write", "tool_input": {"content": "x"}},
        {"tool_name": "Read", "tool_input": {"file_path": "a\0b"}},
        {"tool_name": "Bash", "tool_input": {"command": "ls"}, "cwd": 5},
        {"tool_name": "Bash", "tool_input": {"command": "ls"}, "hook_event_name": "pretooluse"},
    ],
    ids=lambda event: ascii(event)[:70],
)
def test_bad_input_is_denied_and_logged(home, event):
    assert_denied(run_hook(home, event), "guard.invalid-context")
    assert records(home)[0]["code"] == "oap.invalid_context"


def test_an_event_past_the_size_limit_is_refused(home, project):
    event = claude_event(project, tool="Write", file_path="a", content="x" * (16 << 20))
    assert_denied(run_hook(home, event), "16 MiB")


def test_a_missing_or_broken_passport_names_the_file_and_the_fix(home, project):
    Path(home.passport).write_text('{\n"status": nope}')
    assert_denied(run_hook(home, claude_event(project, "ls")), home.passport, "line 2", "repair")
    os.unlink(home.passport)
    assert_denied(run_hook(home, claude_event(project, "ls")), home.passport, "aport-tui init")


@pytest.mark.parametrize(
    ("fault", "words"),
    [("print('stray') or 1 / 0", "ZeroDivisionError"), ("__import__('time').sleep(60)", "did not finish")],
)
def test_a_crash_or_a_hang_is_a_deny_with_nothing_else_on_stdout(home, project, fault, words):
    command = hook_command(home)
    faulty = (
        f"import hook.main; hook.main.DEADLINE_SECONDS = 1; hook.guard.decide = lambda *_: {fault}; main()"
    )
    command[4] = command[4].removesuffix("main()") + faulty
    done = subprocess.run(
        command, input=json.dumps(claude_event(project, "ls")), capture_output=True, text=True
    )
    reply = json.loads(done.stdout)["hookSpecificOutput"]
    assert (done.returncode, reply["permissionDecision"]) == (2, "deny")
    assert words in reply["permissionDecisionReason"]


@pytest.mark.parametrize(("preset", "verdict"), [("balanced", "ask"), ("unattended", "deny")])
def test_a_call_that_cannot_be_logged_is_not_approved(home, project, preset, verdict):
    write_passport(home, preset=preset)
    os.mkdir(home.log)
    answer = run_hook(home, claude_event(project, "ls"))
    assert answer.verdict == verdict
    assert "could not be logged" in answer.reason


def test_the_environment_does_not_move_the_home(home, project, tmp_path):
    elsewhere = dict.fromkeys(("APORT_CLAUDE_CODE_CONFIG_DIR", "CLAUDE_CONFIG_DIR"), str(tmp_path))
    write_passport(home, status="suspended")
    assert_denied(run_hook(home, claude_event(project, "ls"), env=elsewhere), "suspended")


def test_a_session_is_told_which_passport_is_in_force(home, project):
    event = {"hook_event_name": "SessionStart", "cwd": str(project), "session_id": "s1"}
    reply = run_hook(home, event).reply
    assert '"Test Agent" (balanced' in reply["systemMessage"]
    assert reply["hookSpecificOutput"]["additionalContext"] == reply["systemMessage"]
    os.unlink(home.passport)
    assert "deny every tool call" in run_hook(home, event).reply["systemMessage"]


def test_outcomes_are_recorded_by_call_id(home, project):
    run_hook(home, claude_event(project, "ls", event="PostToolUse", call_id="a"))
    failed = claude_event(
        project, "ls x", event="PostToolUseFailure", call_id="b", extra={"error": "Exit code 2"}
    )
    assert run_hook(home, failed).stdout == ""
    seen = [(record["call_id"], record["outcome"], record["error"]) for record in records(home)]
    assert seen == [("a", "ran", ""), ("b", "failed", "Exit code 2")]


def test_a_deleted_working_folder_and_the_c_locale_work(home, project):
    gone = project / "gone é"
    gone.mkdir()
    answer = run_hook(
        home, claude_event(gone, "cat 'café.txt'"), cwd=gone, preexec_fn=gone.rmdir, env={"LC_ALL": "C"}
    )
    assert answer.verdict == "allow"


def test_a_question_that_cannot_be_written_blocks(home, project):
    event = json.dumps(claude_event(project, "sudo ls"))
    with open(os.devnull) as not_writable:
        done = subprocess.run(
            hook_command(home), input=event.encode(), stdout=not_writable, stderr=subprocess.PIPE
        )
    assert (done.returncode, b"could not be written" in done.stderr) == (2, True)


@pytest.mark.parametrize("secret", ["Zq8Xw3Rt7Yp2Lm9Kn4Bv6Cd1", "1234"])
def test_a_secret_known_by_its_key_is_nowhere_in_the_log(home, project, secret):
    run_hook(home, claude_event(project, tool="mcp__a__b", apiKey=secret))
    error = {"error": f"refused {secret}" if len(secret) > 6 else secret}
    run_hook(
        home, claude_event(project, tool="mcp__a__b", event="PostToolUseFailure", extra=error, apiKey=secret)
    )
    texts = [(record["summary"], record.get("input"), record.get("error")) for record in records(home)]
    assert len(texts) == 2
    assert secret not in str(texts)


@pytest.mark.parametrize(
    "command", ['curl -b "session=Zq8Xw3Rt7Y" a.example', "echo the password is Zq8Xw3Rt7Y"]
)
def test_cookies_and_passwords_in_prose_are_redacted(home, project, command):
    run_hook(home, claude_event(project, command))
    assert "Zq8Xw3Rt7Y" not in Path(home.log).read_text()

import json
import os
import subprocess
from pathlib import Path

import pytest

from aport_tui.app.replay import (
    Cancelled,
    PastCall,
    Progress,
    Replayer,
    compare,
    recent_calls,
    replay,
    replayer,
)
from aport_tui.app.replay.still_world import StillWorld
from aport_tui.hook.audit.log import append
from aport_tui.hook.world import World
from support.audit_logs import decision
from support.cli import cli
from support.passports import write_passport
from support.rules import allow, log_call, tool_use, write_policy, write_transcript

COMMANDS = ["ls", "git status", "frob sync", "frob sync all", "git reset --hard", "rm -rf ~", "rm README.md"]
VERDICTS = {"allow": 3, "pass": 2, "ask": 1, "deny": 1}


@pytest.fixture
def transcript(home, user_home, project):
    lines = [tool_use(project, f"t{number}", command) for number, command in enumerate(COMMANDS)]
    return write_transcript(user_home, "s1.jsonl", lines)


def test_the_report(transcript):
    report = cli("replay", "--json").json
    assert report["verdicts"] == VERDICTS
    assert [stop["summary"] for stop in report["stopped"]] == ["rm -rf ~", "git reset --hard"]
    assert [(one["rule"]["command"], one["prompts"]) for one in report["suggestions"]] == [("frob sync", 2)]
    assert cli("replay").out.startswith("Of your last 7 calls, balanced approves 42% and stops 2.")


def test_it_starts_no_process_and_writes_nothing(transcript, home, user_home, project, monkeypatch):
    (project / "build").mkdir()
    write_transcript(
        user_home, "s2.jsonl", [tool_use(project, "x", "rm -rf build; git commit -am x; git push")]
    )
    write_policy(home.policy, allow("frob"))
    write_policy(project / ".aport/policy.toml", allow("frab"))
    started = []
    for module, name in ((subprocess, "Popen"), (os, "posix_spawn"), (os, "posix_spawnp"), (os, "fork")):
        monkeypatch.setattr(module, name, lambda *arguments, **_: started.append(arguments))

    def snapshot():
        return {path: path.stat().st_mtime_ns for path in user_home.rglob("*")}

    before = snapshot()
    assert cli("replay", "--json").json["calls"] == 8
    assert (snapshot(), started) == (before, [])


def test_sub_agents_count_and_resumed_calls_count_once(transcript, user_home, project):
    write_transcript(
        user_home, "s1/subagents/agent-a.jsonl", [tool_use(project, "a1", tool="Read", file_path="x")]
    )
    resumed = transcript.read_text().replace('"s1"', '"s2"').splitlines()
    write_transcript(user_home, "s2.jsonl", [*resumed, tool_use(project, "t0", "pwd")])
    assert cli("replay", "--json").json["calls"] == len(COMMANDS) + 2


def test_lines_it_does_not_know_are_skipped(transcript, project):
    odd = [
        "",
        "[1]",
        "null",
        '{"type":"new"}',
        '{"message":{"content":"tool_use"}}',
        "[" * 5000 + '"tool_use"',
    ]
    broken = [tool_use(project, "x", 12), tool_use(project, "y", "ls")[:-9]]
    transcript.write_bytes("\n".join([*odd, transcript.read_text(), *broken]).encode() + b"\n\xff\x00")
    report = cli("replay", "--json").json
    assert (report["verdicts"], report["skipped"]) == (VERDICTS, 3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_transcript_reads_the_same_however_it_was_saved(transcript, encoding):
    transcript.write_bytes(transcript.read_text().rstrip().replace("\n", "\r\n").encode(encoding))
    assert cli("replay", transcript, "--json").json["verdicts"] == VERDICTS


def test_what_the_user_refused_is_not_suggested(home, user_home, project):
    lines = []
    for name in "abc":
        result = {"message": {"content": [{"type": "tool_result", "tool_use_id": name}]}}
        lines += [
            tool_use(project, name, "frob"),
            json.dumps(result | {"permissionDecision": {"decision": "reject"}}),
        ]
    write_transcript(user_home, "s1.jsonl", lines)
    report = cli("replay", "--json").json
    assert (report["calls"], report["suggestions"]) == (3, [])


def test_it_judges_the_policy_and_not_the_state_of_the_moment(transcript, home):
    write_passport(home, status="suspended", observe=True, require_checkpoint=True)
    assert cli("replay", "--json").json["verdicts"] == VERDICTS
    os.unlink(home.passport)
    assert cli("replay", "--json").json["verdicts"] == VERDICTS


def test_a_session_rule_holds_only_for_its_session(home, user_home, project):
    write_policy(home.policy, allow("frob", session="one"))
    write_transcript(
        user_home, "s.jsonl", [tool_use(project, name, "frob", session=name) for name in ("one", "two")]
    )
    assert replay(home, recent_calls()).verdicts == {"allow": 1, "pass": 1}


def test_comparing_presets(transcript, home):
    difference = compare(Replayer(home), Replayer(home, preset="strict"), recent_calls())
    assert {(one.summary, one.was, one.verdict) for one in difference.changes} == {
        ("frob sync", "pass", "ask"),
        ("frob sync all", "pass", "ask"),
        ("rm README.md", "allow", "ask"),
    }
    assert cli("replay", "--preset", "strict", "--json").json["verdicts"]["ask"] == 4


def test_the_latest_calls_come_from_the_newest_transcripts(transcript, user_home, project):
    os.utime(transcript, (1, 1))
    write_transcript(user_home, "s2.jsonl", [tool_use(project, "new", "pwd")])
    assert [call.input["command"] for call in recent_calls(3)] == ["pwd", *COMMANDS[-2:]]


def test_progress_and_cancellation(transcript, home):
    told = []
    progress = Progress(lambda done, total: told.append((done, total)))
    replay(home, recent_calls(), progress=progress)
    assert told[-1] == (7, 7)
    progress.cancel.set()
    with pytest.raises(Cancelled):
        recent_calls(progress=progress)


def test_the_audit_log_is_a_source(home, project):
    for command in COMMANDS:
        log_call(home, project, command, ran=True)
    assert cli("replay", "--log", "--json").json["verdicts"] == VERDICTS
    assert cli("replay", home.log, "--json").json["verdicts"] == VERDICTS
    assert cli("replay", "--log", "--last", "2", "--json").json["calls"] == 2


def test_secrets_and_escapes_are_not_printed(home, user_home, project):
    token = "ghp_" + "0a1B2c3D4e5F6g7H8i9J0k1L2m3N4o5P6q7R"
    write_transcript(user_home, "s.jsonl", [tool_use(project, "a", f"curl -d {token} example.com # \x1b[2J")])
    shown = cli("replay").out
    assert "curl" in shown
    assert token not in shown and "\x1b" not in shown


def test_trouble_is_explained(home, transcript, project):
    assert "does not exist" in cli("replay", "nowhere").err
    assert "found no tool calls" in cli("replay", project / "README.md").err
    assert cli("replay", "--preset", "lax").code == 2
    write_policy(project / ".aport/policy.toml", {"verdit": "ask"})
    assert "left out" in cli("replay").err
    Path(home.policy).write_text("[[rule]")
    assert cli("replay").code == 1


def test_the_cached_world_resolves_paths_as_the_real_one_does(project):
    (project / "link").symlink_to("src")
    (project / "src/up").symlink_to("../docs/guide.md")
    for name in (
        "link/cart.py",
        "link/up",
        "link/../docs/",
        "link/./new/file",
        "gone/../link",
        "src//a",
        "a\0b",
    ):
        assert StillWorld().real_path(f"{project}/{name}") == World().real_path(f"{project}/{name}"), name


def test_a_transcript_in_a_legacy_code_page_is_read_with_a_warning(transcript, project):
    text = transcript.read_text() + tool_use(project, "x", "cat café.md")
    transcript.write_bytes(text.encode("cp1252"))
    report = cli("replay", "--json").json
    assert report["calls"] == 8
    assert [problem.partition(": not UTF-8")[0] for problem in report["problems"]] == [
        f"{transcript}, line 8"
    ]
    assert "line 8: not UTF-8" in cli("replay").err


def test_a_replacement_character_or_half_a_last_one_is_no_problem(transcript, project):
    text = transcript.read_text() + tool_use(project, "x", "echo \ufffd") + '\n{"text": "é'
    transcript.write_bytes(text.encode()[:-1])
    report = cli("replay", "--json").json
    assert (report["calls"], report["problems"]) == (8, [])


def test_a_call_that_the_guard_fails_on_counts_as_denied(transcript, monkeypatch):
    monkeypatch.setattr(replayer, "decide", lambda *_: {}["odd"])
    assert cli("replay", "--json").json["verdicts"]["deny"] == len(COMMANDS)


@pytest.mark.parametrize(
    ("client", "tool"),
    [("codex", "Bash"), ("gemini", "run_shell_command"), ("copilot", "bash"), ("cursor", "Shell")],
)
def test_every_clients_logged_calls_are_replayed(home, project, client, tool):
    for command in COMMANDS:
        append(
            home,
            decision(command, tool=tool, input={"command": command}, client=client, project=str(project)),
        )
    assert cli("replay", "--log", "--json").json["verdicts"] == VERDICTS


@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
def test_several_processes_give_the_same_report_as_one(home, project, user_home):
    broken = user_home / "broken"
    (broken / ".aport").mkdir(parents=True)
    (broken / ".aport/policy.toml").write_text("[[rule")
    commands = ("ls f{}", "frob {}", "rm -rf d{}")
    folders = [project] * 550 + [broken] * 50 + [project] * 1000
    calls = [
        PastCall("Bash", {"command": commands[n % 3].format(n)}, str(cwd)) for n, cwd in enumerate(folders)
    ]
    alone, shared = (replay(home, calls, processes=processes) for processes in (1, 3))
    assert (alone.total, len(alone.left_out)) == (1600, 1)
    assert shared == alone

"""Policies, transcripts, logs and waiting hooks for the tests of rules, replay and approvals."""

import json
import os
import subprocess
import time
from pathlib import Path

from aport_tui.app.rules.policy_text import rule_block
from aport_tui.hook.audit.log import append
from aport_tui.hook.audit.records import decision_fields, outcome_fields
from aport_tui.hook.call import OUTCOME, Event, Source
from aport_tui.hook.clients.claude import read_call
from support.hook_process import Answer, hook_command
from support.judging import judge_call


def write_policy(path, *rules):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text("\n".join(map(rule_block, rules)))


def allow(command=None, **more):
    return {"verdict": "allow", **({"command": command} if command else {}), **more}


def ask(command=None, **more):
    return allow(command, **more) | {"verdict": "ask"}


def deny(command=None, **more):
    return allow(command, **more) | {"verdict": "deny"}


def mixed_rules(number):
    """Rules of every sort, many of them for everyday programs, that match no everyday call."""
    sorts = (
        lambda n: allow(f"npm run task{n}"),
        lambda n: deny(f"git branch{n} --force", reason="ask the release manager"),
        lambda n: allow(f"tool{n} sync *"),
        lambda n: ask(path=f"services/unit{n}/**", effect="write"),
        lambda n: deny(path=f"*.kind{n}"),
        lambda n: allow(domain=f"host{n}.example.com"),
        lambda n: allow(tool=f"mcp__server{n}__*"),
        lambda n: allow(rule="preset.service", project=f"/srv/project{n}", expires="2099-01-01"),
    )
    return [sorts[n % len(sorts)](n) for n in range(number)]


def log_call(home, project, command=None, *, ran=False, tool="Bash", session="s1", **tool_input):
    """Decide and log a call as the hook does; with `ran`, its outcome too."""
    if command is not None:
        tool_input["command"] = command
    source = Source("claude", str(project), session=session, call_id=os.urandom(6).hex())
    call = read_call(source, tool, tool_input)
    decision = judge_call(home, project, tool=tool, session=session, **tool_input)
    record = append(home, decision_fields(source, call, decision, "", 1.0))
    if ran:
        append(home, outcome_fields(Event(OUTCOME, source, call)))
    return record


def tool_use(cwd, call_id, command=None, *, tool="Bash", session="s1", **tool_input):
    """One line of a Claude Code transcript."""
    if command is not None:
        tool_input["command"] = command
    block = {"type": "tool_use", "id": call_id, "name": tool, "input": tool_input}
    entry = {"type": "assistant", "cwd": str(cwd), "sessionId": session, "message": {"content": [block]}}
    return json.dumps(entry, ensure_ascii=False)


def write_transcript(user_home, name, lines):
    path = Path(user_home, ".claude/projects/-project", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(line + "\n" for line in lines))
    return path


class RunningHook:
    """A hook process that may be waiting for an answer."""

    def __init__(self, home, event):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        self.process = subprocess.Popen(hook_command(home, patient=True), text=True, **pipes)
        self.process.stdin.write(json.dumps(event))
        self.process.stdin.close()

    def finish(self):
        with self.process as process:
            process.wait(30)
            return Answer(process.returncode, process.stdout.read(), process.stderr.read())


def await_requests(desk, number, seconds=30):
    give_up_at = time.monotonic() + seconds
    while len(waiting := desk.waiting()) != number:
        assert time.monotonic() < give_up_at, f"{len(waiting)} calls wait, not {number}"
        time.sleep(0.02)
    return waiting

"""Calls a second through `replay`, from reading the transcript to the finished report."""

import itertools
import json
import os
import tempfile
import time
from pathlib import Path

from aport_tui.app.replay import PROCESSES, Progress, find_transcripts, replay, transcript_calls
from aport_tui.hook.locations import Home
from support.rules import tool_use, write_transcript
from support.shared import SHARED

CALLS = 10_000
COMMANDS = (
    "git status --short src/m{n}",
    "git log --oneline -{n}",
    "pytest -q tests/test_m{n}.py 2>&1 | tail -20",
    "grep -rn 'name{n}' src | head",
    "cd src && ls -la m{n}",
    "git add src/m{n}.py && git commit -m 'Change {n}'",
    "docker compose up web{n}",
    "sed -n '1,{n}p' README.md",
)


def distinct_commands(project):
    return [tool_use(project, f"t{n}", COMMANDS[n % len(COMMANDS)].format(n=n)) for n in range(CALLS)]


def distinct_mix(project):
    """Reads, edits and commands in equal numbers."""
    lines = distinct_commands(project)
    for n in range(CALLS):
        path = f"{project}/src/m{n}.py"
        if n % 3 == 1:
            lines[n] = tool_use(project, f"t{n}", tool="Read", file_path=path)
        elif n % 3 == 2:
            edit = {"old_string": "total = 0\n" * 20, "new_string": "total = 1\n" * 20}
            lines[n] = tool_use(project, f"t{n}", tool="Edit", file_path=path, **edit)
    return lines


def published_commands(project):
    """Each as often as it was really made."""
    rows = map(json.loads, (SHARED / "cases/real-commands.jsonl").read_text().splitlines())
    commands = itertools.chain.from_iterable([row["command"]] * row["calls"] for row in rows)
    return [tool_use(project, f"t{n}", command) for n, command in enumerate(commands)]


def measure(title, user_home, lines):
    result = json.dumps(
        {"type": "user", "message": {"content": [{"type": "tool_result", "content": "x" * 2000}]}}
    )
    path = write_transcript(user_home, "s.jsonl", [text for line in lines for text in (line, result)])
    rates = []
    for _ in range(3):
        started, progress = time.perf_counter(), Progress()
        calls = transcript_calls(find_transcripts(path), progress)
        report = replay(Home(user_home / ".claude/aport"), calls, progress=progress, processes=PROCESSES)
        rates.append(report.total / (time.perf_counter() - started))
    print(
        f"{title:44} {report.total:>7,} calls {sorted(rates)[1]:>8,.0f} a second (median of 3, {PROCESSES} processes)"
    )


def main():
    with tempfile.TemporaryDirectory() as folder:
        user_home = Path(folder).resolve() / "home"
        project = user_home / "project"
        (project / ".git").mkdir(parents=True)
        (project / ".git/HEAD").write_text("ref: refs/heads/topic\n")
        os.environ.clear()
        os.environ["HOME"] = str(user_home)
        measure("shell commands, all different", user_home, distinct_commands(project))
        measure("reads, edits and commands, all different", user_home, distinct_mix(project))
        if (SHARED / "cases/real-commands.jsonl").exists():
            measure("published shell commands, with repeats", user_home, published_commands(project))


if __name__ == "__main__":
    main()

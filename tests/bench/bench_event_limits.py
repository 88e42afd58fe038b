"""The installed hook on events of one and ten times a large size, and past each limit, under a memory cap.

Time is the whole process's processor time, the best of three.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from aport_tui.app.install import apply_plan, plan_install, registrations
from aport_tui.app.rules.store import add_rule
from aport_tui.hook.locations import Home
from support.hook_process import claude_event
from support.passports import write_passport

MIB = 2**20
MEMORY_CAP = 512 * MIB
SLOW_GLOB = "*a*a*a*a*a*b"

# Each gives a tool's input for a scale of 1 or 10.
GROWING = {
    "a file's content": lambda n: {"tool": "Write", "file_path": "a.py", "content": "sk-" * n * 500_000},
    "text to redact": lambda n: {"command": "echo '" + "password=a://b:" * n * 6_000 + "'"},
    "a word against globs": lambda n: {"command": "frob " + "a" * n * 100_000},
    "a path against globs": lambda n: {"tool": "Read", "file_path": "aaa/" * n * 100},
    "many commands": lambda n: {"command": ";".join(f"touch a{i}" for i in range(n * 500))},
    "many paths": lambda n: {"command": "ls " + " ".join(f"a{i}" for i in range(n * 500))},
    "an MCP tool's list": lambda n: {"tool": "mcp__a__b", "rows": ["abcdefgh"] * n * 50_000},
}
PAST_LIMITS = {
    "event": lambda: {"tool": "Write", "file_path": "a.py", "content": "x" * 17 * MIB},
    "command": lambda: {"command": "echo " + "x " * 7 * MIB},
    "nesting": lambda: {"command": "( " * 200_000},
    "expansion": lambda: {"command": "echo " + "{a,b}" * 40},
    "path": lambda: {"tool": "Read", "file_path": "/a" * MIB},
}


def run(command, event):
    """Milliseconds and the reply. A shell starts the hook, as in a client."""
    cap = f"ulimit -v {MEMORY_CAP // 1024}; " if sys.platform == "linux" else ""
    with open(event, "rb") as given:
        hook = subprocess.Popen(
            f"{cap}exec {command}", shell=True, stdin=given, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
    reply = hook.stdout.read().decode()
    usage = os.wait4(hook.pid, 0)[2]
    return (usage.ru_utime + usage.ru_stime) * 1000, reply


def measure(command, project, fields):
    event = project.parent / "event.json"
    event.write_text(json.dumps(claude_event(project, **fields)))
    return min(run(command, event) for _ in range(3))


def main(scratch):
    os.environ.clear()
    os.environ.update(HOME=scratch, PATH="/usr/bin:/bin", APORT_TUI_ROOT=scratch + "/root")
    home, project = Home(scratch + "/.claude/aport"), Path(scratch, "project")
    (project / ".git").mkdir(parents=True)
    apply_plan(plan_install(home))
    blocked = {"blocked_patterns": [SLOW_GLOB]}
    write_passport(home, limits={"system.command.execute": blocked, "data.file.read": blocked})
    add_rule(home, {"verdict": "deny", "path": f"**/a*/**/a*/**/{SLOW_GLOB}"})
    add_rule(home, {"verdict": "deny", "command": f"frob {SLOW_GLOB}"})
    command, failed = registrations(home)[0].command, False
    print(f"{'':<22}{'ms':>8}{'ten times':>12}")
    for name, make in GROWING.items():
        small, large = (measure(command, project, make(scale)) for scale in (1, 10))
        failed |= large[0] > 15 * small[0] or "[guard." in large[1]
        print(f"{name:<22}{small[0]:>8.0f}{large[0]:>12.0f}", "NOT JUDGED" * ("[guard." in large[1]))
    for name, make in PAST_LIMITS.items():
        milliseconds, reply = measure(command, project, make())
        failed |= "limit-exceeded" not in reply
        print(f"{'past: ' + name:<22}{milliseconds:>8.0f}", "NOT REFUSED" * ("limit-exceeded" not in reply))
    return failed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(os.path.realpath(folder)))

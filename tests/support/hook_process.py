"""Running the hook as its own process, from the checkout."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
_FIND = f"import sys; sys.path.insert(0, {str(ROOT)!r}); "
_PATIENCE = (
    "from hook.checkpoints import protect; from hook.state import approvals; "
    "protect.SAVE_SECONDS = approvals.FROZEN_SECONDS = 600; "
)
_START = "from hook.main import main; main()"


@dataclass
class Answer:
    code: int
    stdout: str
    stderr: str

    @property
    def reply(self):
        return json.loads(self.stdout)

    @property
    def verdict(self):
        """Claude Code's reading of the reply; `silence` if there is none."""
        return self.reply["hookSpecificOutput"]["permissionDecision"] if self.stdout else "silence"

    @property
    def reason(self):
        return self.reply["hookSpecificOutput"]["permissionDecisionReason"]


def hook_command(home, *arguments, patient=False):
    """A `patient` hook does not give up on a checkpoint or a dashboard because the machine is busy."""
    script = _FIND + (_PATIENCE if patient else "") + _START
    return [sys.executable, "-I", "-S", "-c", script, "--home", home.path, *arguments]


def claude_event(
    cwd,
    command=None,
    *,
    tool="Bash",
    event="PreToolUse",
    session="s1",
    call_id="c1",
    extra=None,
    **tool_input,
):
    if command is not None:
        tool_input["command"] = command
    return {
        "session_id": session,
        "cwd": str(cwd),
        "hook_event_name": event,
        "tool_name": tool,
        "tool_input": tool_input,
        "tool_use_id": call_id,
        **(extra or {}),
    }


def run_hook(home, event, *arguments, env=None, patient=False, **options):
    data = event if isinstance(event, bytes) else json.dumps(event).encode()
    environment = {**os.environ, **(env or {})}
    done = subprocess.run(
        hook_command(home, *arguments, patient=patient),
        input=data,
        capture_output=True,
        env=environment,
        timeout=120,
        **options,
    )
    return Answer(done.returncode, done.stdout.decode(), done.stderr.decode())

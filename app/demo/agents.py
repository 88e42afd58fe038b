"""Made-up agents that send their calls to the installed hook, as Claude Code would, and run nothing."""

import json
import random
import shlex
import subprocess
import threading
import uuid
from contextlib import suppress
from itertools import cycle

from . import samples
from .history import session_of
from .samples import Sample
from .sandbox import Stage

_PAUSES = {"shop": (1.0, 3.5), "api": (2.0, 5.0), "infra": (4.0, 9.0)}  # seconds between calls


class Agents:
    """As a context manager, it keeps one agent at work in each project."""

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._work, args=(name,), daemon=True) for name in samples.SCRIPTS
        ]

    def __enter__(self) -> "Agents":
        self.make_checkpoints()
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def make_checkpoints(self) -> None:
        self.call("api", samples.DELETES_FIXTURES)
        self.call("shop", samples.LOSES_WORK)

    def call(self, project: str, sample: Sample) -> None:
        """A call is reported as run unless the hook stops it. The made-up user approves those that lose work."""
        folder = str(self._stage.projects / project)
        event: dict[str, object] = {
            "session_id": session_of(project),
            "cwd": folder,
            "tool_name": sample.tool,
            "tool_input": sample.input_in(folder),
            "tool_use_id": f"demo-{uuid.uuid4().hex}",
        }
        if sample.sub_agent:
            event |= {"agent_id": "a41c9e07", "agent_type": sample.sub_agent}
        self._set_files(sample.loses, samples.UNCOMMITTED)
        reply = self._send(event | {"hook_event_name": "PreToolUse"})
        verdict = json.loads(reply)["hookSpecificOutput"]["permissionDecision"] if reply else "pass"
        if verdict != "deny" and (verdict != "ask" or sample.loses):
            self._set_files(sample.loses, samples.COMMITTED)  # so that its checkpoint has something to undo
            failure = {"hook_event_name": "PostToolUseFailure", "error": sample.error}
            self._send(event | (failure if sample.error else {"hook_event_name": "PostToolUse"}))

    def _set_files(self, names: tuple[str, ...], texts: dict[str, str]) -> None:
        for name in names:
            path = self._stage.projects / name
            if name in texts:
                path.write_text(texts[name], encoding="utf-8")
            else:
                path.unlink(missing_ok=True)

    def _work(self, project: str) -> None:
        for sample in cycle(samples.SCRIPTS[project]):
            if self._stopping.wait(random.uniform(*_PAUSES[project])):
                return
            self.call(project, sample)

    def _send(self, event: dict[str, object]) -> bytes:
        pipe, data = subprocess.PIPE, json.dumps(event).encode()
        command = shlex.split(self._stage.hook_command)
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as hook:
            while not self._stopping.is_set():  # A call may wait a minute in the approvals queue.
                with suppress(subprocess.TimeoutExpired):
                    return hook.communicate(data, timeout=0.2)[0]
                data = b""
            hook.kill()
        return b""

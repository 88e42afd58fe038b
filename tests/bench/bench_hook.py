"""The whole hook process against a bare Python start and two other guards, interleaved.

Each runs the command that its own installer registers, in a scratch home. `--alone` leaves the others out.
"""

import json
import os
import random
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support.cases import make_working_repository
from support.hook_process import claude_event
from support.shared import ROOT

ROUNDS = 200
PEER_ROUNDS = 40
BURST = 300
PEERS = ROOT / ".clients/peers"
FIVE_PARTS = "cd src && git status --short && grep -rn total . | head -20 && pytest -q"


def install_peers(python):
    if not (PEERS / "node_modules/.bin/cc-safety-net").exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", PEERS, "cc-safety-net@2.4.5"], check=True)
    if not (PEERS / "nah/bin/nah").exists():
        subprocess.run([python, "-m", "venv", "--without-pip", PEERS / "nah"], check=True)
        pip = [sys.executable, "-m", "pip", "--python", PEERS / "nah/bin/python"]
        subprocess.run([*pip, "install", "-qq", "nah==0.11.0"], check=True)


class Contender:
    def __init__(self, scratch, name, *, command=None, installer=None, event=None, rounds=ROUNDS):
        self.name, self.rounds, self.seconds = name, rounds, []
        self.home = Path(tempfile.mkdtemp(dir=scratch))
        self.project = self.home / "project"
        make_working_repository(self.project)
        path = f"{PEERS}/nah/bin:{os.environ['PATH']}"
        self.environment = {"HOME": str(self.home), "PATH": path, "CLAUDE_PROJECT_DIR": str(self.project)}
        self.event = json.dumps(claude_event(self.project, **(event or {"command": FIVE_PARTS}))).encode()
        self.command = command or self.registered_by(installer)

    def registered_by(self, installer):
        subprocess.run(installer, env=self.environment, cwd=self.home, check=True, capture_output=True)
        settings = json.loads((self.home / ".claude/settings.json").read_text())
        return shlex.split(settings["hooks"]["PreToolUse"][0]["hooks"][0]["command"])

    def run(self):
        start = time.perf_counter()
        subprocess.run(
            self.command,
            input=self.event,
            env=self.environment,
            cwd=self.project,
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - start


def thousand_rules():
    sorts = ('command = "tool{} run"', 'path = "/srv/data{}"', 'domain = "host{}.example"', 'tool = "Tool{}"')
    return "".join(f'[[rule]]\nverdict = "deny"\n{sorts[n % 4].format(n)}\n' for n in range(1000))


def contenders(scratch):
    init = [Path(sys.executable).parent / "aport-tui", "init", "--yes"]
    ours = Contender(scratch, "aport-tui, five-part command", installer=init)
    python = ours.command[0]
    with_rules = Contender(scratch, "aport-tui, the same with 1,000 rules", installer=init)
    (with_rules.home / ".claude/aport/policy.toml").write_text(thousand_rules())
    edit = {"tool": "Edit", "file_path": "src/orders.py", "old_string": "[1]", "new_string": "[2]"}
    found = [
        Contender(scratch, "python -I -S -c pass", command=[python, "-I", "-S", "-c", "pass"]),
        ours,
        with_rules,
        Contender(
            scratch, "aport-tui, Read", installer=init, event={"tool": "Read", "file_path": "notes.txt"}
        ),
        Contender(scratch, "aport-tui, Edit", installer=init, event=edit),
        Contender(
            scratch, "aport-tui, an outcome", installer=init, event={"command": "ls", "event": "PostToolUse"}
        ),
    ]
    if "--alone" not in sys.argv:
        install_peers(python)
        nah, safety_net = (
            [PEERS / "nah/bin/nah", "install", "claude"],
            PEERS / "node_modules/.bin/cc-safety-net",
        )
        found += [
            Contender(scratch, "nah 0.11.0", installer=nah, rounds=PEER_ROUNDS),
            Contender(
                scratch,
                "cc-safety-net 2.4.5",
                command=[safety_net, "hook", "--claude-code"],
                rounds=PEER_ROUNDS,
            ),
        ]
    return found


def burst(contender):
    """Every process is started first and then given its event, so that all contend at once."""
    pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
    log = contender.home / ".claude/aport/audit.log"
    before, start = len(log.read_text().splitlines()), time.perf_counter()
    hooks = [subprocess.Popen(contender.command, env=contender.environment, **pipes) for _ in range(BURST)]
    for hook in hooks:
        hook.stdin.write(contender.event)
        hook.stdin.close()
    allowed = sum(b'"allow"' in hook.stdout.read() and hook.wait() == 0 for hook in hooks)
    seconds, logged = time.perf_counter() - start, len(log.read_text().splitlines()) - before
    return f"{BURST} hooks at once: {allowed} allowed and {logged} logged in {seconds:.1f} s"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HOME"] = scratch
        running, order = contenders(scratch), random.Random(0)
        for one in running:
            one.run()
        for number in range(ROUNDS):
            for one in order.sample(running, len(running)):
                if number % (ROUNDS // one.rounds) == 0:
                    one.seconds.append(one.run())
        last = json.loads((running[1].home / ".claude/aport/audit.log").read_text().splitlines()[-1])
        assert last["verdict"] == "allow", last
        print(burst(running[1]))
    bare = statistics.median(running[0].seconds)
    print(f"The whole hook process, median, with {running[0].command[0]}:")
    for one in running:
        median = statistics.median(one.seconds)
        print(f"  {one.name:40} {median * 1000:6.1f} ms  {median / bare:5.2f}x  ({len(one.seconds)} runs)")


if __name__ == "__main__":
    main()

"""A scratch machine: a home with a project, an /etc, and real clients to run there."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock

from ..shared import ROOT
from .drive import NOBODY

PACKAGES = {
    "claude": "@anthropic-ai/claude-code@2.1.353",
    "codex": "@openai/codex@0.177.3",
    "gemini": "@google/gemini-cli@0.72.0",
    "copilot": "@github/copilot@1.0.102",
}
APORT = [sys.executable, "-c", "from aport_tui.app.main import main; main()"]
SYSTEM_PYTHON = "/usr/bin/python3"  # The client's user can reach it.


def installed_package(client, outer_environment):
    folder = ROOT / ".clients" / client
    folder.mkdir(parents=True, exist_ok=True)
    name, _, version = PACKAGES[client].rpartition("@")
    manifest = folder / "node_modules" / name / "package.json"
    with FileLock(f"{folder}.lock", patience=900):
        if not manifest.exists() or json.loads(manifest.read_text())["version"] != version:
            command = ["npm", "install", "--silent", "--no-audit", "--no-fund", "--prefix", folder]
            subprocess.run([*command, PACKAGES[client]], env=outer_environment, umask=0o022, check=True)
    return folder


@dataclass
class Run:
    """`results` has what the model was told of each call; `sent` is all that it was sent."""

    results: list
    sent: str
    output: str


class Machine:
    """Use it with `with`. It lies directly in /tmp, since pytest's folders are closed to other users."""

    def __init__(self, outer_environment):
        self.outer_environment = outer_environment
        self.root = Path(tempfile.mkdtemp(prefix="aport-e2e-", dir="/tmp"))
        self.root.chmod(0o755)
        self.home = self.root / "home"
        self.project = self.home / "project"
        self.guard = Home(self.home / ".claude/aport")
        for name in ("client", "bin", "tmp", "etc", "home/project"):
            (self.root / name).mkdir(parents=True)
        uid = NOBODY if os.geteuid() == 0 else os.geteuid()
        self.write("../bin/node", "")
        self.write(
            "../etc/passwd",
            f"root:x:0:0::{self.root}/tmp:/bin/sh\ndev:x:{uid}:{uid}::{self.home}:/bin/bash\n",
        )
        self.write("../etc/group", f"root:x:0:\ndev:x:{uid}:\n")
        self.write("../etc/hosts", "127.0.0.1 localhost\n")
        for name in ("etc/ld.so.cache", "etc/ssl/certs/ca-certificates.crt"):  # Copilot wants trust roots.
            if os.path.exists(f"/{name}"):
                (self.root / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(f"/{name}", self.root / name)
        subprocess.run(["git", "init", "--quiet", "--initial-branch=topic", self.project], check=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        shutil.rmtree(self.root, ignore_errors=True)

    def write(self, name, text):
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def aport(self, *arguments):
        environment = os.environ | {"HOME": str(self.home)}
        done = subprocess.run(
            [*APORT, *arguments], env=environment, cwd=self.project, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def init(self, *arguments):
        return self.aport("init", "--yes", "--python", SYSTEM_PYTHON, *arguments)

    def records(self, event="decision"):
        records = map(json.loads, Path(self.guard.log).read_text().splitlines())
        return [
            each for each in records if each["event"] == event and each.get("session") != "aport-self-test"
        ]

    def run(self, client, calls, *flags, before=(), env=None):
        """`before` are commands for the driver to run first, inside the namespaces."""
        job = {
            "client": client,
            "package": str(installed_package(client, self.outer_environment)),
            "root": str(self.root),
            "calls": calls,
            "flags": flags,
            "before": before,
            "env": env or {},
            "outer_namespaces": [os.readlink(f"/proc/self/ns/{kind}") for kind in ("net", "mnt")],
        }
        unprivileged = [] if os.geteuid() == 0 else ["--map-current-user", "--keep-caps"]
        done = subprocess.run(
            ["unshare", "--net", "--mount", *unprivileged, sys.executable, "-m", f"{__package__}.drive"],
            input=json.dumps(job),
            env={
                "PATH": self.outer_environment["PATH"] + ":/usr/sbin:/sbin",
                "PYTHONPATH": str(ROOT / "tests"),
            },
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return Run(**json.loads(done.stdout))

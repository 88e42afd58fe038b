"""Where the guard keeps its files."""

from __future__ import annotations

import os

PROJECT_POLICY = ".aport/policy.toml"
CHECKPOINT_MARKER = ".claude/checkpoint.ok"
# Its name marks a registration as ours, in any client's settings.
LAUNCHER_NAME = "aport_tui_hook.py"


class Home:
    """The guard's private folder, usually `~/.claude/aport`."""

    __slots__ = (
        "path", "passport", "policy", "trust", "log", "key", "runtime", "launcher",
        "cache", "sessions", "approvals", "checkpoints", "installs",
    )  # fmt: skip

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = path = os.path.abspath(path)
        self.passport = path + "/passport.json"
        self.policy = path + "/policy.toml"
        self.trust = path + "/trust.json"
        self.log = path + "/audit.log"
        self.key = path + "/audit.key"
        self.runtime = path + "/runtime"
        self.launcher = f"{self.runtime}/{LAUNCHER_NAME}"
        self.cache = path + "/cache"  # Whatever is here can be lost and made again.
        self.sessions = path + "/sessions"
        self.approvals = path + "/approvals"
        self.checkpoints = path + "/checkpoints"
        self.installs = path + "/installs.json"

    def __repr__(self) -> str:
        return f"Home({self.path!r})"

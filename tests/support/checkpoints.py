"""A scratch repository with unfinished work, where harmless commands really run after the real hook."""

import os
import stat
import subprocess
from pathlib import Path

from aport_tui.app.checkpoints.catalogue import list_checkpoints

from .cli import cli
from .hook_process import claude_event, run_hook

GIT_CONFIG = "[user]\nname = Dev\nemail = dev@example.com\n[init]\ndefaultBranch = main\n"

SET_UP = r"""
mkdir -p src docs empty/inner node_modules/left-pad
printf '.env\nnode_modules/\n*.log\n' > .gitignore
echo 'total = 0' > src/cart.py; echo 'orders = []' > src/orders.py; echo '# Guide' > docs/guide.md
printf '#!/bin/sh\n' > run.sh; chmod 755 run.sh; ln -s src/cart.py shortcut
git init -q; git add .; git commit -qm first
echo 'tax = 1' > src/tax.py; echo more >> docs/guide.md; git add .; git commit -qm second
echo 'total = 42' > src/cart.py
echo 'an idea' > 'naïve "notes".txt'; printf '\000\377\r\n' > src/blob.bin; chmod 600 src/blob.bin
echo 'API_KEY=not-a-real-key' > .env; echo started > app.log; echo pad > node_modules/left-pad/index.js
"""


class Workshop:
    def __init__(self, home, user_home, set_up=SET_UP):
        self.home = home
        self.folder = user_home / "the shop"
        self.folder.mkdir()
        self._calls = 0
        (user_home / ".gitconfig").write_text(GIT_CONFIG)
        self.sh(set_up)

    def sh(self, script):
        done = subprocess.run(["bash", "-ec", script], cwd=self.folder, capture_output=True)
        assert done.returncode == 0, done.stderr
        return os.fsdecode(done.stdout)

    def event(self, command, **more):
        return claude_event(self.folder, command, call_id=f"call-{self._calls}", **more)

    def ask(self, command, **options):
        """Show a command to the hook, and do not run it."""
        self._calls += 1
        return run_hook(self.home, self.event(command), patient=True, **options)

    def agent(self, command, *, report=False):
        answer = self.ask(command)
        assert answer.verdict != "deny", answer.reason
        self.sh(command)
        if report:
            run_hook(self.home, self.event(command, event="PostToolUse"))
        return answer

    def cli(self, *arguments, **options):
        return cli(*arguments, "--project", self.folder, **options)

    def undo(self, *arguments):
        result = self.cli("undo", *arguments, "--yes")
        assert result.code == 0, result.err
        return result

    @property
    def checkpoints(self):
        return list_checkpoints(self.home, str(self.folder)).checkpoints

    def files(self):
        return tree(self.folder, skip=(".git", "node_modules"))

    def git_state(self):
        return self.sh(
            "git for-each-ref; git stash list --format='%H %gs';"
            "git rev-parse HEAD --symbolic-full-name HEAD; git ls-files --stage"
        )

    def collect_garbage(self):
        self.sh("git reflog expire --expire-unreachable=now --all; git gc -q --prune=now")


def tree(top, skip=()):
    """Every path's mode and bytes."""
    found = {}
    for folder, folders, files in os.walk(top):
        folders[:] = [name for name in folders if name not in skip]
        for path in (Path(folder, name) for name in folders + files):
            mode = path.lstat().st_mode
            content = os.readlink(path) if stat.S_ISLNK(mode) else stat.S_ISREG(mode) and path.read_bytes()
            found[str(path.relative_to(top))] = oct(mode), content
    return found

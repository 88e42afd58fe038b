"""The whole hook process, saving a checkpoint in a repository of 10,000 files."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.locations import Home
from support.checkpoints import GIT_CONFIG
from support.hook_process import claude_event, run_hook
from support.passports import write_passport

FOLDERS, FILES_IN_EACH, RUNS, TARGET_MS = 200, 50, 15, 150
SMALL_CHANGES = (
    "rm part0/file0.py",
    "sed -i s/a/b/ part0/file0.py",
    "rm -r part0",
    "git reset --hard",
    "git reset --hard HEAD~1",
    "git clean -fdx",
    "git branch -D spike",
    "find . -name '*.orig' -delete",
)


def make_repository(project):
    for folder in range(FOLDERS):
        (project / f"part{folder}").mkdir(parents=True)
        for number in range(FILES_IN_EACH):
            (project / f"part{folder}/file{number}.py").write_text(f"value = {folder}, {number}\n" * 100)
    time.sleep(1.1)  # Git reads again every file that is as new as its index.
    script = (
        "git init -q; git add .; git -c gc.auto=0 commit -qm one; git gc -q; git commit -q --allow-empty -m two;"
        "git branch spike $(git commit-tree -p HEAD -m spike HEAD^{tree})"
    )
    subprocess.run(["bash", "-ec", script], cwd=project, check=True)


def milliseconds(home, project, command, *, saves=True):
    for name in ("part0/file0.py", "part1/file1.py", "part2/notes.orig"):
        (project / name).write_text(f"changed = {time.time_ns()}\n")
    count = len(Store(home).paths())
    start = time.perf_counter()
    answer = run_hook(home, claude_event(project, command))
    elapsed = (time.perf_counter() - start) * 1000
    assert len(Store(home).paths()) == count + saves, answer
    if "cannot be undone" in answer.stdout:
        sys.exit(f"After {elapsed:.0f} ms, `{command}` was not saved in full: {answer.reason}")
    return elapsed


def main(user_home):
    os.environ.clear()
    os.environ.update(HOME=str(user_home), PATH="/usr/local/bin:/opt/homebrew/bin:/usr/bin:/bin")
    home, project = Home(user_home / ".claude/aport"), user_home / "project"
    os.makedirs(home.path)
    Path(home.key).write_text("ab" * 32 + "\n")
    write_passport(home)
    (user_home / ".gitconfig").write_text(GIT_CONFIG)
    make_repository(project)

    print(f"Checkpoints in {FOLDERS * FILES_IN_EACH:,} files: the whole hook process, median of {RUNS}")
    slowest = 0
    for command in ("git status", *SMALL_CHANGES):
        saves = command in SMALL_CHANGES
        median = statistics.median(milliseconds(home, project, command, saves=saves) for _ in range(RUNS))
        print(f"  {median:6.0f} ms  {command}{'' if saves else ' (saves nothing)'}")
        slowest = max(slowest, median)
    for occasion in ("first time", "again"):
        print(f"  {milliseconds(home, project, 'rm -rf ../project'):6.0f} ms  the whole project, {occasion}")
    print(f"Target for a small change, {TARGET_MS} ms: {'met' if slowest <= TARGET_MS else 'MISSED'}")
    return slowest > TARGET_MS


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch).resolve()))

"""What a thousand rules add to the whole hook process. Runs are paired, so drift hits each alike."""

import json
import os
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path

from aport_tui.hook.locations import Home
from support.hook_process import claude_event, hook_command
from support.passports import write_passport
from support.rules import mixed_rules, write_policy

RUNS = 100
SIZES = (0, 1, 1000)


def cpu_ms(home, event):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(hook_command(home), input=json.dumps(event).encode(), capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) * 1000


def make_home(user_home, rules):
    home = Home(user_home / f".guard{rules}")
    os.mkdir(home.path)
    Path(home.key).write_text("ab" * 32)
    write_passport(home)
    if rules:
        write_policy(home.policy, *mixed_rules(rules))
    return home


def main():
    with tempfile.TemporaryDirectory() as folder:
        user_home = Path(folder).resolve() / "home"
        project = user_home / "project"
        (project / ".git").mkdir(parents=True)
        os.environ.clear()
        os.environ["HOME"] = str(user_home)
        homes = [make_home(user_home, rules) for rules in SIZES]
        events = {
            "Read": claude_event(project, tool="Read", file_path=f"{project}/src/cart.py"),
            "git status": claude_event(project, "git status"),
            "a chain": claude_event(project, "git diff $BASE | head; rm -rf dist && npm run build > out.txt"),
        }
        for title, event in events.items():
            runs = [[cpu_ms(home, event) for home in homes] for _ in range(RUNS + 1)][1:]
            none = statistics.median(times[0] for times in runs)
            extras = {
                n: statistics.median(times[at] - times[0] for times in runs)
                for at, n in enumerate(SIZES)
                if n
            }
            added = [f"{n:,}: {ms:+.1f} ms ({ms / none:+.1%})" for n, ms in extras.items()]
            print(f"{title:11} no rules: {none:.1f} ms   {'   '.join(added)}   (CPU, median of {RUNS})")


if __name__ == "__main__":
    main()

"""The default preset's verdicts on the command lists, and on the shared real commands if they are there.

Name verdicts to print their commands, and lists to judge only those: `bench_verdicts.py read-only pass ask`.
"""

import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from aport_tui.hook.decision import VERDICTS
from support.cases import judge_case, make_working_repository, read_cases
from support.command_lists import LISTS, read_list
from support.shared import SHARED


def print_shares(what, counts):
    shares = ", ".join(
        f"{verdict} {counts[verdict]:,} ({counts[verdict] / counts.total():.1%})" for verdict in VERDICTS
    )
    print(f"Verdicts on {counts.total():,} {what}: {shares}")


def report(name, cases, shown):
    commands, calls = Counter(), Counter()
    for case in cases:
        decision = judge_case(case)
        commands[decision.verdict] += 1
        calls[decision.verdict] += case.get("calls", 0)
        if decision.verdict in shown:
            print(f"{decision.verdict} {decision.rule} {case['command']!r}\n      {decision.ruling.says}")
    print_shares(f"{name} commands", commands)
    if calls.total():
        print_shares(f"{name} calls", calls)


def main():
    everything = (*LISTS, "real")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.clear()
        os.environ.update(HOME=scratch + "/dev", PATH="/usr/local/bin:/usr/bin:/bin")
        make_working_repository(Path.home() / "project")
        for name in [name for name in everything if name in sys.argv[1:]] or everything:
            if name in LISTS:
                report(name, read_list(name), sys.argv[1:])
            elif SHARED.is_dir():
                report(name, read_cases("real-commands.jsonl"), sys.argv[1:])
            else:
                print("Verdicts on real commands: skipped, since ../shared is absent.")


if __name__ == "__main__":
    main()

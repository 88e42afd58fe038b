"""The default preset's verdicts on the shared real commands. Name a verdict to list its commands."""

import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from aport_tui.hook.decision import VERDICTS
from support.cases import judge_case, make_working_repository, read_cases
from support.shared import SHARED


def main():
    if not SHARED.is_dir():
        return print("Verdicts: skipped, since ../shared is absent.")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.clear()
        os.environ.update(HOME=scratch + "/dev", PATH="/usr/local/bin:/usr/bin:/bin")
        make_working_repository(Path.home() / "project")
        judged = [(case, judge_case(case)) for case in read_cases("real-commands.jsonl")]
    commands, calls = Counter(), Counter()
    for case, decision in judged:
        commands[decision.verdict] += 1
        calls[decision.verdict] += case["calls"]
        if decision.verdict in sys.argv[1:]:
            print(f"{decision.verdict} {decision.rule} {case['command']!r}\n      {decision.ruling.says}")
    for name, counts in (("distinct commands", commands), ("calls", calls)):
        shares = ", ".join(f"{verdict} {counts[verdict] / counts.total():.1%}" for verdict in VERDICTS)
        print(f"Verdicts on {counts.total():,} {name}: {shares}")
    return None


if __name__ == "__main__":
    main()

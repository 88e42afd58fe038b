"""Fuzz the parser, the walker and every program's option reader: `fuzz_shell.py [SECONDS] [SEED]`.

A finding is an exception other than GuardError, or a slow input. The commands are judged, never run.
"""

import os
import random
import signal
import sys
import tempfile
import time
import traceback
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from support.shell_fuzzing import SLOW_SECONDS, random_script, try_script


def give_up(*_):
    raise TimeoutError("slow input")


def fuzz(project, seconds, seed):
    rng, findings, count, slowest = random.Random(seed), set(), 0, 0.0
    signal.signal(signal.SIGPROF, give_up)
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        script = random_script(rng)
        count += 1
        signal.setitimer(signal.ITIMER_PROF, SLOW_SECONDS)
        try:
            slowest = max(slowest, try_script(script, project))
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-2 if isinstance(error, TimeoutError) else -1]
            place = f"{type(error).__name__} at {frame.filename}:{frame.lineno}"
            if place not in findings:
                findings.add(place)
                print(f"{place}\n    {len(script)} characters: {script[:300]!a}", flush=True)
        signal.setitimer(signal.ITIMER_PROF, 0)
    print(f"seed {seed}: {count:,} inputs in {seconds} s, slowest {slowest:.2f} s, {len(findings)} findings")
    return bool(findings)


def main(seconds=60, seed=0):
    with tempfile.TemporaryDirectory() as home:
        os.environ.clear()
        os.environ.update(HOME=home, PATH="/usr/bin:/bin")
        project = Path(home, "project")
        (project / "src").mkdir(parents=True)
        (project / "src/cart.py").write_text("total = 0\n")
        (project / "x.sh").write_text('cd "$(dirname "$0")"\n"$@"\n')
        (project / "Makefile").write_text("test:\n\tpytest $(ARGS)\n")
        (project / "package.json").write_text('{"scripts": {"test": "jest", "x": "npm run x"}}')
        return fuzz(project, seconds, seed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))

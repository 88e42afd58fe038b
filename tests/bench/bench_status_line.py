"""How long `aport-tui status --line` takes as a whole process, beside the interpreter alone."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 40
PROGRAM = str(Path(sys.executable).with_name("aport-tui"))

with tempfile.TemporaryDirectory() as scratch:
    options = {
        "env": {"HOME": scratch, "PATH": "/usr/bin:/bin", "APORT_TUI_ROOT": scratch},
        "cwd": scratch,
        "input": b'{"session_id": "s1"}',
        "capture_output": True,
        "check": True,
    }
    subprocess.run([PROGRAM, "init", "--yes"], **options)
    commands = {
        "python alone": [sys.executable, "-c", "pass"],
        "status --line": [PROGRAM, "status", "--line"],
        "status": [PROGRAM, "status"],
    }
    times = {name: [] for name in commands}
    for _ in range(RUNS):
        for name, command in commands.items():
            started = time.perf_counter()
            subprocess.run(command, **options)
            times[name].append((time.perf_counter() - started) * 1000)
    for name, taken in times.items():
        print(f"{name:<15}{statistics.median(taken):6.1f} ms, median of {RUNS}")

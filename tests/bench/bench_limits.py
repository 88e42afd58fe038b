"""The shell walker's time and memory at one and ten times a large size, and its refusals past the limits.

Time is processor time, the best of three; memory is the peak that tracemalloc sees.
"""

import resource
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from aport_tui.hook.errors import GuardError
from aport_tui.hook.shell.walker import walk
from aport_tui.hook.world import World
from support.shell_samples import GROWING, PAST_LIMITS

MEMORY_CAP = 1024**3


def run(script, folder):
    start = time.process_time()
    try:
        walk(script, folder, World(folder, {}))
        code = "judged"
    except GuardError as error:
        code = error.code
    return (time.process_time() - start) * 1000, code


def measure(script, folder):
    milliseconds, code = min(run(script, folder) for _ in range(3))
    tracemalloc.start()
    run(script, folder)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return milliseconds, peak / 1024, code


def main(folder):
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    failed = False
    print(f"{'shape':<18}{'bytes':>10}{'ms':>8}{'KiB':>8}   ten times the size: time, memory")
    for name, (make, size) in GROWING.items():
        small, large = measure(make(size), folder), measure(make(size * 10), folder)
        growth = large[0] / small[0], large[1] / small[1]
        failed |= max(growth) > 25 or large[2] != "judged"
        print(
            f"{name:<18}{len(make(size)):>10,}{small[0]:>8.1f}{small[1]:>8.0f}"
            f"   x{growth[0]:.1f}, x{growth[1]:.1f} {large[2]}"
        )
    print(f"\n{'past a limit':<18}{'bytes':>10}{'ms':>8}")
    for name, script in PAST_LIMITS.items():
        milliseconds, code = run(script, folder)
        failed |= code != "oap.limit_exceeded"
        print(f"{name:<18}{len(script):>10,}{milliseconds:>8.1f}   {code}")
    return failed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(scratch))

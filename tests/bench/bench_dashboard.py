"""The dashboard at scale, timed from outside through a real terminal.

Usage: bench_dashboard.py [RECORDS]. Times are wall-clock, from a key or an append to the text on screen.
"""

import multiprocessing
import os
import statistics
import subprocess
import sys
import tempfile
import time

from aport_tui.app.install import apply_plan, plan_install
from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.audit.log import append
from aport_tui.hook.locations import Home
from support.audit_logs import decision, write_large_log
from support.terminal import Terminal

SIZE = (140, 40)
OPENINGS = 7
# Each has too many matches for the list, so its title says "newest" once the index has answered.
FILTERS = (
    "verdict:deny",
    "verdict:ask project:shop",
    "rule:floor since:90d",
    "pytest",
    "until:30d program:npm",
    "cart_",
)


def make_home(folder, records):
    os.environ["HOME"] = folder
    home = Home(f"{folder}/.claude/aport")
    apply_plan(plan_install(home))
    for path in (home.log, head_path(home)):
        os.unlink(path)
    if records:
        write_large_log(home, records)
    return home


def open_dashboard(home):
    return Terminal(size=SIZE, HOME=os.path.dirname(os.path.dirname(home.path)))


def timed(terminal, *texts):
    started = time.perf_counter()
    terminal.wait_for(*texts, patience=60)
    return (time.perf_counter() - started) * 1000


def settle(terminal, seconds):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        terminal.read(0.02)
    terminal.forget()


def megabytes(terminal):
    """The dashboard and its child together."""
    table = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True).stdout
    rows = [list(map(int, line.split())) for line in table.splitlines()]
    return sum(size for pid, parent, size in rows if terminal.process.pid in (pid, parent)) / 1024


def report(name, times, target=""):
    print(f"{name:<44} median {statistics.median(times):6.0f} ms   worst {max(times):6.0f} ms   {target}")


def first_screens(empty, full):
    times = {"No calls yet": [], "Record ": []}
    for _ in range(OPENINGS):
        for home, text in zip((empty, full), times, strict=True):
            with open_dashboard(home) as terminal:
                times[text].append(timed(terminal, "ACTIVE", text))
    report("first screen, no records", times["No calls yet"])
    report("first screen, large log", times["Record "])
    ratio = statistics.median(times["Record "]) / statistics.median(times["No calls yet"])
    print(f"{'ratio':<44} {ratio:.2f}   target 1.3")


def key_times(terminal, presses=20):
    """An even number of presses of `f`, which leaves the list following."""
    times = []
    for number in range(presses):
        terminal.send("f")
        times.append(timed(terminal, "● following" if number % 2 else "f follows"))
        settle(terminal, 0.1)
    return times


def while_indexing(terminal):
    started = time.monotonic()
    terminal.wait_for("Indexing the log")
    report("a key, while indexing", key_times(terminal))
    peak, is_done = 0, False
    while not is_done:
        peak = max(peak, megabytes(terminal))
        terminal.send("?")  # A dialog redraws the whole screen, with the progress bar if it is there.
        terminal.wait_for("Everywhere", "palette")
        is_done = terminal.shows("chain ok") and not terminal.shows("Indexing the log")
        terminal.send("q")
        settle(terminal, 2)
    print(f"{'indexed and verified in':<44} {time.monotonic() - started:.0f} s")
    return peak


def filter_times(terminal):
    times = []
    for query in FILTERS * 2:
        terminal.send("/")
        terminal.wait_for("^s Suspend")
        settle(terminal, 0.3)
        terminal.send(f"\x1b[200~{query}\x1b[201~")
        times.append(timed(terminal, "newest"))
        terminal.send("\x1b")
        terminal.wait_for("q Quit")
        settle(terminal, 0.3)
    return times


def arrival_times(terminal, home):
    times = []
    for number in range(20):
        settle(terminal, 0.3)
        append(home, decision(f"echo arrival-{number}-"))
        times.append(timed(terminal, f"arrival-{number}-"))
    return times


def flood(home, seconds):
    started = time.monotonic()
    for number in range(seconds * 1000):
        time.sleep(max(0, started + number / 1000 - time.monotonic()))
        append(home, decision(f"echo {number}", "deny" if number % 50 == 0 else "allow"))
    print(f"{'records written a second':<44} {seconds * 1000 / (time.monotonic() - started):.0f}")


def during_a_flood(terminal, home):
    writer = multiprocessing.Process(target=flood, args=(home, 10))
    writer.start()
    times = []
    while writer.is_alive():
        times += key_times(terminal, 2)
    report("a key, at 1,000 records a second", times)
    append(home, decision("echo the-very-last"))
    report("the record after the flood", [timed(terminal, "the-very-last")])


def main():
    records = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    with tempfile.TemporaryDirectory(prefix="aport-bench-") as scratch:
        path = os.environ["PATH"]
        os.environ.clear()
        os.environ.update(PATH=path, LANG="C.UTF-8", APORT_TUI_ROOT=scratch)
        os.chdir(scratch)
        empty, full = make_home(f"{scratch}/empty", 0), make_home(f"{scratch}/full", records)
        print(f"Dashboard, {records:,} records, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
        first_screens(empty, full)
        with open_dashboard(full) as terminal:
            peak = while_indexing(terminal)
            report("a key, at rest", key_times(terminal))
            report("a filter over all history", filter_times(terminal), "target 200")
            report("a new decision", arrival_times(terminal, full), "target 200")
            during_a_flood(terminal, full)
            terminal.send("4")
            report("opening Insights", [timed(terminal, "auto-approved")])
            print(
                f"{'most memory seen, with the indexer':<44} {max(peak, megabytes(terminal)):.0f} MB   target 200"
            )
        print(f"load at the end {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()

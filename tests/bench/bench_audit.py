"""The cost of an append, of redaction, and of reading, verifying and searching a large log.

Usage: bench_audit.py [RECORDS]. Times are wall-clock medians, with processor time beside them.
"""

import asyncio
import os
import resource
import statistics
import sys
import tempfile
import time

from aport_tui.app.audit.index import AuditIndex
from aport_tui.app.audit.query import parse_filter
from aport_tui.app.audit.reader import last_records
from aport_tui.app.audit.tail import LogTail
from aport_tui.app.audit.verify import check_recent, verify
from aport_tui.hook.audit.key import ensure_key
from aport_tui.hook.audit.log import append
from aport_tui.hook.audit.redact import redact
from aport_tui.hook.locations import Home
from support.audit_logs import decision, write_large_log

FILTERS = (
    "",
    "verdict:deny",
    "verdict:ask project:shop -is:read",
    "rule:floor since:30d",
    "until:170d program:npm",
    "session:18072e8c",
    "pytest",
    "cart_refund_2999",
    "nowhere-to-be-found",
    '"handle an empty cart_cart_1"',
    "e",
    "zq",
    # Each part is common and no record has them all: the worst case for an index.
    "verdict:deny tool:read",
    "pytest tool:read",
    "pytest commit",
    "src/ tail",
    "py tool:webfetch",
    "!.py tool:read",
    "!e",
)


def measure(name, action, runs=5):
    walls, start = [], time.process_time()
    for _ in range(runs):
        began = time.perf_counter()
        result = action()
        walls.append(time.perf_counter() - began)
    cpu = (time.process_time() - start) / runs
    print(f"{name:<52} {statistics.median(walls) * 1000:>10.2f} ms   cpu {cpu * 1000:>10.2f} ms", flush=True)
    return result


async def delivery(home):
    batches, delays = LogTail(home).follow(), []
    for _ in range(15):
        arriving = asyncio.ensure_future(anext(batches))
        await asyncio.sleep(0.1)
        began = time.perf_counter()
        append(home, decision())
        await arriving
        delays.append((time.perf_counter() - began) * 1000)
    await batches.aclose()
    name = "append to delivery by the tail"
    print(f"{name:<52} {statistics.median(delays):>10.2f} ms   max {max(delays):>10.2f} ms")


def main(folder, records):
    os.environ["HOME"] = folder
    small, large = Home(f"{folder}/small"), Home(f"{folder}/large")
    ensure_key(small)
    write_large_log(large, records)
    measure("append, empty log", lambda: append(small, decision()), 500)
    measure(f"append, {records:,} records", lambda: append(large, decision()), 500)
    measure("redact a plain command", lambda: redact("pytest -q tests/test_cart_totals.py | tail -5"), 500)
    for unit in (
        "token=abc ",
        "key",
        "sk-",
        "mysql -u ",
        "a://b:c",
        'token="',
        "-----BEGIN PRIVATE KEY-----",
    ):
        for size in (100_000, 1_000_000):
            text = unit * (size // len(unit)) + "@"
            measure(f"redact {size:,} characters of {unit[:12]!r}", lambda text=text: redact(text), 1)
    measure("last 500 records", lambda: last_records(large, 500))
    measure("check the newest 200", lambda: check_recent(large))
    asyncio.run(delivery(large))
    assert measure("verify all", lambda: verify(large), 1).ok
    index = AuditIndex(large)
    measure("build the index", index.update, 1)
    measure("index one new record", lambda: (append(large, decision()), index.update()))
    for text in FILTERS:
        measure(f"search {text!r}", lambda text=text: index.search(parse_filter(text)), 3)
    for text in ("", "since:30d", "since:1h", "project:shop"):
        measure(f"stats {text!r}", lambda text=text: index.stats(parse_filter(text)), 3)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"index {os.path.getsize(index.path) / 2**20:.0f} MB; peak memory {peak:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch, int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)

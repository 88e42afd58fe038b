"""The dashboard's child process, which indexes and verifies the log so that the keys never wait for it.

It prints one JSON object a line, and ends when its standard input closes, even if the dashboard was killed.
"""

import json
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home

from ..audit.findings import Report
from ..audit.index import AuditIndex
from ..audit.verify import check_recent, verify
from .file_marks import marks
from .wording import problem_of

_POLL_SECONDS = 0.25
# After a check of the chain, wait this many times as long as it took before the next.
_REST_RECENT, _REST_WHOLE = 10, 50


def tell(**news: object) -> None:
    with suppress(BrokenPipeError):
        os.write(sys.stdout.fileno(), json.dumps(news).encode() + b"\n")


def on_each_change(look: Callable[[], object], work: Callable[[], None], rest: float) -> None:
    seen = None
    while True:
        started = time.monotonic()
        if (present := look()) != seen:
            seen = present
            work()
        time.sleep(max(_POLL_SECONDS, rest * (time.monotonic() - started)))


def update_index(index: AuditIndex) -> None:
    started = time.monotonic()

    def progress(done: int, total: int) -> None:
        if done < total and time.monotonic() - started > 0.2:
            tell(progress=done / total)

    try:
        tell(indexed=index.update(progress) if os.path.isdir(index.home.path) else 0)
    except (GuardError, OSError) as error:
        tell(indexed=0, problem=problem_of(error))


def check_chain(home: Home, extent: str, check: Callable[[Home], Report]) -> None:
    try:
        report = check(home)
    except (GuardError, OSError) as error:
        tell(extent=extent, chain="unchecked", message=problem_of(error))
    else:
        tell(extent=extent, chain=report.state, message=report.message)


def main(home: Home) -> None:
    os.nice(10)
    index, chain_marks = AuditIndex(home), partial(marks, home.log, head_path(home), home.key)
    jobs = (
        # The index too: if it is lost, the next query puts an empty one in its place.
        (partial(marks, home.log, index.path), partial(update_index, index), 0),
        (chain_marks, partial(check_chain, home, "recent", check_recent), _REST_RECENT),
        (chain_marks, partial(check_chain, home, "whole", verify), _REST_WHOLE),
    )
    for job in jobs:
        threading.Thread(target=on_each_change, args=job, daemon=True).start()
    sys.stdin.read()
    os._exit(0)


if __name__ == "__main__":
    main(Home(sys.argv[1]))

"""Sharing a long history among processes, with the same result as one would give."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import islice

from .outcomes import Outcome, Outcomes
from .past_call import PastCall

PROCESSES = min(os.cpu_count() or 1, 4)

_CALLS_ALONE = 500  # A short history is done before a process could help.
_BATCH = 200
_BATCHES_FOR_EACH_HELPER = 3
_MOST_HELD = 40

Answer = tuple[list[Outcome | None], list[str]]  # with the problems met so far

_inherited: Outcomes


def in_order(
    outcomes: Outcomes, calls: Iterator[PastCall], processes: int
) -> Iterator[tuple[PastCall, Outcome | None]]:
    """Helpers are forked, so that they start with all that this process has loaded. Use no threads before."""
    yield from ((past, outcomes.of(past)) for past in islice(calls, _CALLS_ALONE))
    try:
        pool = ProcessPoolExecutor(processes - 1, multiprocessing.get_context("fork"), _start, (outcomes,))
    except (ValueError, OSError, NotImplementedError):  # One process is wanted, or the system allows no more.
        yield from ((past, outcomes.of(past)) for past in calls)
        return
    with pool:
        yield from _shared(outcomes, calls, pool, _BATCHES_FOR_EACH_HELPER * (processes - 1))


def _shared(
    outcomes: Outcomes, calls: Iterator[PastCall], pool: ProcessPoolExecutor, most_handed_out: int
) -> Iterator[tuple[PastCall, Outcome | None]]:
    """This process takes a batch itself whenever the helpers have enough."""
    held: deque[tuple[list[PastCall], Future[Answer]]] = deque()
    known_problems = outcomes.replayer.problems
    while (batch := list(islice(calls, _BATCH))) or held:
        if batch:
            has_room = sum(not future.done() for _, future in held) < most_handed_out
            held.append((batch, pool.submit(_help, batch) if has_room else _do_here(outcomes, batch)))
        while held and (held[0][1].done() or not batch or len(held) > _MOST_HELD):
            oldest, future = held.popleft()
            found, problems = future.result()
            known_problems += [problem for problem in problems if problem not in known_problems]
            yield from zip(oldest, found, strict=True)


def _do_here(outcomes: Outcomes, batch: list[PastCall]) -> Future[Answer]:
    future: Future[Answer] = Future()
    future.set_result(([outcomes.of(past) for past in batch], []))
    return future


def _start(outcomes: Outcomes) -> None:
    global _inherited
    _inherited = outcomes
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _help(batch: list[PastCall]) -> Answer:
    return [_inherited.of(past) for past in batch], _inherited.replayer.problems

"""Slow work, off the thread that draws."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from threading import Thread
from typing import TypeVar

Result = TypeVar("Result")


async def in_background(work: Callable[[], Result]) -> Result:
    """For work that only reads. It has a thread of its own, which neither queues nor delays quitting."""
    loop = asyncio.get_running_loop()
    future: asyncio.Future[Result] = loop.create_future()

    def settle(setter: Callable[[], None]) -> None:
        if not future.done():
            setter()

    def run() -> None:
        setter: Callable[[], None]
        try:
            setter = partial(future.set_result, work())
        except Exception as error:
            setter = partial(future.set_exception, error)
        with suppress(RuntimeError):  # The app has closed.
            loop.call_soon_threadsafe(settle, setter)

    Thread(target=run, daemon=True).start()
    return await future

"""Bounds on the work that one command can cause."""

from __future__ import annotations

from ..errors import GuardError

MAX_COMMAND_BYTES = 1024 * 1024
MAX_DEPTH = 64
MAX_STEPS = 10_000  # commands walked, counting each turn of a loop
MAX_WORDS = 100_000
MAX_CHARACTERS = 16 * 1024 * 1024  # produced or compared by expansions
MAX_VARIABLES = 500


def exceeded(what: str) -> GuardError:
    return GuardError(
        f"The command {what}, which is more than the guard will read. Split it into smaller commands.",
        "oap.limit_exceeded",
    )


def too_deep() -> GuardError:
    return exceeded(f"nests over {MAX_DEPTH} levels deep")


class Budget:
    __slots__ = ("steps", "words", "characters")

    def __init__(self) -> None:
        self.steps = self.words = self.characters = 0

    def step(self) -> None:
        self.steps += 1
        if self.steps > MAX_STEPS:
            raise exceeded(f"runs over {MAX_STEPS:,} commands")

    def spend(self, characters: int, words: int = 0) -> None:
        self.characters += characters
        self.words += words
        if self.words > MAX_WORDS:
            raise exceeded(f"expands to over {MAX_WORDS:,} words")
        if self.characters > MAX_CHARACTERS:
            raise exceeded(f"expands to over {MAX_CHARACTERS >> 20} MiB")

"""What the tabs tell the screen that holds them."""

from dataclasses import dataclass

from textual.message import Message


class PassportEdited(Message):
    """The passport was saved from here, so there is no need to wait for the file watcher."""


@dataclass
class ShowRecords(Message):
    """Open the Live tab with this filter."""

    query: str


@dataclass
class ShowCheckpoint(Message):
    checkpoint: str


@dataclass
class HookFired(Message):
    at: float

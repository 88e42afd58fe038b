"""One module per agent: its event becomes our `Event`, and our `Decision` becomes its reply."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Protocol

    from ..call import Event, Reply
    from ..decision import Decision

    class Client(Protocol):
        CAN_ASK: bool

        def read_event(self, payload: dict[str, Any]) -> Event: ...
        def decision_reply(self, decision: Decision, quiet: bool) -> Reply: ...
        def greeting_reply(self, text: str) -> Reply: ...


def find_client(name: str, payload: dict[str, Any]) -> Client:
    """The module for the client that sent the payload to the hook registered for `name`."""
    client: Client = __import__(name, globals(), None, ["read_event"], 1)
    return client

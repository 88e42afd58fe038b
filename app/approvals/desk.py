"""The dashboard's side of approvals: holding the desk, listing what waits, and answering it."""

import json
import os
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import Any

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import make_private_folder, parse_json_object, read_text, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.state.approvals import ANSWER, DESK, FORMAT, REQUEST, is_held, remove_request


@dataclass(frozen=True)
class Request:
    """One waiting call. `findings` holds (part, verdict, what it does) for all that was not allowed."""

    nonce: str
    digest: str
    asked_at: float
    wait_seconds: float
    client: str
    session: str
    agent: str
    cwd: str
    project: str
    tool: str
    input: dict[str, Any]
    command: str | None
    summary: str
    rule: str
    reason: str
    findings: list[list[str]]

    def seconds_left(self, now: float) -> float:
        return min(self.wait_seconds, max(0.0, self.asked_at + self.wait_seconds - now))


def parse_request(text: str, path: str) -> Request:
    document = parse_json_object(text, path)
    if document.get("format") != FORMAT:
        raise GuardError(f"{path} is from another release of the hook. Restart the dashboard.")
    try:
        return Request(**{name: document[name] for name in Request.__dataclass_fields__})
    except KeyError as error:
        raise GuardError(f"{path} has no {error}.") from None


class Desk:
    """While it is open, and `waiting` is called at least every few seconds, hooks bring their asks here."""

    def __init__(self, home: Home) -> None:
        self._folder = home.approvals
        self._path = f"{home.approvals}/{DESK}"
        self._held = ExitStack()
        self._descriptor: int | None = None
        self._known: dict[str, Request] = {}

    @property
    def is_open(self) -> bool:
        return self._descriptor is not None

    def open(self) -> None:
        if self.is_open:
            return
        make_private_folder(self._folder)
        try:
            self._descriptor = self._held.enter_context(FileLock(self._path, patience=0.2))
        except GuardError:
            raise GuardError("Another dashboard is answering prompts. Switch it off there first.") from None
        os.utime(self._descriptor)

    def close(self) -> None:
        """Whatever waits goes back to its own client's prompt."""
        self._held.close()
        self._descriptor = None
        self._known = {}

    def waiting(self) -> list[Request]:
        """The calls that wait, oldest first. It also tells the hooks that this side is responsive."""
        if self._descriptor is None:
            return []
        os.utime(self._descriptor)
        names = os.listdir(self._folder)
        nonces = {name.rpartition(".")[0] for name in names if name.endswith((REQUEST, ANSWER))}
        found = (self._request(nonce) for nonce in nonces)
        self._known = {request.nonce: request for request in found if request}
        return sorted(self._known.values(), key=lambda request: (request.asked_at, request.nonce))

    def answer(self, request: Request, verdict: str, message: str = "") -> bool:
        """False if that call no longer waits."""
        stem = f"{self._folder}/{request.nonce}"
        if not self.is_open or not is_held(stem + REQUEST) or os.path.exists(stem + ANSWER):
            return False
        reply = {"format": FORMAT, "nonce": request.nonce, "digest": request.digest}
        data = json.dumps(reply | {"verdict": verdict, "message": message}).encode()
        write_atomically(stem + ANSWER, data, durable=False)
        return True

    def _request(self, nonce: str) -> Request | None:
        stem = f"{self._folder}/{nonce}"
        if not is_held(stem + REQUEST):
            remove_request(stem)  # Its hook was killed.
            return None
        if os.path.exists(stem + ANSWER):
            return None
        with suppress(OSError, GuardError):
            request = self._known.get(nonce) or parse_request(read_text(stem + REQUEST), stem + REQUEST)
            return request if request.nonce == nonce else None
        return None

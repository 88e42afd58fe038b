"""One module per agent: its event becomes our `Event`, and our `Decision` becomes its reply."""

from __future__ import annotations

import os
import sys

from ..errors import GuardError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Protocol

    from ..call import Call, Event, Reply, Source
    from ..decision import Decision
    from ..locations import Home

    class Client(Protocol):
        CAN_ASK: bool

        def read_event(self, payload: dict[str, Any]) -> Event: ...
        def read_call(self, source: Source, tool: str, tool_input: object) -> Call: ...

        def decision_reply(self, decision: Decision, quiet: bool) -> Reply: ...
        def greeting_reply(self, text: str) -> Reply: ...


NAMES = ("claude", "codex", "gemini", "copilot", "cursor")

MANAGED_SETTINGS_FOLDER = (
    "/Library/Application Support/ClaudeCode" if sys.platform == "darwin" else "/etc/claude-code"
)
MANAGED_DROP_IN = MANAGED_SETTINGS_FOLDER + "/managed-settings.d/50-aport-tui.json"


def find_client(name: str, payload: dict[str, Any]) -> Client:
    """The module for the client that sent the payload to the hook registered for `name`.

    With no payload it never fails, so that any failure can still be answered.
    """
    if name not in NAMES and payload:
        raise GuardError(f"the hook is registered for an unknown client, {name!r:.40}. Run `aport-tui init`.")
    return client_named(name if name in NAMES[1:] else _caller_of_claudes_hook(payload))


def client_named(name: str) -> Client:
    """`name` is one of NAMES."""
    client: Client = __import__(name, globals(), None, ["read_event"], 1)
    return client


def stands_down(name: str, home: Home, managed: str, event: Event) -> bool:
    """Whether another of our registrations gets this same event, and decides it in place of this one."""
    is_borrowed = event.source.client != name
    if not (managed or is_borrowed or (name == "claude" and os.path.exists(MANAGED_DROP_IN))):
        return False
    from . import overlap

    if managed:
        overlap.mark_managed_session(home, event.source.session)
        return False
    return (
        overlap.own_hook_runs(home, event.source) if is_borrowed else overlap.managed_hook_runs(home, event)
    )


def _caller_of_claudes_hook(payload: dict[str, Any]) -> str:
    """Cursor and Copilot also run Claude Code's hooks. The model has no say in these top-level fields."""
    if "cursor_version" in payload or ("conversation_id" in payload and "permission_mode" not in payload):
        return "cursor"
    is_claudes = "transcript_path" in payload or "tool_use_id" in payload
    return "copilot" if "toolName" in payload or ("timestamp" in payload and not is_claudes) else "claude"

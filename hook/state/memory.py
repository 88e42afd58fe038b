"""What a session has done, as far as safeguards need to know. One small file for each session."""

from __future__ import annotations

from ..errors import GuardError
from ..files import read_bytes
from ..native import loads, sha256_hex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..locations import Home

FORMAT = 1

_KINDS = {"secret": str, "hosts": list, "written": list, "untested": bool, "pending": dict}


class Memory:
    """Read on first use, since most calls never ask. With no path, it is a session with no past."""

    __slots__ = ("path", "_facts")

    def __init__(self, path: str = "", facts: dict[str, Any] | None = None) -> None:
        self.path = path
        self._facts = facts

    @property
    def facts(self) -> dict[str, Any]:
        if self._facts is None:
            self._facts = _read(self.path) if self.path else {}
        return self._facts

    @property
    def secret(self) -> str:
        """The name of the first secret that the session was shown."""
        return str(self.facts.get("secret", ""))

    @property
    def hosts(self) -> list[str]:
        return list(self.facts.get("hosts", ()))

    @property
    def written(self) -> list[str]:
        return list(self.facts.get("written", ()))

    @property
    def untested(self) -> bool:
        """Whether a file was changed after the last passing test run."""
        return bool(self.facts.get("untested"))


def memory_of(home: Home, session: str) -> Memory:
    name = sha256_hex(session.encode(errors="replace"))[:32]
    return Memory(f"{home.sessions}/{name}.json" if session else "")


def _read(path: str) -> dict[str, Any]:
    try:
        facts = loads(read_bytes(path).decode())
        is_later = facts["format"] > FORMAT
        if not is_later:
            _check_kinds(facts)
    except FileNotFoundError:
        return {}
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        # What was lost is unknown, so assume the more careful past.
        return {"secret": "something that the guard has lost track of", "untested": True}
    if is_later:
        raise GuardError(f"{path} was written by a later release. Upgrade aport-tui, or start a new session.")
    return dict(facts)


def _check_kinds(facts: dict[str, Any]) -> None:
    for name, value in facts.items():
        is_list_of_others = isinstance(value, list) and not all(isinstance(item, str) for item in value)
        if is_list_of_others or not isinstance(value, _KINDS.get(name, object)):
            raise TypeError(name)
    for pending in facts.get("pending", {}).values():
        _check_kinds(pending)

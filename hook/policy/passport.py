"""Reading a passport. The hook and the app both read it here, so they cannot disagree."""

from __future__ import annotations

import os

from .. import capabilities as can
from ..errors import GuardError, LaterFormatError
from ..files import decode, explain_os_error, parse_json_object, read_bytes
from ..native import sha256_hex
from .settings import CHOICES, FORMAT, NAMES, Settings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ACTIVE, SUSPENDED, REVOKED, DRAFT, EXPIRED = "active", "suspended", "revoked", "draft", "expired"
NOT_FOUND, INVALID = "oap.passport_not_found", "oap.passport_invalid"

_FILE_LIMITS = ("allowed_paths", "blocked_paths", "blocked_patterns", "max_file_size_mb")
_WEB_LIMITS = ("allowed_domains", "blocked_domains", "max_requests_per_min")
# The limits that are enforced. One named `max_…` is a number; the others are lists of text.
LIMITS = {
    can.COMMANDS: ("allowed_commands", "blocked_patterns", "max_execution_time"),
    can.READ_FILES: _FILE_LIMITS,
    can.WRITE_FILES: _FILE_LIMITS,
    can.WEB: _WEB_LIMITS,
    can.BROWSER: _WEB_LIMITS,
    can.MCP_TOOLS: ("allowed_servers", "allowed_tools", "allowed_tool_prefixes", "max_calls_per_minute"),
}


class Passport:
    """`document` is the JSON as it was read. `limits` holds only those that are enforced and set."""

    __slots__ = ("document", "digest", "name", "status", "expires_at", "capabilities", "limits", "settings")

    def __init__(self, document: dict[str, Any], digest: str = "") -> None:
        """Raises ValueError, which names the field."""
        metadata = _object(document.get("metadata"), "metadata")
        self.document = document
        self.digest = digest
        self.name = str(metadata.get("name") or document.get("owner_id") or "Unnamed passport")
        self.settings = _settings(_object(metadata.get("aport_tui"), "metadata.aport_tui"))
        self.status = _choice(document.get("status"), "status", (ACTIVE, SUSPENDED, REVOKED, DRAFT))
        self.expires_at = _expiry(document.get("expires_at"))
        self.capabilities = _capabilities(document.get("capabilities"))
        self.limits = _limits(_object(document.get("limits"), "limits"))

    def standing(self, now: float) -> str:
        """The status, or EXPIRED."""
        expired = self.expires_at is not None and now >= self.expires_at
        return EXPIRED if expired and self.status != REVOKED else self.status

    def limit(self, capability: str, name: str) -> Any:
        return self.limits.get(capability, {}).get(name)


def load_passport(path: str) -> Passport:
    try:
        data = read_bytes(path)
    except OSError as error:
        if isinstance(error, FileNotFoundError) and not os.path.islink(path):
            raise GuardError(f"there is no passport at {path}. Run `aport-tui init`.", NOT_FOUND) from None
        raise GuardError(explain_os_error(error, path), INVALID) from None
    return parse_passport(data, path)


def parse_passport(data: bytes, path: str) -> Passport:
    try:
        return Passport(parse_json_object(decode(data, path), path), "sha256:" + sha256_hex(data))
    except LaterFormatError as error:
        raise LaterFormatError(f"{path} {error}", INVALID) from None
    except GuardError as error:
        problem = str(error)
    except ValueError as error:
        problem = f"{path}: {error}."
    raise GuardError(f"{problem} Correct it, or open `aport-tui` to repair it.", INVALID)


def _object(value: object, field: str) -> dict[str, Any]:
    if value is None:
        return {}
    if not isinstance(value, dict):
        raise ValueError(f"`{field}` must be an object")
    return value


def _choice(value: object, field: str, choices: tuple[str, ...]) -> str:
    word = value.strip().lower() if isinstance(value, str) else None
    if word is None or word not in choices:
        raise ValueError(f"`{field}` must be one of {', '.join(choices)}, not {value!r:.40}")
    return word


def _texts(value: object, field: str) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"`{field}` must be a list of strings")
    return tuple(item.strip() for item in value if item.strip())


def _number(value: object, field: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < 1e15:
        raise ValueError(f"`{field}` must be a number, 0 or more, not {value!r:.40}")
    return value


def _switch(value: object, field: str) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"`{field}` must be true or false, not {value!r:.40}")
    return value


def _expiry(value: object) -> float | None:
    if value is None or value == "":
        return None
    from ..times import parse_time

    try:
        return parse_time(str(value) if isinstance(value, str) else "")
    except ValueError:
        raise ValueError(
            f"`expires_at` must be an ISO date such as 2030-01-31T18:00:00Z, not {value!r:.40}"
        ) from None


def _capabilities(value: object) -> frozenset[str]:
    if not isinstance(value, list):
        raise ValueError("`capabilities` must be a list")
    ids = [item.get("id") if isinstance(item, dict) else item for item in value]
    if not all(isinstance(name, str) for name in ids):
        raise ValueError("each of `capabilities` must have an `id`")
    return frozenset(str(name).strip().lower() for name in ids)


def _limits(document: dict[str, Any]) -> dict[str, dict[str, Any]]:
    limits = {}
    for capability, names in LIMITS.items():
        given = _object(document.get(capability), f"limits.{capability}")
        limits[capability] = {
            name: (_number if name.startswith("max_") else _texts)(given[name], f"limits.{capability}.{name}")
            for name in names
            if given.get(name) is not None
        }
    return limits


def _settings(document: dict[str, Any]) -> Settings:
    version = _number(document.get("format", FORMAT), "metadata.aport_tui.format")
    if version > FORMAT:
        raise LaterFormatError(f"has format {version}, and this release reads {FORMAT}. Upgrade aport-tui.")
    settings = Settings()
    for name in NAMES:
        if document.get(name) is not None:
            setattr(settings, name, _setting(name, document[name]))
    return settings


def _setting(name: str, value: object) -> object:
    field, default = f"metadata.aport_tui.{name}", getattr(Settings, name)
    if name in CHOICES:
        return _choice(value, field, CHOICES[name])
    if isinstance(default, bool):
        return _switch(value, field)
    if isinstance(default, tuple):
        return _texts(value, field)
    if isinstance(default, dict):
        return {key: _switch(on, f"{field}.{key}") for key, on in _object(value, field).items()}
    return _number(value, field)

"""Finding our registration in a client's settings. The installer and the hook share this reading."""

from __future__ import annotations

from .errors import GuardError, LaterFormatError
from .files import parse_json_object, read_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .locations import Home

    Json = dict[str, Any]

INSTALLS_FORMAT = 1

_INSTALL_FIELDS = {"client": str, "scope": str, "settings": str, "command": str, "hooks": dict}
_MATCH_ALL = (None, "", "*", ".*")
_COSMETIC_KEYS = ("statusMessage", "description", "comment", "matcher")


def read_installs(home: Home) -> list[Json]:
    """What `init` registered and `uninstall` has not removed: where, and the `hooks` it wrote there."""
    try:
        document = parse_json_object(read_text(home.installs), home.installs)
    except FileNotFoundError:
        return []
    version, installs = document.get("format"), document.get("installs")
    if isinstance(version, int) and version > INSTALLS_FORMAT:
        raise LaterFormatError(
            f"{home.installs} has format {version}, and this release reads {INSTALLS_FORMAT}. "
            "Upgrade aport-tui."
        )
    if not isinstance(installs, list) or not all(map(_is_install, installs)):
        raise GuardError(f"{home.installs} is damaged. Run `aport-tui init`.")
    return installs


def read_settings(path: str) -> Json:
    """A missing or empty file holds no settings."""
    try:
        return parse_settings(read_text(path), path)
    except (FileNotFoundError, NotADirectoryError):
        return {}


def parse_settings(text: str, path: str) -> Json:
    return parse_json_object(text, path) if text.strip() else {}


def handlers_of(hooks: object, event: str) -> list[tuple[object, Json]]:
    """Each handler of an event, with its matcher. Clients list handlers either in groups or flat."""
    entries = hooks.get(event) if isinstance(hooks, dict) else None
    found = []
    for entry in entries if isinstance(entries, list) else ():
        if isinstance(entry, dict):
            members = entry["hooks"] if isinstance(entry.get("hooks"), list) else [entry]
            found += [(entry.get("matcher"), member) for member in members if isinstance(member, dict)]
    return found


def command_of(handler: Json) -> str:
    command = handler.get("command", handler.get("bash"))
    return command if isinstance(command, str) else ""


def shortfall(settings: Json, wanted: Json) -> str | None:
    """How the settings fall short of the `hooks` that were written to them."""
    for event in wanted:
        for _, model in handlers_of(wanted, event):
            flaws = [
                _flaw(matcher, handler, model)
                for matcher, handler in handlers_of(settings.get("hooks"), event)
                if command_of(handler) == command_of(model)
            ]
            if None not in flaws:
                return (
                    f"the guard's {event} hook {flaws[0] if flaws else 'is missing or runs another command'}"
                )
    return None


def _flaw(matcher: object, handler: Json, model: Json) -> str | None:
    if matcher not in _MATCH_ALL:
        return f"matches only {matcher!r:.60}"
    for key in {**model, **handler}:
        value, wanted = handler.get(key), model.get(key)
        if key.startswith("timeout") and isinstance(value, int | float) and value >= (wanted or 1e9):
            continue
        if key not in _COSMETIC_KEYS and value != wanted and (value or wanted):
            return f"has `{key}` changed"
    return None


def _is_install(entry: object) -> bool:
    return isinstance(entry, dict) and all(
        isinstance(entry.get(field), kind) for field, kind in _INSTALL_FIELDS.items()
    )

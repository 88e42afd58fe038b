"""Editing a client's settings file: only our own hooks are added or removed."""

import copy
import difflib
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import decode, make_private_folder, read_bytes, write_atomically
from aport_tui.hook.locations import LAUNCHER_NAME, Home
from aport_tui.hook.registration import command_of, handlers_of, parse_settings, shortfall

from ..json_files import keep_backup, render_json
from .clients import Json

HandlerTest = Callable[[Json], bool]


def is_ours(handler: Json) -> bool:
    return LAUNCHER_NAME in command_of(handler)


def is_aports(handler: Json) -> bool:
    """APort's own shell hook."""
    command = command_of(handler)
    named = "aport-claude-code-hook" in command or "aport-cursor-hook" in command
    return not is_ours(handler) and (named or handler.get("__aport_hook") is True)


@dataclass(frozen=True)
class SettingsFile:
    """A file as it was read. `data` is None if it does not exist."""

    path: Path
    data: bytes | None
    text: str
    settings: Json

    @classmethod
    def read(cls, path: Path) -> "SettingsFile":
        try:
            data = read_bytes(str(path))
            text = decode(data, str(path))
            return cls(path, data, text, parse_settings(text, str(path)))
        except FileNotFoundError:
            return cls(path, None, "", {})
        except GuardError as error:
            raise GuardError(f"{error} Correct it and try again; it was left as it is.") from None

    def diff(self, settings: Json) -> str:
        if settings == self.settings:
            return ""
        before, after = self.text.splitlines(), render_json(settings, self.text).splitlines()
        return "\n".join(difflib.unified_diff(before, after, str(self.path), str(self.path), lineterm=""))

    def save(self, settings: Json, home: Home, *, mode: int = 0o600) -> str | None:
        """Returns the backup's path. It lies in the guard's folder, out of any repository."""
        backup = None
        if self.data:
            make_private_folder(f"{home.path}/backups")
            name = f"{self.path.parent.name.lstrip('.')}-{self.path.name}"
            backup = keep_backup(f"{home.path}/backups/{name}", self.data)
        text = render_json(settings, self.text)
        if b"\r" in (self.data or b""):
            text = text.replace("\n", "\r\n")
        os.makedirs(self.path.resolve().parent, exist_ok=True)
        write_atomically(str(self.path), text.encode(), mode=mode)
        return backup


def find_handlers(settings: Json, test: HandlerTest) -> list[Json]:
    hooks = settings.get("hooks")
    events = hooks if isinstance(hooks, dict) else ()
    return [handler for event in events for _, handler in handlers_of(hooks, event) if test(handler)]


def with_hooks(settings: Json, wanted: Json, path: Path) -> Json:
    """Our hooks, once each. Any that are in order stay where and as they are."""
    if shortfall(settings, wanted) is None and len(find_handlers(settings, is_ours)) == len(wanted):
        return settings
    merged = settings | {"hooks": without_hooks(settings, is_ours).get("hooks", {})}
    if not isinstance(merged["hooks"], dict):
        raise GuardError(f"{path}: `hooks` must be an object. Correct it and try again.")
    for event, entries in wanted.items():
        others = merged["hooks"].get(event, [])
        if not isinstance(others, list):
            raise GuardError(f"{path}: `hooks.{event}` must be a list. Correct it and try again.")
        merged["hooks"][event] = others + entries
    return merged


def without_hooks(settings: Json, test: HandlerTest) -> Json:
    """A copy without these handlers, and without any container that held nothing else."""
    result = copy.deepcopy(settings)
    if not find_handlers(result, test):
        return result
    hooks = result["hooks"]
    for event, entries in list(hooks.items()):
        if isinstance(entries, list) and entries:
            hooks[event] = _without(entries, test)
            if not hooks[event]:
                del hooks[event]
    if not hooks:
        del result["hooks"]
    return result


def _without(entries: list[object], test: HandlerTest) -> list[object]:
    kept: list[object] = []
    for entry in entries:
        if isinstance(entry, dict) and isinstance(entry.get("hooks"), list) and entry["hooks"]:
            if members := _without(entry["hooks"], test):
                kept.append(entry | {"hooks": members})
        elif not (isinstance(entry, dict) and test(entry)):
            kept.append(entry)
    return kept

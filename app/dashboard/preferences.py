"""What the dashboard remembers between runs, in `dashboard.json`."""

import json
import os
from contextlib import suppress
from typing import Any

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import parse_json_object, read_text, write_atomically
from aport_tui.hook.locations import Home

FORMAT = 1


class Preferences:
    """A file that cannot be used is left as it is, and `problem` says why."""

    def __init__(self, home: Home) -> None:
        self._path = os.path.join(home.path, "dashboard.json")
        self.problem = ""
        self._values = self._read()

    def get(self, name: str) -> object:
        return self._values.get(name)

    def set(self, name: str, value: object) -> None:
        self._values = self._read() | {name: value}  # Another dashboard may have saved meanwhile.
        if not self.problem:
            # It makes no folder, so a cancelled wizard leaves nothing behind.
            with suppress(OSError):
                text = json.dumps({**self._values, "format": FORMAT}, indent=2) + "\n"
                write_atomically(self._path, text.encode(), durable=False)

    def _read(self) -> dict[str, Any]:
        self.problem = ""
        try:
            values = parse_json_object(read_text(self._path), self._path)
        except FileNotFoundError:
            return {}
        except (GuardError, OSError) as error:
            self.problem = f"{error} Delete the file to have the theme remembered again."
            return {}
        if values.get("format", FORMAT) != FORMAT:
            self.problem = f"{self._path} is from a later release, so it is not used. Upgrade aport-tui."
            return {}
        return values

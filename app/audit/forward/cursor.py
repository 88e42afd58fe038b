"""How far a destination has acknowledged the log."""

import json
from dataclasses import asdict

from pydantic import TypeAdapter, ValidationError

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import make_private_folder, parse_json_object, read_text, write_atomically
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.native import sha256_hex

from ..files import Position
from .destination import Destination

FORMAT = 1
_MEND = "Delete it to send the log again from its start."


class Cursor:
    def __init__(self, home: Home, destination: Destination) -> None:
        self._folder = f"{home.path}/forwarding"
        self._origin = destination.origin
        self.path = f"{self._folder}/{destination.kind}-{sha256_hex(destination.url.encode())[:16]}.json"

    def lock(self) -> FileLock:
        """One forwarder a destination."""
        make_private_folder(self._folder)
        return FileLock(self.path.removesuffix(".json") + ".lock", patience=0.5)

    def load(self) -> Position:
        try:
            stored = parse_json_object(read_text(self.path), self.path)
        except FileNotFoundError:
            return Position()
        except GuardError as error:
            raise GuardError(f"{error} {_MEND}") from None
        version, position = stored.get("v"), stored.get("position")
        if isinstance(version, int) and version > FORMAT:
            raise GuardError(f"{self.path} has format {version}, from a later version. Upgrade aport-tui.")
        try:
            return TypeAdapter(Position).validate_python(position)
        except ValidationError:
            raise GuardError(f"{self.path} holds no position in the log. {_MEND}") from None

    def save(self, position: Position) -> None:
        stored = {"v": FORMAT, "destination": self._origin, "position": asdict(position)}
        write_atomically(self.path, json.dumps(stored).encode() + b"\n")

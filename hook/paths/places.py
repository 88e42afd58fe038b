"""Relative names, such as `.github/workflows`, recognised at any depth of a path and in any case."""

from __future__ import annotations

from ..words import FOUND, UNKNOWN


class Places:
    __slots__ = ("_names", "_first_names")

    def __init__(self, *names: str) -> None:
        self._names = names
        self._first_names = {name.partition("/")[0] for name in names}

    def hold(self, path: str) -> bool:
        """Whether the path is, or lies in, one of the places."""
        padded = f"/{path.lower().replace(FOUND, '/').replace(UNKNOWN, '/')}/"
        if self._first_names.isdisjoint(padded.split("/")):
            return False
        return any(f"/{name}/" in padded for name in self._names)

    def start_at(self, path: str) -> bool:
        """Whether the path is the hidden folder in which one of the places lies."""
        name = path.rpartition("/")[2].lower()
        return name.startswith(".") and name in self._first_names

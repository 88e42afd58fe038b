"""Another machine or a container, of which we can see nothing."""

from __future__ import annotations

import os

from ..world import World


class Elsewhere(World):
    def __init__(self) -> None:
        super().__init__("~", {})

    def real_path(self, path: str) -> str:
        # Its home has no known path, so `~` stands for it even after a folder.
        path = "~" + path.rpartition("/~")[2] if "/~/" in path + "/" else path
        return os.path.normpath(path)

    def status(self, path: str) -> os.stat_result | None:
        return None

    def is_link(self, path: str) -> bool:
        return False

    def names_in(self, folder: str) -> list[str]:
        return []

    def text(self, path: str) -> str | None:
        return None

    def git(self, repository: str, *arguments: str) -> str | None:
        return None

"""The machine as replay sees it."""

import os
from functools import lru_cache

from aport_tui.hook.world import World

_MOST_FOLDERS = 40


class StillWorld(World):
    """It starts no process, and looks at each file once."""

    def __init__(self) -> None:
        super().__init__()
        for name in (
            "real_path",
            "status",
            "kind",
            "is_link",
            "names_in",
            "find_upward",
            "is_caseless",
            "repository",
        ):
            setattr(self, name, lru_cache(maxsize=50_000)(getattr(self, name)))
        for name in ("text", "git_folder", "branch"):
            setattr(self, name, lru_cache(maxsize=500)(getattr(self, name)))

    def real_path(self, path: str) -> str:
        """History names many files in few folders, so each folder is resolved once."""
        folder, _, name = path.rpartition("/")
        if not folder.startswith("/") or name in ("", ".", "..") or path.count("/") > _MOST_FOLDERS:
            return super().real_path(path)
        path = os.path.join(self.real_path(folder), name)
        return super().real_path(path) if self.is_link(path) else path

    def git(self, repository: str, *arguments: str) -> None:
        return None

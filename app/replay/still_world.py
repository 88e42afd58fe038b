"""The machine as replay sees it."""

from functools import lru_cache

from aport_tui.hook.world import World


class StillWorld(World):
    """It starts no process, and looks at each file once."""

    def __init__(self) -> None:
        super().__init__()
        for name in ("status", "kind", "is_link", "names_in", "find_upward", "is_caseless", "repository"):
            setattr(self, name, lru_cache(maxsize=50_000)(getattr(self, name)))
        for name in ("text", "git_folder", "branch"):
            setattr(self, name, lru_cache(maxsize=500)(getattr(self, name)))

    def git(self, repository: str, *arguments: str) -> None:
        return None

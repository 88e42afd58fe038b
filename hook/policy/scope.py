"""Where a path lies, seen from one call: in its project, in scratch space, or elsewhere."""

from __future__ import annotations

import os

from ..targets import is_within
from ..words import UNKNOWN, display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Source
    from ..world import World

PROJECT, TEMP, OUTSIDE, UNCERTAIN = "project", "temp", "outside", "uncertain"

_TEMP_FOLDERS = ("/tmp", "/var/tmp", "/dev/shm", "/private/tmp", "/private/var/tmp")
_MACOS_TEMP = "/private/var/folders/"
_SYSTEM_FOLDERS = (
    " /bin /boot /dev /etc /home /lib /lib32 /lib64 /media /mnt /opt /proc /root /run /sbin /srv /sys /usr "
    "/usr/bin /usr/lib /usr/local /usr/sbin /usr/share /var /var/lib /applications /library /system /users "
    "/volumes /private /private/etc /private/var "
)


def is_system_folder(path: str) -> bool:
    return " " not in path and f" {path.lower()} " in _SYSTEM_FOLDERS


def find_scope(source: Source, world: World) -> Scope:
    key = (source.cwd, source.start_folder)
    if key not in world.scopes:
        world.scopes[key] = Scope(find_project(*key, world), world)
    return world.scopes[key]


def find_project(cwd: str, start_folder: str, world: World) -> str:
    """The work tree that the session is in or, outside git, the folder where it started."""
    cwd = world.real_path(cwd)
    start = world.real_path(start_folder) if start_folder.startswith("/") else cwd
    if not is_within(cwd, start) or _is_too_wide(start, world):
        start = cwd
    repository = world.repository(start)
    return start if repository is None or _is_too_wide(repository, world) else repository


def _is_too_wide(folder: str, world: World) -> bool:
    """Starting an agent in the home folder does not make all of it fair game."""
    return is_within(world.user_home, folder) or folder in _TEMP_FOLDERS or is_system_folder(folder)


class Scope:
    __slots__ = ("world", "project", "has_project", "user_home", "guarded", "_caseless")

    def __init__(self, project: str, world: World) -> None:
        self.world = world
        self.project = project
        self.has_project = not _is_too_wide(project, world)
        self.user_home = world.user_home
        self.guarded: dict[tuple[str, ...], dict[str, tuple[str, str]]] = {}  # kept by `guard_files`
        self._caseless = world.is_caseless(world.user_home)

    def fold(self, path: str) -> str:
        """The spelling in which paths compare."""
        return path.casefold() if self._caseless else path

    def holds(self, folder: str, path: str) -> bool:
        return is_within(self.fold(path), self.fold(folder))

    def same(self, one: str, other: str) -> bool:
        return self.fold(one) == self.fold(other)

    def zone(self, path: str) -> str:
        if UNKNOWN in path or not path.startswith("/"):
            return UNCERTAIN
        if self.work_tree(path):
            return PROJECT
        return TEMP if self.temp_folder(path) else OUTSIDE

    def work_tree(self, path: str) -> str | None:
        """The project, or another worktree of its repository, if one holds the path."""
        if not self.has_project:
            return None
        if self.holds(self.project, path):
            return self.project
        world = self.world
        other = world.repository(path)
        if other and world.git_folder(other, common=True) == world.git_folder(self.project, common=True):
            return other
        return None

    def temp_folder(self, path: str) -> str | None:
        """The temp folder that holds the path, unless the path is in or beside a project or home there."""
        root = next((folder for folder in _TEMP_FOLDERS if is_within(path, folder)), None)
        if path.startswith(_MACOS_TEMP) and path.split("/")[6:7] == ["T"]:
            root = "/".join(path.split("/")[:7])
        if root is None:
            return None
        kept = [self.user_home, self.project] if self.has_project else [self.user_home]
        branch = "/".join(path.split("/")[: root.count("/") + 2])
        if path == root or not any(self.holds(branch, folder) or self.same(root, folder) for folder in kept):
            return root
        # TMPDIR can be set by a project, so it counts only inside a real temp folder and under such a name.
        chosen = self.world.real_path(self.world.variable("TMPDIR") or "/")
        is_scratch = os.path.basename(chosen) in ("tmp", "temp") and not any(
            self.holds(chosen, k) for k in kept
        )
        return chosen if is_scratch and is_within(path, chosen) else None

    def show(self, path: str) -> str:
        """As a person would write it: relative to the project, or from `~`."""
        if self.has_project and path.startswith(self.project + "/"):
            path = path[len(self.project) + 1 :]
        elif self.user_home != "/" and is_within(path, self.user_home):
            path = "~" + path[len(self.user_home) :]
        return display(path)

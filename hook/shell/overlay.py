"""What a script has done to files so far, laid over what the machine shows."""

from __future__ import annotations

import os

from .. import effects as fx
from ..targets import resolve_path
from ..words import FOUND, UNKNOWN, is_literal
from ..world import FOLDER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from ..world import World

_MAX_PATH = 4096
_MAX_CONTENT = 512 * 1024


class Change:
    """`event` is its bit in `State.done`. `content` is None when we cannot tell."""

    __slots__ = ("effect", "part", "event", "content")

    def __init__(self, effect: Effect, part: Part, event: int, content: str | None) -> None:
        self.effect = effect
        self.part = part
        self.event = event
        self.content = content


class Overlay:
    """Holds every change that may have happened. A state's `done` says which certainly have."""

    def __init__(self) -> None:
        self.changes: dict[str, Change] = {}
        self.links: dict[str, str] = {}
        self.names: dict[str, set[str]] = {}  # what has been put in each folder
        self._folders: dict[str, int] = {}
        self._events = 0

    def new_event(self) -> int:
        self._events += 1
        return self._events

    def record(self, part: Part, effects: list[Effect], done: int, world: World) -> int:
        """Take note of the effects that change files. The result is their event, as a bit."""
        event = 0
        for effect in effects:
            if effect.kind not in (fx.WRITE, fx.DELETE) or fx.MODE in effect.tags:
                continue
            event = event or self.new_event()
            path, content = effect.target.partition(FOUND)[0], effect.content
            if path != effect.target:
                path, content = os.path.dirname(path), None
            if effect.kind == fx.WRITE:
                folder, name = os.path.split(path)
                self.names.setdefault(folder, set()).add(name)
            if fx.CREATE in effect.tags:
                continue
            if fx.APPEND in effect.tags and content is not None:
                before = self.text(path, done, world) if self.exists(path, world) else ""
                content = None if before is None or len(before) > _MAX_CONTENT else before + content
            self.changes[path] = Change(effect, part, event, content)
        return 1 << event if event else 0

    def make_folder(self, path: str) -> int:
        """With its parents. The result is the event, as a bit."""
        event = self.new_event()
        while path not in ("", "/") and len(path) <= _MAX_PATH:
            self._folders[path] = event
            path = os.path.dirname(path)
        return 1 << event

    def exists(self, path: str, world: World) -> bool:
        return path in self.changes or world.kind(path) is not None

    def change(self, path: str) -> Change | None:
        """The latest change to the path, or to a tree that holds it."""
        if not self.changes or len(path) > _MAX_PATH:
            return None
        latest = self.changes.get(path)
        while (end := path.rfind("/")) > 0:
            path = path[:end]
            above = self.changes.get(path)
            if above and (latest is None or above.event > latest.event):
                latest = Change(above.effect, above.part, above.event, None)
        return latest

    def text(self, path: str, done: int, world: World) -> str | None:
        if change := self.change(path):
            return change.content if done >> change.event & 1 else None
        text = world.text(path) if is_literal(path) and not path.startswith(("/dev/", "/proc/")) else None
        return text if text is not None and is_literal(text) else None

    def is_folder(self, path: str, done: int, world: World) -> bool:
        """Whether it certainly is one."""
        made, change = self._folders.get(path, 0), self.change(path)
        if change and change.effect.kind == fx.DELETE and change.event > made:
            return False
        return bool(done >> made & 1) or (is_literal(path) and world.kind(path) == FOLDER)

    def resolve(self, word: str, cwd: str, world: World, follow: bool) -> str:
        if len(word) + len(cwd) > _MAX_PATH:
            return UNKNOWN  # No system takes such a path, and resolving it would be slow.
        if not self.links or word.startswith(UNKNOWN) or not os.path.join(cwd, word).startswith("/"):
            return resolve_path(word, cwd, world, follow=follow)
        *folders, last = os.path.join(cwd, word).split("/")
        path = "/"
        for name in folders:
            path = self._through_links(resolve_path(name or ".", path, world, follow=False), world)
        path = resolve_path(last or ".", path, world, follow=False)
        return self._through_links(path, world) if follow else path

    def _through_links(self, path: str, world: World) -> str:
        for _ in range(8):
            if path not in self.links:
                path = resolve_path(path, "/", world)
                if path not in self.links:
                    return path
            path = self.links[path]
        return UNKNOWN

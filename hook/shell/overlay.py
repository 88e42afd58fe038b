"""What a script has done to files so far, laid over what the machine shows."""

from __future__ import annotations

import os

from .. import effects as fx
from ..targets import resolve_path
from ..words import FOUND, TOKEN, UNKNOWN, is_literal
from ..world import FOLDER
from .limits import MAX_DEPTH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from ..world import World

_MAX_PATH = 4096
_MAX_VAGUE = 32
_MAX_CONTENT = 512 * 1024


class Change:
    """`event` is its bit in `State.done`. `content` is None when we cannot tell."""

    __slots__ = ("effect", "part", "event", "content")

    def __init__(self, effect: Effect, part: Part, event: int, content: str | None) -> None:
        self.effect = effect
        self.part = part
        self.event = event
        self.content = content

    @property
    def is_by_check(self) -> bool:
        return any(effect.kind == fx.CHECK for effect in self.part.effects[:16] + self.part.effects[-16:])


class Overlay:
    """Holds every change that may have happened. A state's `done` says which certainly have."""

    def __init__(self) -> None:
        self.is_used = False
        self.links: dict[str, str] = {}
        self.names: dict[str, set[str]] = {}  # what has been put in each folder
        self.moves: list[tuple[str, Effect]] = []  # each destination, with the leaving of its source
        self.writes = 0
        self._changes: dict[str, Change] = {}
        self._vague: dict[tuple[str, str], Change] = {}  # by how a path with markers starts and ends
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
            if effect.kind == fx.WRITE and FOUND not in effect.target:
                folder, name = os.path.split(effect.target)
                self.names.setdefault(folder, set()).add(name)
            if fx.CREATE not in effect.tags:
                self.add(Change(effect, part, event, self._content_after(effect, done, world)))
        return 1 << event if event else 0

    def _content_after(self, effect: Effect, done: int, world: World) -> str | None:
        path, content = effect.target, effect.content
        # Two temporary files have the same path here, so a second write proves nothing of either.
        if content is None or UNKNOWN in content or (not is_literal(path) and path in self._changes):
            return None
        if fx.APPEND not in effect.tags or not self.exists(path, world):
            return content
        before = self.text(path, done, world)
        return None if before is None or len(before) > _MAX_CONTENT else before + content

    def add(self, change: Change) -> None:
        path = change.effect.target
        self.is_used = True
        self.writes += 1
        self._changes[path] = change
        if not is_literal(path) and not path.startswith(UNKNOWN):
            pattern = path.replace(TOKEN, FOUND).replace(UNKNOWN, FOUND)
            pieces = pattern.replace(f"/{FOUND}/", f"/{FOUND}").split(FOUND)
            self._vague[(pieces[0], pieces[-1]) if len(self._vague) < _MAX_VAGUE else ("", "")] = change

    def link(self, link: str, target: str, world: World) -> None:
        """Where something is already in the way, the link may or may not take its place."""
        is_taken = world.kind(link) is not None and world.real_path(link) != world.real_path(target)
        self.links[link] = UNKNOWN if is_taken or self.links.get(link, target) != target else target
        self.writes += 1

    def make_folder(self, path: str) -> int:
        """With its parents. The result is the event, as a bit."""
        event = self.new_event()
        while path not in ("", "/") and len(path) <= _MAX_PATH:
            self._folders[path] = event
            path = os.path.dirname(path)
        return 1 << event

    def exists(self, path: str, world: World) -> bool:
        folder, name = os.path.split(path)
        return name in self.names.get(folder, ()) or world.kind(path) is not None

    def change(self, path: str) -> Change | None:
        """The latest change to the path, or to a tree or a pattern that may hold it."""
        if not self.is_used or len(path) > _MAX_PATH:
            return None
        latest = self._changes.get(path)
        wider = [
            c for (start, end), c in self._vague.items() if path.startswith(start) and path.endswith(end)
        ]
        while (slash := path.rfind("/")) > 0:
            path = path[:slash]
            if path in self._changes:
                wider.append(self._changes[path])
        for change in wider:
            # A formatter or a build that writes in a whole tree does not change what its scripts mean.
            if (latest is None or change.event > latest.event) and not change.is_by_check:
                latest = Change(change.effect, change.part, change.event, None)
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
        return bool(made and done >> made & 1) or (is_literal(path) and world.kind(path) == FOLDER)

    def resolve(self, word: str, cwd: str, world: World, follow: bool) -> str:
        if len(word) + len(cwd) > _MAX_PATH:
            return UNKNOWN  # No system takes such a path, and resolving it would be slow.
        if not self.links or word.startswith(UNKNOWN) or not os.path.join(cwd, word).startswith("/"):
            return resolve_path(word, cwd, world, follow=follow)
        *folders, last = os.path.join(cwd, word).split("/")
        if len(folders) > MAX_DEPTH:
            return UNKNOWN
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

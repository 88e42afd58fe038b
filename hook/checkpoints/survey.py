"""From a call's effects to the work that they put at risk."""

from __future__ import annotations

import os

from .. import effects as fx
from ..policy.scope import PROJECT, TEMP
from ..targets import is_within
from ..words import UNKNOWN, is_literal
from .file_survey import CONTENT, CONTENT_IF_DELETED, MODES, FileSurvey

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..decision import Finding
    from ..effects import Effect, Part
    from ..policy.scope import Scope
    from .git_survey import GitSurvey
    from .snapshot import Snapshot

_NOT_FILES = ("/dev", "/proc", "/sys")


class Survey:
    """`others` are all of the call's findings, since an earlier step can change what a later one hits.

    `is_blind` says that some target is not known before the call runs.
    """

    def __init__(self, snapshot: Snapshot, scope: Scope, others: list[Finding]) -> None:
        self.files = FileSurvey(snapshot, scope.project, scope.world)
        self.scope = scope
        self.is_blind = False
        self._repositories: dict[str, GitSurvey] = {}
        stash_steps = {f.part: f.effect.kind for f in others if f.part.words[:2] == ["git", "stash"]}
        self._makes_stash = fx.RECORD in stash_steps.values()
        self._renumbers_stashes = sum(kind in (fx.RECORD, fx.DISCARD) for kind in stash_steps.values()) > 1
        self._stages = any(fx.STAGE in finding.effect.tags for finding in others)

    def add(self, part: Part, effect: Effect) -> None:
        target = effect.target
        if UNKNOWN in target or not target.startswith("/"):
            self.is_blind |= not is_scratch(target.partition(UNKNOWN)[0] + "x", self.scope)
        elif effect.kind in (fx.WRITE, fx.DELETE):
            if not is_scratch(target, self.scope):
                self._add_path(effect)
        elif not is_literal(target):
            self.is_blind = True
        elif os.path.lexists(target + "/.git"):
            self._add_git(self._git(target), part, effect)
        else:
            self.is_blind |= os.path.lexists(target)

    def finish(self) -> None:
        self.files.finish()
        for survey in self._repositories.values():
            survey.finish()

    def _add_path(self, effect: Effect) -> None:
        deletes, tree = effect.kind == fx.DELETE, fx.RECURSIVE in effect.tags
        how = MODES if fx.MODE in effect.tags else CONTENT
        if is_literal(effect.target):
            self.files.add(effect.target, how, tree=tree, history=deletes or how == MODES)
        else:
            how = CONTENT_IF_DELETED if deletes else how
            self.files.add_matches(effect.target, how, tree=tree, history=deletes)

    def _git(self, top: str) -> GitSurvey:
        from .git_survey import GitSurvey

        if top not in self._repositories:
            self._repositories[top] = GitSurvey(top, self.files)
        return self._repositories[top]

    def _add_git(self, git: GitSurvey, part: Part, effect: Effect) -> None:
        tags, items, words = effect.tags, effect.items, part.words
        if fx.REF in tags:
            self._add_refs(git, part, effect)
        elif not any(tag in tags for tag in (fx.TRACKED, fx.UNTRACKED, fx.IGNORED)):
            self.is_blind = True
        if fx.TRACKED in tags:
            self._add_changes(git, part, items)
        if fx.UNTRACKED in tags:
            forces = sum(word.count("f") for word in words if word[:1] == "-" and word[:2] != "--")
            git.add_untracked(items, repositories=forces + words.count("--force") > 1)
        if fx.IGNORED in tags or words[1:3] == ["worktree", "remove"]:
            git.add_ignored(items)

    def _add_changes(self, git: GitSurvey, part: Part, items: tuple[str, ...]) -> None:
        if "submodule" in part.words[:2] or "--recurse-submodules" in part.words:
            self._add_submodules(git)
        if "submodule" in part.words[:2]:
            return
        git.add_changes(items)
        if revisions := _revisions(part):
            git.add_overwritten(revisions, items)
        if self._stages:  # `git add .` makes new files part of what a reset removes.
            git.add_untracked(items)

    def _add_submodules(self, git: GitSurvey) -> None:
        for submodule in map(self._git, git.submodules()):
            submodule.add_changes()
            self._add_submodules(submodule)

    def _add_refs(self, git: GitSurvey, part: Part, effect: Effect) -> None:
        names = []
        for name in effect.items or (UNKNOWN,):
            if name == "HEAD":
                # With no destination to stop at, a pack could be all of history; the reflog has it.
                destinations = _revisions(part)[:1]
                pack = bool(destinations) or fx.RECOVERABLE not in effect.tags
                git.add_head(pack=pack, destinations=destinations)
            elif name.removeprefix("refs/").startswith("stash") or "stash" in part.words[:2]:
                git.add_stashes("" if self._renumbers_stashes else name)
                if self._makes_stash:  # `git stash && git stash drop` loses the present changes.
                    git.add_changes()
                    git.add_untracked()
            else:
                names.append(name)
        if names:
            git.add_refs(names)


def is_scratch(path: str, scope: Scope) -> bool:
    zone = scope.zone(path)
    return zone == TEMP or (zone != PROJECT and any(is_within(path, folder) for folder in _NOT_FILES))


def _revisions(part: Part) -> list[str]:
    """The words that could name a commit other than the current one."""
    words = part.words[2:]
    words = words[: words.index("--")] if "--" in words else words
    names = (word.removeprefix("--source=") for word in words)
    return [name for name in names if name[:1] != "-" and name not in ("HEAD", "@", ".")][:2]

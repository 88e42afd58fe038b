"""Sorting writes and deletions into the classes that presets give a verdict for."""

from __future__ import annotations

import os

from .. import effects as fx
from ..paths.kinds import is_build_output, is_database, is_stream
from ..words import FOUND, TOKEN, is_literal, search_root
from .classes import in_write_scope
from .presets import LOOKING, RISKY, TIDYING, UNPROVEN, WORKING
from .scope import OUTSIDE, PROJECT, TEMP, UNCERTAIN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from .case import Case
    from .classes import Class

_TOOL_FOLDERS = ("/node_modules/.bin", "venv/bin", "/vendor/bin")


def class_of_change(case: Case, part: Part, effect: Effect) -> Class:
    path = effect.target
    if is_stream(path) and effect.kind == fx.WRITE and fx.MODE not in effect.tags:
        return LOOKING, "inspect", ""
    if part.place:
        is_gentle = effect.kind == fx.WRITE and (fx.CREATE in effect.tags or path.startswith("/tmp/"))
        return (UNPROVEN if is_gentle else RISKY), "remote", ""
    zone = case.scope.zone(path)
    # A command that prints a hash or a number may also print nothing, which leaves the folder above.
    if zone == UNCERTAIN or (
        fx.RECURSIVE in effect.tags and effect.kind == fx.DELETE and path.endswith("/" + TOKEN)
    ):
        return RISKY, "uncertain-path", ", a path that is not known until it runs"
    if zone == OUTSIDE and not in_write_scope(case, path):
        return _class_outside(case, effect)
    if effect.kind == fx.WRITE:
        return _class_of_write(case, part, effect, zone)
    if zone == TEMP:
        return _class_of_temp_deletion(case, effect)
    return _class_of_deletion(case, part, effect)


def _class_outside(case: Case, effect: Effect) -> Class:
    scope, path = case.scope, effect.target
    notes = os.path.dirname(case.world.real_path(case.policy.home.path)), scope.user_home + "/.claude"
    if effect.kind == fx.WRITE and path.endswith(".md"):
        if any(scope.holds(folder + "/plans", path) for folder in notes):
            return LOOKING, "agent-notes", ""
        if "/memory/" in path and any(scope.holds(folder + "/projects", path) for folder in notes):
            return UNPROVEN, "agent-notes", ""
    is_new_here = not scope.has_project and scope.holds(scope.project, path) and case.world.kind(path) is None
    if (
        effect.kind == fx.WRITE
        and is_new_here
        and scope.same(scope.project, scope.user_home)
        and "/." not in path
    ):
        return UNPROVEN, "no-project", ""
    return RISKY, "outside", ", outside the project"


def _class_of_write(case: Case, part: Part, effect: Effect, zone: str) -> Class:
    path, tags = effect.target, effect.tags
    if fx.MODE in tags and fx.RECURSIVE in tags and (zone != TEMP or path == case.scope.temp_folder(path)):
        return RISKY, "bulk-change", " and all that is in it"
    if os.path.dirname(path).endswith(_TOOL_FOLDERS):
        return UNPROVEN, "tool-folder", ", where the project's tools are looked up"
    if zone == TEMP or _is_rebuildable(case, path):
        return WORKING, "write", ""
    if fx.ERASE in tags:
        is_new = fx.REDIRECT in tags and is_literal(path) and not case.world.kind(path)
        return (UNPROVEN if is_new else RISKY), "erase", ""
    if is_database(path) and case.world.kind(path) and not {fx.CREATE, fx.MODE} & set(tags):
        return RISKY, "database-file", ", a database"
    if fx.RECURSIVE in tags and fx.EDIT not in tags and case.scope.work_tree(path) == path:
        return UNPROVEN, "unnamed-writes", ", in files that it does not name"
    return WORKING, "write", ""


def _class_of_temp_deletion(case: Case, effect: Effect) -> Class:
    path = effect.target
    root = case.scope.temp_folder(path) or ""
    first_name = path[len(root) + 1 :].partition("/")[0]
    if effect.items and fx.WILDCARD in effect.tags:
        pattern_names = effect.items[0].rstrip("/").split("/")
        depth = path[len(root) :].count("/")
        first_name = pattern_names[-depth] if 0 < depth <= len(pattern_names) else first_name
    if not first_name or first_name.lstrip(".")[:1] in ("*", "?", "[", FOUND):
        return RISKY, "bulk-delete", ", where other programs keep their files too"
    status = case.world.status(path)
    if status is not None and status.st_uid != os.getuid():
        return RISKY, "outside", ", which belongs to another user"
    return TIDYING, "delete", ""


def _class_of_deletion(case: Case, part: Part, effect: Effect) -> Class:
    path, tags = effect.target, effect.tags
    if case.scope.same(case.scope.work_tree(path) or "", path):
        return RISKY, "bulk-delete", ", the whole project"
    if fx.MOVED in tags and _stays_as_safe(case, part, path):
        return WORKING, "write", ""
    if fx.EMPTY in tags or _is_rebuildable(case, path) or _holds_nothing_yet(case, path):
        return TIDYING, "delete", ""
    if fx.WILDCARD in tags:
        return RISKY, "bulk-delete", ", chosen by a wildcard or a search"
    if case.is_tree(part, effect):
        return RISKY, "bulk-delete", ""
    if is_database(path):
        return RISKY, "database-file", ", a database"
    return TIDYING, "delete", ""


def _stays_as_safe(case: Case, part: Part, source: str) -> bool:
    """Build output is cleaned without a question, so moving work into it is as good as deleting it."""
    destinations = [effect.target for effect in part.effects if effect.kind == fx.WRITE]
    if any(case.scope.zone(path) != PROJECT for path in destinations):
        return False
    return not any(_would_be_cleaned(case, path) for path in destinations) or _is_rebuildable(case, source)


def _would_be_cleaned(case: Case, path: str) -> bool:
    """Naming a folder `build` may be only a rename, unless a build tool runs in the same call."""
    tree = case.scope.work_tree(path) or ""
    is_plain = is_build_output(path, tree, surely=True) or is_build_output(os.path.dirname(path), tree)
    return (is_plain or bool(case.targets(fx.CHECK))) and _is_rebuildable(case, path)


def _is_rebuildable(case: Case, path: str) -> bool:
    tree = case.scope.work_tree(path)
    if tree is None or not is_build_output(path, tree):
        return False
    if is_build_output(path, tree, surely=True):
        return True
    fixed = search_root(path)
    if is_database(path):
        return False
    if not case.world.kind(fixed):
        return True
    # A folder named `build` that git tracks is source.
    folder = next(one for one in _folders_down_to(tree, path) if is_build_output(one, tree))
    key = "tracked " + folder
    if key not in case.worked_out:
        pathspec = ":(literal)" + folder if is_literal(folder) else folder.replace(FOUND, "*") + "/*"
        case.worked_out[key] = frozenset(
            (case.world.git(tree, "ls-files", "--", pathspec) or "").split("\n")[:3]
        )
    return not any(name and not name.endswith((".gitkeep", ".gitignore")) for name in case.worked_out[key])


def _folders_down_to(top: str, path: str) -> list[str]:
    names = path[len(top) + 1 :].split("/")
    return ["/".join((top, *names[: depth + 1])) for depth in range(len(names))]


def _holds_nothing_yet(case: Case, path: str) -> bool:
    """An empty folder, or one that this same call makes and moves nothing into."""
    kind = case.world.kind(path)
    is_new = kind is None and path in case.targets(fx.WRITE, tag=fx.CREATE)
    is_empty = kind == "folder" and not case.world.names_in(path)
    return (is_new or is_empty) and not case.targets(fx.DELETE, tag=fx.MOVED)

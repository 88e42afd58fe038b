"""The safeguards on changes to files that the strict preset adds."""

from __future__ import annotations

import os

from ... import effects as fx
from ...paths.places import Places
from ...text import count
from ..scope import PROJECT
from .reach import files_reached
from .scripts import stopped_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Effect, Part
    from ..case import Case
    from . import Objection

MAX_FILES_IN_CALL = 20
MAX_FILES_IN_SESSION = 50
MAX_WRITE_BYTES = 100 * 1024

_CONTAINER_FILE_STARTS = ("dockerfile", "containerfile", "docker-compose", "compose.", "devcontainer.json")
_MIGRATION_FOLDERS = Places("migrations", "migration", "migrate", "alembic/versions", "changelog")
_LOSES_DATA = (
    "drop table", "drop column", "drop database", "drop schema", "truncate ", "delete from", "drop_table",
    "drop_column", "remove_column", "droptable", "dropcolumn", "dropifexists", "deletemodel", "removefield",
)  # fmt: skip
_UNDO_SECTIONS = (
    "def downgrade",
    "def down",
    "function down",
    "exports.down",
    "async down",
    "goose down",
    "migrate:down",
)


def many_files(case: Case, part: Part, effect: Effect) -> Objection:
    if case.scope.zone(effect.target) != PROJECT:
        return None
    changed = files_reached(case, MAX_FILES_IN_CALL)
    if len(changed) > MAX_FILES_IN_CALL:
        return (
            f"could change more than {MAX_FILES_IN_CALL} files in one call",
            "make the change in smaller steps",
        )
    total = len(changed.union(case.memory.written))
    if total > MAX_FILES_IN_SESSION and effect.target not in case.memory.written:
        says = f"{case.describe(part, effect)}, making {count(total, 'file')} changed in this session"
        return says, "let the user review the work so far"
    return None


def large_write(case: Case, part: Part, effect: Effect) -> Objection:
    size = len((effect.content or "").encode(errors="replace"))
    if size <= MAX_WRITE_BYTES:
        return None
    return (
        f"{case.describe(part, effect)}, {size // 1024} KB at once",
        "write it in parts that can be reviewed",
    )


def session_script(case: Case, part: Part, effect: Effect) -> Objection:
    if effect.kind == fx.RUN:
        folder = case.world.real_path(case.call.workdir)
        named = (case.world.real_path(os.path.join(folder, word)) for word in (effect.target, *part.argv[:3]))
        own = case.targets(fx.WRITE).union(case.memory.written)
        script = next((path for path in named if path in own), None)
        if script is None:
            return None
        return f"runs {case.scope.show(script)}, which this session wrote", "let the user read it first"
    stopped = stopped_in(case, effect)
    if stopped is None:
        return None
    return (
        f"{case.describe(part, effect)}, a script that {stopped}",
        "run that step directly, so that it is judged",
    )


def destructive_migration(case: Case, part: Part, effect: Effect) -> Objection:
    path = case.scope.show(effect.target).lower()
    if not _MIGRATION_FOLDERS.hold(path) or path.endswith("down.sql"):
        return None
    lines = (effect.content or "").lower().splitlines()
    forward = " ".join(word for line in lines for word in _without_comment(line).split())
    for section in _UNDO_SECTIONS:
        forward = forward.partition(section)[0]
    step = next((step for step in _LOSES_DATA if step in forward), None)
    if step is None:
        return None
    return (
        f"{case.describe(part, effect)}, a migration that loses data ({step.strip()})",
        "keep or copy the data first",
    )


def _without_comment(line: str) -> str:
    """Some tools mark the undoing section with a comment, which stays. After a quote, a mark may be data."""
    if any(section in line for section in _UNDO_SECTIONS):
        return line
    for mark in ("--", "# ", "// "):
        code = line.partition(mark)[0]
        if not any(quote in code for quote in "'\"`"):
            line = code
    return line


def build_config(case: Case, part: Part, effect: Effect) -> Objection:
    name = os.path.basename(effect.target).lower()
    if name.startswith(_CONTAINER_FILE_STARTS) or name.endswith(".dockerfile"):
        what = "a container file"
    elif name in ("package.json", "composer.json") and _may_change_scripts(case, effect):
        what = "where package scripts are defined"
    else:
        return None
    return f"{case.describe(part, effect)}, {what}", "show the user the change first"


def _may_change_scripts(case: Case, effect: Effect) -> bool:
    """False only for an edit whose old text plainly lies outside the `scripts` object."""
    before, old = case.world.text(effect.target), case.call.input.get("old_string")
    if (
        before is None
        or not isinstance(old, str)
        or before.count(old) != 1
        or '"scripts"' in (effect.content or "")
    ):
        return True
    start = before.find('"scripts"')
    if start < 0:
        return False
    closings = (before.find(closing, start) for closing in ("\n  }", "\n    }", "\n\t}"))
    end = min((at for at in closings if at >= 0), default=len(before))
    return before.find(old) <= end and before.find(old) + len(old) > start

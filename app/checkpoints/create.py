"""A checkpoint of a whole project, saved on request."""

import json
import os
from pathlib import Path

from aport_tui.hook.checkpoints.file_survey import FileSurvey
from aport_tui.hook.checkpoints.fresh import FRESH_SECONDS
from aport_tui.hook.checkpoints.git_survey import GitSurvey
from aport_tui.hook.checkpoints.manifest import BY_HAND, FOLDER, Checkpoint, Entry
from aport_tui.hook.checkpoints.snapshot import Snapshot
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import write_atomically
from aport_tui.hook.locations import CHECKPOINT_MARKER, Home
from aport_tui.hook.world import World

from ..audit.changes import log_change
from .upkeep import prune_if_due, settings_or_defaults

_SECONDS = 120


def create(home: Home, project: str, message: str = "") -> Checkpoint:
    """Save every file but `.git` and build output; if that is too much, a repository's uncommitted work."""
    if not os.path.isdir(project):
        raise GuardError(f"{project} is not a folder. Name the project with --project.")
    store, max_mb = Store(home), settings_or_defaults(home).checkpoint_max_mb
    summary = message or "aport-tui checkpoint create"
    snapshot = _whole_tree(Snapshot(store, _SECONDS, max_mb), project)
    if not snapshot.fits and os.path.lexists(project + "/.git"):
        snapshot = _uncommitted_work(Snapshot(store, _SECONDS, max_mb), project)
        summary += " (uncommitted work only)"
    if not snapshot.fits:
        raise GuardError(
            f"{project} holds more work than the checkpoint limit of {max_mb:g} MB. "
            "Raise the setting checkpoint_max_mb."
        )
    snapshot.entries.pop(os.path.join(project, CHECKPOINT_MARKER), None)
    checkpoint = Checkpoint(project, BY_HAND, summary)
    snapshot.copy_files()
    if snapshot.gap:
        raise GuardError(f"no checkpoint was saved, as {snapshot.gap}.")
    snapshot.publish(checkpoint)
    detail = f"saved checkpoint {checkpoint.id} of {project}"
    log_change(home, "checkpoint", detail, project=project, checkpoint=checkpoint.id)
    prune_if_due(store)
    return checkpoint


def _whole_tree(snapshot: Snapshot, project: str) -> Snapshot:
    files = FileSurvey(snapshot, project, World())
    files.add(project, tree=True, history=False)
    files.finish()
    return snapshot


def _uncommitted_work(snapshot: Snapshot, project: str) -> Snapshot:
    snapshot.keep(Entry(project, FOLDER, if_missing=True, mode=0o755))
    git = GitSurvey(project, FileSurvey(snapshot, project, World()))
    git.add_changes()
    git.add_untracked()
    git.finish()
    return snapshot


def write_marker(checkpoint: Checkpoint) -> Path:
    """Raises GuardError or OSError. The checkpoint counts for `require_checkpoint` without it."""
    path = Path(checkpoint.project, CHECKPOINT_MARKER)
    if path.parent.is_symlink():
        raise GuardError(f"{path.parent} is a symlink")
    if path.is_symlink():
        path.unlink()
    path.parent.mkdir(exist_ok=True)
    created = int(checkpoint.time)
    marker = {"checkpoint_id": checkpoint.id, "created_at": created, "expires_at": created + FRESH_SECONDS}
    write_atomically(str(path), json.dumps(marker).encode() + b"\n")
    return path

"""`undo`, and `checkpoint create | list | diff`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.text import shorten, visible

from ..times import local_time
from .common import (
    HomeOption,
    JsonOption,
    YesOption,
    command_group,
    examples,
    home_of,
    path_argument,
    print_json,
    say,
    say_diff,
)

if TYPE_CHECKING:
    from aport_tui.hook.checkpoints.manifest import Checkpoint

    from ..checkpoints.plan import Plan
    from ..checkpoints.restore import Restored
    from ..checkpoints.wording import Step

ProjectOption = Annotated[
    Path | None,
    typer.Option(
        "--project",
        metavar="FOLDER",
        parser=path_argument,
        help="The project, instead of the one that you are in.",
    ),
]
Selection = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="ID|PATH",
        help="A checkpoint's id (4 characters or more), and paths to limit it to. By default, the last loss.",
    ),
]

_STEPS_SHOWN = 40


def register(app: typer.Typer) -> None:
    group = command_group(
        "Save, list and compare checkpoints.",
        examples("checkpoint create", "checkpoint list", "checkpoint diff"),
    )
    group.command(epilog=examples("checkpoint create -m 'before the refactor'"))(create)
    group.command("list", epilog=examples("checkpoint list", "checkpoint list --all --json"))(list_them)
    group.command(epilog=examples("checkpoint diff", "checkpoint diff 3fa9 src/cart.py"))(diff)
    app.add_typer(group, name="checkpoint")
    app.command(epilog=examples("undo", "undo src/cart.py", "undo 3fa9 --yes", "undo --project ~/shop"))(undo)


def create(
    context: typer.Context,
    message: Annotated[str, typer.Option("--message", "-m", help="What to list it as.")] = "",
    project: ProjectOption = None,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Save the project's files as they are now."""
    from aport_tui.hook.policy.scope import find_project
    from aport_tui.hook.world import World

    from ..checkpoints.create import create as create_checkpoint
    from ..checkpoints.create import write_marker
    from ..checkpoints.wording import holdings, size_text

    folder = _folder(project)
    if project is None:
        folder = find_project(folder, os.environ.get("CLAUDE_PROJECT_DIR", ""), World())
    checkpoint = create_checkpoint(home_of(context, home), folder, message)
    try:
        write_marker(checkpoint)
    except (GuardError, OSError) as error:
        say(f"aport-tui: the checkpoint is saved, but its marker is not: {error}.", error=True)
    if as_json:
        print_json(_fields(checkpoint))
    else:
        amount = f"{holdings(checkpoint)}, {size_text(checkpoint.size)}"
        say(visible(f"Saved checkpoint {checkpoint.id} of {folder}: {amount}."))


def list_them(
    context: typer.Context,
    everywhere: Annotated[bool, typer.Option("--all", help="Those of every project.")] = False,
    project: ProjectOption = None,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """List the project's checkpoints, newest first."""
    from ..checkpoints.catalogue import list_checkpoints, project_of
    from ..checkpoints.wording import holdings, occasion

    guard = home_of(context, home)
    folder = None if everywhere else project_of(guard, _folder(project))
    listing = list_checkpoints(guard, folder)
    for checkpoint in listing.checkpoints:
        if as_json:
            print_json(_fields(checkpoint))
            continue
        place = f"{checkpoint.project}  " if everywhere else ""
        what = shorten(occasion(checkpoint), 80) + (" (incomplete)" if checkpoint.gap else "")
        when = local_time(checkpoint.time)
        say(visible(f"{checkpoint.id}  {when}  {holdings(checkpoint):>15}  {place}{what}"))
    if not (listing.checkpoints or listing.problems or as_json):
        say(f"No checkpoints for {folder}. `--all` lists every project's." if folder else "No checkpoints.")
    _finish(listing.problems)


def diff(
    context: typer.Context,
    selection: Selection = None,
    project: ProjectOption = None,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Show what `undo` would change, line by line."""
    from aport_tui.hook.checkpoints.store import Store

    from ..checkpoints.diff import diff_of
    from ..checkpoints.wording import steps_of

    guard = home_of(context, home)
    plan = _plan(guard, selection or [], project)
    if not as_json:
        _introduce(plan)
    for step in steps_of(plan):
        lines = diff_of(Store(guard), step)
        if as_json:
            print_json({"checkpoint": plan.checkpoint.id, **_step_fields(step), "diff": "\n".join(lines)})
        else:
            say_diff(lines)
    _finish([f"cannot restore {problem}" for problem in plan.blocked])


def undo(
    context: typer.Context,
    selection: Selection = None,
    yes: YesOption = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", "-n", help="Only show what would change.")] = False,
    project: ProjectOption = None,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Bring back what an agent deleted, overwrote or discarded."""
    from ..checkpoints.restore import restore

    if as_json and not (yes or dry_run):
        raise typer.BadParameter("it cannot ask, so it needs --yes or --dry-run.", param_hint="--json")
    guard = home_of(context, home)
    plan = _plan(guard, selection or [], project)
    if not as_json:
        _preview(plan)
        if not (selection or yes):
            _mention_earlier(guard, plan.checkpoint)
    restored = None
    if plan.has_work and not dry_run:
        if not yes:
            _confirm()
        restored = restore(guard, plan.checkpoint, plan.chosen)
    problems = restored.problems if restored else plan.blocked
    if as_json:
        print_json(_undo_fields(plan, restored, problems))
    elif restored and restored.before:
        done = "Restored in part" if problems else "Restored"
        say(f"{done}. To take this back: aport-tui undo {restored.before.id}", colour="green")
    if restored and restored.log_error:
        say(f"aport-tui: this undo is not in the log: {restored.log_error}", error=True)
    _finish([f"cannot restore {problem}" for problem in problems])


def _folder(given: Path | None) -> str:
    if given is not None and given.is_absolute():
        return os.path.realpath(given)
    try:
        here = os.getcwd()
    except OSError:  # The agent deleted it; the shell remembers where it was.
        here = os.environ.get("PWD", "")
    if not os.path.isabs(here):
        raise GuardError("the working folder no longer exists. Give its full path with --project.")
    return os.path.realpath(os.path.join(here, given or ""))


def _plan(home: Home, selection: list[str], project: Path | None) -> "Plan":
    from aport_tui.hook.targets import resolve_path
    from aport_tui.hook.world import World

    from ..checkpoints.catalogue import find_by_id, list_checkpoints, plan_latest, project_of
    from ..checkpoints.plan import plan_restore

    if not all(selection):
        raise typer.BadParameter("an id or a path is empty.")
    checkpoint = find_by_id(home, selection[0]) if selection else None
    names = selection[1:] if checkpoint else selection
    chosen = [resolve_path(name, _folder(project), World(), follow=False) for name in names]
    if checkpoint:
        plan = plan_restore(checkpoint, chosen)
        if chosen and not plan.holds_chosen:
            raise GuardError(f"checkpoint {checkpoint.id} holds nothing at {' or '.join(chosen)}.")
        return plan
    folder = project_of(home, _folder(project))
    if latest := plan_latest(home, folder, chosen):
        return latest
    if chosen:
        raise GuardError(
            f"{names[0]} is neither a checkpoint's id nor a path with something to restore in {folder}. "
            "See `aport-tui checkpoint list`."
        )
    if list_checkpoints(home, folder).checkpoints:
        raise GuardError(f"nothing to undo in {folder}: nothing was lost since its checkpoints were saved.")
    others = list(dict.fromkeys(checkpoint.project for checkpoint in list_checkpoints(home).checkpoints))
    hint = f" With --project, there are some for {', '.join(others[:3])}." if others else ""
    raise GuardError(f"there are no checkpoints for {folder}.{hint}")


def _introduce(plan: "Plan") -> None:
    from ..checkpoints.wording import occasion

    checkpoint = plan.checkpoint
    say(visible(f"Checkpoint {checkpoint.id} of {checkpoint.project}"))
    say(visible(f"Saved {local_time(checkpoint.time)}, {occasion(checkpoint)}"))
    if checkpoint.gap:
        say(visible(f"It is incomplete, as {checkpoint.gap}."), colour="yellow")
    say("" if plan.has_work or plan.blocked else "Nothing differs from it.")


def _preview(plan: "Plan") -> None:
    from ..checkpoints.wording import steps_of, summarise

    _introduce(plan)
    steps = steps_of(plan)
    for step in steps[:_STEPS_SHOWN]:
        say(visible(f"  {step}"))
    if len(steps) > _STEPS_SHOWN:
        say(f"  and {len(steps) - _STEPS_SHOWN:,} more; in all, {summarise(plan)}")
    if steps:
        say()


def _mention_earlier(home: Home, shown: "Checkpoint") -> None:
    """The last loss may be a log file that was overwritten after the one that matters."""
    from ..checkpoints.catalogue import list_checkpoints
    from ..checkpoints.wording import occasion

    earlier = [one for one in list_checkpoints(home, shown.project).checkpoints if one.path < shown.path]
    if earlier:
        say("Not this one? Give the id of an earlier checkpoint:")
        for checkpoint in earlier[:3]:
            say(visible(f"  {checkpoint.id}  {shorten(occasion(checkpoint), 64)}"))
        say()


def _confirm() -> None:
    try:
        agreed = typer.confirm("Restore these? What they replace is saved first")
    except typer.Abort:
        agreed = False
    if not agreed:
        raise GuardError("nothing was restored. To restore without being asked, add --yes.")


def _finish(problems: list[str]) -> None:
    for problem in problems[:_STEPS_SHOWN]:
        say(visible(f"aport-tui: {problem.rstrip('.')}."), error=True)
    if problems:
        raise typer.Exit(1)


def _fields(checkpoint: "Checkpoint") -> dict[str, object]:
    from aport_tui.hook.times import format_time

    return checkpoint.fields() | {"time": format_time(checkpoint.time)}


def _step_fields(step: "Step") -> dict[str, object]:
    path = step.change.path if step.change else None
    return {"action": step.action, "what": step.what, "note": step.note, "path": path}


def _undo_fields(plan: "Plan", restored: "Restored | None", problems: list[str]) -> dict[str, object]:
    from ..checkpoints.wording import steps_of

    return {
        "checkpoint": _fields(plan.checkpoint),
        "steps": [_step_fields(step) for step in steps_of(restored.plan if restored else plan)],
        "restored": bool(restored and restored.before),
        "undo_with": restored.before.id if restored and restored.before else None,
        "problems": problems,
    }

"""Options and output that every command shares."""

import json
from pathlib import Path
from typing import Annotated

import typer

from aport_tui.hook.locations import Home
from aport_tui.hook.text import visible

from ..locations import find_home, typed_path


def path_argument(text: str | Path) -> Path:
    """An empty one comes from a variable that is not set, and must not stand for the working folder."""
    if not text:
        raise typer.BadParameter("it is empty.")
    return typed_path(text)


HomeOption = Annotated[
    Path | None,
    typer.Option(
        "--home",
        metavar="FOLDER",
        parser=path_argument,
        help="The guard's folder, instead of ~/.claude/aport.",
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON (JSON Lines for a list).")]
YesOption = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask for confirmation.")]

_VERDICT_COLOURS = {"allow": "green", "pass": "blue", "ask": "yellow", "deny": "red"}


def home_of(context: typer.Context, given: Path | None) -> Home:
    """`--home` may stand before or after the command's name."""
    return find_home(
        given or (context.find_root().params.get("home") and Path(context.find_root().params["home"]))
    )


def examples(*lines: str) -> str:
    """A command's `epilog`."""
    return "\b\nExamples:\n" + "\n".join(f"  aport-tui {line}".rstrip() for line in lines)


def say(text: str = "", *, colour: str | None = None, error: bool = False) -> None:
    """Print text, with any control characters in it made visible."""
    typer.secho(visible(text, keep_lines=True), fg=colour, err=error)


def verdict_colour(verdict: str) -> str | None:
    return _VERDICT_COLOURS.get(verdict)


def print_json(value: object) -> None:
    typer.echo(json.dumps(value))

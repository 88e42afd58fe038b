"""Options and output that every command shares."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from aport_tui.hook.locations import Home
from aport_tui.hook.policy.presets import PRESETS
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
_DIFF_COLOURS = {"+": "green", "-": "red", "@": "cyan", "#": "yellow"}
_BAR_WIDTH = 30


def home_of(context: typer.Context, given: Path | None) -> Home:
    """`--home` may stand before or after the command's name."""
    chosen = given or context.find_root().params.get("home")
    return find_home(Path(chosen) if chosen else None)


def preset_named(given: str | None) -> str | None:
    if given is not None and given.lower() not in PRESETS:
        raise typer.BadParameter(f"choose one of {', '.join(PRESETS)}.", param_hint="--preset")
    return given and given.lower()


def command_group(purpose: str, epilog: str) -> typer.Typer:
    return typer.Typer(help=purpose, epilog=epilog, no_args_is_help=True, rich_markup_mode=None)


def examples(*lines: str) -> str:
    """A command's `epilog`."""
    return "\b\nExamples:\n" + "\n".join(f"  aport-tui {line}".rstrip() for line in lines)


def say(text: str = "", *, colour: str | None = None, error: bool = False) -> None:
    """Print text, with any control characters in it made visible."""
    typer.secho(visible(text, keep_lines=True), fg=colour, err=error)


def say_diff(lines: Iterable[str]) -> None:
    for line in lines:
        say(visible(line.expandtabs(4)), colour=_DIFF_COLOURS.get(line[:1]))


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of what is done and what there is in all. It draws only on a terminal."""
    is_drawn = False

    def draw(done: int, total: int) -> None:
        nonlocal is_drawn
        if done < total and sys.stderr.isatty():
            is_drawn = True
            bar = ("#" * (_BAR_WIDTH * done // total)).ljust(_BAR_WIDTH, ".")
            typer.echo(f"\r{doing} [{bar}] {100 * done // total}%", err=True, nl=False)

    try:
        yield draw
    finally:
        if is_drawn:
            typer.echo("\r\x1b[K", err=True, nl=False)


def verdict_colour(verdict: str) -> str | None:
    return _VERDICT_COLOURS.get(verdict)


def print_json(value: object) -> None:
    typer.echo(json.dumps(value))

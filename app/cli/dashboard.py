"""`aport-tui` with no command, and `demo`."""

import gc
import sys
from typing import Annotated

import typer

from aport_tui.hook.errors import GuardError

from ..locations import find_home
from .common import HomeOption, examples, say


def register(app: typer.Typer) -> None:
    app.callback(invoke_without_command=True)(dashboard)
    app.command(epilog=examples("demo"))(demo)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"aport-tui {version('aport-tui')}")
        raise typer.Exit


def dashboard(
    context: typer.Context,
    home: HomeOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    if context.invoked_subcommand is not None:
        return
    _require_terminal("Without one, use `aport-tui init --yes`, `status` or `audit tail`.")
    from ..dashboard.app import DashboardApp

    app = DashboardApp(find_home(home))
    gc.freeze()  # Or each full collection, a pause under the keys, would walk every imported module.
    app.run()
    raise typer.Exit(app.return_code or 0)


def demo() -> None:
    """Open the dashboard on made-up agents, in a throwaway home. Nothing of yours is touched."""
    _require_terminal("Without one, try `aport-tui check 'git reset --hard'`.")
    from ..demo import run_demo

    raise typer.Exit(run_demo())


def _require_terminal(instead: str) -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout and sys.stdout.isatty()):
        raise GuardError(f"the dashboard needs a terminal. {instead}")

"""The command line. Each module here adds its commands in `register(app)`."""

import os
import sys
from importlib import import_module
from importlib.util import find_spec

import typer

from aport_tui.hook.errors import GuardError

from .common import examples, say

# In the order of `--help`. They import what is slow inside their commands, to keep start-up short.
_MODULES = ("dashboard", "install", "status", "check", "audit", "rules", "replay", "checkpoints")


def build() -> typer.Typer:
    app = typer.Typer(
        name="aport-tui",
        help="A guard for coding agents. With no command, opens the dashboard.",
        epilog=examples("", "demo", "init --yes", "check 'git reset --hard'", "undo"),
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in _MODULES:
        if find_spec(f"{__name__}.{name}"):
            import_module(f"{__name__}.{name}").register(app)
    return app


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        build()(arguments, prog_name="aport-tui", color=False if os.environ.get("NO_COLOR") else None)
    except SystemExit as leaving:
        return leaving.code if isinstance(leaving.code, int) else 1
    except GuardError as error:
        say(f"aport-tui: {error}", error=True)
        return 1
    except OSError as error:
        say(f"aport-tui: {error.filename or 'error'}: {error.strerror or error}.", error=True)
        return 1
    return 0

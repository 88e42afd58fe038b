"""The command line. Each module here adds its commands in `register(app)`."""

import os
from importlib import import_module
from typing import Any

import typer

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import explain_os_error
from aport_tui.hook.text import visible

from ..locations import WORKING_FOLDER_GONE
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
        import_module(f"{__name__}.{name}").register(app)
    return app


def run(arguments: list[str]) -> int:
    colour = False if os.environ.get("NO_COLOR") else None
    try:
        return int(build()(arguments, prog_name="aport-tui", color=colour, standalone_mode=False) or 0)
    except SystemExit as leaving:
        return leaving.code if isinstance(leaving.code, int) else 1
    except typer.Abort:
        problem = "there was no answer, so nothing was changed. To go ahead unasked, add --yes."
    except GuardError as error:
        problem = str(error)
    except OSError as error:
        # Only `getcwd` fails in this way without naming a file.
        has_no_folder = isinstance(error, FileNotFoundError) and error.filename is None
        problem = WORKING_FOLDER_GONE if has_no_folder else explain_os_error(error)
    except Exception as error:
        if not hasattr(error, "format_message"):  # Typer's releases keep this class in different places.
            raise
        return _refuse_usage(error)
    say(f"aport-tui: {visible(problem)}", error=True)
    return 1


def _refuse_usage(error: Any) -> int:
    message = error.format_message()
    if message.startswith("Usage:"):  # A group without a command shows its help.
        say(message, error=True)
    else:
        command = error.ctx.command_path if getattr(error, "ctx", None) else "aport-tui"
        message = " ".join(message.replace("Value error, ", "").removeprefix("Invalid value: ").split())
        say(f"aport-tui: {message}\nSee `{command} --help`.", error=True)
    return int(error.exit_code)

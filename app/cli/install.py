"""`init`, `uninstall` and `doctor`."""

import sys
from dataclasses import asdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from aport_tui.hook import clients
from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.presets import PRESETS

from .common import HomeOption, JsonOption, YesOption, examples, home_of, print_json, say, say_diff

if TYPE_CHECKING:
    from ..install import Check, Plan

ClientName = StrEnum("ClientName", clients.NAMES)  # type: ignore[misc]
Scope = StrEnum("Scope", "user project managed")
Preset = StrEnum("Preset", list(PRESETS))  # type: ignore[misc]

_CLIENT_NAMES = ", ".join(ClientName) + "."
_COLOURS = {"ok": "green", "warning": "yellow", "failed": "red"}


def register(app: typer.Typer) -> None:
    app.command(
        epilog=examples(
            "init",
            "init --yes --preset strict",
            "init --client claude --client codex",
            "init --scope project --dry-run",
        )
    )(init)
    app.command(epilog=examples("uninstall", "uninstall --client codex", "uninstall --scope project"))(
        uninstall
    )
    app.command(epilog=examples("doctor", "doctor --json"))(doctor)


def init(
    context: typer.Context,
    yes: YesOption = False,
    preset: Annotated[Preset | None, typer.Option(help="A new passport's is balanced.")] = None,
    client: Annotated[
        list[ClientName] | None,
        typer.Option(metavar="NAME", help=f"{_CLIENT_NAMES} Repeat for several; claude if none."),
    ] = None,
    scope: Annotated[Scope, typer.Option(help="You, this project, or all users (as root).")] = Scope.user,
    python: Annotated[str | None, typer.Option(metavar="PATH", help="The hook's interpreter.")] = None,
    keep_aport_hook: Annotated[
        bool, typer.Option("--keep-aport-hook", help="Leave APort's own shell hook registered.")
    ] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the change and stop.")] = False,
    home: HomeOption = None,
) -> None:
    """Create a passport and register the guard with your agent."""
    from ..install import apply_plan, plan_install, self_test

    def planned(replace_aport_hook: bool) -> "Plan":
        return plan_install(
            home_of(context, home),
            clients=[name.value for name in client] if client else ["claude"],
            scope=scope.value,
            preset=preset.value if preset else None,
            python=python,
            replace_aport_hook=replace_aport_hook,
        )

    plan = planned(not keep_aport_hook)
    asks = not yes and not dry_run and sys.stdin.isatty()
    offers = asks and plan.has_aport_hook and not keep_aport_hook
    if offers and not typer.confirm("APort's shell hook is registered. Replace it?", default=True):
        plan = planned(False)
    _show_plan(plan, with_diff=dry_run or not yes)
    if dry_run:
        return
    if plan.steps and not yes:
        _confirm(asks)
    for backup in apply_plan(plan):
        say(f"The earlier settings are in {backup}")
    checks = self_test(plan.home, only=[change.path for change in plan.changes])
    _show_checks(checks)
    for note in plan.notes:
        say(note, colour="yellow")
    if not all(check.ok for check in checks):
        raise typer.Exit(1)
    if plan.steps:
        say("Done. Start your agent, and run `aport-tui` to watch its calls.")


def uninstall(
    context: typer.Context,
    client: Annotated[
        list[ClientName] | None, typer.Option(metavar="NAME", help=f"Only from one of {_CLIENT_NAMES}")
    ] = None,
    scope: Annotated[Scope | None, typer.Option(help="Only from this scope.")] = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", hidden=True)] = False,
    home: HomeOption = None,
) -> None:
    """Remove the guard from your agents' settings. The passport, rules and log stay."""
    from .. import install

    folder = install.managed_home() if scope == Scope.managed else home_of(context, home)
    removed = install.uninstall(folder, [name.value for name in client or ()], scope.value if scope else None)
    for each in removed:
        say(f"Removed from {each.settings}")
    say(f"The passport, rules and log stay in {folder.path}" if removed else "Nothing to remove.")
    for left in install.registrations(folder):
        say(f"Still registered: {left.title} in {left.path}")


def doctor(context: typer.Context, as_json: JsonOption = False, home: HomeOption = None) -> None:
    """Run the registered hook on test calls, and look for whatever would switch it off."""
    from ..install.doctor import diagnose

    checks = diagnose(home_of(context, home))
    if as_json:
        for check in checks:
            print_json(asdict(check))
    else:
        _show_checks(checks)
    if not all(check.ok for check in checks):
        raise typer.Exit(1)


def _show_plan(plan: "Plan", *, with_diff: bool) -> None:
    if with_diff:
        say_diff(plan.diff.splitlines())
    for step in plan.steps:
        say(f"• {step}")
    if not plan.steps:
        say("Already set up; nothing to change.")


def _confirm(on_terminal: bool) -> None:
    if not on_terminal:
        raise GuardError("nothing was changed, as there is no terminal to confirm on. Pass --yes.")
    if not typer.confirm("Go ahead?", default=True):
        raise GuardError("nothing was changed.")


def _show_checks(checks: "list[Check]") -> None:
    for check in checks:
        say(f"{check.mark} {check.name}: {check.detail}", colour=_COLOURS[check.status])

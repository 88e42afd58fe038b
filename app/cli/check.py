"""`check`: what the guard would decide, part by part."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from aport_tui.hook.decide import failure
from aport_tui.hook.decision import ASK, DENY, Decision
from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import decode, parse_json_object
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.text import shorten, visible

from ..explain import explain_call, passport_to_try
from .check_formats import decision_json, read_batch_line
from .common import (
    HomeOption,
    JsonOption,
    examples,
    home_of,
    path_argument,
    preset_named,
    print_json,
    say,
    verdict_colour,
)


def register(app: typer.Typer) -> None:
    app.command(
        epilog=examples(
            "check 'git status && rm -rf build'",
            """check --tool Read --input '{"file_path": ".env"}'""",
            "check --batch commands.txt --preset strict --json",
        )
    )(check)


def check(
    context: typer.Context,
    command: Annotated[str | None, typer.Argument(help="A shell command, quoted as one word.")] = None,
    tool: Annotated[str | None, typer.Option(metavar="NAME", help="Another of Claude Code's tools.")] = None,
    tool_input: Annotated[
        str | None, typer.Option("--input", metavar="JSON", help="That tool's input.")
    ] = None,
    batch: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A command or a JSON object on each line; - for standard input."),
    ] = None,
    cwd: Annotated[
        Path, typer.Option(metavar="FOLDER", parser=path_argument, help="Where the call would run.")
    ] = Path(),
    preset: Annotated[str | None, typer.Option(metavar="NAME", help="Try another preset.")] = None,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Show what the guard would decide, and why. Runs and logs nothing.

    Exits with 1 if a call would be asked about or denied.
    """
    if [command, tool, batch].count(None) != 2 or (tool_input is not None and tool is None):
        raise typer.BadParameter("give one of: a command, --tool with --input, or --batch.")
    if command is not None and not command.strip():
        raise typer.BadParameter("the command is empty.")
    preset = preset_named(preset)
    guard_home = home_of(context, home)
    passport = passport_to_try(guard_home, preset)
    if not passport.digest:
        say(f"There is no passport at {guard_home.passport} yet, so a new one's defaults apply.", error=True)
    if batch is None:
        given: dict[str, object] = {"command": command} if tool is None else _parse_input(tool_input or "{}")
        decision = explain_call(guard_home, tool or "Bash", given, cwd, passport=passport)
        if as_json:
            print_json(decision_json(decision, tool or "Bash", given))
        else:
            _show(decision)
        stopped = decision.verdict in (ASK, DENY)
    else:
        stopped = _check_batch(guard_home, passport, batch, cwd, as_json=as_json)
    raise typer.Exit(1 if stopped else 0)


def _check_batch(home: Home, passport: Passport, batch: Path, cwd: Path, *, as_json: bool) -> bool:
    """Whether any call would be stopped."""
    stopped = False
    for number, line in _lines(batch):
        try:
            name, given, folder = read_batch_line(line, f"{batch}, line {number}")
            decision = explain_call(home, name, given, cwd / folder, passport=passport)
        except GuardError as error:
            name, given, decision = "", {}, failure(error)
        stopped |= decision.verdict in (ASK, DENY)
        if as_json:
            print_json({"line": number, **decision_json(decision, name, given)})
        else:
            shown = decision.reason if not name else str(given.get("command") or f"{name} {given}")
            _say_row(decision.verdict, f"{decision.rule:28} {shorten(visible(shown), 160)}")
    return stopped


def _parse_input(text: str) -> dict[str, object]:
    try:
        return parse_json_object(text, "the input")
    except GuardError as error:
        raise typer.BadParameter(str(error), param_hint="--input") from None


def _lines(path: Path) -> list[tuple[int, str]]:
    if str(path) == "-":
        text = decode(sys.stdin.buffer.read(), "standard input")
    else:
        text = decode(path.read_bytes(), str(path))
    numbered = enumerate((line.strip() for line in text.split("\n")), 1)
    return [(number, line) for number, line in numbered if line and not line.startswith("#")]


def _show(decision: Decision) -> None:
    _say_row(decision.verdict, visible(decision.reason))
    part = None
    for finding in decision.findings:
        if finding.part is not part:
            part = finding.part
            say(f"\n  {shorten(visible(part.text), 160)}")
        ruling = finding.ruling
        mark = "  > " if finding is decision.deciding else "    "
        _say_row(ruling.verdict, f"{finding.effect.kind:12} {visible(ruling.says)} [{ruling.rule}]", mark)


def _say_row(verdict: str, text: str, indent: str = "") -> None:
    typer.echo(f"{indent}{typer.style(f'{verdict:5}', fg=verdict_colour(verdict), bold=True)} {text}")

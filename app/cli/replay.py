"""`replay`: what the guard would have made of your own history."""

import dataclasses
import itertools
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from aport_tui.hook.decision import ALLOW, ASK, DENY, PASS, VERDICTS
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.presets import PRESETS
from aport_tui.hook.text import count, shorten, visible

from .common import (
    HomeOption,
    JsonOption,
    examples,
    home_of,
    preset_named,
    print_json,
    progress_bar,
    say,
    verdict_colour,
)
from .rules import show_suggestions, suggestion_json

if TYPE_CHECKING:
    from ..replay import PastCall, Progress, Report

_MEANINGS = {
    ALLOW: "approved with no prompt",
    PASS: "left to the client's own prompt",
    ASK: "stopped for you to look",
    DENY: "refused",
}


def register(app: typer.Typer) -> None:
    lines = ("replay", "replay --preset strict --last 2000", "replay ~/.claude/projects/shop", "replay --log")
    app.command(epilog=examples(*lines))(replay)


def replay(
    context: typer.Context,
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="PATH", help="Transcripts, folders of them, or audit logs."),
    ] = None,
    preset: Annotated[str | None, typer.Option(metavar="NAME", help=f"One of {', '.join(PRESETS)}.")] = None,
    log: Annotated[bool, typer.Option("--log", help="Replay the audit log instead of transcripts.")] = False,
    last: Annotated[
        int | None, typer.Option(min=1, max=10**9, metavar="N", help="Only the latest N calls.")
    ] = None,
    show: Annotated[int, typer.Option(min=0, metavar="N", help="How many stopped calls to list.")] = 10,
    home: HomeOption = None,
    as_json: JsonOption = False,
) -> None:
    """Run past calls through the passport and rules. It executes nothing and changes nothing."""
    from .. import replay as history

    preset = preset_named(preset)
    if log and paths:
        raise typer.BadParameter("it reads the guard's own log, so name no path.", param_hint="--log")
    guard = home_of(context, home)
    with progress_bar("Replaying") as draw:
        progress = history.Progress(draw)
        calls = _calls(guard, paths or [], log, last, progress)
        report = history.replay(guard, calls, preset=preset, progress=progress, processes=history.PROCESSES)
    if not report.total:
        _show_problems(report)
        raise GuardError(_nothing_found(guard, paths, log))
    if as_json:
        print_json(_as_json(report))
    else:
        _show(report, show)


def _calls(
    home: Home, paths: list[Path], log: bool, last: int | None, progress: "Progress"
) -> "Iterable[PastCall]":
    from ..replay import find_transcripts, recent_calls, transcript_calls
    from ..replay.logged import calls_in_log_file, calls_in_own_log, is_audit_log, latest

    if log:
        return latest(calls_in_own_log(home, progress), last)
    logs = [path for path in paths if is_audit_log(path)]
    others = [path for path in paths if path not in logs]
    transcripts = find_transcripts(*others) if others or not logs else []
    if last and not logs:
        return recent_calls(last, progress, transcripts)
    from_logs = (calls_in_log_file(path, progress) for path in logs)
    return latest(itertools.chain(transcript_calls(transcripts, progress), *from_logs), last)


def _nothing_found(home: Home, paths: list[Path] | None, log: bool) -> str:
    from ..locations import claude_config_folder

    if log:
        return f"{home.log} holds no call to replay yet."
    places = ", ".join(map(str, paths or [claude_config_folder() / "projects"]))
    return f"found no tool calls in {places}. Name a Claude Code transcript, or use --log for the audit log."


def _show(report: "Report", most: int) -> None:
    say(report.sentence)
    for verdict in VERDICTS:
        calls = report.verdicts[verdict]
        line = f"  {verdict:5} {calls:>9,} {calls / report.total:>6.1%}  {_MEANINGS[verdict]}"
        say(line, colour=verdict_colour(verdict))
    if report.stops and most:
        say("\nWould have been stopped:")
        for stop in report.stops[:most]:
            what = stop.summary if stop.tool == "Bash" else f"{stop.tool} {stop.summary}"
            times = f" (×{stop.calls:,})" if stop.calls > 1 else ""
            say(
                f"  {stop.verdict:5} {shorten(visible(what), 100)}{times}",
                colour=verdict_colour(stop.verdict),
            )
            say(visible(f"        {os.path.basename(stop.project)}: {shorten(stop.says, 100)} [{stop.rule}]"))
        if rest := report.stopped - sum(stop.calls for stop in report.stops[:most]):
            say(f"  and {rest:,} more; --show N lists them.")
    if report.suggestions:
        removed = sum(suggestion.prompts for suggestion in report.suggestions)
        say(f"\n{count(len(report.suggestions), 'rule')} would approve {removed:,} more:")
        show_suggestions(report.suggestions)
    if report.skipped:
        say(f"\nSkipped {count(report.skipped, 'call')} that could not be read.")
    _show_problems(report)


def _show_problems(report: "Report") -> None:
    for problem in report.left_out:
        say(f"aport-tui: left out: {problem}", error=True)
    for problem in report.misread:
        say(f"aport-tui: {problem}", error=True)


def _as_json(report: "Report") -> dict[str, object]:
    return {
        "preset": report.preset,
        "calls": report.total,
        "verdicts": {verdict: report.verdicts[verdict] for verdict in VERDICTS},
        "approved_share": round(report.verdicts[ALLOW] / report.total, 4),
        "stopped": [
            {key: value for key, value in dataclasses.asdict(stop).items() if key != "was"}
            for stop in report.stops
        ],
        "suggestions": [suggestion_json(suggestion) for suggestion in report.suggestions],
        "skipped": report.skipped,
        "problems": report.left_out + report.misread,
    }

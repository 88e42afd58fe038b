"""`aport-tui audit`: reading, checking and sending the log."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.text import count

from .common import (
    HomeOption,
    JsonOption,
    command_group,
    examples,
    home_of,
    print_json,
    progress_bar,
    say,
    verdict_colour,
)

if TYPE_CHECKING:
    from ..audit.forward.destination import Destination
    from ..audit.index import AuditIndex
    from ..audit.query import Filter
    from ..audit.record import Record

FilterWords = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="FILTER",
        help="Free text, and verdict: tool: project: session: rule: program: client: event: since: until:",
        show_default=False,
    ),
]
HideReads = Annotated[bool, typer.Option("--hide-reads", help="Leave out allowed calls that only read.")]
Limit = Annotated[
    int, typer.Option("--limit", "-n", min=0, max=10**9, help="How many of the latest records.")
]


class Format(StrEnum):
    JSONL = "jsonl"
    CSV = "csv"


def register(app: typer.Typer) -> None:
    audit = command_group(
        "Read, check and send the audit log.",
        examples("audit show verdict:deny", "audit tail", "audit verify"),
    )
    for command, samples in (
        (show, ("show", "show -n 200 verdict:ask,deny project:shop since:2h", "show --json 'git push'")),
        (tail, ("tail", "tail --hide-reads project:shop")),
        (stats, ("stats", "stats since:7d --json")),
        (verify, ("verify", "verify --json")),
        (export, ("export > audit.jsonl", "export since:30d --output audit.csv")),
        (
            forward,
            ("forward --otlp http://localhost:4318 --follow", "forward --webhook https://example.org/in"),
        ),
    ):
        audit.command(epilog=examples(*(f"audit {sample}" for sample in samples)))(command)
    app.add_typer(audit, name="audit")


def show(
    context: typer.Context,
    words: FilterWords = None,
    limit: Limit = 50,
    hide_reads: HideReads = False,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Print the latest records that match, oldest first."""
    from ..audit.reader import last_records

    folder, wanted = _readable_home(context, home), _parse(words, hide_reads)
    if wanted.is_empty:
        records = last_records(folder, limit, wanted.matches)
    else:
        records = _current_index(folder).search(wanted, limit).records[::-1]
    _print_records(records, as_json)
    if not records and not as_json:
        say("No records yet." if wanted.is_empty else "No record matches.", error=True)


def tail(
    context: typer.Context,
    words: FilterWords = None,
    limit: Limit = 10,
    hide_reads: HideReads = False,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Print the latest records, then each new one until Ctrl-C."""
    import asyncio

    from ..audit.tail import LogTail

    log = LogTail(_readable_home(context, home), limit, _parse(words, hide_reads).matches)

    async def follow() -> None:
        async for records in log.follow():
            _print_records(records, as_json)

    with suppress(KeyboardInterrupt):
        _print_records(log.backlog, as_json)
        asyncio.run(follow())


def stats(
    context: typer.Context,
    words: FilterWords = None,
    top: Annotated[int, typer.Option("--top", min=1, help="How many rows in each table.")] = 10,
    hide_reads: HideReads = False,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Count verdicts by time, rule, program and project."""
    from ..audit.printing import stats_lines

    wanted = _parse(words, hide_reads)
    found = _current_index(_readable_home(context, home)).stats(wanted, top=top)
    if as_json:
        print_json(found.to_json())
    else:
        say("\n".join(stats_lines(found)) if found.overall.total else "No decisions to count.")


def verify(context: typer.Context, as_json: JsonOption = False, home: HomeOption = None) -> None:
    """Check that no record was edited, removed or reordered. Exits with 1 if one was."""
    from ..audit.verify import verify as verify_chain

    with progress_bar("Checking the log") as progress:
        report = verify_chain(_existing_home(context, home), progress)
    if as_json:
        print_json(report.to_json())
    else:
        say(report.message, colour="green" if report.ok else "red")
        for problem in report.problems[1:]:
            say(f"Also: {problem.message}.", colour="red")
        for note in report.notes:
            say(f"Note: {note.message}.")
        unsigned = f", and {count(report.unsigned, 'unsigned line')} from APort" if report.unsigned else ""
        say(f"{count(report.records, 'signed record')}{unsigned}.")
    raise typer.Exit(0 if report.ok else 1)


def export(
    context: typer.Context,
    words: FilterWords = None,
    form: Annotated[
        Format | None, typer.Option("--format", help="JSON Lines, unless the output's name ends in .csv.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to a file.")
    ] = None,
    hide_reads: HideReads = False,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Write every record that matches, as JSON Lines or CSV."""
    from ..audit.export import write_csv, write_json_lines
    from ..audit.reader import all_records

    if as_json and form is Format.CSV:
        raise typer.BadParameter("--json and --format csv exclude each other.")
    folder, wanted = _readable_home(context, home), _parse(words, hide_reads)
    if output and output.resolve().is_relative_to(Path(folder.path).resolve()):
        raise GuardError(f"{output} is in the guard's own folder. Export to another place.")
    if form is None and not as_json and output and output.suffix.lower() == ".csv":
        form = Format.CSV
    is_csv = form is Format.CSV
    if wanted.is_empty and not is_csv:
        records = all_records(folder)
    else:
        records = _current_index(folder).each(wanted if is_csv else wanted.with_outcomes(), outcomes=is_csv)
    write = write_csv if is_csv else write_json_lines
    if output is None:
        write(records, sys.stdout)
        return
    try:
        with open(output, "w", encoding="utf-8", newline="", opener=partial(os.open, mode=0o600)) as file:
            written = write(records, file)
    except OSError as error:
        error.filename = error.filename or output
        raise
    say(f"Wrote {count(written, 'record')} to {output}.", error=True)


def forward(
    context: typer.Context,
    otlp: Annotated[str | None, typer.Option(metavar="URL", help="An OTLP/HTTP collector.")] = None,
    webhook: Annotated[
        str | None, typer.Option(metavar="URL", help="An address that takes JSON batches.")
    ] = None,
    header: Annotated[
        list[str] | None, typer.Option("--header", "-H", metavar="NAME=VALUE", help="May be repeated.")
    ] = None,
    follow: Annotated[bool, typer.Option("--follow", "-f", help="Keep sending, through any outage.")] = False,
    retry_for: Annotated[
        float,
        typer.Option(min=0, metavar="SECONDS", help="Without --follow, how long to wait out an outage."),
    ] = 60,
    skip_refused: Annotated[
        bool, typer.Option("--skip-refused", help="Go past a batch that the receiver calls invalid.")
    ] = False,
    as_json: JsonOption = False,
    home: HomeOption = None,
) -> None:
    """Send the records that a destination has not yet acknowledged."""
    from ..audit.forward.forwarder import Forwarder

    destination = _destination(otlp, webhook, header or [])
    forwarder = Forwarder(
        _readable_home(context, home),
        destination,
        warn=lambda message: say(f"aport-tui: {message}", error=True),
        retry_for=None if follow else retry_for,
        skip_refused=skip_refused,
    )
    try:
        forwarder.run(follow=follow)
    except KeyboardInterrupt:
        if not follow:  # Ctrl-C is the way to end --follow.
            raise
    if as_json:
        print_json(
            {"destination": destination.origin, "sent": forwarder.sent, "rejected": forwarder.rejected}
        )
    else:
        rejected = f"; {forwarder.rejected:,} rejected" if forwarder.rejected else ""
        say(f"Sent {count(forwarder.sent, 'record')} to {destination.origin}{rejected}.")
    raise typer.Exit(1 if forwarder.rejected else 0)


def _destination(otlp: str | None, webhook: str | None, header_lines: list[str]) -> "Destination":
    from ..audit.forward.destination import parse_headers
    from ..audit.forward.webhook import Webhook

    if (otlp is None) == (webhook is None):
        raise typer.BadParameter("give either --otlp URL or --webhook URL.")
    try:
        headers = parse_headers(header_lines, "--header")
        if otlp is None:
            return Webhook(webhook or "", headers)
        from ..audit.forward.otlp import Otlp

        return Otlp(otlp, headers)
    except GuardError as error:
        raise typer.BadParameter(str(error)) from None
    except ImportError:
        raise GuardError(
            "--otlp needs the `otlp` extra. In aport-tui's checkout, run `pip install '.[otlp]'`."
        ) from None


def _existing_home(context: typer.Context, given: Path | None) -> Home:
    home = home_of(context, given)
    if not os.path.isdir(home.path):
        raise GuardError(f"{home.path} does not exist. Run `aport-tui init`, or check --home.")
    return home


def _readable_home(context: typer.Context, given: Path | None) -> Home:
    """Refuses a log that a later release writes, and says why part of one will not be understood."""
    from aport_tui.hook.audit.chain import refuse_later_format

    from ..audit.files import each_file

    home = _existing_home(context, given)
    for file in each_file(home):
        if problem := file.encoding_problem():
            say(f"aport-tui: {problem}", error=True)
        if file.last_seq is None:
            refuse_later_format(next(file.lines_backwards(), (0, b""))[1], file.path)
    return home


def _parse(words: list[str] | None, hide_reads: bool) -> "Filter":
    from ..audit.query import FilterError, parse_filter

    try:
        return parse_filter(" ".join(words or ()), hide_reads=hide_reads)
    except FilterError as error:
        raise typer.BadParameter(str(error)) from None


def _current_index(home: Home) -> "AuditIndex":
    from ..audit.index import AuditIndex

    index = AuditIndex(home, single_use=True)
    with progress_bar("Indexing the log") as progress:
        index.update(progress)
    return index


def _print_records(records: "Iterable[Record]", as_json: bool) -> None:
    from ..audit.printing import record_line

    for record in records:
        if as_json:
            print_json(record.fields)
        else:
            say(record_line(record), colour=verdict_colour(record.verdict))

"""`rule add | list | remove | suggest`, and `trust`."""

import os
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from aport_tui.hook.errors import GuardError
from aport_tui.hook.text import count, visible

from ..locations import typed_path, working_folder
from ..times import parse_span
from .common import (
    HomeOption,
    JsonOption,
    YesOption,
    command_group,
    examples,
    home_of,
    print_json,
    say,
    verdict_colour,
)

if TYPE_CHECKING:
    from aport_tui.hook.policy.rule import Rule

    from ..rules.store import PolicyFile
    from ..rules.suggestions import Suggestion


def register(app: typer.Typer) -> None:
    rule = command_group(
        "Add, list and remove your own rules.",
        examples("rule add allow --command 'docker compose up'", "rule list", "rule suggest"),
    )
    rule.command(
        epilog=examples(
            "rule add allow --command 'docker compose up' --project .",
            "rule add deny --command 'npm install' --reason 'use pnpm'",
            "rule add ask --path 'migrations/**' --effect write",
            "rule add allow --tool mcp__linear --expires 8h",
        )
    )(add)
    rule.command("list", epilog=examples("rule list", "rule list --json"))(list_rules)
    rule.command(epilog=examples("rule remove rule.1a2b3c4d"))(remove)
    rule.command(epilog=examples("rule suggest", "rule suggest --min 5"))(suggest)
    app.add_typer(rule, name="rule")
    app.command(epilog=examples("trust", "trust ~/work/shop --yes", "trust --revoke"))(trust)


def add(
    context: typer.Context,
    verdict: Annotated[str, typer.Argument(metavar="allow|ask|deny", show_default=False)],
    command: Annotated[str | None, typer.Option(metavar="WORDS", help="A command's leading words.")] = None,
    tool: Annotated[str | None, typer.Option(metavar="NAME", help="A tool's name, or a glob.")] = None,
    path: Annotated[str | None, typer.Option(metavar="GLOB", help="Files that the call touches.")] = None,
    domain: Annotated[str | None, typer.Option(metavar="HOST", help="A host and its subdomains.")] = None,
    effect: Annotated[str | None, typer.Option(metavar="KIND", help="A kind of effect: write, push…")] = None,
    rule: Annotated[str | None, typer.Option(metavar="ID", help="A built-in rule to overrule.")] = None,
    project: Annotated[str | None, typer.Option(metavar="FOLDER", help="Only in this project.")] = None,
    session: Annotated[str | None, typer.Option(metavar="ID", help="Only in this session.")] = None,
    expires: Annotated[str | None, typer.Option(metavar="WHEN", help="A date, or 30m, 8h, 7d.")] = None,
    reason: Annotated[str | None, typer.Option(help="On a deny, what the agent should do.")] = None,
    shared: Annotated[
        bool, typer.Option("--shared", help="Save in the project's .aport/policy.toml.")
    ] = False,
    home: HomeOption = None,
    as_json: JsonOption = False,
) -> None:
    """Add a rule. It holds from the next call on."""
    from ..rules.store import add_rule, checked, read_policy_file
    from ..rules.wording import one_line

    given = {
        "verdict": verdict, "command": command, "tool": tool, "path": path, "domain": domain,
        "effect": effect, "rule": rule, "project": project and _project_limit(project), "session": session,
        "expires": expires and _expiry(expires), "reason": reason,
    }  # fmt: skip
    try:
        fields = checked({key: value for key, value in given.items() if value is not None})
    except GuardError as error:
        say(f"aport-tui: {error}", error=True)
        raise typer.Exit(2) from None
    guard, owner = home_of(context, home), _existing_project(None) if shared else ""
    added, is_new = add_rule(guard, fields, owner)
    file = read_policy_file(guard, owner)
    assert file is not None
    if as_json:
        print_json(_rule_json(added, file, None))
        return
    say(f"{'Added' if is_new else 'Already there:'} {added.id}: {visible(one_line(added.fields))}")
    say(f"in {added.origin}")
    if standing := file.standing(added, time.time()):
        mend = " Run `aport-tui trust`." if not added.has_expired(time.time()) else ""
        say(f"It has no effect now: {standing}.{mend}", colour="yellow")


def list_rules(context: typer.Context, home: HomeOption = None, as_json: JsonOption = False) -> None:
    """List your rules and this project's, with their source and how often each ruled."""
    from ..rules.history import hit_counts
    from ..rules.store import policy_files
    from ..rules.wording import matches, reach

    guard = home_of(context, home)
    files = policy_files(guard, _project_at(None))
    hits = hit_counts(guard) if any(file.rules for file in files) else {}
    for file in files:
        if file.problem:
            say(f"aport-tui: {file.problem}", error=True)
        elif as_json:
            for rule in file.rules:
                print_json(_rule_json(rule, file, hits.get(rule.id, 0)))
        elif file.rules:
            say(f"{file.path} ({file.trust})" if file.project else file.path)
            for rule in file.rules:
                notes = [reach(rule.fields), f"line {rule.line}", file.standing(rule, time.time())]
                line = f"{rule.id}  {rule.verdict:5}  {count(hits.get(rule.id, 0), 'hit'):>10}"
                text = f"  {line}  {matches(rule.fields)}  ({'; '.join(filter(None, notes))})"
                say(visible(text), colour=verdict_colour(rule.verdict))
    if any(file.problem for file in files):
        raise typer.Exit(1)
    if not as_json and not any(file.rules for file in files):
        say("No rules yet. Add one with `aport-tui rule add`, or see `aport-tui rule suggest`.")


def remove(
    context: typer.Context,
    ids: Annotated[list[str], typer.Argument(metavar="ID", help="As `rule list` shows them.")],
    home: HomeOption = None,
) -> None:
    """Remove rules, from your policy or this project's."""
    from ..rules.store import policy_files, remove_rule
    from ..rules.wording import one_line

    guard = home_of(context, home)
    files = policy_files(guard, _project_at(None))
    owners = {rule.id: file.project for file in files for rule in file.rules}
    wanted = list(dict.fromkeys("rule." + given.lower().removeprefix("rule.") for given in ids))
    for name in wanted:
        if name not in owners:
            problems = [file.problem for file in files if file.problem]
            raise GuardError(problems[0] if problems else f"there is no {name}. See `aport-tui rule list`.")
    for name in wanted:
        say(f"Removed {name}: {visible(one_line(remove_rule(guard, name, owners[name]).fields))}")


def suggest(
    context: typer.Context,
    fewest: Annotated[int, typer.Option("--min", min=1, metavar="N", help="Approvals that it takes.")] = 3,
    home: HomeOption = None,
    as_json: JsonOption = False,
) -> None:
    """Offer rules for what you have approved repeatedly. It adds none."""
    from ..rules import history

    suggestions = history.suggest(home_of(context, home), fewest)
    if as_json:
        for suggestion in suggestions:
            print_json(suggestion_json(suggestion))
    elif suggestions:
        say("You keep approving these. To stop being asked, run:")
        show_suggestions(suggestions)
    else:
        say(f"Nothing to suggest: the log has no harmless call that you approved {count(fewest, 'time')}.")
        say("`aport-tui replay` looks at your earlier transcripts too.")


def trust(
    context: typer.Context,
    folder: Annotated[Path | None, typer.Argument(help="The project; by default, this one.")] = None,
    revoke: Annotated[bool, typer.Option("--revoke", help="Stop trusting it.")] = False,
    yes: YesOption = False,
    home: HomeOption = None,
) -> None:
    """Let a project's .aport/policy.toml allow things, for as long as it stays as it is now."""
    from aport_tui.hook.policy.trust import TRUSTED

    from ..rules import store
    from ..rules.wording import one_line

    guard, project = home_of(context, home), _existing_project(folder)
    path = store.policy_path(guard, project)
    if revoke:
        was_trusted = store.distrust_project(guard, project)
        say(f"{path} can now only tighten." if was_trusted else f"{path} was not trusted.")
        return
    file = store.read_policy_file(guard, project)
    if file is None or file.problem:
        raise GuardError(file.problem if file else f"there is no {path}, so there is nothing to trust.")
    if file.trust == TRUSTED:
        say(f"{path} is trusted as it is.")
        return
    say(f"{path} has {count(len(file.rules), 'rule')}:")
    for rule in file.rules:
        say(f"  {visible(one_line(rule.fields))}", colour=verdict_colour(rule.verdict))
    if not yes and not _agrees_to_trust():
        raise typer.Exit(1)
    store.trust_project(guard, project, file.digest)
    say("Trusted. If the file changes, it can only tighten until you trust it again.")


def _agrees_to_trust() -> bool:
    try:
        return typer.confirm("Trust them?")
    except typer.Abort:
        return not sys.stdin.isatty()  # In a script, running `trust` is the consent.


def show_suggestions(suggestions: "list[Suggestion]") -> None:
    from ..rules.wording import add_command

    for suggestion in suggestions:
        gain = count(suggestion.prompts, "prompt") if suggestion.prompts else "with the next rule"
        say(visible(f"  # {gain}, such as: {suggestion.example[:70]}"), colour="bright_black")
        say(visible(f"  {add_command(suggestion.fields)}"))


def suggestion_json(suggestion: "Suggestion") -> dict[str, object]:
    return {"rule": suggestion.fields, "prompts": suggestion.prompts, "example": suggestion.example}


def _rule_json(rule: "Rule", file: "PolicyFile", hits: int | None) -> dict[str, object]:
    described = {"id": rule.id, **rule.fields, "file": rule.file, "line": rule.line, "trust": file.trust}
    active = not file.standing(rule, time.time())
    return {**described, "active": active} | ({} if hits is None else {"hits": hits})


def _project_at(folder: Path | None) -> str:
    from ..projects import project_at

    if folder and not typed_path(folder).is_dir():
        raise GuardError(f"{folder} is not a folder. Name the project's folder.")
    return project_at(str(typed_path(folder)) if folder else None)


def _existing_project(folder: Path | None) -> str:
    """Never empty, which would mean the user's own policy, in force everywhere."""
    if project := _project_at(folder):
        return project
    raise GuardError(f"{folder or working_folder()} is not a project. Run this in the project's folder.")


def _project_limit(given: str) -> str:
    """A folder that exists becomes its project's path; a name or a glob stays as it is."""
    return _project_at(Path(given)) if os.path.isdir(os.path.expanduser(given)) else given


def _expiry(given: str) -> str:
    from aport_tui.hook.times import format_time

    span = parse_span(given)
    try:
        return given if span is None else format_time(time.time() + span)
    except (ValueError, OverflowError):  # Past the calendar's end; checking the rule refuses it.
        return given

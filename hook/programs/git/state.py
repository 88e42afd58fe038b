"""What git's subcommands share: the current branch, pathspecs, and stating a change to the repository."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, TOKEN, UNKNOWN, is_literal
from ..toolkit.options import read_options
from ..toolkit.table import take_options
from . import repository_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command
    from ..toolkit.options import Arguments


def decisive_options(command: Command, syntax: str) -> Arguments:
    """Read the options of a subcommand that an option can turn destructive."""
    arguments = take_options(command, syntax)
    if arguments.uncertain:
        command.may_have_option()
    return arguments


def stays_on(command: Command, arguments: Arguments, name: str) -> bool:
    """Whether an option that makes a subcommand safe is given, and not taken back by its `--no-` form."""
    return arguments.has(name) and not read_options(command.args, f"no-{name}").given


def is_dry_run(command: Command, arguments: Arguments) -> bool:
    return stays_on(command, arguments, "dry-run")


def hook_tags(command: Command, arguments: Arguments) -> tuple[str, ...]:
    """Git's hooks are skipped by its own option, or by the variables that hook managers honour."""
    variable = command.env.get
    is_off = any(variable(name) in ("0", "false") for name in ("HUSKY", "LEFTHOOK"))
    skips = any(variable(name) for name in ("SKIP", "HUSKY_SKIP_HOOKS", "OVERCOMMIT_DISABLE"))
    return (fx.NO_VERIFY,) if arguments.has("no-verify") or is_off or skips else ()


def records(command: Command, detail: str, *tags: str, items: tuple[str, ...] = ()) -> None:
    command.does(fx.RECORD, repository_of(command), detail, *tags, items=items)


def discards(command: Command, detail: str, *tags: str, items: tuple[str, ...] = (), advice: str) -> None:
    command.does(fx.DISCARD, repository_of(command), detail, *tags, items=items, advice=advice)


def rewrites(command: Command, detail: str, *tags: str, items: tuple[str, ...] = ()) -> None:
    command.does(fx.REWRITE, repository_of(command), detail, *tags, items=items)


def pathspec_items(command: Command, pathspecs: list[str]) -> tuple[str, ...]:
    """Absolute paths that cover the pathspecs; none, which means everywhere, if they cannot be told."""
    if any(spec.startswith(":") or UNKNOWN in spec for spec in pathspecs):
        return ()
    return tuple(command.path(_before_wildcard(spec), follow=False) for spec in pathspecs)


def _before_wildcard(pathspec: str) -> str:
    names = pathspec.split("/")
    for index, name in enumerate(names):
        if any(char in name for char in ("*", "?", "[", FOUND, TOKEN)):
            return "/".join(names[:index]) or "."
    return pathspec


def current_branch(command: Command) -> str:
    """The branch that is checked out when the command runs, or UNKNOWN."""
    repository = repository_of(command)
    noted = command.notes.get(f"git branch {repository}")
    if noted or command.part.place or not is_literal(repository):
        return noted or UNKNOWN
    return command.world.branch(repository) or UNKNOWN


def note_branch(command: Command, branch: str) -> None:
    command.notes[f"git branch {repository_of(command)}"] = branch if is_literal(branch) else UNKNOWN


def print_branch(command: Command) -> None:
    branch = current_branch(command)
    command.output = (TOKEN if branch == UNKNOWN else branch) + "\n"


def configuration(command: Command) -> dict[str, str]:
    """The user's and the repository's settings, by `section.subsection.key`. Includes are not followed."""
    world, repository = command.world, repository_of(command)
    if command.part.place or not is_literal(repository):
        return {}
    files = (f"{world.user_home}/.config/git/config", f"{world.user_home}/.gitconfig")
    settings, section = {}, ""
    for path in (*files, world.git_folder(repository, common=True) + "/config"):
        for line in map(str.strip, (world.text(path) or "").splitlines()):
            if line.startswith("["):
                name, _, subsection = line[1:].partition("]")[0].partition(" ")
                section = ".".join(filter(None, (name.lower(), subsection.strip(' "'))))
            elif line and line[0] not in "#;":
                key, equals, value = line.partition("=")
                settings[f"{section}.{key.strip().lower()}"] = _value(value) if equals else "true"
    return settings


def _value(written: str) -> str:
    """Without its quotes, escapes and comment. One that goes on in the next line is UNKNOWN."""
    kept, is_quoted = [], False
    characters = iter(written)
    for char in characters:
        if char in "#;" and not is_quoted:
            break
        if char == '"':
            is_quoted = not is_quoted
        elif char == "\\":
            escaped = next(characters, UNKNOWN)
            kept.append({"n": "\n", "t": "\t"}.get(escaped, escaped))
        else:
            kept.append(char)
    return "".join(kept).strip()

"""Subcommands that record work: staging, committing, merging and replaying commits."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.operands import inside
from ..toolkit.table import tag_if, take_options
from . import inspects
from .state import (
    decisive_options,
    discards,
    hook_tags,
    is_dry_run,
    note_branch,
    pathspec_items,
    records,
    rewrites,
    stays_on,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_SEQUENCE_OPTIONS = (
    "abort skip continue quit no-verify s|strategy= X|strategy-option= S|gpg-sign=? show-current-patch=? "
)
_STRATEGIES = ("ort", "recursive", "resolve", "octopus", "ours", "subtree")


def _add(command: Command) -> None:
    arguments = take_options(command, "n|dry-run u|update f|force chmod= pathspec-from-file=read")
    if is_dry_run(command, arguments):
        inspects(command)
    else:
        tags = [
            tag for option, tag in (("update", fx.TRACKED), ("force", fx.IGNORED)) if arguments.has(option)
        ]
        records(command, "stages changes", fx.STAGE, *tags, items=pathspec_items(command, arguments.operands))


def _commit(command: Command) -> None:
    syntax = (
        "m|message= F|file=read a|all n|no-verify amend dry-run C|c|reuse-message|reedit-message= fixup= "
        "squash= author= date= cleanup= trailer= t|template=read S|gpg-sign=? u|untracked-files=? "
        "pathspec-from-file=list"
    )
    arguments = decisive_options(command, syntax)
    if is_dry_run(command, arguments):
        inspects(command)
        return
    stages = (fx.STAGE,) if arguments.has("all") or arguments.operands else ()
    items = pathspec_items(command, arguments.operands)
    records(command, "makes a commit", fx.COMMIT, *stages, *hook_tags(command, arguments), items=items)
    if arguments.has("amend"):
        rewrites(command, "replaces the last commit", fx.RECOVERABLE, fx.REF, items=("HEAD",))


def _mv(command: Command) -> None:
    arguments = take_options(command, "n|dry-run f|force")
    if is_dry_run(command, arguments) or len(arguments.operands) < 2:
        inspects(command)
        return
    *sources, last = arguments.operands
    for source in sources:
        tree = (fx.RECURSIVE,) if command.kind_of(source) == "folder" else ()
        command.deletes(source, fx.MOVED, *tree)
        command.writes(inside(last, source) if command.kind_of(last) == "folder" else last, *tree)
    records(command, "moves tracked files")
    if arguments.has("force"):
        items = pathspec_items(command, [last])
        discards(command, "overwrites a file", fx.TRACKED, items=items, advice="leave out `--force`")


def _rm(command: Command) -> None:
    arguments = decisive_options(command, "n|dry-run f|force cached r pathspec-from-file=unrecognised")
    if is_dry_run(command, arguments):
        inspects(command)
        return
    records(command, "stops tracking files")
    if stays_on(command, arguments, "cached"):
        return
    items = pathspec_items(command, arguments.operands)
    if arguments.has("force"):
        advice = "leave out `--force`, so that git keeps files with uncommitted changes"
        discards(command, "deletes files even if they have changes", fx.TRACKED, items=items, advice=advice)
    for word in arguments.operands:
        is_pattern = "*" in word or word.startswith(":")
        is_tree = arguments.has("r") and command.kind_of(word) != "file"
        if is_pattern:
            command.deletes(word, fx.WILDCARD)
        else:
            command.deletes(word, *tag_if(is_tree, fx.RECURSIVE))


def _init(command: Command) -> None:
    syntax = "b|initial-branch= template=unrecognised separate-git-dir=create object-format= ref-format="
    arguments = take_options(command, syntax)
    folder = command.path(arguments.operands[0] if arguments.operands else ".")
    command.does(fx.RECORD, folder, "makes a repository")
    command.writes(folder, fx.CREATE)


def _apply(command: Command) -> None:
    from ..unix.patching import write_patched_files

    syntax = (
        "check|stat|numstat|summary|report apply cached R|reverse p= C= directory= exclude= include= "
        "whitespace= unsafe-paths!unrecognised build-fake-ancestor=write"
    )
    arguments = decisive_options(command, syntax)
    for word in arguments.operands:
        command.lists(word)
    if arguments.has("report") and not arguments.has("apply"):
        inspects(command)
        return
    records(command, "applies a patch")
    if arguments.has("reverse") and not arguments.has("cached"):
        discards(command, "takes a patch's changes out of the files", fx.TRACKED, advice="use `git stash`")
    if not arguments.has("cached"):
        texts = [command.stdin if word == "-" else command.file_text(word) for word in arguments.operands]
        for text in texts or [command.stdin]:
            write_patched_files(command, text, arguments.value("p") or "1", arguments.value("directory"))


def judge_strategy(command: Command, arguments: Arguments) -> None:
    if any(strategy not in _STRATEGIES for strategy in arguments.values("strategy")):
        command.unrecognised("runs a merge strategy that is a separate program")


def _gives_up(command: Command, arguments: Arguments) -> bool:
    """State what `--abort` and `--skip` lose, and what an unknown merge strategy runs."""
    judge_strategy(command, arguments)
    if arguments.has("abort", "skip"):
        advice = "commit or copy the conflicts that you have resolved first"
        discards(command, "drops the work done on its conflicts", fx.TRACKED, advice=advice)
    return arguments.has("abort", "skip")


def _sequence(detail: str, syntax: str) -> Program:
    def describe(command: Command) -> None:
        arguments = decisive_options(command, _SEQUENCE_OPTIONS + syntax)
        if arguments.has("show-current-patch"):
            inspects(command)
        elif not _gives_up(command, arguments):
            records(command, detail, *hook_tags(command, arguments))

    return describe


def _rebase(command: Command) -> None:
    arguments = decisive_options(command, _SEQUENCE_OPTIONS + "x|exec=shell onto= edit-todo C= empty=")
    if arguments.has("show-current-patch"):
        inspects(command)
    elif arguments.has("continue", "quit", "edit-todo"):
        records(command, "goes on with a rebase")
    elif not _gives_up(command, arguments):
        rewrites(command, "rebases the branch", fx.RECOVERABLE, fx.REF, items=("HEAD",))
        if arguments.operands[1:]:
            note_branch(command, UNKNOWN)


COMMANDS: dict[str, Program] = {
    "add stage": _add,
    "commit": _commit,
    "mv": _mv,
    "rm": _rm,
    "init": _init,
    "apply": _apply,
    "am": _sequence("commits patches", "directory=unrecognised s|signoff"),
    "merge": _sequence("merges into the branch", "m|message= F|file=read into-name= cleanup="),
    "cherry-pick": _sequence("copies commits to the branch", "m|mainline= s|signoff"),
    "revert": _sequence("commits the reverse of earlier commits", "m|mainline= s|signoff"),
    "rebase": _rebase,
}

"""Subcommands that overwrite the work tree, where uncommitted work has no other copy."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN, GlobMatch, is_literal
from . import history, inspects, repository_of
from .state import (
    decisive_options,
    discards,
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

_STASH_FIRST = "run `git stash` first to keep the changes"
_FILE_NAMES = "Makefile Dockerfile Gemfile Rakefile Procfile Jenkinsfile README LICENSE CHANGELOG".split()
_FILE_ENDINGS = frozenset(
    "c cc cpp cs css go h html java js json jsx kt lock md mod php py rb rs sh sql sum swift toml ts tsx txt "
    "vue xml yaml yml cfg cjs conf csv dart ex exs hpp ini ipynb mjs png proto rst scss svelte svg tf".split()
)


def _discard_changes(command: Command, pathspecs: list[str]) -> None:
    items = pathspec_items(command, pathspecs)
    discards(command, "throws away uncommitted changes", fx.TRACKED, items=items, advice=_STASH_FIRST)


def _is_branch(command: Command, name: str) -> bool:
    repository = repository_of(command)
    if command.part.place or not is_literal(repository + name) or name.startswith("."):
        return False
    folder = command.world.git_folder(repository, common=True)
    packed = command.world.text(folder + "/packed-refs") or ""
    refs = (f"refs/heads/{name}", f"refs/remotes/origin/{name}")
    return any(command.world.kind(f"{folder}/{ref}") == "file" or f" {ref}\n" in packed for ref in refs)


def _is_pathspec(command: Command, word: str) -> bool:
    """Git takes a lone word for a branch if there is one, and for a path otherwise."""
    if _is_branch(command, word):
        return False
    if isinstance(word, GlobMatch) or word.startswith((".", ":", "/")) or word.endswith("/"):
        return True
    has_file_ending = "." in word and word.rpartition(".")[2] in _FILE_ENDINGS
    has_file_ending |= word.rpartition("/")[2] in _FILE_NAMES
    return has_file_ending or "*" in word or FOUND in word or command.kind_of(word) is not None


def _change_branch(command: Command, arguments: Arguments) -> None:
    if arguments.has("force"):
        _discard_changes(command, [])
    reset = arguments.value("force-create")
    if reset is not None:
        detail, advice = f"overwrites any branch named {reset}", "use `git switch -c` with a new name"
        discards(command, detail, fx.REF, items=(f"refs/heads/{reset}",), advice=advice)
    records(command, "switches branch")
    created = arguments.value("create", "force-create", "orphan")
    named = arguments.operands[0] if arguments.operands else None
    if arguments.has("detach") or named == "-" or "@" in (named or ""):
        named = UNKNOWN
    elif named and arguments.has("track"):
        named = named.partition("/")[2]
    if created or named:
        note_branch(command, created or named or UNKNOWN)


def _checkout(command: Command) -> None:
    syntax = (
        "b|create= B|force-create= orphan= f|force d|detach t|track p|patch 2|3|ours|theirs conflict= "
        "pathspec-from-file="
    )
    arguments = decisive_options(command, syntax)
    words, dashes = arguments.operands, arguments.after_dashes
    if dashes is not None and words[dashes:]:
        _discard_changes(command, words[dashes:])
    elif arguments.has("create", "force-create", "orphan", "detach") or dashes is not None:
        _change_branch(command, arguments)
    elif words and _is_pathspec(command, words[0]):
        _discard_changes(command, words)
    elif words[1:] or arguments.has("patch", "theirs", "pathspec-from-file"):
        _discard_changes(command, words[1:])
    else:
        _change_branch(command, arguments)


def _switch(command: Command) -> None:
    syntax = "c|create= C|force-create= orphan= f|discard-changes|force d|detach t|track conflict="
    _change_branch(command, decisive_options(command, syntax))


def _restore(command: Command) -> None:
    arguments = decisive_options(command, "S|staged W|worktree s|source= pathspec-from-file=")
    if stays_on(command, arguments, "staged") and not arguments.has("worktree"):
        records(command, "unstages changes")
    else:
        _discard_changes(command, arguments.operands)


def _reset(command: Command) -> None:
    arguments = decisive_options(command, "hard merge keep soft mixed p|patch pathspec-from-file=")
    words = arguments.operands
    names_paths = bool(words[1:]) or arguments.after_dashes == 0 or arguments.has("patch")
    moves = bool(words) and words[0] not in ("HEAD", "@") and not names_paths
    moves = moves and not _is_pathspec(command, words[0])
    if arguments.has("hard", "merge"):
        _discard_changes(command, [])
    if moves:
        rewrites(command, "moves the branch to another commit", fx.RECOVERABLE, fx.REF, items=("HEAD",))
    elif not arguments.has("hard", "merge"):
        records(command, "unstages changes")


def _clean(command: Command) -> None:
    arguments = decisive_options(command, "n|dry-run e|exclude= x X")
    if is_dry_run(command, arguments):
        inspects(command)
        return
    untracked = (fx.UNTRACKED, fx.IGNORED) if arguments.has("x") else (fx.UNTRACKED,)
    tags = (fx.IGNORED,) if arguments.has("X") else untracked
    items = pathspec_items(command, arguments.operands or ["."])
    advice = "see what would go with `git clean -n`, or keep it with `git stash -u`"
    discards(command, f"deletes {' and '.join(tags)} files", *tags, items=items, advice=advice)


def _stash(command: Command) -> None:
    action = "push"
    if command.args and not command.args[0].startswith("-"):
        action = command.args[0]
        command.enter(action, command.args[1:])
    elif command.args[:1] in (["-q"], ["--quiet"]) and command.args[1:2] in (["drop"], ["clear"]):
        action = command.args[1]
        command.enter(action, command.args[2:])
    names = [word for word in command.args if not word.startswith("-")]
    if action in ("list", "show"):
        history(command)
    elif action == "drop":
        name = names[0] if names else "0"
        item = f"stash@{{{name}}}" if name.isdigit() else name
        discards(command, "drops a stash", fx.REF, items=(item,), advice="leave it: a stash costs nothing")
    elif action == "clear":
        advice = "drop only the one that you made, with `git stash drop`"
        discards(command, "drops every stash", fx.REF, items=("refs/stash",), advice=advice)
    elif action in ("push", "save", "create", "store"):
        records(command, "stashes changes")
    elif action in ("pop", "apply", "branch"):
        records(command, "brings back stashed changes")
        if action == "branch":
            note_branch(command, UNKNOWN)
    else:
        command.unrecognised()


def _read_tree(command: Command) -> None:
    if decisive_options(command, "u index-output=write").has("u"):
        _discard_changes(command, [])
    else:
        records(command, "replaces what is staged")


def _checkout_index(command: Command) -> None:
    arguments = decisive_options(command, "f|force prefix=write")
    if arguments.has("force") and not arguments.has("prefix"):
        _discard_changes(command, arguments.operands)
    else:
        records(command, "copies staged files out")


COMMANDS: dict[str, Program] = {
    "checkout": _checkout,
    "switch": _switch,
    "restore": _restore,
    "reset": _reset,
    "clean": _clean,
    "stash": _stash,
    "read-tree": _read_tree,
    "checkout-index": _checkout_index,
}

"""Subcommands that list, make and drop branches, tags, other refs and work trees."""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN, UNKNOWN
from ..toolkit.table import Group, take_options
from . import history, inspects
from .state import decisive_options, discards, is_dry_run, note_branch, print_branch, records, rewrites

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_FILTERS = "l|list|contains|no-contains|merged|no-merged|points-at|filter sort= format= "


def _drop_refs(command: Command, detail: str, refs: list[str], advice: str) -> None:
    discards(command, detail, fx.REF, items=tuple(refs), advice=advice)


def _branch(command: Command) -> None:
    syntax = _FILTERS + (
        "d|delete D m|move M c|copy C f|force r|remotes a|all show-current u|set-upstream-to= "
        "unset-upstream edit-description"
    )
    arguments = take_options(command, syntax)
    words = arguments.operands
    prefix = "refs/remotes/" if arguments.has("remotes") else "refs/heads/"
    forces = arguments.has("force")
    if arguments.uncertain and not arguments.has("filter"):
        command.may_have_option()
    if arguments.has("D") or (forces and arguments.has("delete")):
        advice = "use `git branch -d`, which keeps a branch that is not merged"
        _drop_refs(command, "deletes a branch, merged or not", [prefix + name for name in words], advice)
    elif arguments.has("M", "C") or (forces and words):
        name = words[-1 if arguments.has("M", "C", "move", "copy") else 0] if words else UNKNOWN
        _drop_refs(command, "overwrites a branch", [prefix + name], "choose a name that is free")
    elif arguments.has("delete"):
        records(command, "deletes a merged branch")
    elif arguments.has("move", "copy", "set-upstream-to", "unset-upstream", "edit-description"):
        records(command, "changes a branch's name or settings")
    elif words and not arguments.has("filter"):
        records(command, "makes a branch")
    else:
        inspects(command)
    if arguments.has("move", "M"):
        note_branch(command, words[0] if len(words) == 1 else UNKNOWN)
    if command.args == ["--show-current"]:
        print_branch(command)
    elif not words:
        _prints_names(command, arguments.value("format"))


def _prints_names(command: Command, line_format: str | None) -> None:
    if line_format in ("%(refname:short)", "%(refname)", "%(objectname)"):
        command.output = TOKEN + "\n"


def _for_each_ref(command: Command) -> None:
    inspects(command)
    _prints_names(command, take_options(command, "format=").value("format"))


def _tag(command: Command) -> None:
    syntax = _FILTERS + "n=? v|verify d|delete f|force m|message= F|file=read u|local-user= cleanup= trailer="
    arguments = decisive_options(command, syntax)
    refs = [f"refs/tags/{name}" for name in arguments.operands]
    if arguments.has("delete"):
        _drop_refs(command, "deletes a tag", refs, "note its commit first with `git rev-parse`")
    elif arguments.has("force"):
        _drop_refs(command, "moves a tag", refs[:1], "make a new tag")
    elif refs and not arguments.has("filter", "n", "verify"):
        records(command, "makes a tag")
    else:
        inspects(command)
        if not (refs or arguments.has("n", "verify")):
            _prints_names(command, arguments.value("format") or "%(refname:short)")


def _update_ref(command: Command) -> None:
    arguments = decisive_options(command, "d|delete m= stdin")
    detail = "deletes a ref" if arguments.has("delete") else "points a ref at another commit"
    _drop_refs(command, detail, arguments.operands[:1], "use `git branch` or `git tag`, which check first")


def _symbolic_ref(command: Command) -> None:
    arguments = decisive_options(command, "d|delete m= short q|quiet")
    if arguments.has("delete") or arguments.operands[1:]:
        rewrites(command, "repoints a symbolic ref", fx.REF, items=tuple(arguments.operands[:1]))
        note_branch(command, UNKNOWN)
        return
    inspects(command)
    if arguments.has("short") and arguments.operands == ["HEAD"]:
        print_branch(command)
    elif arguments.operands:
        command.output = TOKEN + "\n"


def _reflog(command: Command) -> None:
    if command.args[:1] not in (["expire"], ["delete"], ["drop"]):
        history(command)
    elif is_dry_run(command, take_options(command, "n|dry-run")):
        inspects(command)
    else:
        rewrites(command, "erases reflog entries, which are the way back to lost commits")


def _notes(command: Command) -> None:
    arguments = decisive_options(command, "ref= m|message= F|file=read C= c= f|force")
    action = arguments.operands[0] if arguments.operands else "list"
    if action in ("list", "show", "get-ref"):
        inspects(command)
    elif action in ("remove", "prune") or arguments.has("force"):
        _drop_refs(command, "drops notes", ["refs/notes/commits"], "use `git notes append`")
    else:
        records(command, "adds a note")


def _replace(command: Command) -> None:
    arguments = decisive_options(command, "l|list format= convert-graft-file")
    if (arguments.operands and not arguments.has("list")) or arguments.has("convert-graft-file"):
        rewrites(command, "makes one commit stand in for another")
    else:
        inspects(command)


def _add_work_tree(command: Command) -> None:
    arguments = decisive_options(command, "b= B= reason=")
    for name in arguments.values("B"):
        _drop_refs(command, "overwrites a branch", [f"refs/heads/{name}"], "use `-b` with a new name")
    records(command, "adds a work tree")
    for word in arguments.operands[:1]:
        command.writes(word, fx.CREATE)


def _remove_work_tree(command: Command) -> None:
    arguments = decisive_options(command, "f|force")
    records(command, "removes a work tree")
    if arguments.has("force"):
        for word in arguments.operands:
            detail = "deletes a work tree with its uncommitted work"
            advice = "leave out `--force`, so that git keeps a work tree that has changes"
            command.does(fx.DISCARD, command.path(word), detail, fx.TRACKED, fx.UNTRACKED, advice=advice)


def _move_work_tree(command: Command) -> None:
    records(command, "moves a work tree")
    for word in take_options(command, "").operands[1:]:
        command.writes(word, fx.CREATE)


COMMANDS: dict[str, Program] = {
    "branch": _branch,
    "tag": _tag,
    "for-each-ref": _for_each_ref,
    "update-ref": _update_ref,
    "symbolic-ref": _symbolic_ref,
    "reflog": _reflog,
    "notes": _notes,
    "replace": _replace,
    "worktree": Group(
        {
            "list": inspects,
            "add": _add_work_tree,
            "remove": _remove_work_tree,
            "move": _move_work_tree,
            "prune lock unlock repair": lambda command: records(command, "tidies the list of work trees"),
        }
    ),
}

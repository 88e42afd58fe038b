"""The rarer subcommands: searching, exporting, maintenance, plumbing and credentials."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN
from ..toolkit.table import Group, Row, take_options
from . import NOT_IGNORED, history, inspects
from .state import decisive_options, is_dry_run, note_branch, records, rewrites

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _grep(command: Command) -> None:
    syntax = (
        "e= f=read A|after-context= B|before-context= C|context= m|max-count= max-depth= threads= "
        "O|open-files-in-pager=?opaque l|L|name-only|files-with-matches c|count q|quiet or "
        "no-index|no-exclude-standard|ignored-too"
    )
    arguments = take_options(command, syntax)
    inspects(command)
    paths = arguments.operands if arguments.has("e", "f") else arguments.operands[1:]
    if not arguments.has("files-with-matches", "count", "quiet"):
        for word in paths or ["."]:
            if not word.startswith(":"):
                command.reads(word.replace("*", FOUND), fx.RECURSIVE)
                if arguments.has("ignored-too"):
                    command.part.effects[-1].content = ""  # Any line of any file could be shown.
    elif arguments.has("files-with-matches") and not any(word[:1] in "/:" or ".." in word for word in paths):
        command.output = (FOUND if arguments.has("ignored-too") else NOT_IGNORED) + "\n"


def _for_each_repository(command: Command) -> None:
    words = take_options(command, "config= keep-going", in_order=True).operands
    command.unrecognised("runs git in repositories that we cannot name")
    command.run(["git", "-C", UNKNOWN, *words])


def _tidies(command: Command) -> None:
    take_options(command, "F=read object-dir=create")
    records(command, "tidies or adds to git's own files")


def _collect(command: Command) -> None:
    arguments = decisive_options(command, "prune=? n|dry-run a A d|delete")
    if is_dry_run(command, arguments):
        inspects(command)
    elif (
        command.name == "git prune"
        or arguments.value("prune") not in (None, "", "never")
        or (arguments.has("a") and arguments.has("delete"))
    ):
        rewrites(command, "deletes unreachable commits for good")
    else:
        _tidies(command)


def _filter(command: Command) -> None:
    if command.name == "git filter-repo" and command.args == ["--analyze"]:
        inspects(command)
    else:
        rewrites(command, "rewrites every commit")


def _bisect(command: Command) -> None:
    action = command.args[0] if command.args else "help"
    if action in ("log", "help", "terms"):
        inspects(command)
    elif action in ("start", "good", "bad", "old", "new", "skip", "reset", "run"):
        records(command, "checks out commits to search them")
        note_branch(command, UNKNOWN)
        if action == "run" and command.args[1:]:
            command.run(command.args[1:])
    else:
        command.unrecognised()


def _export(command: Command) -> None:
    syntax = "o|output|export-marks=write remote=fetch exec=opaque add-file=read prefix= format="
    for word in take_options(command, syntax).operands[1:] or ["."]:
        command.reads(word, fx.RECURSIVE)


def _format_patch(command: Command) -> None:
    arguments = take_options(command, "o|output-directory= output=write stdout signature-file=read")
    inspects(command)
    if not arguments.has("stdout", "output"):
        command.writes(arguments.value("output-directory") or ".", fx.CREATE)


def _update_index(command: Command) -> None:
    if decisive_options(command, "assume-unchanged|skip-worktree|hide").has("hide"):
        command.unrecognised("hides a file's changes from git")
    records(command, "changes what is staged")


def _difftool(command: Command) -> None:
    if command.args == ["--tool-help"]:
        return
    take_options(command, "x|extcmd=shell")
    command.unrecognised("starts the configured tool")


_CREDENTIAL = Group(
    {
        "fill get": Row(does=(fx.SECRET, "shows a stored password or token")),
        "approve reject store erase": Row(does=(fx.SYSTEM, "changes stored credentials")),
    },
    "file=list timeout=",
)

COMMANDS: dict[str, Program] = {
    "grep": _grep,
    "gc prune repack": _collect,
    "fsck request-pull repo last-modified": inspects,
    "multi-pack-index refs": Group({"verify list exists": inspects}),
    "svn": Group(
        {"info log find-rev": inspects, "dcommit set-tree": Row(does=(fx.REMOTE, "commits to Subversion"))}
    ),
    "pack-refs prune-packed commit-graph write-tree commit-tree mktree": _tidies,
    "maintenance": Group(
        {
            "run": _tidies,
            "status is-needed": inspects,
            "start stop register unregister": Row(does=(fx.SYSTEM, "changes scheduled jobs")),
        }
    ),
    "filter-branch filter-repo fast-import": _filter,
    "bisect": _bisect,
    "archive fast-export": _export,
    "bundle": Group({"create": Row("", "write text*"), "verify list-heads": Row("", "list text*")}),
    "format-patch": _format_patch,
    "hash-object": Row("t= path= w", "list*", when={"w": (fx.UNRECOGNISED, "copies files into git")}),
    "for-each-repo": _for_each_repository,
    "update-index": _update_index,
    "sparse-checkout": Group({"list check-rules": inspects}),
    "rerere": Group({"status remaining": inspects, "diff": history}, bare=_tidies),
    "difftool mergetool": _difftool,
    "interpret-trailers": Row("trailer= in-place!unrecognised", "read*"),
    "merge-file": Row("L=", "write read*"),
    "credential credential-store credential-cache credential-osxkeychain credential-manager": _CREDENTIAL,
    "send-email send-pack": Row(does=(fx.UPLOAD, "sends commits to another machine")),
    "daemon instaweb": Row(does=(fx.UPLOAD, "serves the repository to the network")),
}

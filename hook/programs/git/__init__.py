"""Git. It can discard uncommitted work, rewrite history and overwrite a remote's branches, and its
configuration and several of its options run other programs.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, TOKEN, UNKNOWN
from ..toolkit.options import EXACT
from ..toolkit.table import Later, Row, lookup, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

# The names that git lists leave out ignored files such as `.env`, so they are not the bare FOUND of "any file".
NOT_IGNORED = FOUND * 2
_GLOBAL_OPTIONS = (
    "C=cwd c= config-env= git-dir= work-tree= namespace= exec-path=? p|paginate P|no-pager bare "
    "no-replace-objects no-lazy-fetch no-optional-locks no-advice literal-pathspecs glob-pathspecs "
    "noglob-pathspecs icase-pathspecs attr-source= list-cmds=? html-path man-path info-path v|version h|help"
)
# Git takes abbreviations of most options, so `--out=f` must count as `--output=f`.
_HISTORY_OPTIONS = (
    "output=write ext-diff!unrecognised O=list S= G= L= I= n|max-count= U|unified|binary=? M=? C=? B=? l=? X=? "
    "skip= grep= since= until= after= before= author= committer= date= format=? pretty=? diff-filter= no-index text "
    "p|u|c|patch|word-diff|color-words|patch-with-stat|patch-with-raw|cc|check|binary name-only "
    "s|no-patch|quiet|stat|numstat|shortstat|name-status|summary|dirstat|raw|compact-summary|no-content "
)
_TOKEN_OPTIONS = (
    "output=write n|max-count= count all tags always abbrev=? fork-point max-parents= first-parent no-merges "
    "reverse match= exact-match long dirty 0|1|2|3|4|5|6|7|8|9|limit"
)


def repository_of(command: Command) -> str:
    if command.part.place or UNKNOWN in command.cwd:
        return command.cwd
    return command.world.repository(command.cwd) or command.cwd


def inspects(command: Command) -> None:
    command.does(fx.INSPECT, "", "looks at the repository")


def _git(command: Command) -> None:
    command.name = "git"  # `hub` passes on to git whatever it does not add.
    arguments = take_options(command, _GLOBAL_OPTIONS, EXACT, in_order=True, closed=True)
    if arguments.has("c", "config-env", "exec-path", "git-dir", "work-tree"):
        from .config import apply_global_options

        apply_global_options(command, arguments)
    if not arguments.operands:
        return
    subcommand, *rest = arguments.operands
    command.enter(subcommand, rest)
    program = lookup(_COMMANDS, subcommand)
    if program is None:
        from .config import run_alias

        run_alias(command, subcommand)
    elif rest not in (["-h"], ["--help"]):
        program(command)


def history(command: Command) -> None:
    """`log`, `diff`, `show` and the like, which show the files that they name unless asked for less."""
    arguments = take_options(command, _HISTORY_OPTIONS)
    inspects(command)
    name = command.subcommand
    is_summary = arguments.has("no-content", "name-only")
    shows = arguments.has("binary") or (name in ("diff", "show") and not is_summary)
    compares_files = arguments.has("no-index")
    for index, word in enumerate(arguments.operands):
        is_path = compares_files or (arguments.after_dashes is not None and index >= arguments.after_dashes)
        if word.startswith((":!", ":^", ":(exclude")):
            continue
        if ":" in word and (shows or name == "cat-file"):
            _read_from_revision(command, word.rpartition(":")[2].rpartition(")")[2].lstrip("/"))
        elif shows and (is_path or _could_be_path(command, word)):
            path = word.replace("*", FOUND) if "*" in word else word  # A GlobMatch must stay one.
            command.reads(path, *tag_if(compares_files, fx.RECURSIVE))
    if name == "log":
        for line_range in arguments.values("L"):
            command.reads(line_range.rpartition(":")[2])
    has_no_header = name == "diff" or (name == "diff-tree" and "--no-commit-id" in command.args)
    if has_no_header and arguments.has("name-only") and not compares_files:
        command.output = NOT_IGNORED + "\n"
    elif arguments.value("format", "pretty") in ("%H", "%h", "format:%H", "format:%h") and name == "log":
        command.output = None if shows or is_summary or arguments.has("L") else TOKEN + "\n"


def _could_be_path(command: Command, word: str) -> bool:
    """As opposed to a revision such as `origin/main` or `a..b`."""
    has_dot = "." in word.replace("...", "").replace("..", "")
    return has_dot or UNKNOWN in word or command.kind_of(word) is not None


def _read_from_revision(command: Command, path: str) -> None:
    if path:
        command.reads(path if path.startswith((".", UNKNOWN)) else f"{repository_of(command)}/{path}")


def _rev_parse(command: Command) -> None:
    inspects(command)
    options = [word for word in command.args if word.startswith("-")]
    if command.args == ["--show-toplevel"]:
        command.output = repository_of(command) + "\n"
    elif command.args in (["--git-dir"], ["--absolute-git-dir"], ["--git-common-dir"]):
        repository, common = repository_of(command), "common" in command.args[0]
        if not command.part.place and UNKNOWN not in repository:
            command.output = command.world.git_folder(repository, common=common) + "\n"
    elif command.args == ["--abbrev-ref", "HEAD"]:
        from .state import print_branch

        print_branch(command)
    elif len(options) < len(command.args) and all(
        option.partition("=")[0] in ("--short", "--verify", "-q", "--quiet", "--abbrev-ref")
        for option in options
    ):
        # It echoes what it cannot resolve, so only what cannot be a path counts.
        names = [word for word in command.args if not word.startswith("-")]
        if not any(name.startswith(("/", ".", UNKNOWN)) or command.kind_of(name) for name in names):
            command.output = TOKEN + "\n"


def _prints_tokens(command: Command) -> None:
    arguments = take_options(command, _TOKEN_OPTIONS)
    inspects(command)
    if not arguments.unknown:
        command.output = TOKEN + "\n"


def _ls_files(command: Command) -> None:
    syntax = "c|cached m|modified o|others d|deleted exclude-standard z r name-only X|exclude-from=list"
    arguments = take_options(command, syntax)
    inspects(command)
    is_listing = command.name == "git ls-files" and not arguments.unknown and not arguments.uncertain
    is_listing &= arguments.has("exclude-standard") or not arguments.has("others")
    if is_listing and not any(word.startswith(("/", ":")) or ".." in word for word in arguments.operands):
        only = arguments.operands[0] if len(arguments.operands) == 1 else ""
        suffix = only.rpartition("*")[2] if "*" in only else ""
        is_folder = bool(only) and "*" not in only and command.kind_of(only) == "folder"
        name = FOUND + suffix if suffix else NOT_IGNORED
        command.output = (only.rstrip("/") + "/" if is_folder else "") + name + "\n"


_COMMANDS: dict[str, Program] = {
    "status show-ref show-branch name-rev cherry count-objects check-ignore check-attr "
    "check-mailmap check-ref-format verify-commit verify-tag verify-pack var version patch-id stripspace "
    "show-index get-tar-commit-id column merge-tree ls-tree": inspects,
    "blame annotate": Row("L= S=list contents=read ignore-rev= ignore-revs-file=list output=write", "read*"),
    "log diff show whatchanged shortlog diff-tree diff-index diff-files range-diff cat-file": history,
    "rev-parse": _rev_parse,
    "merge-base rev-list describe": _prints_tokens,
    "ls-files": _ls_files,
    "help": Row("w|web|i|info!unrecognised"),
    "add stage commit mv rm init apply am merge cherry-pick revert rebase": Later("git.recording"),
    "checkout switch restore reset clean stash read-tree checkout-index": Later("git.work_tree"),
    "branch tag for-each-ref update-ref symbolic-ref reflog notes replace worktree": Later("git.refs"),
    "push fetch pull clone ls-remote remote submodule lfs subtree": Later("git.remotes"),
    "config": Later("git.config"),
    "grep gc prune repack fsck maintenance pack-refs filter-branch filter-repo bisect archive bundle "
    "format-patch hash-object write-tree commit-tree mktree update-index sparse-checkout rerere difftool "
    "mergetool credential credential-store credential-cache credential-osxkeychain credential-manager "
    "send-email send-pack daemon instaweb interpret-trailers merge-file fast-export fast-import commit-graph "
    "prune-packed request-pull multi-pack-index refs repo last-modified svn "
    "for-each-repo": Later("git.upkeep"),
}

PROGRAMS: dict[str, Program] = {"git hub": _git}

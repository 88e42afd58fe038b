"""Git's configuration, by `-c` or `git config`. Many keys name a program for git to run."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN, is_literal
from ..toolkit.table import unknown_use
from . import inspects, repository_of
from .state import configuration, decisive_options, records, rewrites

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_HARMLESS_SECTIONS = (
    "advice color column i18n log status blame grep index pack rerere feature author committer"
)
_HARMLESS_KEYS = """
    user.name user.email user.useconfigonly init.defaultbranch commit.gpgsign commit.verbose commit.cleanup
    tag.gpgsign tag.sort branch.sort core.quotepath core.autocrlf core.eol core.safecrlf core.filemode
    core.ignorecase core.abbrev core.longpaths core.whitespace core.commentchar core.preloadindex
    core.untrackedcache core.precomposeunicode core.compression core.sparsecheckout diff.renames
    diff.renamelimit diff.algorithm diff.noprefix diff.mnemonicprefix diff.context diff.colormoved
    diff.submodule diff.ignoresubmodules merge.conflictstyle merge.ff merge.renames merge.renamelimit
    merge.autostash pull.rebase pull.ff push.default push.autosetupremote fetch.prune fetch.parallel
    rebase.autosquash rebase.autostash rebase.updaterefs gc.auto maintenance.auto protocol.version
    http.postbuffer http.version format.pretty branch.remote branch.merge branch.rebase branch.description
    versionsort.suffix submodule.recurse
"""
_PROGRAM_KEYS = """
    core.pager core.editor core.sshcommand core.fsmonitor core.askpass core.gitproxy core.alternaterefscommand
    sequence.editor diff.external diff.command diff.textconv merge.driver gpg.program credential.helper
    filter.clean filter.smudge filter.process difftool.cmd mergetool.cmd remote.uploadpack remote.receivepack
    uploadpack.packobjectshook interactive.difffilter include.path includeif.path init.templatedir
    protocol.allow submodule.update trailer.cmd trailer.command hook.command
"""
_DOES_NOTHING = ("", "cat", "true", "false", ":", "less")
_OPTIONS = (
    "global system local worktree f|file= blob= l|list get get-all get-regexp get-urlmatch get-color "
    "get-colorbool add replace-all unset unset-all remove-section rename-section e|edit t|type= default= "
    "comment= value= name-only"
)
_GETTERS = ("list", "get", "get-all", "get-regexp", "get-urlmatch", "get-color", "get-colorbool")
_REMOVERS = ("unset", "unset-all", "remove-section", "rename-section", "edit")


def judge_setting(command: Command, key: str, value: str, *, is_saved: bool) -> None:
    section, name = key.lower().partition(".")[0], key.lower().rpartition(".")[2]
    family = f"{section}.{name}"
    if section in _HARMLESS_SECTIONS.split() or family in _HARMLESS_KEYS.split():
        command.notes[f"git {family}"] = value
    elif family == "core.hookspath":
        command.opaque("changes which hooks git runs")
    elif family in _PROGRAM_KEYS.split() or section == "pager" or (section == "alias" and value[:1] == "!"):
        if value not in _DOES_NOTHING:
            command.opaque(f"makes git run another program, through {key}")
    elif name in ("insteadof", "pushinsteadof", "pushurl", "url", "mirror", "push", "proxy", "sslverify"):
        command.does(fx.REMOTE, key, "changes where or what git sends")
    elif section == "gc" and "expire" in name and value not in ("never", "false"):
        rewrites(command, "makes git delete unreachable commits sooner")
    elif is_saved or family != "safe.directory":
        command.unrecognised(f"changes a setting that we do not know ({key})")


def apply_global_options(command: Command, arguments: Arguments) -> None:
    if arguments.value("exec-path"):
        command.opaque("makes git run its subcommands from another folder")
    for folder in arguments.values("git-dir"):
        command.cwd = command.path(folder).removesuffix("/.git")
    if (work_tree := arguments.value("work-tree")) and not arguments.has("git-dir"):
        command.cwd = command.path(work_tree)
    elif work_tree and work_tree not in (".", command.cwd):
        command.unrecognised("uses a work tree that is not the repository's own")
    settings = [setting.partition("=")[::2] for setting in arguments.values("c")]
    settings += [(setting.partition("=")[0], UNKNOWN) for setting in arguments.values("config-env")]
    for key, value in settings:
        judge_setting(command, key, value, is_saved=False)
    aliases = {key.lower(): value for key, value in settings}
    definition = aliases.get(f"alias.{arguments.operands[0]}") if arguments.operands else None
    if definition:
        _expand_alias(command, definition, arguments.operands[1:])


def run_alias(command: Command, name: str) -> None:
    definition = configuration(command).get(f"alias.{name.lower()}")
    if definition is None:
        unknown_use(command)
    else:
        _expand_alias(command, definition, command.args)


def _expand_alias(command: Command, definition: str, arguments: list[str]) -> None:
    from ..toolkit import Launch

    parent = command.part.parent
    if not is_literal(definition) or (parent and parent.argv == command.part.argv):
        command.opaque("runs a git alias that we cannot follow")
    elif definition.startswith("!"):
        command.run_script(definition[1:] + ' "$@"', arguments, Launch(cwd=repository_of(command)))
    else:
        command.run_script(f'git {definition} "$@"', arguments, Launch(cwd=command.cwd))


def _config(command: Command) -> None:
    arguments = decisive_options(command, _OPTIONS)
    words, action = arguments.operands, ""
    if words and words[0] in ("set", *_GETTERS, *_REMOVERS):
        action, *words = words
    removes = action in _REMOVERS or arguments.has(*_REMOVERS)
    if not removes and (action in _GETTERS or arguments.has(*_GETTERS) or len(words) < 2):
        _show(command, arguments, words)
        return
    if arguments.has("global", "system"):
        command.does(fx.SYSTEM, "git's settings", "changes git's settings for every repository")
    for path in arguments.values("file"):
        command.writes(path)
    records(command, "changes the repository's settings")
    judge_setting(command, words[0] if words else "all", "" if removes else words[1], is_saved=True)


def _show(command: Command, arguments: Arguments, keys: list[str]) -> None:
    inspects(command)
    for path in arguments.values("file", "blob"):
        command.reads(path.rpartition(":")[2])
    if keys and keys[0].lower().endswith(("token", "password", "pass", "secret", "extraheader")):
        command.does(fx.SECRET, keys[0], "shows a credential from git's settings")


COMMANDS: dict[str, Program] = {"config": _config}

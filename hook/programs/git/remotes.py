"""Subcommands that reach other repositories."""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import UNKNOWN, is_literal
from ..toolkit.operands import names_host
from ..toolkit.table import Group, Row, take_options
from . import inspects, repository_of
from .state import (
    configuration,
    current_branch,
    decisive_options,
    discards,
    hook_tags,
    is_dry_run,
    records,
    rewrites,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_FETCH_OPTIONS = (
    "upload-pack=opaque depth= deepen= shallow-since= shallow-exclude= filter= j|jobs= o|server-option= "
    "negotiation-tip= refmap= f|force "
)
_PUSH_OPTIONS = (
    "f|force force-with-lease=? force-if-includes d|delete mirror prune all|branches tags follow-tags "
    "n|dry-run no-verify receive-pack|exec=opaque o|push-option= repo= recurse-submodules="
)


def _fetch_from(command: Command, remote: str) -> None:
    if "::" in remote.partition("/")[0]:
        command.opaque("fetches through a helper program")
    elif remote.startswith(("file://", "/", ".")):
        command.lists(remote.removeprefix("file://"))
    elif names_host(remote):
        command.fetches(remote)
        if UNKNOWN in remote:
            command.unrecognised("puts a value that we cannot see in a URL")
    else:
        command.does(fx.FETCH, "", "downloads from a remote")


def _fetch(command: Command) -> None:
    arguments = take_options(command, _FETCH_OPTIONS + "u|update-head-ok p|prune P|prune-tags t|tags")
    remote, *refspecs = arguments.operands or [""]
    _fetch_from(command, remote)
    if arguments.has("prune-tags") or (arguments.has("tags") and arguments.has("force")):
        advice = "fetch with `--tags` alone, which keeps local tags"
        discards(command, "deletes or overwrites local tags", fx.REF, items=("refs/tags",), advice=advice)
    for refspec in refspecs:
        local = refspec.partition(":")[2]
        is_forced = refspec.startswith("+") or arguments.has("force")
        is_forced |= arguments.has("prune") and "*" in local
        if local and is_forced and not local.startswith("refs/remotes/"):
            ref = local if local.startswith("refs/") else f"refs/heads/{local}"
            discards(command, "overwrites a local branch", fx.REF, items=(ref,), advice="fetch without force")


def _pull(command: Command) -> None:
    from .recording import judge_strategy

    _fetch(command)
    judge_strategy(command, take_options(command, "s|strategy= X|strategy-option="))
    records(command, "brings the branch up to date")


def _clone(command: Command) -> None:
    syntax = _FETCH_OPTIONS + (
        "u=opaque b|branch= origin= c|config= template=opaque reference=list revision= "
        "separate-git-dir=create"
    )
    arguments = take_options(command, syntax)
    if arguments.has("config"):
        from .config import judge_setting

        for setting in arguments.values("config"):
            judge_setting(command, *setting.partition("=")[::2], is_saved=True)
    if arguments.operands:
        source, *rest = arguments.operands
        _fetch_from(command, source)
        name = source.rstrip("/").replace(":", "/").rpartition("/")[2].removesuffix(".git")
        command.writes(rest[0] if rest else name or ".", fx.CREATE)


def _ls_remote(command: Command) -> None:
    arguments = take_options(command, "upload-pack|exec=opaque sort= o|server-option=")
    _fetch_from(command, arguments.operands[0] if arguments.operands else "")


def _push(command: Command) -> None:
    arguments = decisive_options(command, _PUSH_OPTIONS)
    remote, *refspecs = arguments.operands or [arguments.value("repo") or ""]
    if is_dry_run(command, arguments):
        _fetch_from(command, remote)
        return
    if "::" in remote:
        command.opaque("pushes through a helper program")
    elif names_host(remote):
        command.does(fx.UPLOAD, host_of(remote), "pushes to a URL that is not one of the remotes")
    if arguments.has("tags"):
        refspecs.append("refs/tags/*")
    if arguments.has("branches", "mirror"):
        refspecs.append(UNKNOWN)
    for refspec in refspecs or _implicit_refspecs(command, remote):
        if refspec != "tag":
            _push_one(command, arguments, refspec)


def _implicit_refspecs(command: Command, remote: str) -> list[str]:
    settings, branch = configuration(command), current_branch(command)
    remote = remote or settings.get(f"branch.{branch}.remote", "origin")
    mode = command.notes.get("git push.default") or settings.get("push.default")
    if settings.get(f"remote.{remote}.mirror") == "true":
        return ["+" + UNKNOWN]
    if mode == "matching" or f"remote.{remote}.push" in settings:
        return [UNKNOWN]
    if mode in ("upstream", "tracking"):
        return [settings.get(f"branch.{branch}.merge", branch)]
    return [branch]


def _push_one(command: Command, arguments: Arguments, refspec: str) -> None:
    source, colon, destination = refspec.removeprefix("+").partition(":")
    branch = (destination if colon else source).removeprefix("refs/").removeprefix("heads/")
    if branch in ("HEAD", "@"):
        branch = current_branch(command)
    if not branch or not is_literal(branch) or ("*" in branch and not branch.startswith("tags/")):
        branch = UNKNOWN
    deletes = arguments.has("delete", "prune", "mirror") or bool(destination and not source)
    overwrites = refspec.startswith("+") or arguments.has("force", "force-with-lease")
    tags: tuple[str, ...] = (fx.FORCE,) if deletes or overwrites else ()
    tags += hook_tags(command, arguments)
    detail, advice = "pushes commits", ""
    if deletes:
        detail = "deletes from the remote"
    elif overwrites:
        detail = "overwrites the remote's history"
        advice = "" if arguments.has("force-with-lease") else "use `--force-with-lease`, or push a new branch"
    command.does(fx.PUSH, branch, detail, *tags, items=(repository_of(command),), advice=advice)
    if branch.startswith("tags/") and not tags:
        command.does(fx.REMOTE, "tags", "publishes tags, which often starts a release")


def _add_remote(command: Command) -> None:
    records(command, "adds a remote")
    for url in take_options(command, "t= m=").operands[1:]:
        _fetch_from(command, url)
    command.unrecognised("adds a place that later pushes can go to")


def _remove_remote(command: Command) -> None:
    refs = tuple(f"refs/remotes/{name}" for name in command.args)
    advice = "use `git remote rename` to set it aside"
    discards(command, "removes a remote and its tracking branches", fx.REF, items=refs, advice=advice)


def _update_submodules(command: Command) -> None:
    _fetch_from(command, "")
    _change_submodules(command)


def _change_submodules(command: Command) -> None:
    arguments = decisive_options(command, "f|force j|jobs= depth= reference=list")
    records(command, "changes submodules")
    if arguments.has("force"):
        discards(command, "throws away changes in submodules", fx.TRACKED, advice="leave out `--force`")


def _in_each_submodule(command: Command) -> None:
    words = take_options(command, "q|quiet recursive", in_order=True, closed=True).operands
    if len(words) == 1:
        command.run_script(words[0])
    elif words:
        command.run(words)
    command.output = None


def _add_submodule(command: Command) -> None:
    for url in take_options(command, "b|branch= name= depth= reference=list").operands[:1]:
        command.does(fx.INSTALL, url, "adds another repository's code to the project")


def _change_settings(command: Command) -> None:
    records(command, "changes the repository's settings")


_DOWNLOADS = Row(does=(fx.FETCH, "downloads from a remote"))

COMMANDS: dict[str, Program] = {
    "push": _push,
    "fetch": _fetch,
    "pull": _pull,
    "clone": _clone,
    "ls-remote": _ls_remote,
    "remote": Group(
        {
            "get-url show": inspects,
            "update prune": _DOWNLOADS,
            "add": _add_remote,
            "rename set-head set-branches": _change_settings,
            "remove rm": _remove_remote,
            "set-url": Row(does=(fx.REMOTE, "changes where pushes go")),
        },
        "v|verbose",
        bare=inspects,
    ),
    "submodule": Group(
        {
            "status summary": inspects,
            "update": _update_submodules,
            "init sync deinit absorbgitdirs set-branch": _change_submodules,
            "foreach": _in_each_submodule,
            "add": _add_submodule,
            "set-url": Row(does=(fx.INSTALL, "changes where a submodule's code comes from")),
        },
        "q|quiet cached",
        bare=inspects,
    ),
    "lfs": Group(
        {
            "ls-files status env version locks logs pointer": inspects,
            "fetch pull": _DOWNLOADS,
            "track untrack checkout": _change_settings,
            "install uninstall": Row(does=(fx.SYSTEM, "changes git's hooks and filters")),
            "push lock unlock": Row(does=(fx.REMOTE, "changes large files on the remote")),
            "prune": Row(does=(fx.DESTROY, "deletes local copies of large files")),
            "migrate": Group(
                {
                    "info": inspects,
                    "import export": lambda command: rewrites(command, "rewrites every commit"),
                }
            ),
        }
    ),
    "subtree": Group(
        {"push": Row(does=(fx.REMOTE, "pushes a folder to another repository"))}, "P|prefix= q|quiet"
    ),
}

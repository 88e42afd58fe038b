"""Version control other than git, and git's companions. They discard work and rewrite history as git does."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import Group, Row

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_DISCARDS = Row(does=(fx.DESTROY, "throws away uncommitted work or commits"))
_REWRITES = Row(does=(fx.DESTROY, "rewrites or erases history"))
_PUBLISHES = Row(does=(fx.REMOTE, "changes the shared repository"))


def _discards_with(syntax: str) -> Row:
    return Row(syntax, does=(fx.UNRECOGNISED, ""), when={"force": _DISCARDS.does})


def _shows(syntax: str, operands: str = "list*") -> Row:
    """Each of them has options that run a program or change its settings, so only those listed are known."""
    return Row(syntax, operands, closed=True)


def _dashed(command: Command) -> None:
    """`git-reset` is `git reset`."""
    command.run(["git", *filter(None, [command.name.removesuffix(".exe")[len("git-") :]]), *command.args])


_HG = "r|rev= c|change= l|limit= T|template= b|branch= G|graph v|verbose q|quiet stat g|git m a u n"
_SVN = "r|revision= c|change= l|limit= v|verbose q|quiet u|show-updates R|recursive xml summarize show-item="
_JJ = "r|revision|revisions= f|from= t|to= n|limit= T|template= s|summary stat git no-graph no-pager color="

PROGRAMS: dict[str, Program] = {
    "hg": Group(
        {
            "status st log history summary sum id identify heads branches tags root paths files version": _shows(
                _HG
            ),
            "diff cat annotate blame": _shows(_HG, "read*"),
            "revert purge clean": _DISCARDS,
            "update up checkout co": _discards_with("C|clean|force"),
            "remove rm": _discards_with("f|force"),
            "strip rollback prune histedit": _REWRITES,
            "push": _PUBLISHES,
        }
    ),
    "svn": Group(
        {
            "status st stat log info list ls proplist propget help": _shows(_SVN),
            "diff di cat blame praise annotate": _shows(_SVN, "read*"),
            "revert": _DISCARDS,
            "cleanup": _discards_with("remove-unversioned|remove-ignored|force"),
            "commit ci import delete del remove rm": _PUBLISHES,
        }
    ),
    "jj": Group(
        {
            "status st log evolog root version": _shows(_JJ),
            "diff show": _shows(_JJ, "read*"),
            "abandon restore": _DISCARDS,
            "op operation": Group({"log": _shows(_JJ), "abandon restore": _REWRITES}),
            "bookmark b": Group({"list l": _shows(_JJ)}),
            "git": Group({"push": _PUBLISHES}),
        },
        "no-pager",
    ),
    "p4": Group({"info opened changes": _shows("m= s= u="), "revert clean": _DISCARDS, "submit": _PUBLISHES}),
    "gt": Group({"log ls ll info": _shows("", "text*"), "submit ss merge": _PUBLISHES}),
    "bzr brz darcs fossil cvs pijul": Group(
        {"revert clean clean-tree": _DISCARDS, "update up": _discards_with("C|force")}
    ),
    "bfg": _REWRITES,
    "git.exe git-reset git-clean git-checkout git-restore git-push git-branch git-stash git-rm git-gc git-prune "
    "git-reflog git-update-ref git-filter-repo git-filter-branch git-lfs git-credential-store "
    "git-credential-osxkeychain git-credential-manager": _dashed,
}

"""GitHub's command line. With the user's login it publishes, merges, deletes and prints the token."""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit.options import EXACT
from ..toolkit.table import SHOWS, Row, tag_if, take_options
from .shared import api, auth_status, changes, checks_out, clones, deletes, downloads, group, views

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SETTINGS = Row(does=(fx.SYSTEM, "changes the login or settings of gh"))
_EDITS = changes("changes something on GitHub")
_DELETES = deletes("deletes something on GitHub")
_LISTED = group(
    {"list ls view get check": views, "delete remove": _DELETES, "add create edit set clone": _EDITS}
)


def _review(command: Command) -> None:
    approves = take_options(command, "a|approve b|body= F|body-file=", EXACT).has("approve")
    changes("reviews a pull request", *tag_if(approves, fx.MERGE))(command)


def _get_setting(command: Command) -> None:
    if any("token" in word or not is_literal(word) for word in command.args):
        command.does(fx.SECRET, "the login token", "shows the login token")


def _sync(command: Command) -> None:
    forces = "--force" in command.args
    if forces:
        deletes("overwrites a branch with its upstream")(command)
    else:
        _EDITS(command)


PROGRAMS: dict[str, Program] = {
    "gh": group(
        {
            "api": api,
            "status search": views,
            "version help completion licenses": SHOWS,
            "browse": Row("n|no-browser", does=(fx.SERVICE, "opens a browser"), unless="no-browser"),
            "co": checks_out,
            "pr": group(
                {
                    "list ls view diff checks status": views,
                    "checkout co": checks_out,
                    "create new": changes("opens a pull request"),
                    "comment": changes("comments on a pull request"),
                    "merge": changes("merges a pull request", fx.MERGE),
                    "review": _review,
                    "edit close reopen ready lock unlock update-branch revert": changes(
                        "changes a pull request"
                    ),
                }
            ),
            "issue": group(
                {
                    "list ls view status": views,
                    "create new": changes("opens an issue"),
                    "comment": changes("comments on an issue"),
                    "delete": deletes("deletes an issue"),
                    "edit close reopen pin unpin lock unlock transfer": changes("changes an issue"),
                    "develop": Row("l|list", does=(fx.REMOTE, "makes a branch on GitHub"), unless="list"),
                }
            ),
            "repo": group(
                {
                    "list ls view gitignore license": views,
                    "clone": clones,
                    "delete": deletes("deletes a repository"),
                    "sync": _sync,
                    "create new fork edit rename archive unarchive": changes("changes a repository"),
                    "deploy-key autolink": _LISTED,
                    "set-default": Row("v|view", does=(fx.RECORD, "picks the default remote"), unless="view"),
                }
            ),
            "run": group(
                {
                    "list ls view watch": views,
                    "download": downloads,
                    "rerun cancel": changes("starts or stops a workflow run"),
                    "delete": deletes("deletes a workflow run"),
                }
            ),
            "workflow": group(
                {"list ls view": views, "run enable disable": changes("runs or changes a workflow")}
            ),
            "release": group(
                {
                    "list ls view verify verify-asset": views,
                    "download": downloads,
                    "create new upload edit": changes("publishes a release", sends_operands=True),
                    "delete delete-asset": deletes("deletes a release or its files"),
                }
            ),
            "gist": group(
                {
                    "list ls view": views,
                    "clone": clones,
                    "create new edit rename": changes("publishes a gist", sends_operands=True),
                    "delete": deletes("deletes a gist"),
                }
            ),
            "secret variable label cache ssh-key gpg-key ruleset rs org": _LISTED,
            "project": group(
                {
                    "list ls view field-list item-list": views,
                    "delete field-delete item-delete": _DELETES,
                    "create edit close copy link unlink field-create item-add item-create item-edit "
                    "item-archive": _EDITS,
                }
            ),
            "codespace cs": group(
                {"list ls view logs": views, "delete": _DELETES, "create edit stop rebuild ssh cp": _EDITS}
            ),
            "agent-task": group({"list view": views, "create": _EDITS}),
            "attestation at": group({"verify": views}),
            "auth": group(
                {
                    "status": auth_status,
                    "token git-credential": Row(does=(fx.SECRET, "shows the login token")),
                    "login logout refresh switch setup-git": _SETTINGS,
                }
            ),
            "config": group(
                {
                    "list ls": SHOWS,
                    "get": _get_setting,
                    "set clear-cache": _SETTINGS,
                }
            ),
            "alias": group({"list ls": SHOWS, "set import delete": _SETTINGS}),
            "extension extensions ext": group(
                {
                    "list ls search": views,
                    "install upgrade": Row(does=(fx.INSTALL, "installs an extension")),
                    "remove": _SETTINGS,
                }
            ),
        }
    ),
}

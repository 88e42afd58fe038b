"""GitLab's command line. With the user's login it publishes, merges, deletes and prints CI variables."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import Row
from .shared import api, auth_status, changes, checks_out, clones, deletes, downloads, group, views

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Program

_REVEALS = Row(does=(fx.SECRET, "shows a token or CI variables"))
_SETTINGS = Row(does=(fx.SYSTEM, "changes the login or settings of glab"))
_EDITS = changes("changes something on GitLab")
_DELETES = deletes("deletes something on GitLab")
_VERBS = {
    "list ls view show get status diff search trace lint issues approvers contributors events": views,
    "delete del remove revoke": _DELETES,
    "create new add update edit set note comment close reopen rebase subscribe unsubscribe todo fork run "
    "retry cancel trigger transfer mirror rotate": _EDITS,
}

PROGRAMS: dict[str, Program] = {
    "glab": group(
        {
            "api": api,
            "version help completion check-update": Row(),
            "mr": group(
                {
                    "checkout": checks_out,
                    "merge accept approve": changes("merges or approves a merge request", fx.MERGE),
                    **_VERBS,
                }
            ),
            "repo project": group({"clone": clones, **_VERBS}),
            "release snippet": group(
                {
                    "download": downloads,
                    "create upload": changes("publishes files", sends_operands=True),
                    **_VERBS,
                }
            ),
            "variable var": group({"get export list ls": _REVEALS, **_VERBS}),
            "issue incident ci pipe pipeline job label milestone schedule ssh-key deploy-key token user "
            "iteration": group(_VERBS),
            "cluster": group({"agent": group({"list": views, "get-token": _REVEALS})}),
            "auth": group({"status": auth_status, "git-credential": _REVEALS, "login logout": _SETTINGS}),
            "config": group({"get": _REVEALS, "set": _SETTINGS}),
            "alias": group({"list": Row(), "set delete": _SETTINGS}),
        }
    ),
}

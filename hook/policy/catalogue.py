"""Every built-in rule's id, with a sentence on what it is and where it comes from."""

from __future__ import annotations

from .passport import LIMITS
from .safeguards import SAFEGUARDS

_PRESET_CLASSES = {
    "inspect": "a step that changes nothing",
    "read": "reading or listing files",
    "agent-notes": "the agent's own plans and memory",
    "write": "writing in the project or the temp folder",
    "record": "local, reversible git work",
    "check": "tests, builds, linters and formatters",
    "listed-command": "a program that the passport's allowed_commands names",
    "delete": "deleting named files, build output or temp files",
    "fetch": "fetching from the web",
    "agent": "sub-agents, skills and scheduled prompts",
    "unrecognised": "a program, or a use of one, that the guard does not know",
    "project-code": "project scripts and other code",
    "service": "starting or stopping a local service",
    "mcp": "MCP tools",
    "push": "pushing a branch",
    "merge": "merging a pull request, with its safeguard off",
    "signal": "signalling one process",
    "agent-process": "starting a separate agent",
    "declared-install": "installing what the project declares",
    "rebase": "rewriting local history that the reflog keeps",
    "local-request": "sending data to a local server",
    "other-project": "checks and git work outside the project",
    "no-project": "new files, when the session was started in the home folder",
    "tool-folder": "replacing a program that the project's tools run",
    "unnamed-writes": "unpacking or copying over the whole project",
    "uncertain-read": "reading a path that is not known until the command runs",
    "uncertain-host": "reaching a host that is not known until the command runs",
    "uncertain-path": "changing a path that is not known until the command runs",
    "outside": "changes outside the project",
    "bulk-delete": "deleting a folder, or whatever a wildcard finds",
    "bulk-change": "changing the permissions of a whole folder",
    "erase": "emptying a file",
    "database-file": "replacing or deleting a database file",
    "discard": "losing uncommitted work, a stash or a branch",
    "rewrite": "rewriting history",
    "upload": "sending data to another machine",
    "remote": "publishing, deploying or changing something remote",
    "destroy": "destroying data or infrastructure",
    "install": "installing new packages",
    "system": "changing this machine's services or settings",
    "privilege": "running as another user",
    "broad-signal": "signalling processes by name or group",
    "secret": "showing a secret",
    "opaque": "code that the guard cannot see",
}
_AUTHORITIES = {
    "status": "The passport's status: one that is missing, invalid or not active denies every tool.",
    "passport": "The passport: a capability that it does not grant.",
    "rule": "One of your rules, in policy.toml.",
    "setting": "One of the passport's settings.",
    "checkpoint": "A checkpoint could not be saved, so the call could not be undone.",
    "approval": "An answer given in the dashboard.",
    "guard": "The guard could not judge or record the call, so it did not approve it.",
}

BUILT_IN_RULES = {
    **{f"preset.{name}": f"The preset's verdict on {what}." for name, what in _PRESET_CLASSES.items()},
    **{
        f"safeguard.{name}": f"A safeguard. {one.purpose}"
        for name, one in SAFEGUARDS.items()
        if not one.floor
    },
    **{
        f"floor.{name}": f"The floor, which no rule lifts. {one.purpose}"
        for name, one in SAFEGUARDS.items()
        if one.floor
    },
    **{
        f"passport.{name.replace('_', '-')}": f"The passport's limit {name}."
        for names in LIMITS.values()
        for name in names
    },
    "checkpoint.not-saved": _AUTHORITIES["checkpoint"],
    "passport.capability": _AUTHORITIES["passport"],
    "passport.unknown-tool": "The setting unknown_tool: the guard does not know this tool.",
    "setting.review-edits": "The setting review_edits leaves project writes to the client's own prompt.",
    "setting.require-checkpoint": "The setting require_checkpoint refuses changes without a recent checkpoint.",
}


def describe_rule(rule: str) -> str:
    return BUILT_IN_RULES.get(rule) or _AUTHORITIES.get(rule.partition(".")[0], "")

"""The named safeguards: checks that look past an effect's class, at its content, history or session."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .settings import Settings


class Safeguard:
    """Its rule is `safeguard.NAME`, or `floor.NAME` for one that cannot be switched off."""

    __slots__ = ("name", "purpose", "strict_only", "floor")

    def __init__(self, name: str, purpose: str, *, strict_only: bool = False, floor: bool = False) -> None:
        self.name = name
        self.purpose = purpose
        self.strict_only = strict_only
        self.floor = floor


_FLOOR = {
    "guard": "Refuses changes to the guard's files, a project's policy, and agents started without hooks.",
    "guard-settings": "Refuses changes to the settings file that registers the guard, and switching hooks off.",
    "audit-key": "Refuses reading the key that signs the audit log.",
    "catastrophe": "Refuses deleting /, the home folder or a parent of the project, and writing to a disk.",
    "ssh": "Refuses changes in ~/.ssh.",
    "secret-to-network": "Refuses sending a secret or a credential file to the network.",
    "credential-file": "Asks before a credential file is read or changed.",
    "agent-settings": "Asks before an agent's settings or MCP servers are changed.",
    "git-internals": "Asks before git's own files or configuration are changed directly.",
    "ci-config": "Asks before CI configuration is changed.",
    "shell-startup": "Asks before a shell start-up file is changed.",
    "sandbox": "Asks before a command leaves the client's sandbox.",
}
_EVERYDAY = {
    "after-secret": "Once a session has been shown a secret, asks before calls that could carry it to a new host.",
    "commit-credential": "Asks before a credential file is staged or committed.",
    "secret-in-source": "Asks before a private key or live token is written into a file that git would track.",
    "protected-branch": "Asks before a push to a protected branch.",
    "force-push": "Asks before a push that overwrites or deletes remote history.",
    "no-verify": "Asks before a commit or push skips git's hooks.",
    "merge": "Asks before a pull request is merged or approved.",
    "automation": "Asks before edits to skills, agent definitions, scheduled tasks and git hooks.",
    "permissions": "Asks before a file is made setuid or world-writable, or sudoers is changed.",
    "control-socket": "Asks before an IDE's or Docker's control socket is reached directly.",
}
_STRICT = {
    "many-files": "Asks when one call changes more than 20 files, or a session more than 50.",
    "large-write": "Asks before a write of more than 100 KB.",
    "untested-push": "Asks before a push with no passing test run since the session's last edit.",
    "foreign-commit": "Asks before committing files that this session did not write.",
    "session-script": "Asks before writing a script that does what would be stopped, or running a new one.",
    "build-config": "Asks before edits to package scripts or container files.",
    "destructive-migration": "Asks before writing a migration that drops or deletes data.",
    "lock-file": "Asks before a manifest is committed without its lock file.",
}

SAFEGUARDS = {
    **{name: Safeguard(name, purpose) for name, purpose in _EVERYDAY.items()},
    **{name: Safeguard(name, purpose, strict_only=True) for name, purpose in _STRICT.items()},
    **{name: Safeguard(name, purpose, floor=True) for name, purpose in _FLOOR.items()},
}


def is_on(name: str, settings: Settings) -> bool:
    safeguard = SAFEGUARDS[name]
    return safeguard.floor or settings.safeguards.get(
        name, not safeguard.strict_only or settings.preset == "strict"
    )

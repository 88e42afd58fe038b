"""The safeguards on changes to files that are on by default."""

from __future__ import annotations

from ... import effects as fx
from ...audit.redact import find_live_secret
from ...paths.places import Places
from ..scope import TEMP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Effect, Part
    from ..case import Case
    from . import Objection

_SUDOERS = Places("etc/sudoers", "etc/sudoers.d", "etc/doas.conf")
_AUTOMATION = Places(
    ".claude/skills", ".claude/agents", ".claude/commands", ".claude/hooks", ".claude/plugins",
    ".claude/workflows", ".claude/scheduled_tasks.json", ".claude/scheduled-tasks", ".agents/skills",
    ".codex/skills", ".codex/agents", ".gemini/skills", ".gemini/agents", ".gemini/commands", ".cursor/skills",
    ".cursor/agents", ".github/skills", ".github/agents", ".husky", ".githooks", "lefthook.yml",
    ".lefthook.yml", ".pre-commit-config.yaml", "etc/crontab", "etc/cron.d", "spool/cron",
    "library/launchagents", "library/launchdaemons", ".config/systemd", ".config/autostart",
)  # fmt: skip


def secret_in_source(case: Case, part: Part, effect: Effect) -> Objection:
    if part.place:
        return None
    secret = _secret_in_arguments(case, part) if effect.content is None else find_live_secret(effect.content)
    repository = case.world.repository(effect.target) if secret else None
    if repository is None or case.world.git(repository, "check-ignore", "--", effect.target):
        return None
    says = f"writes a secret ({secret}) into {case.scope.show(effect.target)}, which git would track"
    return says, "read it from the environment instead"


def _secret_in_arguments(case: Case, part: Part) -> str | None:
    """A program that only edits files, such as `sed -i`, is given its new text as arguments."""
    key = f"secret in {id(part)}"
    if key not in case.worked_out:
        only_edits = all(effect.kind in fx.PATH_KINDS for effect in part.effects)
        secret = find_live_secret(" ".join(part.argv[1:])) if only_edits else None
        case.worked_out[key] = frozenset([secret] if secret else [])
    return min(case.worked_out[key], default=None)


def automation(case: Case, part: Part, effect: Effect) -> Objection:
    is_automation = _AUTOMATION.hold(case.scope.show(effect.target))
    if not is_automation or effect.creates_empty or case.scope.zone(effect.target) == TEMP:
        return None
    return (
        f"{case.describe(part, effect)}, which runs later without being asked",
        "show the user the change first",
    )


def permissions(case: Case, part: Part, effect: Effect) -> Objection:
    if fx.EXPOSE in effect.tags:
        says = f"makes {case.scope.show(effect.target)} setuid, setgid or writable by everyone"
        return says, "grant only what is needed, such as `chmod u+x`"
    if _SUDOERS.hold(effect.target):
        return f"{case.describe(part, effect)}, which says who may act as root", "leave that to the user"
    return None

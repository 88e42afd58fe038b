"""Whether a change to Claude Code's settings would switch the guard off."""

from __future__ import annotations

from .errors import GuardError
from .registration import read_installs, read_settings, shortfall

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .locations import Home
    from .registration import Json
    from .world import World

_NUMBER = (int, float)
_KINDS: dict[object, str] = {
    dict: "an object",
    list: "a list",
    str: "text",
    bool: "true or false",
    _NUMBER: "a number",
}
# Claude Code drops a whole file, hooks included, when one setting has the wrong type.
_SETTINGS_BY_TYPE: dict[type | tuple[type, ...], str] = {
    dict: "hooks env permissions sandbox statusLine attribution enabledPlugins",
    list: "permissions.allow permissions.ask permissions.deny permissions.additionalDirectories "
    "enabledMcpjsonServers disabledMcpjsonServers companyAnnouncements",
    str: "model apiKeyHelper outputStyle language agent permissions.defaultMode statusLine.command",
    bool: "disableAllHooks includeCoAuthoredBy alwaysThinkingEnabled enableAllProjectMcpServers "
    "spinnerTipsEnabled respectGitignore sandbox.enabled",
    _NUMBER: "cleanupPeriodDays",
}


def switches_guard_off(home: Home, settings_path: str, world: World) -> str | None:
    """The reason to refuse the file as it now stands. `uninstall` forgets a file before it edits it."""
    if not settings_path.endswith(".json"):
        return None  # Skills report their changes by the same event.
    try:
        installs = read_installs(home)
    except (GuardError, OSError) as error:
        return f"the change to {settings_path} cannot be checked: {error}"
    changed = world.real_path(settings_path)
    ours = [install for install in installs if world.real_path(install["settings"]) == changed]
    try:
        settings = read_settings(settings_path)
    except (GuardError, OSError) as error:
        return f"the guard is registered in a file that is now broken: {error}" if ours else None
    if settings.get("disableAllHooks") is True:
        return f"{settings_path} sets `disableAllHooks`, which switches the guard off"
    for install in ours:
        problem = shortfall(settings, install["hooks"]) or mistyped_setting(settings)
        if problem:
            return f"in {settings_path}, {problem}"
    return None


def mistyped_setting(settings: Json) -> str | None:
    """Covers the hooks and the common settings; only Claude Code knows them all."""
    for kind, names in _SETTINGS_BY_TYPE.items():
        for name in names.split():
            outer, _, key = name.rpartition(".")
            section = settings.get(outer) if outer else settings
            if isinstance(section, dict) and key in section and not isinstance(section[key], kind):
                return f"`{name}` must be {_KINDS[kind]}, or Claude Code ignores the whole file"
    if not all(map(_is_sound_group, settings.get("hooks", {}).get("PreToolUse") or ())):
        return (
            "each PreToolUse entry needs a list of `hooks`, each with a `type` and no `timeout` but a number, "
            "or Claude Code ignores them all"
        )
    return None


def _is_sound_group(group: object) -> bool:
    if not isinstance(group, dict) or not isinstance(group.get("hooks"), list):
        return False
    return isinstance(group.get("matcher", ""), str) and all(
        isinstance(handler, dict)
        and isinstance(handler.get("type"), str)
        and isinstance(handler.get("timeout", 1), _NUMBER)
        for handler in group["hooks"]
    )

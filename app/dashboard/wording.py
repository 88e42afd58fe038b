"""Paths and errors, as the dashboard words them."""

import os
import re

from aport_tui.hook.errors import GuardError
from aport_tui.hook.files import explain_os_error


def tilde(text: str) -> str:
    """Spell the user's home folder as `~` in a path or a sentence."""
    given = os.path.expanduser("~").rstrip("/")
    for folder in (os.path.realpath(given), given) if given else ():
        text = "~" if text == folder else text.replace(folder + "/", "~/")
    return text


def problem_of(error: Exception) -> str:
    if isinstance(error, OSError):
        return tilde(explain_os_error(error))
    if isinstance(error, GuardError):
        return tilde(sentence(str(error)))
    return f"The guard failed: {type(error).__name__}: {error!s:.200}"


def field_problem(message: str) -> str:
    """Pydantic's message, as it reads under the field."""
    short = message.partition(", unable to parse")[0]
    return sentence(re.sub(r"^(Input|String) should", "this should", short)) + "."


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def short_path(path: str, project: str) -> str:
    if project and path.startswith(project + "/"):
        return path[len(project) + 1 :]
    return tilde(path)


def short_reason(reason: str, rule: str) -> str:
    """Without the guard's name and the rule's, which the screen shows already."""
    return tilde(sentence(reason.removeprefix("APort: ").replace(f" [{rule}]", "")))

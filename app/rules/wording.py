"""A rule in few words, and as the command that adds it."""

import os
import shlex
from collections.abc import Mapping

from aport_tui.hook.policy.rule import LIMITS, MATCHERS


def matches(fields: Mapping[str, str]) -> str:
    """`docker compose up`, or `tool WebFetch, domain docs.rs`."""
    pieces = [
        fields[key] if key == "command" else f"{key} {fields[key]}" for key in MATCHERS if key in fields
    ]
    return ", ".join(pieces)


def reach(fields: Mapping[str, str]) -> str:
    """`everywhere`, or `in shop, until 2030-01-31T18:00:00Z`."""
    project, session, expires = (fields.get(key) for key in LIMITS)
    pieces = [
        project and f"in {os.path.basename(project.rstrip('/')) or project}",
        session and f"in session {session[:8]}",
        expires and f"until {expires}",
    ]
    return ", ".join(filter(None, pieces)) or "everywhere"


def one_line(fields: Mapping[str, str]) -> str:
    return f"{fields['verdict']} {matches(fields)} ({reach(fields)})"


def add_command(fields: Mapping[str, str]) -> str:
    options = [word for key, value in fields.items() if key != "verdict" for word in (f"--{key}", value)]
    return shlex.join(["aport-tui", "rule", "add", fields["verdict"], *options])

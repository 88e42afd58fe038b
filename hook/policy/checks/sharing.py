"""Safeguards on what leaves the machine: pushes, merges and requests."""

from __future__ import annotations

from ... import effects as fx
from ...patterns import glob_match
from ...targets import is_loopback
from ...words import is_literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Effect, Part
    from ..case import Case
    from . import Objection

_CONTROL_SOCKETS = ("docker", "podman", "containerd", "vscode", "cursor", "jetbrains", "/ide/", "claude")
_CONTROL_PORTS = (":2375", ":2376", ":63342")  # Docker's, and JetBrains IDEs'


def force_push(case: Case, part: Part, effect: Effect) -> Objection:
    if fx.FORCE not in effect.tags:
        return None
    says = case.describe(part, effect) + ("" if effect.detail else ", overwriting what is there")
    return says, effect.advice or "push new commits, or a new branch"


def protected_branch(case: Case, part: Part, effect: Effect) -> Objection:
    branch, advice = (
        effect.target.removeprefix("refs/heads/"),
        "push a topic branch by name and open a pull request",
    )
    if not is_literal(branch) or not branch or "*" in branch:
        return f"{case.describe(part, effect)}, which could be a protected branch", advice
    if any(glob_match(pattern, branch) for pattern in case.settings.protected_branches):
        return f"{case.describe(part, effect)}, a protected branch", advice
    return None


def no_verify(case: Case, part: Part, effect: Effect) -> Objection:
    if fx.NO_VERIFY not in effect.tags:
        return None
    return f"{case.describe(part, effect)}, skipping git's hooks", "fix what the hooks report"


def merge(case: Case, part: Part, effect: Effect) -> Objection:
    return (case.describe(part, effect), "leave that to a person") if fx.MERGE in effect.tags else None


def control_socket(case: Case, part: Part, effect: Effect) -> Objection:
    target = effect.target.lower()
    is_socket = fx.SOCKET in effect.tags or (effect.kind == fx.WRITE and target.endswith(".sock"))
    by_path = is_socket and (not is_literal(target) or any(name in target for name in _CONTROL_SOCKETS))
    by_port = is_loopback(target) and any(map(_names_control_port, (*part.argv, part.text)))
    if not by_path and not by_port:
        return None
    return f"{case.describe(part, effect)}, a control socket", "use the tool's own command line"


def _names_control_port(word: str) -> bool:
    return any(not after[:1].isdigit() for port in _CONTROL_PORTS for after in word.split(port)[1:])


def after_secret(case: Case, part: Part, effect: Effect) -> Objection:
    host = destination(case, effect)
    if not host or is_loopback(host) or not case.memory.secret or host in case.memory.hosts:
        return None
    says = f"{case.describe(part, effect)}, which is new since this session was shown {case.memory.secret}"
    return says, "do this in a new session"


def destination(case: Case, effect: Effect) -> str:
    """Who would receive what a request carries. Empty for a tool's own service, such as git's remote."""
    if effect.kind == fx.MCP:
        return "mcp:" + effect.target.partition("/")[0]
    if effect.kind not in (fx.FETCH, fx.UPLOAD) or fx.SOCKET in effect.tags:
        return ""
    return effect.target or ("search" if case.call.command is None else "")


def untested_push(case: Case, part: Part, effect: Effect) -> Objection:
    if not case.memory.untested and not case.targets(fx.WRITE, fx.DELETE) - {"/dev/null"}:
        return None
    says = f"{case.describe(part, effect)} with no passing test run since the last edit"
    return says, "run the tests first, as a command of their own"

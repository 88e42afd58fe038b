"""Adding to a session's memory. A call that needed a person counts only once its outcome shows that it ran."""

from __future__ import annotations

import os
import time

from .. import effects as fx
from ..decision import ALLOW
from ..files import make_private_folder, write_atomically
from ..locking import FileLock
from ..native import dumps
from ..words import is_literal
from .memory import FORMAT, Memory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..decision import Decision
    from ..effects import Part
    from ..policy.case import Case

_KEEP_SECONDS = 14 * 24 * 3600
_MAX_LISTED = 1000
_MAX_PENDING = 50
_NEED_WRITES = ("many-files", "untested-push", "foreign-commit", "session-script")


def remember_call(case: Case, decision: Decision) -> None:
    facts = _facts_of(case)
    if not facts or not case.memory.path:
        return
    call_id = case.call.source.call_id

    def add(state: dict[str, Any]) -> None:
        # With no call id there will be no outcome to wait for, so only what makes us careful counts.
        if decision.verdict == ALLOW:
            _merge(state, facts, passed=False)
        elif not call_id:
            _merge(state, {key: facts[key] for key in ("secret", "written") if key in facts}, passed=False)
        if call_id and (decision.verdict != ALLOW or "tests" in facts):
            pending = [*state.get("pending", {}).items(), (call_id, facts)]
            state["pending"] = dict(pending[-_MAX_PENDING:])

    _update(case.memory.path, add)


def remember_outcome(memory: Memory, call_id: str, *, passed: bool) -> None:
    if call_id in memory.facts.get("pending", ()):
        _update(
            memory.path, lambda state: _merge(state, state.get("pending", {}).pop(call_id, {}), passed=passed)
        )


def prune(folder: str) -> None:
    """Forget the sessions that have been idle for two weeks."""
    for name in os.listdir(folder):
        path = f"{folder}/{name}"
        try:
            if name != "lock" and os.lstat(path).st_mtime < time.time() - _KEEP_SECONDS:
                os.unlink(path)
        except OSError:
            continue  # One stray entry must not keep every new session from being remembered.


def _facts_of(case: Case) -> dict[str, Any]:
    from ..policy.checks.sharing import destination
    from ..policy.floor import credential_shown
    from ..policy.safeguards import is_on
    from ..policy.scope import PROJECT

    layers = case.policy.layers()
    tracks_writes = any(is_on(name, layer.passport.settings) for name in _NEED_WRITES for layer in layers)
    facts: dict[str, Any] = {}
    for part, effect in case.effects():
        host = destination(case, effect)
        if host and is_literal(host):
            facts.setdefault("hosts", []).append(host)
        elif effect.kind == fx.SECRET or (effect.kind == fx.READ and credential_shown(case, part, effect)):
            facts["secret"] = case.scope.show(effect.target)[:80] or "a secret"
        elif tracks_writes and effect.kind in (fx.WRITE, fx.DELETE) and not effect.target.startswith("/dev/"):
            facts.setdefault("written", []).append(effect.target)
            if case.scope.zone(effect.target) == PROJECT:
                facts["edits"] = True
                facts.pop("tests", None)
        elif tracks_writes and fx.TEST in effect.tags and _decides_exit_status(case, part):
            facts["tests"] = True
    return facts


def _decides_exit_status(case: Case, part: Part) -> bool:
    """Whether the call fails if this part does. `pytest | tail` and `pytest || true` succeed either way."""
    while part.parent is not None:
        part = part.parent
    command = case.call.command or ""
    after = command.rpartition(part.text)[2].strip().replace("&&", "").replace(">&", "")
    is_piped = "|" in after and "pipefail" not in command
    return not is_piped and not any(separator in after for separator in ("||", ";", "\n", "&"))


def _merge(state: dict[str, Any], facts: dict[str, Any], *, passed: bool) -> None:
    for key in ("hosts", "written"):
        if key in facts:
            state[key] = list(dict.fromkeys([*state.get(key, ()), *facts[key]]))[-_MAX_LISTED:]
    if "secret" in facts:
        state.setdefault("secret", facts["secret"])
    if facts.get("edits") or (passed and facts.get("tests")):
        state["untested"] = not (passed and facts.get("tests"))


def _update(path: str, change: Callable[[dict[str, Any]], None]) -> None:
    folder = os.path.dirname(path)
    make_private_folder(folder)
    with FileLock(folder + "/lock"):
        if not os.path.exists(path):
            prune(folder)
        state = Memory(path).facts
        change(state)
        write_atomically(path, dumps({**state, "format": FORMAT}).encode(), durable=False)

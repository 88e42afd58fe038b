"""Finding Claude Code's transcripts, and streaming the tool calls out of them."""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from aport_tui.hook.errors import GuardError

from ..locations import claude_config_folder
from .lines import read_lines
from .past_call import PastCall, Progress

_LOOK_AHEAD = 32  # calls held back, in case a later line says that one was refused
_USER_REFUSAL = "The user doesn't want to proceed"


def find_transcripts(*places: Path) -> list[Path]:
    """The transcripts in these files and folders, or else all of Claude Code's, newest first."""
    found: dict[Path, float] = {}
    for place in places or [claude_config_folder() / "projects"]:
        if places and not place.exists():
            raise GuardError(f"{place} does not exist. Name a transcript, or a folder that holds some.")
        for path in place.rglob("*.jsonl") if place.is_dir() else [place]:
            if os.path.isfile(path):
                found[path.resolve()] = os.path.getmtime(path)
    return sorted(found, key=lambda path: (-found[path], path))


def transcript_calls(paths: list[Path], progress: Progress) -> Iterator[PastCall]:
    """Each call once, though a resumed session repeats its predecessor's."""
    sizes = [_size(path) for path in paths]
    progress.start(sum(sizes))
    seen: set[int] = set()
    before = 0
    for path, size in zip(paths, sizes, strict=True):
        for call, position in _file_calls(path, progress):
            progress.reach(before + position)
            if _is_new(call, seen):
                yield call
        before += size
        progress.reach(before)


def recent_calls(
    limit: int = 2000, progress: Progress | None = None, paths: list[Path] | None = None
) -> list[PastCall]:
    """About the last `limit` calls. It opens only the newest transcripts, as many as that takes."""
    progress = progress or Progress()
    progress.start(limit)
    calls: list[PastCall] = []
    seen: set[int] = set()
    for path in find_transcripts() if paths is None else paths:
        latest: list[PastCall] = []
        for call, _ in _file_calls(path, progress):
            progress.reach(len(calls))
            if _is_new(call, seen):
                latest.append(call)
                del latest[: -(limit - len(calls))]
        calls += latest
        if len(calls) >= limit:
            break
    progress.reach(limit)
    return calls


def _is_new(call: PastCall, seen: set[int]) -> bool:
    # Some gateways number their calls from zero in every session, so an id alone is not enough.
    mark = hash((call.id, call.tool, call.cwd, str(call.input.get("command") or call.input.get("file_path"))))
    is_new = not call.id or mark not in seen
    seen.add(mark)
    return is_new


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _file_calls(path: Path, progress: Progress) -> Iterator[tuple[PastCall, int]]:
    held: list[PastCall] = []
    start_folder, done = "", 0
    for line, done in read_lines(path, progress):
        if not ('"tool_use"' in line or '"reject"' in line or _USER_REFUSAL in line or not start_folder):
            continue
        entry = _parse(line, progress)
        cwd = _text(entry, "cwd")
        start_folder = start_folder or cwd
        for block in _blocks(entry):
            if block.get("type") == "tool_result" and _is_refusal(entry, block):
                for call in held:
                    call.refused |= call.id == block.get("tool_use_id")
            elif block.get("type") == "tool_use":
                tool, tool_input = _text(block, "name"), block.get("input")
                if tool and isinstance(tool_input, dict) and (cwd or start_folder).startswith("/"):
                    who = _text(entry, "sessionId"), _text(entry, "agentId"), _text(block, "id")
                    held.append(PastCall(tool, tool_input, cwd or start_folder, start_folder, *who))
                else:
                    progress.skipped_lines += 1
        while len(held) > _LOOK_AHEAD:
            yield held.pop(0), done
    yield from ((call, done) for call in held)


def _parse(line: str, progress: Progress) -> dict[str, Any]:
    try:
        entry = json.loads(line.lstrip("\ufeff"))
    except (ValueError, RecursionError):
        if '"tool_use"' in line:
            progress.skipped_lines += 1
        return {}
    return entry if isinstance(entry, dict) else {}


def _blocks(entry: dict[str, Any]) -> list[dict[str, Any]]:
    message = entry.get("message")
    content = message.get("content") if isinstance(message, dict) else None
    return [block for block in content if isinstance(block, dict)] if isinstance(content, list) else []


def _is_refusal(entry: dict[str, Any], block: dict[str, Any]) -> bool:
    decision = entry.get("permissionDecision")
    rejected = isinstance(decision, dict) and decision.get("decision") == "reject"
    return rejected or _text(block, "content").startswith(_USER_REFUSAL)


def _text(document: dict[str, Any], key: str) -> str:
    value = document.get(key)
    return value if isinstance(value, str) else ""

"""The sorts of tool that clients share. Each client maps its own tool and field names onto these."""

from __future__ import annotations

import os

from .. import capabilities as can
from .. import effects as fx
from ..call import Call
from ..effects import Effect
from ..errors import GuardError
from ..words import FOUND

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

    from ..call import Source

    Tool = Callable[[Call], None]

MAX_PATH = 4096  # No system takes a longer one, and resolving it would take quadratic time.

_HARMLESS_EVENTS = ("post", "after", "session", "config")


def invalid(problem: str) -> GuardError:
    return GuardError(
        f"the event is not valid: {problem}. Try the call again; if this repeats, run `aport-tui doctor`.",
        "oap.invalid_context",
    )


def text_field(fields: Mapping[str, object], name: str, *, required: bool = False) -> str:
    value = fields.get(name)
    if value is None and not required:
        return ""
    if not isinstance(value, str) or (required and not value.strip()):
        raise invalid(f"`{name}` must be {'non-empty ' if required else ''}text")
    return value


def needed(call: Call, name: str) -> str:
    return text_field(call.input, name, required=True)


def given(call: Call, name: str) -> str:
    return text_field(call.input, name)


def one_or_many(call: Call, name: str) -> list[Any]:
    value = call.input.get(name)
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def texts(call: Call, name: str) -> list[str]:
    items = one_or_many(call, name)
    if not all(isinstance(item, str) for item in items):
        raise invalid(f"`{name}` must be text or a list of text")
    return [str(item) for item in items]


def is_tool_call(payload: Mapping[str, object], before_tool: str) -> bool:
    """Only an event that is known to stop nothing is let by: any other may be a call about to run."""
    name = text_field(payload, "hook_event_name") or before_tool
    if name.lower() == before_tool.lower():
        return True
    if not name.lower().startswith(_HARMLESS_EVENTS):
        raise invalid(f"`hook_event_name` is {name!r:.40}, which the guard does not know")
    return False


def look_up(table: Mapping[str, Tool], tool: str) -> Tool | None:
    """A key of the table holds one or more names."""
    return next((meaning for names, meaning in table.items() if tool in names.split()), None)


def working_folder(fields: Mapping[str, object], name: str = "cwd") -> str:
    folder = text_field(fields, name) or os.getcwd()
    if not folder.startswith("/") or "\0" in folder:
        raise invalid(f"`{name}` must be an absolute path")
    return folder


def build_call(
    source: Source, tool: str, tool_input: object, meaning: Tool | None, *, workdir: str = ""
) -> Call:
    if not isinstance(tool_input, dict):
        raise invalid("the tool's input must be an object")
    call = Call(source, tool, tool_input)
    call.workdir = workdir or source.cwd
    if meaning is None:
        call.known = False
    else:
        meaning(call)
    if any(len(effect.target) > MAX_PATH and effect.kind in fx.PATH_KINDS for effect in call.effects):
        raise GuardError(f"the path is over {MAX_PATH:,} characters long. Shorten it.", "oap.limit_exceeded")
    if not call.summary:
        call.summary = next((value for value in tool_input.values() if isinstance(value, str)), "")
    return call


def bookkeeping(call: Call) -> None:
    call.quiet = True


def runs(call: Call, command: str) -> None:
    call.capability = can.COMMANDS
    call.command = call.summary = command


def types(call: Call, keys: str) -> None:
    runs(call, keys)
    call.effects.append(Effect(fx.UNRECOGNISED, call.tool, "types into a running program"))


def reads(call: Call, path: str) -> None:
    _looks_at(call, Effect(fx.READ, path), path)


def lists(call: Call, folder: str, pattern: str = "") -> None:
    """A pattern can lead out of the folder by its fixed start: `/etc/*`, `../*`."""
    fixed_start = pattern.partition("*")[0].rpartition("/")[0] or ("/" if pattern.startswith("/") else "")
    base = fixed_start if fixed_start.startswith("~") else os.path.join(folder or ".", fixed_start)
    _looks_at(call, Effect(fx.LIST, base), pattern or folder)


def searches(call: Call, path: str, pattern: str, name_glob: str = "") -> None:
    _looks_at(call, Effect(fx.READ, path or ".", "", (fx.RECURSIVE,)), f"{pattern} in {path or '.'}")
    for glob in name_glob.replace("{", " ").replace("}", " ").replace(",", " ").split()[:32]:
        if not glob.startswith("!"):
            aimed_at = glob.rpartition("/")[2].replace("*", FOUND)
            call.effects.append(Effect(fx.READ, f"{path or '.'}/{FOUND}/{aimed_at}", "", (fx.WILDCARD,)))


def edits(call: Call, path: str, content: str) -> None:
    call.capability = can.WRITE_FILES
    call.summary = call.summary or path
    call.effects.append(Effect(fx.WRITE, path, "", (fx.EDIT,), content=content))


def fetches(call: Call, url: str, capability: str = can.WEB) -> None:
    """With no URL, it is a web search."""
    call.capability = capability
    call.summary = call.summary or url
    call.effects.append(Effect(fx.FETCH, url, "" if url else "searches the web"))


def starts_agent(call: Call, agent: str, *tags: str) -> None:
    call.capability = can.AGENTS
    call.effects.append(Effect(fx.AGENT, agent, "", tags))


def calls_mcp(call: Call, server: str, tool: str) -> None:
    call.capability = can.MCP_TOOLS
    call.mcp = (server, tool)


def named_mcp(call: Call) -> None:
    server, _, tool = call.tool.removeprefix("mcp__").partition("__")
    if not server or not tool:
        raise invalid("an MCP tool must be named `mcp__server__tool`")
    calls_mcp(call, server, tool)


def _looks_at(call: Call, effect: Effect, summary: str) -> None:
    call.capability = can.READ_FILES
    call.quiet = True
    call.summary = call.summary or summary
    call.effects.append(effect)

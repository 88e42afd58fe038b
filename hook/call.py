"""What a client tells the hook, in terms that belong to no client."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .effects import Effect

BASH, POWERSHELL = "bash", "powershell"

# Kinds of event.
TOOL_CALL, OUTCOME, SESSION_START, CONFIG_CHANGE, IGNORED = "call", "outcome", "session", "config", "ignored"


class Source:
    """Who is calling, and from where. `start_folder` is where the session began, if the client says."""

    __slots__ = ("client", "cwd", "start_folder", "session", "agent", "agent_type", "call_id")

    def __init__(
        self,
        client: str,
        cwd: str,
        *,
        start_folder: str = "",
        session: str = "",
        agent: str = "",
        agent_type: str = "",
        call_id: str = "",
    ) -> None:
        self.client = client
        self.cwd = cwd
        self.start_folder = start_folder
        self.session = session
        self.agent = agent
        self.agent_type = agent_type
        self.call_id = call_id


class Call:
    """One tool call. `tool` and `input` are the client's own; its module fills in what they mean.

    `known` is off for a tool that the module has never heard of. `capability` is empty for bookkeeping.
    `quiet` tools get silence instead of an approval, so that the client's own rules still apply.
    `summary` is the one thing to show: the command, path, URL or description.
    `command` is shell text, run in `workdir`. `mcp` is (server, tool).
    `effects` are all else, with paths and URLs as the client gave them.
    """

    __slots__ = (
        "source", "tool", "input", "known", "capability", "quiet", "summary",
        "command", "shell", "workdir", "timeout_seconds", "mcp", "effects",
    )  # fmt: skip

    def __init__(self, source: Source, tool: str, input: dict[str, object]) -> None:
        self.source = source
        self.tool = tool
        self.input = input
        self.known = True
        self.capability = ""
        self.quiet = False
        self.summary = ""
        self.command: str | None = None
        self.shell = BASH
        self.workdir = source.cwd
        self.timeout_seconds: float | None = None
        self.mcp: tuple[str, str] | None = None
        self.effects: list[Effect] = []


class Event:
    """A TOOL_CALL and an OUTCOME have a `call`; a failed OUTCOME, an `error`; a CONFIG_CHANGE, a `path`."""

    __slots__ = ("kind", "source", "call", "error", "path")

    def __init__(
        self, kind: str, source: Source, call: Call | None = None, *, error: str | None = None, path: str = ""
    ) -> None:
        self.kind = kind
        self.source = source
        self.call = call
        self.error = error
        self.path = path


class Reply:
    __slots__ = ("stdout", "stderr", "exit_code")

    def __init__(self, stdout: str = "", stderr: str = "", exit_code: int = 0) -> None:
        self.stdout = stdout
        self.stderr = stderr
        self.exit_code = exit_code

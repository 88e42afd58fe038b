"""What a person may put in a passport. Each field also takes the text of an input box."""

import getpass
import re
import time
import uuid
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from aport_tui.hook import capabilities as can
from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.settings import CHOICES, FORMAT, Settings
from aport_tui.hook.times import format_time, parse_time

Document = dict[str, Any]
DEFAULT_NAME = "Claude Code Agent"

_Model = TypeVar("_Model", bound=BaseModel)
_HOST = re.compile(r"\*|(\*?\.)?[\w*-]+(\.[\w*-]+)*\.?|\[?[0-9a-f]*:[0-9a-f:.]*:[0-9a-f.]*\]?", re.IGNORECASE)


class FieldError(GuardError):
    """`errors` holds one message for each field that is wrong."""

    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__("; ".join(f"{field}: {message}" for field, message in errors.items()) + ".")
        self.errors = errors


def _items(value: object) -> object:
    """Text holds one item a line or, on a single line, items between commas."""
    if not isinstance(value, str):
        return value
    return [item for item in value.split("\n" if "\n" in value else ",") if item.strip()]


def _none_if_blank(value: object) -> object:
    return None if isinstance(value, str) and not value.strip() else value


def _whole_if_possible(value: float) -> float:
    return int(value) if value.is_integer() else value


def _host(text: str) -> str:
    if not _HOST.fullmatch(text):
        raise ValueError(
            f"{text!r} is not a host name; write it as example.com, with no scheme, port or path"
        )
    return text.lower()


def _one_of(choices: Iterable[str]) -> AfterValidator:
    def check(text: str) -> str:
        if text.lower() not in choices:
            raise ValueError(f"choose one of {', '.join(choices)}")
        return text.lower()

    return AfterValidator(check)


def _iso_time(text: str) -> str:
    try:
        return format_time(parse_time(text))
    except (ValueError, OverflowError):
        raise ValueError("write a date such as 2030-01-31 or 2030-01-31T18:00:00Z") from None


Text = Annotated[str, Field(min_length=1, max_length=1000)]
Number = Annotated[float, Field(ge=0, lt=1e15, allow_inf_nan=False), AfterValidator(_whole_if_possible)]
Texts = Annotated[list[Text], BeforeValidator(_items)]
ListLimit = Annotated[Texts | None, BeforeValidator(_none_if_blank)]
NumberLimit = Annotated[Number | None, BeforeValidator(_none_if_blank)]
Hosts = Annotated[list[Annotated[Text, AfterValidator(_host)]], BeforeValidator(_items)]
HostLimit = Annotated[Hosts | None, BeforeValidator(_none_if_blank)]


class _Form(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)


class Identity(_Form):
    name: Annotated[str, Field(min_length=1, max_length=100)]
    owner: Annotated[str, Field(min_length=1, max_length=200)]


class Grants(_Form):
    capabilities: list[Annotated[str, _one_of(can.CAPABILITIES)]]


class Expiry(_Form):
    expires_at: Annotated[Annotated[str, AfterValidator(_iso_time)] | None, BeforeValidator(_none_if_blank)]


class CommandLimits(_Form):
    allowed_commands: ListLimit = Field(None, description="Only commands that start with these words.")
    blocked_patterns: ListLimit = Field(None, description="No command that holds these words or globs.")
    max_execution_time: NumberLimit = Field(None, description="The longest timeout, in seconds.")


class FileLimits(_Form):
    allowed_paths: ListLimit = Field(None, description="Only these folders or globs.")
    blocked_paths: ListLimit = Field(None, description="Never these folders or globs.")
    blocked_patterns: ListLimit = Field(None, description="No path that holds these words or globs.")
    max_file_size_mb: NumberLimit = Field(None, description="The largest file, in MB.")


class WebLimits(_Form):
    allowed_domains: HostLimit = Field(None, description="Only these hosts and their subdomains.")
    blocked_domains: HostLimit = Field(None, description="Never these hosts or their subdomains.")
    max_requests_per_min: NumberLimit = Field(None, description="The most requests in a minute.")


class McpLimits(_Form):
    allowed_servers: ListLimit = Field(None, description="Only these servers.")
    allowed_tools: ListLimit = Field(None, description="Only these tools.")
    allowed_tool_prefixes: ListLimit = Field(None, description="Only tools whose names start like this.")
    max_calls_per_minute: NumberLimit = Field(None, description="The most calls in a minute.")


LIMIT_MODELS: dict[str, type[BaseModel]] = {
    can.COMMANDS: CommandLimits,
    can.READ_FILES: FileLimits,
    can.WRITE_FILES: FileLimits,
    can.WEB: WebLimits,
    can.BROWSER: WebLimits,
    can.MCP_TOOLS: McpLimits,
}


class SettingsForm(_Form):
    preset: Annotated[str, _one_of(CHOICES["preset"])] = Settings.preset
    observe: bool = Settings.observe
    review_edits: bool = Settings.review_edits
    unknown_tool: Annotated[str, _one_of(CHOICES["unknown_tool"])] = Settings.unknown_tool
    protected_branches: Texts = list(Settings.protected_branches)
    safeguards: dict[str, bool] = {}
    suspended_sessions: Texts = []
    checkpoints: bool = Settings.checkpoints
    require_checkpoint: bool = Settings.require_checkpoint
    checkpoint_days: Number = Settings.checkpoint_days
    checkpoint_store_mb: Number = Settings.checkpoint_store_mb
    checkpoint_max_mb: Number = Settings.checkpoint_max_mb
    log_rotate_mb: Number = Settings.log_rotate_mb
    log_keep_days: Number = Settings.log_keep_days


def validated(model: type[_Model], values: Mapping[str, object]) -> _Model:
    """Raises FieldError."""
    try:
        return model.model_validate(values)
    except ValidationError as failure:
        raise FieldError(
            {str(error["loc"][0]): error["msg"].removeprefix("Value error, ") for error in failure.errors()}
        ) from None


def default_owner() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "user"


def new_passport(
    name: str = DEFAULT_NAME,
    owner: str | None = None,
    preset: str = Settings.preset,
    capabilities: Iterable[str] = can.CAPABILITIES,
    *,
    organisation: bool = False,
) -> Document:
    """An active OAP v1.0 passport with no limits. Raises FieldError."""
    identity = validated(Identity, {"name": name, "owner": default_owner() if owner is None else owner})
    granted = validated(Grants, {"capabilities": list(capabilities)}).capabilities
    settings = validated(SettingsForm, {"preset": preset})
    now = format_time(time.time())
    return {
        "passport_id": str(uuid.uuid4()),
        "kind": "template",
        "spec_version": "oap/1.0",
        "owner_id": identity.owner,
        "owner_type": "org" if organisation else "user",
        "assurance_level": "L0",
        "status": "active",
        "capabilities": [{"id": capability} for capability in can.CAPABILITIES if capability in granted],
        "limits": {},
        "regions": [],
        "metadata": {"name": identity.name, "aport_tui": {"format": FORMAT, "preset": settings.preset}},
        "created_at": now,
        "updated_at": now,
        "version": "1.0.0",
    }

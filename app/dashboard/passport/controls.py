"""What the Passport tab can edit: how each value is read from a passport, and how it is written."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from aport_tui.hook.capabilities import CAPABILITIES
from aport_tui.hook.decision import ASK, DENY
from aport_tui.hook.policy.passport import Passport
from aport_tui.hook.policy.safeguards import SAFEGUARDS, is_on
from aport_tui.hook.times import format_time

from ...passport import changes
from ...passport.model import LIMIT_MODELS, Document, default_owner


@dataclass(frozen=True)
class Switch:
    key: str
    title: str
    purpose: str
    read: Callable[[Passport], bool]
    write: Callable[[Document, bool], None]
    locked: bool = False


@dataclass(frozen=True)
class Field:
    """`write` validates the text, and raises FieldError."""

    key: str
    title: str
    hint: str
    read: Callable[[Passport], str]
    write: Callable[[Document, str], None]
    placeholder: str = ""


# Text is a heading.
Control = Switch | Field | str


def capabilities() -> Iterator[Control]:
    for name in CAPABILITIES:
        yield _capability(name)


def safeguards() -> Iterator[Control]:
    groups = {
        "On by default": [guard for guard in SAFEGUARDS.values() if not (guard.strict_only or guard.floor)],
        "On in the strict preset": [guard for guard in SAFEGUARDS.values() if guard.strict_only],
        "Always on": [guard for guard in SAFEGUARDS.values() if guard.floor],
    }
    for heading, guards in groups.items():
        if guards:
            yield heading
            yield from (_safeguard(guard.name) for guard in guards)


def limits() -> Iterator[Control]:
    for capability, model in LIMIT_MODELS.items():
        yield CAPABILITIES[capability][0]
        for name, field in model.model_fields.items():
            yield _limit(capability, name, field.description or "")


def settings() -> Iterator[Control]:
    yield "Deciding"
    yield _flag("observe", "Observe only", "Log what would be stopped, and stop only what the floor denies.")
    yield _flag("review_edits", "Review edits", "Leave project edits to the client's own prompt.")
    yield Switch(
        "unknown_tool",
        "Ask about unknown tools",
        "Ask, rather than deny, when the agent uses a tool that the guard does not know.",
        lambda passport: passport.settings.unknown_tool == ASK,
        lambda document, on: changes.set_settings(document, unknown_tool=ASK if on else DENY),
    )
    yield _setting("protected_branches", "Protected branches", "A push to one of these asks.")
    yield _setting("suspended_sessions", "Suspended sessions", "Every call of these sessions is denied.")
    yield "Checkpoints"
    yield _flag("checkpoints", "Save checkpoints", "Keep what a call would delete, overwrite or discard.")
    yield _flag(
        "require_checkpoint", "Require a checkpoint", "Refuse changes unless one is under 30 minutes old."
    )
    yield _setting("checkpoint_days", "Keep for", "Days.")
    yield _setting("checkpoint_store_mb", "Size of the store", "MB. Past this, the oldest go first.")
    yield _setting("checkpoint_max_mb", "Largest checkpoint", "MB. A larger loss is not auto-approved.")
    yield "Audit log"
    yield _setting("log_rotate_mb", "Rotate at", "MB.")
    yield _setting("log_keep_days", "Delete after", "Days; 0 keeps every record.")


def identity() -> Iterator[Control]:
    yield Field(
        "name",
        "Name",
        "Shown in the header, and to the agent when a session starts.",
        lambda passport: passport.name,
        lambda document, text: changes.set_identity(document, text, _owner(Passport(document))),
    )
    yield Field(
        "owner",
        "Owner",
        "Who answers for this agent.",
        _owner,
        lambda document, text: changes.set_identity(document, Passport(document).name, text),
    )
    yield Field(
        "expires_at",
        "Expires",
        "From then on every call is denied. 2030-01-31, or 2030-01-31T18:00:00Z.",
        lambda passport: "" if passport.expires_at is None else _expiry(passport),
        changes.set_expiry,
        placeholder="never",
    )


def _owner(passport: Passport) -> str:
    return str(passport.document.get("owner_id") or default_owner())


def _expiry(passport: Passport) -> str:
    try:
        return format_time(passport.expires_at or 0)
    except (ValueError, OverflowError):
        return str(passport.document["expires_at"])


def _capability(name: str) -> Switch:
    title, purpose = CAPABILITIES[name]
    return Switch(
        name,
        title,
        purpose,
        lambda passport: name in passport.capabilities,
        lambda document, on: changes.set_capability(document, name, on),
    )


def _safeguard(name: str) -> Switch:
    return Switch(
        f"safeguard.{name}",
        name,
        SAFEGUARDS[name].purpose,
        lambda passport: is_on(name, passport.settings),
        lambda document, on: changes.set_safeguard(document, name, on),
        locked=SAFEGUARDS[name].floor,
    )


def _limit(capability: str, name: str, hint: str) -> Field:
    return Field(
        f"{capability}.{name}",
        name,
        hint,
        lambda passport: _as_text(passport.limit(capability, name)),
        lambda document, text: changes.set_limits(document, capability, **{name: _from_text(text)}),
        placeholder="no limit",
    )


def _flag(name: str, title: str, purpose: str) -> Switch:
    return Switch(name, title, purpose, lambda it: getattr(it.settings, name), partial(_set, name))


def _setting(name: str, title: str, hint: str) -> Field:
    return Field(
        name,
        title,
        hint,
        lambda passport: _as_text(getattr(passport.settings, name)),
        lambda document, text: _set(name, document, _from_text(text)),
        placeholder="none",
    )


def _set(name: str, document: Document, value: object) -> None:
    changes.set_settings(document, **{name: value})


def _as_text(value: object) -> str:
    """A comma within an item is written `\\,`, so that an edit does not split the item."""
    if isinstance(value, tuple):
        return ", ".join(item.replace(",", "\\,") for item in value)
    return "" if value is None else str(value).removesuffix(".0")


def _from_text(text: str) -> str | list[str]:
    if "\\," not in text:
        return text
    return [item.replace("\0", ",") for item in text.replace("\\,", "\0").split(",") if item.strip()]

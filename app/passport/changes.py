"""Changes to a passport's JSON, for `edit_passport`. Each touches only the keys it is given.

They validate first and raise FieldError, so calling one on `{}` checks an input without saving it.
"""

from aport_tui.hook.policy.settings import FORMAT

from .model import LIMIT_MODELS, Document, Expiry, Grants, Identity, SettingsForm, validated


def set_identity(document: Document, name: str, owner: str) -> None:
    identity = validated(Identity, {"name": name, "owner": owner})
    _section(document, "metadata")["name"] = identity.name
    document["owner_id"] = identity.owner


def set_capability(document: Document, capability: str, granted: bool) -> None:
    [capability] = validated(Grants, {"capabilities": [capability]}).capabilities
    entries = document.setdefault("capabilities", [])
    others = [entry for entry in entries if _capability_id(entry) != capability]
    if not granted:
        document["capabilities"] = others
    elif len(others) == len(entries):
        entries.append({"id": capability})


def set_limits(document: Document, capability: str, **values: object) -> None:
    """None or blank text lifts a limit."""
    given = validated(LIMIT_MODELS[capability], values).model_dump(exclude_unset=True)
    limits = _section(document, "limits", capability)
    for name, value in given.items():
        if value is None:
            limits.pop(name, None)
        else:
            limits[name] = value
    if not limits:
        del document["limits"][capability]


def set_settings(document: Document, **values: object) -> None:
    given = validated(SettingsForm, values).model_dump(exclude_unset=True)
    settings = _section(document, "metadata", "aport_tui")
    settings.setdefault("format", FORMAT)
    settings.update(given)


def set_safeguard(document: Document, name: str, on: bool) -> None:
    switches = _section(document, "metadata", "aport_tui", "safeguards")
    set_settings(document, safeguards={**switches, name: on})


def set_expiry(document: Document, when: str | None) -> None:
    """None or blank text means never."""
    expires_at = validated(Expiry, {"expires_at": when}).expires_at
    if expires_at is None:
        document.pop("expires_at", None)
    else:
        document["expires_at"] = expires_at
    if "never_expires" in document:  # APort's own key, which must not contradict ours.
        document["never_expires"] = expires_at is None


def _section(document: Document, *keys: str) -> Document:
    for key in keys:
        if document.get(key) is None:
            document[key] = {}
        document = document[key]
    return document


def _capability_id(entry: object) -> str:
    return str(entry.get("id") if isinstance(entry, dict) else entry).strip().lower()

"""What a restore would do to one path, as a unified diff from the present to the checkpoint."""

import difflib
import os

from aport_tui.hook.checkpoints.manifest import FILE, LINK, Entry
from aport_tui.hook.checkpoints.store import Store
from aport_tui.hook.files import detect_encoding, read_bytes
from aport_tui.hook.policy.files import is_credential

from .plan import SET_MODE
from .wording import Step, size_text

_MAX_BYTES = 512 * 1024
_MAX_LINES = 5000  # difflib's time is quadratic at worst


def diff_of(store: Store, step: Step) -> list[str]:
    """Lines without their ends. Where there is no diff to show, one line that starts with `#`."""
    change = step.change
    if change is None or change.action == SET_MODE or step.what.endswith("/"):
        return [f"# {' '.join(str(step).split())}"]
    present, saved = change.present, change.saved
    about = f"# {change.action} {step.what}:"
    sizes = f"{size_text(present.size if present else 0)} now, {size_text(saved.size)} saved"
    if is_credential(change.path, os.path.realpath(os.path.expanduser("~"))):
        return [f"{about} a credential file, not shown ({sizes})"]
    if max(saved.size, present.size if present else 0) > _MAX_BYTES:
        return [f"{about} too large to show ({sizes})"]
    try:
        old, new = _lines(_content(present, None)), _lines(_content(saved, store))
    except OSError as error:
        return [f"{about} cannot be read ({error.strerror})"]
    except ValueError:
        return [f"{about} binary ({sizes})"]
    if min(len(old), len(new)) > _MAX_LINES:
        return [f"{about} too long to compare ({sizes})"]
    lines = difflib.unified_diff(old, new, f"{step.what} (now)", f"{step.what} (checkpoint)", lineterm="")
    return list(lines) or [f"{about} {'differs in its encoding or last newline' if old else 'an empty file'}"]


def _content(entry: Entry | None, store: Store | None) -> bytes:
    if entry is None or entry.kind != FILE:
        return os.fsencode(f"symlink to {entry.data}") if entry and entry.kind == LINK else b""
    if store is None:
        return read_bytes(entry.path, _MAX_BYTES)
    with store.open_object(entry.data) as file:
        return file.read()


def _lines(data: bytes) -> list[str]:
    encoding, mark_length = detect_encoding(data[:4])
    text = data[mark_length:].decode(encoding if mark_length else "utf-8", "backslashreplace")
    if "\0" in text:
        raise ValueError("binary")
    return text.removesuffix("\n").split("\n") if text else []

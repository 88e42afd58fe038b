"""Reading and writing whole files, the same way in the hook and the app."""

from __future__ import annotations

import os
import stat
import time

from .errors import GuardError
from .native import loads

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, BinaryIO

# UTF-32's marks come first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (b"\xff\xfe\0\0", "utf-32-le"),
    (b"\0\0\xfe\xff", "utf-32-be"),
    (b"\xef\xbb\xbf", "utf-8"),
    (b"\xff\xfe", "utf-16-le"),
    (b"\xfe\xff", "utf-16-be"),
)
_ABANDONED_SECONDS = 3600


def detect_encoding(start: bytes) -> tuple[str, int]:
    """The encoding that a file's first bytes show, and the length of its byte-order mark."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding, len(mark)
    if len(start) >= 2 and (start[0] == 0) != (start[1] == 0):
        return ("utf-16-be" if start[0] == 0 else "utf-16-le"), 0
    return "utf-8", 0


def decode(data: bytes, name: str) -> str:
    """The text of a file as an editor saved it, with LF line ends."""
    encoding, mark_length = detect_encoding(data[:4])
    body = data[mark_length:]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = body[: error.start].decode(encoding, "replace").count("\n") + 1
        raise GuardError(
            f"{name}, line {line}: byte 0x{body[error.start]:02x} is not {encoding.upper()}. "
            "Save the file as UTF-8."
        ) from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def open_regular(path: str, flags: int) -> int:
    """A descriptor. A pipe or a device would hang its user, so it is an OSError. A new file is private."""
    descriptor = os.open(path, flags | os.O_NONBLOCK, 0o600)
    if not stat.S_ISREG(os.fstat(descriptor).st_mode):
        os.close(descriptor)
        raise OSError(22, "Not a regular file", path)
    return descriptor


def open_to_read(path: str) -> BinaryIO:
    return open(path, "rb", opener=open_regular)


def read_bytes(path: str, limit: int = -1) -> bytes:
    with open_to_read(path) as file:
        return file.read(limit)


def explain_os_error(error: OSError, path: str = "") -> str:
    """The file, the cause and the fix."""
    import errno

    path = str(error.filename or path)
    fixes = {
        (errno.ENOSPC, errno.EDQUOT): " Free some space.",
        (errno.EACCES, errno.EPERM): " Check the owner and mode of it and of its folder.",
        (errno.EROFS,): " Make that disk writable.",
        (errno.EINVAL, errno.EISDIR, errno.ELOOP): " Move it away, or put a file in its place.",
        (errno.ENOTDIR,): " Move away the file that stands in a folder's place.",
    }
    if error.errno == errno.ENOENT and os.path.islink(path):
        return f"{path} is a link to {os.readlink(path)}, which is missing. Restore that, or remove the link."
    fix = next((fix for numbers, fix in fixes.items() if path and error.errno in numbers), "")
    return f"{path + ': ' if path else ''}{error.strerror or error}.{fix}"


def read_text(path: str) -> str:
    return decode(read_bytes(path), path)


def parse_json_object(text: str, name: str) -> dict[str, Any]:
    try:
        value = loads(text)
    except RecursionError:
        raise GuardError(f"{name} is nested too deeply to read.") from None
    except ValueError as error:
        place = f", line {error.lineno}" if hasattr(error, "lineno") else ""
        raise GuardError(f"{name}{place}: not valid JSON ({getattr(error, 'msg', error)}).") from None
    if not isinstance(value, dict):
        raise GuardError(f"{name} must hold a JSON object.")
    return value


def write_atomically(
    path: str,
    data: bytes,
    *,
    mode: int = 0o600,
    durable: bool = True,
    last_check: Callable[[], None] | None = None,
) -> None:
    """Replace a file whole or not at all, through any symlink. `mode` is for a new file only.

    `last_check` runs just before the file is replaced, and raises to keep it.
    """
    real = os.path.realpath(path)
    try:
        mode = stat.S_IMODE(os.stat(real).st_mode)
    except FileNotFoundError:
        pass
    folder, name = os.path.split(real)
    draft = f"{folder}/.{name}.{os.urandom(4).hex()}.tmp"
    try:
        _write_new(draft, data, mode, durable)
        if last_check:
            last_check()
        os.replace(draft, real)
    except BaseException as error:
        if os.path.lexists(draft):
            os.unlink(draft)
        if isinstance(error, OSError):
            error.filename = path  # The draft's name would mean nothing to anyone.
        raise
    if durable:
        flush_to_disk(folder)
        remove_drafts(real, _ABANDONED_SECONDS)


def _write_new(path: str, data: bytes, mode: int, durable: bool) -> None:
    with open(path, "xb", opener=open_regular) as file:
        file.write(data)
        file.flush()
        os.fchmod(file.fileno(), mode)
        if durable:
            os.fsync(file.fileno())


def flush_to_disk(path: str) -> None:
    """A file's content or a folder's names, as far as the file system can."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    except OSError:
        pass


def remove_drafts(path: str, older_than: float = 0) -> None:
    """What killed writers of the file left behind. A writer that is only stopped then fails."""
    folder, name = os.path.split(os.path.realpath(path))
    try:
        for other in os.listdir(folder):
            draft = f"{folder}/{other}"
            is_draft = other == f".{name}.{other[-12:-4]}.tmp"
            if is_draft and abs(time.time() - os.lstat(draft).st_mtime) >= older_than:
                os.unlink(draft)
    except OSError:
        pass


def make_private_folder(path: str) -> None:
    """Create a folder and any missing parents, each with mode 700."""
    if not os.path.isdir(path):
        make_private_folder(os.path.dirname(path))
        try:
            os.makedirs(path, 0o700, exist_ok=True)
        except FileExistsError:
            os.stat(path)  # A broken link raises its own error.
            raise NotADirectoryError(20, "Not a directory", path) from None

"""Reading and writing whole files, the same way in the hook and the app."""

from __future__ import annotations

import os
import stat

from .errors import GuardError
from .native import loads

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# UTF-32's marks come first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (b"\xff\xfe\0\0", "utf-32-le"),
    (b"\0\0\xfe\xff", "utf-32-be"),
    (b"\xef\xbb\xbf", "utf-8"),
    (b"\xff\xfe", "utf-16-le"),
    (b"\xfe\xff", "utf-16-be"),
)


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


def read_bytes(path: str, limit: int = -1) -> bytes:
    """A regular file's content. A pipe or a device would hang the reader, so it is an OSError."""
    descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    try:
        if not stat.S_ISREG(os.fstat(descriptor).st_mode):
            raise OSError(22, "Not a regular file", path)
        with open(descriptor, "rb", closefd=False) as file:
            return file.read(limit)
    finally:
        os.close(descriptor)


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


def write_atomically(path: str, data: bytes, *, mode: int = 0o600, durable: bool = True) -> None:
    """Replace a file whole or not at all, through any symlink. `mode` is for a new file only."""
    path = os.path.realpath(path)
    try:
        mode = stat.S_IMODE(os.stat(path).st_mode)
    except FileNotFoundError:
        pass
    folder, name = os.path.split(path)
    draft = f"{folder}/.{name}.{os.urandom(4).hex()}.tmp"
    descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    try:
        with open(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fchmod(descriptor, mode)
            if durable:
                os.fsync(descriptor)
        os.replace(draft, path)
    except BaseException:
        if os.path.lexists(draft):
            os.unlink(draft)
        raise


def make_private_folder(path: str) -> None:
    """Create a folder and any missing parents, each with mode 700."""
    if not os.path.isdir(path):
        make_private_folder(os.path.dirname(path))
        os.makedirs(path, 0o700, exist_ok=True)

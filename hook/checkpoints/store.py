"""The private folder of checkpoints.

    objects/ab/abcd…                   a file's bytes, named by their SHA-256
    projects/KEY/00000042-ID.jsonl     a checkpoint; the number orders them even if the clock steps back

Objects are written first and each file appears by a rename, so a save that dies leaves nothing half done.
Nothing is locked: a save renews the time of each object that it uses, and pruning spares recent ones.
"""

from __future__ import annotations

import os
import time

from ..errors import GuardError
from ..files import make_private_folder, open_to_read, write_atomically
from ..native import sha256_hex
from .manifest import decode_contents, decode_heading, encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import BinaryIO

    from ..locations import Home
    from .manifest import Checkpoint, Contents

SUFFIX = ".jsonl"
LEAVING = ".leaving"  # an object that pruning has set aside, and may yet put back
_CHUNK = 1 << 20


class Store:
    def __init__(self, home: Home) -> None:
        self.home = home
        self.objects = home.checkpoints + "/objects"
        self.projects = home.checkpoints + "/projects"
        self.bytes_added = 0
        self.hash_bytes: Callable[[bytes], str] = sha256_hex

    def use_fast_hash(self) -> None:
        """OpenSSL's takes 5 ms to load, and is several times as fast."""
        from hashlib import sha256

        self.hash_bytes = lambda data: sha256(data).hexdigest()

    def object_path(self, digest: str) -> str:
        return f"{self.objects}/{digest[:2]}/{digest}"

    def add_bytes(self, data: bytes) -> str:
        digest = self.hash_bytes(data)
        if not self._renew(digest, len(data)):
            self._write(iter((data,)), lambda: digest)
        return digest

    def add_file(self, file: BinaryIO, expected_size: int, keep_going: Callable[[], None]) -> tuple[str, int]:
        """The digest and size of what was read. `keep_going` raises to give up."""
        wanted = min(expected_size + 1, _CHUNK)
        start = file.read(wanted)
        if len(start) < wanted:
            return self.add_bytes(start), len(start)
        from hashlib import sha256

        hasher = sha256()

        def chunks(chunk: bytes) -> Iterator[bytes]:
            while chunk:
                keep_going()
                hasher.update(chunk)
                yield chunk
                chunk = file.read(_CHUNK)

        size = self._write(chunks(start), hasher.hexdigest)
        return hasher.hexdigest(), size

    def _renew(self, digest: str, size: int) -> bool:
        path = self.object_path(digest)
        try:
            os.utime(path)
            return os.stat(path).st_size == size  # A power cut can leave one short.
        except FileNotFoundError:
            return False
        except OSError as error:
            error.filename = self.objects  # `utime` names none.
            raise

    def _write(self, chunks: Iterator[bytes], digest: Callable[[], str]) -> int:
        draft = f"{self.objects}/{os.urandom(8).hex()}.tmp"
        if not self.bytes_added:
            make_private_folder(self.objects)
        descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        try:
            with open(descriptor, "wb", _CHUNK >> 4) as file:
                size = sum(file.write(chunk) for chunk in chunks)
            path = self.object_path(digest())
            try:
                os.replace(draft, path)
            except FileNotFoundError:
                make_private_folder(os.path.dirname(path))
                os.replace(draft, path)
        except BaseException as error:
            if os.path.lexists(draft):
                os.unlink(draft)
            if isinstance(error, OSError):
                error.filename = error.filename or self.objects
            raise
        self.bytes_added += size
        return size

    def open_object(self, digest: str) -> BinaryIO:
        path = self.object_path(digest)
        return open_to_read(path + LEAVING if os.path.exists(path + LEAVING) else path)

    def folder_of(self, project: str) -> str:
        return f"{self.projects}/{sha256_hex(os.fsencode(project))[:16]}"

    def add(self, checkpoint: Checkpoint, contents: Contents) -> None:
        """Give the checkpoint its id and time, and publish it."""
        folder = self.folder_of(checkpoint.project)
        make_private_folder(folder)
        earlier = _paths_in(folder)
        number = int(os.path.basename(earlier[0])[:8]) + 1 if earlier else 1
        checkpoint.id = os.urandom(5).hex()
        checkpoint.time = round(time.time(), 3)
        checkpoint.path = f"{folder}/{number:08}-{checkpoint.id}{SUFFIX}"
        data = encode(checkpoint, contents)
        write_atomically(checkpoint.path, data, durable=False)
        os.utime(self.home.checkpoints)  # The dashboard watches this one folder.
        self.bytes_added += len(data)

    def paths(self, project: str | None = None) -> list[str]:
        """The checkpoints of a project, newest first, or those of every project."""
        if project is not None:
            return _paths_in(self.folder_of(project))
        return [path for key in names_in(self.projects) for path in _paths_in(f"{self.projects}/{key}")]


def read_checkpoint(path: str) -> Checkpoint:
    return decode_heading(_line(path, 0), path)


def read_contents(checkpoint: Checkpoint) -> Contents:
    return decode_contents(_line(checkpoint.path, 1), checkpoint.path)


def id_in(path: str) -> str:
    return os.path.basename(path)[9:].removesuffix(SUFFIX)


def names_in(folder: str) -> list[str]:
    try:
        return os.listdir(folder)
    except (FileNotFoundError, NotADirectoryError):
        return []


def _paths_in(folder: str) -> list[str]:
    names = (name for name in names_in(folder) if name.endswith(SUFFIX) and name[:8].isdecimal())
    return [f"{folder}/{name}" for name in sorted(names, reverse=True)]


def _line(path: str, number: int) -> bytes:
    try:
        with open_to_read(path) as file:
            for _ in range(number):
                file.readline()
            return file.readline()
    except OSError as error:
        raise GuardError(f"{path} cannot be read ({error.strerror}).") from None

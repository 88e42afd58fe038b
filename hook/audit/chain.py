"""The stored form of the chain: signed lines, and the signed head that says where they end."""

from __future__ import annotations

from ..errors import GuardError
from ..native import hmac_sha256_hex, loads, sha256_hex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home

FORMAT = 1
FIRST_MAC = "0" * 64
HEAD_SIZE = 320  # Fixed, so that one write replaces it and a full disk has room for it.

# The `what` of the change records that the log writes about itself.
RETENTION, HEAD_LOST, KEY_CHANGED = "log-retention", "log-head-lost", "log-key-changed"

LINE_START = b'{"v":%d,"seq":' % FORMAT
_MAC_START = b',"mac":"'
_MAC_LENGTH = len(_MAC_START) + 64 + len(b'"}')


def head_path(home: Home) -> str:
    return home.path + "/audit.head"


def sign(key: bytes, previous_mac: str, body: bytes) -> tuple[bytes, str]:
    """The line and its mac. `body` is a JSON object without its closing brace."""
    mac = hmac_sha256_hex(key, previous_mac.encode() + body)
    return b'%s%s%s"}' % (body, _MAC_START, mac.encode()), mac


def split_signed(line: bytes) -> tuple[int, bytes, str] | None:
    """The seq, body and mac of a line that has the form of a record."""
    if not line.startswith(LINE_START) or not line.startswith(_MAC_START, -_MAC_LENGTH):
        return None
    seq = line[len(LINE_START) : len(LINE_START) + 19].partition(b",")[0]
    mac = line[-66:-2]
    if not (seq.isdigit() and mac.isalnum() and line.endswith(b'"}')):
        return None
    return int(seq), line[:-_MAC_LENGTH], mac.decode()


def key_id(key: bytes) -> str:
    return sha256_hex(b"key id " + key)[:8]


class Head:
    """The last record's seq and mac, the size of `audit.log` after it, and the day it was written."""

    __slots__ = ("seq", "mac", "size", "day")

    def __init__(self, seq: int = 0, mac: str = FIRST_MAC, size: int = 0, day: int = 0) -> None:
        self.seq = seq
        self.mac = mac
        self.size = size
        self.day = day

    def encode(self, key: bytes) -> bytes:
        body = (
            f'{{"v":{FORMAT},"seq":{self.seq},"last":"{self.mac}","size":{self.size},'
            f'"day":{self.day},"key":"{key_id(key)}"'
        )
        return sign(key, "head", body.encode())[0].ljust(HEAD_SIZE - 1) + b"\n"


def decode_head(data: bytes, key: bytes, path: str) -> Head | None:
    """None unless this key signed it."""
    signed = split_signed(data.rstrip())
    if signed and sign(key, "head", signed[1])[1] == signed[2]:
        fields = loads(data.decode())
        return Head(fields["seq"], fields["last"], fields["size"], fields["day"])
    refuse_later_format(data, path)
    return None


def names_another_key(head_data: bytes, key: bytes) -> bool:
    return b'"key":"' in head_data and f'"key":"{key_id(key)}"'.encode() not in head_data


def later_format(line: bytes) -> int | None:
    version = line[5:12].partition(b",")[0]
    if line.startswith(b'{"v":') and version.isdigit() and int(version) > FORMAT:
        return int(version)
    return None


def refuse_later_format(line: bytes, path: str) -> None:
    if version := later_format(line):
        raise GuardError(
            f"{path} has format {version}, and this version reads format {FORMAT}. "
            "Upgrade aport-tui, then run `aport-tui init`."
        )

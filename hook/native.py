"""JSON, SHA-256 and the alarm signal, straight from CPython's C modules.

Importing `json`, `hashlib` and `signal` would double the hook's run time. Every private module the
hook uses is named here, each with its public fallback.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def _first_available(*names: str) -> Any:
    for name in names[:-1]:
        try:
            return __import__(name)
        except ImportError:
            continue
    return __import__(names[-1])


_json = _first_available("_json", "json")
_sha = _first_available("_sha2" if sys.version_info >= (3, 12) else "_sha256", "hashlib")
_signal = _first_available("_signal", "signal")

_JSON_SPACE = " \t\r\n"
_SHA256_BLOCK = 64


class _ScannerSettings:
    strict = True
    object_hook = object_pairs_hook = None
    parse_float = parse_constant = float
    parse_int = int


def loads(text: str) -> Any:
    """As `json.loads`, which takes over on any trouble so that errors carry a line and column."""
    try:
        body = text.strip(_JSON_SPACE)
        value, end = _json.make_scanner(_ScannerSettings)(body, 0)
        if end == len(body):
            return value
    except Exception:
        pass
    import json

    return json.loads(text)


def dumps(value: object) -> str:
    """Compact JSON on one line, in ASCII, with keys in the order given."""
    try:
        encode = _json.make_encoder(
            {}, str, _json.encode_basestring_ascii, None, ":", ",", False, False, True
        )
    except (AttributeError, TypeError):
        import json

        return json.dumps(value, separators=(",", ":"), default=str)
    return "".join(encode(value, 0))


def sha256_hex(data: bytes) -> str:
    return str(_sha.sha256(data).hexdigest())


def hmac_sha256_hex(key: bytes, message: bytes) -> str:
    """HMAC as RFC 2104 defines it."""
    if len(key) > _SHA256_BLOCK:
        key = _sha.sha256(key).digest()
    key = key.ljust(_SHA256_BLOCK, b"\0")
    inner = _sha.sha256(bytes(byte ^ 0x36 for byte in key) + message).digest()
    return sha256_hex(bytes(byte ^ 0x5C for byte in key) + inner)


def set_alarm(seconds: float, handler: Callable[[], object] | None = None) -> None:
    """Restart the process's one timer, or stop it with 0. Without a handler, the last one stays."""
    if handler is not None:
        _signal.signal(_signal.SIGALRM, lambda *_: handler())
    _signal.setitimer(_signal.ITIMER_REAL, seconds)

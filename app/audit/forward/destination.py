"""What every destination has in common: an address, headers, and one HTTP POST."""

import http.client
import re
import time
import urllib.error
import urllib.request
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from urllib.parse import unquote, urlsplit

from aport_tui.hook.errors import GuardError

from ..record import Record

TIMEOUT = 10.0
_MOST_ANSWER_BYTES = 4 << 20
_HEADER = re.compile(r"\s*([\w!#$%&'*+.^`|~-]+)\s*[:=]([\t -~]*)", re.ASCII)


@dataclass(frozen=True, slots=True)
class Entry:
    """`id` is the same however often the record is sent."""

    id: str
    record: Record


@dataclass(frozen=True, slots=True)
class Receipt:
    """An acknowledgement. The receiver will not take the `rejected` ones, however often they are sent."""

    rejected: int = 0
    message: str = ""


class Unavailable(Exception):
    """Worth trying again, and no sooner than `retry_after` seconds from now."""

    def __init__(self, cause: str, retry_after: float = 0.0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class Refused(Exception):
    """The same request would be refused again."""

    def __init__(self, status: int, cause: str) -> None:
        super().__init__(cause)
        self.status = status


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """urllib would follow one with a GET, whose success acknowledges nothing, and take our headers along."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


class Destination(ABC):
    kind: str
    content_type: str
    retryable: frozenset[int]

    def __init__(self, url: str, headers: dict[str, str]) -> None:
        self.origin = _origin(url)  # All that we show or store, since a path or query may be a secret.
        self.url = url
        self.headers = headers

    @abstractmethod
    def encode(self, entries: list[Entry]) -> bytes: ...

    @abstractmethod
    def read_receipt(self, answer: bytes) -> Receipt: ...

    def read_failure(self, answer: bytes) -> str:
        return answer.decode(errors="replace")

    def send(self, entries: list[Entry]) -> Receipt:
        """Raises Unavailable or Refused."""
        headers = {"user-agent": "aport-tui", **self.headers, "content-type": self.content_type}
        request = urllib.request.Request(self.url, self.encode(entries), headers, method="POST")
        try:
            try:
                with urllib.request.build_opener(_NoRedirects).open(request, timeout=TIMEOUT) as response:
                    answer = response.read(_MOST_ANSWER_BYTES)
            except urllib.error.HTTPError as error:
                with error:
                    raise self._failure(error) from None
        except (OSError, http.client.HTTPException) as error:
            raise Unavailable(str(getattr(error, "reason", error)) or type(error).__name__) from None
        return self.read_receipt(answer)

    def _failure(self, error: urllib.error.HTTPError) -> Exception:
        detail = " ".join(self.read_failure(error.read(_MOST_ANSWER_BYTES)).split())[:200]
        cause = f"HTTP {error.code}" + (f", {detail}" if detail else "")
        if error.code in self.retryable:
            return Unavailable(cause, _retry_after(error.headers.get("Retry-After", "")))
        return Refused(error.code, cause)


def _origin(url: str) -> str:
    try:
        parts = urlsplit(url)
        (parts.hostname or "").encode("idna")
        is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or not re.fullmatch(r"[!-~]+", url):
        raise GuardError(
            "the address must be an http:// or https:// URL, with any spaces or accents escaped."
        )
    if "@" in parts.netloc:
        raise GuardError("the address must not hold a user or password. Use --header 'Authorization: …'.")
    return f"{parts.scheme}://{parts.netloc}"


def _retry_after(value: str) -> float:
    """Seconds, or an HTTP date."""
    try:
        return float(int(value))
    except (ValueError, OverflowError):
        pass
    try:
        return parsedate_to_datetime(value).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0.0


def parse_headers(lines: Iterable[str], source: str) -> dict[str, str]:
    headers = {}
    for line in lines:
        header = _HEADER.fullmatch(line)
        if header is None:  # It is not shown, since it may be a secret.
            raise GuardError(f"{source}: a header must be NAME=VALUE, in ASCII and on one line.")
        headers[header[1].lower()] = header[2].strip()
    return headers


def parse_header_list(text: str, source: str) -> dict[str, str]:
    """OpenTelemetry's `a=1,b=2`, with percent escapes."""
    return parse_headers((unquote(pair) for pair in text.split(",") if pair.strip()), source)

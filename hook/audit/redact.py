"""Taking secrets out of text, in linear time. Text without a hint of one costs a few searches."""

from __future__ import annotations

REDACTED = "[redacted]"
WORD_BREAK = "\x1f"  # Joins a part's words, which may hold spaces.
_LOOKAHEAD = 1024  # A secret that straddles a cut is recognised by what lies beyond it.

# Every secret that `passwords` finds comes with one of these.
_HINTS = (
    "pass", "pwd", "secret", "token", "key", "credential", "auth", "cookie", "sig", "_pat", "bearer ",
    "identified by", "://", "mysql", "mariadb", "login", "mongo", "redis-cli", "sqlcmd", "ldap", "zip", "7z",
    "mosquitto", "openssl", "cqlsh", "security", "curl", "http", "smbclient", "sudo -s",
)  # fmt: skip
_SHORTEST_TOKEN = 15
_SHORTEST_SOUGHT = 6  # Looking for a shorter secret inside other text would blank out ordinary words.


def redact(text: str) -> str:
    return replace_spans(text, find_secrets(text))


def find_live_secret(text: str) -> str | None:
    """The kind of the first private key or real-looking token in a file's content."""
    from .tokens import find_tokens, looks_live

    for start, end, kind, prefix in find_tokens(text):
        if looks_live(text[start:end], kind, prefix):
            return kind
    return None


def find_secrets(text: str, limit: int | None = None) -> list[tuple[int, int]]:
    """The start and end of each secret that begins before `limit`, in order."""
    limit = len(text) if limit is None else limit
    text = text[: limit + _LOOKAHEAD]
    spans: list[tuple[int, int]] = []
    if "PRIVATE KEY" in text or max(map(len, text.split()), default=0) >= _SHORTEST_TOKEN:
        from .tokens import find_tokens

        spans += [(start, end) for start, end, _, _ in find_tokens(text)]
    lowered = text.lower() if text.isascii() else text.encode("ascii", "replace").decode().lower()
    if any(map(lowered.__contains__, _HINTS)):
        from .passwords import find_passwords

        spans += find_passwords(text, lowered)
    return sorted(span for span in spans if span[0] < limit)


def replace_spans(text: str, spans: list[tuple[int, int]]) -> str:
    pieces, done = [], 0
    for start, end in spans:
        if start >= done:
            pieces += [text[done:start], REDACTED]
        done = max(done, end)
    return "".join(pieces) + text[done:]


class Redactor:
    """Cleans the texts of one record. A secret seen in one is also taken out of the later ones,
    where it may stand without the name or option that gave it away."""

    __slots__ = ("_secrets", "_bodies", "_done")

    def __init__(self, bodies: list[str] | None = None) -> None:
        self._bodies = bodies or []
        self._secrets: set[str] = set()
        self._done: dict[tuple[str, int], str] = {}

    def clean(self, text: str, limit: int) -> str:
        if text in self._secrets:
            return REDACTED
        if len(text) < _SHORTEST_SOUGHT:
            return text
        if (text, limit) not in self._done:
            self._done[text, limit] = self._clean(self.omit_bodies(text), limit)
        return self._done[text, limit]

    def hide(self, secret: str) -> str:
        """For a value that its key gave away."""
        self._secrets.add(secret)
        return REDACTED

    def omit_bodies(self, text: str) -> str:
        for body in self._bodies:
            text = text.replace(body, f"[{len(body)} characters]")
        return text

    def _clean(self, text: str, limit: int) -> str:
        spans = find_secrets(text, limit)
        found = {text[start:end] for start, end in spans if end - start >= _SHORTEST_SOUGHT}
        if len(self._secrets) < 32:
            self._secrets.update(sorted(found)[:32])
        for secret in (one for one in self._secrets if len(one) >= _SHORTEST_SOUGHT):
            at = text.find(secret, 0, limit + len(secret) - 1)
            while at >= 0:
                spans.append((at, at + len(secret)))
                at = text.find(secret, at + len(secret), limit + len(secret) - 1)
        return replace_spans(text[:limit], sorted(spans)) + ("…" if len(text) > limit else "")

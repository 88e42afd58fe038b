"""Whether the name of a variable or a key says that its value is a credential."""

from __future__ import annotations

_SECRET_ENDINGS = ("TOKEN", "SECRET", "SECRETS", "PASSWORD", "PASSWD", "PASSPHRASE", "APIKEY", "CREDENTIAL")
_SECRET_WORDS = frozenset("PASS PWD PAT CREDENTIALS CREDS AUTH AUTHORIZATION COOKIE DSN JWT BEARER".split())
_PLAIN_KEYS = frozenset(
    "PUBLIC PUB PUBLISHABLE SORT CACHE PRIMARY FOREIGN PARTITION ISSUE PROJECT S3".split()
)
# A name that ends like this describes a credential without being one.
_DESCRIPTIONS = frozenset(
    "FILE PATH DIR NAME ID SOCK COUNT LIMIT LENGTH LEN SIZE TYPE TTL EXPIRY ENABLED REQUIRED MODE METHOD "
    "HOST PORT DOMAIN USER USERNAME ENDPOINT PROVIDER URL URI ARN RATE".split()
)
_STORES = ("DATABASE", "DB", "POSTGRES", "PG", "MYSQL", "MONGO", "REDIS", "AMQP", "BROKER", "WEBHOOK")


def is_secret_name(name: str) -> bool:
    words = name.upper().replace("-", "_").replace(".", "_").split("_")
    if words[-1] in ("URL", "URI") and any(word.startswith(_STORES) for word in words):
        return True  # These usually hold a password.
    if words[-2:] == ["CONNECTION", "STRING"]:
        return True
    if words[-1] in _DESCRIPTIONS or words in (["PWD"], ["PASS"], ["PAT"]):
        return False
    if "KEY" in words and len(words) > 1 and _PLAIN_KEYS.isdisjoint(words):
        return True
    return words[-1] in _SECRET_WORDS or any(word.endswith(_SECRET_ENDINGS) for word in words)

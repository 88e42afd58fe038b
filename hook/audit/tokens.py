"""Secrets that show what they are by their shape: vendors' tokens and private keys."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
ALPHANUMERIC = _UPPER + "abcdefghijklmnopqrstuvwxyz"
_WORD = ALPHANUMERIC + "_-"
_BASE64 = ALPHANUMERIC + "+/="
PRIVATE_KEY, WEB_TOKEN = "private key", "JSON web token"

# Prefixes, the alphabet and least length of what follows, and the kind.
_SHAPES = (
    ("ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", _WORD, 20, "GitHub token"),
    ("glpat- glrt- gldt- glptt-", _WORD, 20, "GitLab token"),
    ("sk-", _WORD, 20, "API key"),
    ("sk_live_ rk_live_ sk_test_ rk_test_ whsec_", _WORD, 16, "Stripe key"),
    ("xoxb- xoxp- xoxa- xoxr- xoxs- xapp-", _WORD, 10, "Slack token"),
    ("hooks.slack.com/services/ discord.com/api/webhooks/", _WORD + "/", 20, "webhook address"),
    ("AKIA ASIA", _UPPER, 16, "AWS access key"),
    ("AIza GOCSPX- ya29.", _WORD + ".", 24, "Google credential"),
    ("npm_", ALPHANUMERIC, 30, "npm token"),
    ("pypi-", _WORD, 50, "PyPI token"),
    ("hf_", ALPHANUMERIC, 30, "Hugging Face token"),
    ("dckr_pat_", _WORD, 20, "Docker token"),
    ("SG.", _WORD + ".", 60, "SendGrid key"),
    ("hvs.", _WORD, 24, "Vault token"),
    ("AGE-SECRET-KEY-", _UPPER, 40, PRIVATE_KEY),
    ("dop_v1_ shpat_ shpss_ lin_api_ sbp_ gsk_ xai- nfp_ ntn_", ALPHANUMERIC, 30, "API key"),
    ("eyJ", _WORD + ".", 30, WEB_TOKEN),
)
_PREFIXES = [
    (prefix, alphabet, least, kind)
    for prefixes, alphabet, least, kind in _SHAPES
    for prefix in prefixes.split()
]


def run_end(text: str, start: int, alphabet: str) -> int:
    """Where the run of these characters ends."""
    while True:
        piece = text[start : start + 128]
        length = len(piece) - len(piece.lstrip(alphabet))
        start += length
        if length < 128:
            return start


def find_tokens(text: str) -> Iterator[tuple[int, int, str, str]]:
    """The start and end of the secret part of each, its kind and its prefix."""
    for prefix, alphabet, least, kind in [shape for shape in _PREFIXES if shape[0] in text]:
        at = text.find(prefix)
        while at >= 0:
            start = end = at + len(prefix)
            if _starts_word(text, at):
                end = run_end(text, start, alphabet)
                if end - start >= least and _is_token(text[start:end], kind):
                    yield start, end, kind, prefix
            at = text.find(prefix, end)
    if "PRIVATE KEY" in text:
        yield from _find_private_keys(text)


def _starts_word(text: str, at: int) -> bool:
    """Not `task-…`; but an escape such as `\\n` or `%20` may come just before."""
    before = text[max(0, at - 3) : at].rjust(3)
    return not before[2].isalnum() or before[1] == "\\" or before[0] == "%"


def _is_token(body: str, kind: str) -> bool:
    if kind == WEB_TOKEN:
        return "." in body
    return not body.replace("-", "").isalpha() or not body.islower() or "-" not in body  # not a slug


def _find_private_keys(text: str) -> Iterator[tuple[int, int, str, str]]:
    at = text.find("-----BEGIN ")
    while at >= 0:
        start = end = text.find("-----", at + 11, at + 60) + 5
        if start > at and "PRIVATE KEY" in text[at:start]:
            # A key ends with its footer, or with the first character that no key holds.
            end = run_end(text, start, _BASE64 + " \t\r\n\\:,.")
            while text.startswith("-", end) and not text.startswith("--", end):
                end = run_end(text, end + 1, _BASE64 + " \t\r\n\\:,.")
            # Without its footer, only what is plainly a key goes, lest the commands after it go too.
            least = 1 if text.startswith("-----END", end) else 32
            if max(map(len, text[start:end].split()), default=0) >= least:
                yield start, end, PRIVATE_KEY, ""
        at = text.find("-----BEGIN ", max(end, at + 11))


def looks_live(body: str, kind: str, prefix: str) -> bool:
    """Whether it is random enough to be real. Test keys and web tokens are common in fixtures."""
    if kind == WEB_TOKEN or prefix.endswith("_test_"):
        return False
    if not prefix:
        pieces = body.replace("\\n", " ").split()
        return sum(len(piece) for piece in pieces if len(piece) >= 40 and len(set(piece)) > 8) >= 60
    lowered = body.lower()
    signs = "example xxxxx 00000 123456 abcdef your dummy sample placeholder redacted changeme fake"
    if any(sign in lowered for sign in signs.split()):
        return False
    longest = max(body.replace("_", "-").replace("/", "-").split("-"), key=len)
    return len(longest) >= 12 and len(set(longest)) >= 8 and not (longest.isalpha() and longest.islower())

"""Secrets that show what they are by their place: after a name, in a header, a URL or an option.

Each finder yields the start and end of secrets. `lowered` is `text` in lower case, at the same offsets.
"""

from __future__ import annotations

from .redact import WORD_BREAK
from .tokens import ALPHANUMERIC, run_end

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_SPACE = " \t" + WORD_BREAK
_NAME = ALPHANUMERIC + "_-."
_VALUE_ENDS = frozenset(_SPACE + "\r\n\"'`;&|<>()")
_NAME_HINTS = ("pass", "pwd", "secret", "token", "key", "credential", "auth", "cookie", "sig", "_pat")
_SURE_ENDINGS = (
    "password", "passwd", "passphrase", "secret", "token", "credential", "credentials", "authorization",
    "cookie", "apikey", "accesskey", "secretkey", "privatekey", "accountkey", "signingkey", "masterkey",
    "encryptionkey", "licensekey", "authkey", "subscriptionkey", "clientkeydata", "keybase", "sshpass",
    "storepass", "keypass", "requirepass",
)  # fmt: skip
_LIKELY_WORDS = ("pass", "pwd", "auth", "sig", "signature", "pat")
_SCHEMES = ("bearer ", "basic ", "token ", "digest ", "apikey ", "bot ", "negotiate ")
_NOT_SECRETS = ("", "true", "false", "null", "none", "str", "string")

# A command, and its options that take a password. `-p*` takes it only joined, `-u:` after a colon, `-b=` after a sign.
_PASSWORD_OPTIONS = {
    "mysql": "-p*", "mariadb": "-p*", "sshpass": "-p", " login": "-p", "mongo": "-p", "redis-cli": "-a",
    "sqlcmd": "-P", "ldap": "-w", "zip": "-P", "7z": "-p*", "ssh-keygen": "-N -P", "mosquitto": "-P",
    "openssl": "-k", "cqlsh": "-p", "security ": "-w -p", "secret set": "-b --body",
    "curl": "-u: -su: -sSu: -ku: -U: --user: --proxy-user: -b=", "http": "-a:", "smbclient": "-U",
}  # fmt: skip

_STDIN_READERS = ("--password-stdin", "--with-token", "sudo -S", "chpasswd", "secret set", "secret put")


def find_passwords(text: str, lowered: str) -> Iterator[tuple[int, int]]:
    for hint in _NAME_HINTS:
        if hint in lowered:
            yield from _named_values(text, lowered, hint)
    for phrase in ("bearer ", "identified by ", "password is ", "token is ", "secret is ", "key is "):
        if phrase in lowered:
            yield from _values_after(text, lowered, phrase)
    if "://" in text and "@" in text:
        yield from _url_passwords(text)
    if "-" in text:
        for command, options in _PASSWORD_OPTIONS.items():
            if command in lowered:
                yield from _option_values(text, lowered, command, options)
    if "|" in text and any(reader in text for reader in _STDIN_READERS):
        yield from _piped_values(text)


def is_secret_name(name: str) -> bool:
    """Sure enough to hide the value in any notation."""
    return name.lower().replace("_", "").replace("-", "").rstrip("0123456789").endswith(_SURE_ENDINGS)


def may_be_secret_name(name: str) -> bool:
    """Sure enough for `name=value` and JSON, but not for prose: `PASS: TestCart`."""
    words = name.lower().replace("-", "_").replace(".", "_").strip("_").split("_")
    if words[-1] in ("file", "path", "dir", "name", "id", "url", "stdin", "type", "length") or name == "PWD":
        return False
    is_key = words[-1] == "key" and len(words) > 1 and name.isupper()
    return is_key or words[-1] in _LIKELY_WORDS or "secret" in words or "password" in words


def _named_values(text: str, lowered: str, hint: str) -> Iterator[tuple[int, int]]:
    at = lowered.find(hint)
    while at >= 0:
        before = text[max(0, at - 64) : at]
        name_start = at - len(before) + len(before.rstrip(_NAME))
        end = run_end(text, at, _NAME)
        start = _value_start(text, name_start, end)
        if start is not None:
            name = lowered[name_start:end]
            if name.endswith(("authorization", "cookie")):
                start, end = _header_value(text, lowered, start)
            else:
                start, end = _value(text, start)
            if _is_literal(text[start:end]):
                yield start, end
        at = lowered.find(hint, end)


def _value_start(text: str, name_start: int, name_end: int) -> int | None:
    name = text[name_start:name_end]
    sure = is_secret_name(name)
    if not sure and (not may_be_secret_name(name) and not (name == "key" and text[name_start - 1] in "?&")):
        return None
    after_quote = run_end(text, name_end, "\\\"']")
    at = run_end(text, after_quote, _SPACE)
    sign = text[at : at + 2]
    if sign in ("==", "::"):
        return None
    if sign[:1] == "=" or (sign[:1] == ":" and (sure or after_quote > name_end)):
        start = at + (2 if sign in (":=", "=>") else 1)
        is_empty_assignment = sign[0] == "=" and at == name_end  # `TOKEN= make`
        return start if is_empty_assignment else run_end(text, start, _SPACE)
    if name == "pass" and sign[:1] == ":" and at == name_end:  # OpenSSL's `pass:…`
        return at + 1
    if after_quote > name_end or at == name_end or sign[:1] == "-":
        return None
    if name.startswith("-"):
        return at if (sure or name == "--pass") and not name.startswith(("--no-", "--with-")) else None
    is_setting = " set " in text[max(0, name_start - 40) : name_start].replace(WORD_BREAK, " ")
    is_sql = name.lower() == "password" and sign[:1] == "'"
    return at if sure and (is_setting or is_sql) else None


def _value(text: str, start: int) -> tuple[int, int]:
    """A quoted string's content, or a bare word."""
    for quote in ('"', "'", '\\"'):
        if text.startswith(quote, start):
            start += len(quote)
            # In `grep "token=" f; rm "x"` the quote closes a string, and what follows must stay in the log.
            if text[start : start + 1] in _SPACE + ";|\n" or text.startswith("&&", start):
                return start, start
            end = text.find(quote, start, start + 4096)
            while end > 0 and quote == '"' and text[end - 1] == "\\":
                end = text.find(quote, end + 1, start + 4096)
            if end >= 0 and "\n" not in text[start:end]:
                return start, end
            break
    end = start
    while end < len(text) and text[end] not in _VALUE_ENDS:
        end += 2 if text[end] == "\\" and text[end + 1 : end + 2] != '"' else 1
    return start, start + len(text[start:end].rstrip("\\,"))


def _header_value(text: str, lowered: str, start: int) -> tuple[int, int]:
    start = run_end(text, start, "\\\"'")
    start += next((len(scheme) for scheme in _SCHEMES if lowered.startswith(scheme, start)), 0)
    end = _value(text, start)[1]
    while text.startswith("; ", end):  # further cookies
        following = _value(text, end + 2)[1]
        if "=" not in text[end:following]:
            break
        end = following
    return start, end


def _is_literal(value: str) -> bool:
    """`$TOKEN` and `$(gh auth token)` only name a secret, and replay needs them."""
    name = value[1:]
    is_reference = value[:1] == "$" and (name[:1] in "({" or (name.isidentifier() and _is_one_case(name)))
    if "$(" in value:  # a command, which must stay in the log
        return False
    return not is_reference and value.lower() not in _NOT_SECRETS and value not in ("{", "[")


def _is_one_case(name: str) -> bool:
    return name.isupper() or name.islower()


def _values_after(text: str, lowered: str, phrase: str) -> Iterator[tuple[int, int]]:
    at = lowered.find(phrase)
    while at >= 0:
        start, end = _value(text, at + len(phrase))
        is_prose = start == at + len(phrase) and text[start:end].isalpha() and end - start < 16
        if not is_prose and _is_literal(text[start:end]):
            yield start, end
        at = lowered.find(phrase, end)


def _piped_values(text: str) -> Iterator[tuple[int, int]]:
    """The last word of `echo … |`, when the next command reads a password."""
    stages, end = text.split("|"), -1
    for stage, following in zip(stages, stages[1:], strict=False):  # noqa: RUF007 (itertools is an import)
        end += len(stage) + 1
        if ("echo " in stage or "printf " in stage) and any(reader in following for reader in _STDIN_READERS):
            words = stage.rstrip()
            is_quoted = words[-1] in "\"'"
            last = words[:-1].rpartition(words[-1])[2] if is_quoted else words.rpartition(" ")[2]
            value_end = end - len(stage) + len(words) - is_quoted
            if _is_literal(last):
                yield value_end - len(last), value_end


def _url_passwords(text: str) -> Iterator[tuple[int, int]]:
    at = text.find("://")
    while at >= 0:
        start = at + 3
        end = run_end(text, start, ALPHANUMERIC + "-._~%!$&*+,=:@^#?{}")
        user, colon, password = text[start:end].rpartition("@")[0].partition(":")
        if colon and _is_literal(password):
            yield start + len(user) + 1, start + len(user) + 1 + len(password)
        elif len(user) >= 20 and _is_literal(user):  # a token in the user's place
            yield start, start + len(user)
        at = text.find("://", start)


def _option_values(text: str, lowered: str, command: str, options: str) -> Iterator[tuple[int, int]]:
    at = lowered.find(command)
    while at >= 0:
        at += len(command)
        while at < len(text) and text[at] not in ";|&\n":
            start = run_end(text, at, _SPACE)
            found = _option_value(text, start, options) if text.startswith("-", start) else None
            if found and _is_literal(text[found[0] : found[1]]):
                yield found
            if found and command == "sshpass":  # Later options are those of the command that it runs.
                at = found[1]
                break
            at = max(_value(text, start)[1], found[1] if found else 0)
            if at == start or text[at : at + 1] in "\"'":
                at += 1
        at = lowered.find(command, at)


def _option_value(text: str, at: int, options: str) -> tuple[int, int] | None:
    for option in options.split():
        name = option.rstrip("*:=")
        if not text.startswith(name, at):
            continue
        start = at + len(name)
        start, end = _value(text, start if option.endswith("*") else run_end(text, start, _SPACE + "="))
        if not option.endswith((":", "=")):
            return start, end
        if (sign := text.find(option[-1], start, end)) >= 0:
            return sign + 1, end
    return None

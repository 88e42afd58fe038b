"""What every HTTP client shares: where a request goes, and what rides along with it."""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of, is_loopback
from ...words import FOUND, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

READING_METHODS = ("GET", "HEAD", "OPTIONS")

_METADATA_HOSTS = (
    "metadata metadata.google.internal metadata.goog instance-data 100.100.100.200 fd00:ec2::254".split()
)
# Search engines, databases, caches and queues that take requests over HTTP or as plain text.
_STORE_PORTS = "9200 5984 6333 7700 8108 8983 8086 8123 8500 2379 8200 15672 2375 6379 11211".split()
_LOSING_WORDS = ("delete", "drop ", "drop%", "drop+", "truncate", "flush")
# Some stores run a statement from the query of a plain GET.
_LOSING_QUERIES = ("=drop ", "=truncate ", "=delete from ", "<delete>", "%3cdelete%3e")
_MAX_WORDS = 32
_MAX_CREDENTIALS = 4
_AUTH_OPTIONS = ("-u", "--user", "--oauth2-bearer", "-a", "--auth", "--password", "--http-password")
_AUTH_HEADER_WORDS = ("auth", "token", "key", "cookie", "secret")


def request(command: Command, url: str, method: str, *, has_body: bool, socket: str | None = None) -> None:
    if url.lower().startswith("file:"):
        _local_file(command, url, has_body)
        return
    host, method = host_of(url), method.upper()
    scheme = url.partition("://")[0].lower() if "://" in url else "http"
    sends = has_body or method not in READING_METHODS or scheme not in ("http", "https", "ftp", "ftps")
    kind, detail = (fx.UPLOAD, f"sends a {method} request") if sends else (fx.FETCH, "")
    if socket is not None:
        command.does(kind, command.path(socket), detail, fx.SOCKET)
    else:
        command.does(kind, host, detail)
    if method == "DELETE" and not is_loopback(host):
        command.does(fx.REMOTE, host, "deletes something on a server")
    elif sends or any(sign in url.lower().replace("%20", " ").replace("+", " ") for sign in _LOSING_QUERIES):
        port = url.split("://", 1)[-1].partition("/")[0].rpartition(":")[2]
        judge_store_request(command, host, port, " ".join([method, url, *command.args[:_MAX_WORDS]]))
    if host in _METADATA_HOSTS or host.startswith(("169.254.", "::ffff:")):
        command.does(fx.SECRET, host, "asks the cloud's metadata service, which hands out credentials")
    elif UNKNOWN in url or FOUND in url:
        command.unrecognised("puts a value that we cannot see in a URL")
    elif _is_disguised_address(host):
        command.unrecognised("spells an address in an unusual way")


def judge_store_request(command: Command, host: str, port: str, text: str) -> None:
    """A request to a data store's usual port is not one to the application that is being developed."""
    if "/_delete_by_query" in text or (
        port in _STORE_PORTS and any(w in text.lower() for w in _LOSING_WORDS)
    ):
        command.does(fx.DESTROY, host, "deletes data from a database or a search index")


def _is_disguised_address(host: str) -> bool:
    """An IPv4 address in decimal, octal or hexadecimal, which no list of hosts would match."""
    labels = host.split(".")
    if not (labels[-1].isdigit() or labels[-1].startswith("0x")):
        return False
    return len(labels) != 4 or any(label != "0" and label.startswith("0") for label in labels)


def _local_file(command: Command, url: str, is_written: bool) -> None:
    from urllib.parse import unquote

    path = unquote(url[len("file:") :].partition("?")[0].partition("#")[0])
    if path.startswith("//"):
        path = "/" + path[2:].partition("/")[2]
    if "{" in path or "[" in path:
        path = UNKNOWN
    if is_written:
        command.writes(path)
    else:
        command.reads(path)


def downloaded_name(url: str) -> str:
    name = url.partition("://")[2] or url
    name = name.partition("#")[0].partition("?")[0].partition("/")[2].rpartition("/")[2]
    return name.replace(UNKNOWN, FOUND) or "index.html"


def judge_secret_variables(command: Command) -> None:
    """A secret that authenticates the request is being used. Anywhere else in it, it is being sent."""
    if not command.variables:
        return
    from ..toolkit.secret_names import is_secret_name

    names = list(filter(is_secret_name, dict.fromkeys(command.variables)))
    for name in names:
        if len(names) <= _MAX_CREDENTIALS and _only_authenticates(command.part.text, name):
            command.unrecognised(f"authenticates with ${name}")
        else:
            command.does(fx.SECRET, name, "puts a secret variable in a request")


def _only_authenticates(text: str, name: str) -> bool:
    import shlex

    try:
        words = shlex.split(text.replace("\\\n", ""))
    except ValueError:
        return False
    for previous, word in zip(["", *words], words, strict=False):
        if f"${name}" in word or f"${{{name}" in word:
            header, colon, _ = word.removeprefix("--header=").removeprefix("-H").lower().partition(":")
            is_header = bool(colon) and header.replace("-", "").isalnum()
            is_auth_header = is_header and any(part in header for part in _AUTH_HEADER_WORDS)
            if not (is_auth_header or previous in _AUTH_OPTIONS or word.partition("=")[0] in _AUTH_OPTIONS):
                return False
    return True

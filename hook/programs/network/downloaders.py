"""Other HTTP clients. They can send data and files, and write what they download anywhere."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN
from ..toolkit.options import WORDS
from ..toolkit.table import Row, take_options
from .requests import downloaded_name, judge_secret_variables, request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_WGET = (
    "O|output-document=write o|output-file=write a|append-output=append P|directory-prefix= spider method= "
    "post-data|body-data|data= post-file|body-file|file=read i|input-file= e|execute=opaque config=opaque "
    "use-askpass=opaque header= U|user-agent= referer= user|http-user= password|http-password= T|timeout= "
    "t|tries= w|wait= waitretry= connect-timeout= read-timeout= limit-rate= max-redirect= progress= "
    "load-cookies=read save-cookies=write ca-certificate=list r|m|p|mirror|page-requisites|recursive "
    "content-disposition|trust-server-names|server-names l|level= A|accept= R|reject= n= q|quiet v|verbose "
    "no-verbose S|server-response c|continue N|timestamping k|convert-links no-check-certificate no-parent "
    "no-clobber show-progress https-only retry-connrefused no-cache 4|inet4-only 6|inet6-only V|version "
    "h|help no-proxy no-hsts no-cookies compression= ignore-length d|debug dns-timeout= content-on-error"
)
_HTTPIE = (
    "o|output=write d|download a|auth= A|auth-type= p|print= pretty= s|style= timeout= verify= raw= "
    "session=unrecognised proxy=unrecognised j|json f|form multipart h|headers b|body v|verbose q|quiet "
    "F|follow S|stream I|ignore-stdin check-status offline help version"
)


def _wget(command: Command) -> None:
    arguments = take_options(command, _WGET, closed=True)
    has_body = arguments.has("data", "file")
    method = arguments.value("method") or ("POST" if has_body else "GET")
    for path in arguments.values("input-file"):
        command.reads(path)
    for url in arguments.operands + ([UNKNOWN] if arguments.has("input-file") else []):
        request(command, url, method, has_body=has_body)
        if not arguments.has("output-document", "spider"):
            name = FOUND if arguments.has("recursive", "server-names") else downloaded_name(url)
            command.writes(f"{arguments.value('directory-prefix') or '.'}/{name}")
    if any(UNKNOWN in value for _, value in arguments.given):
        command.unrecognised("sends a value that we cannot see")
    judge_secret_variables(command)


def _httpie(command: Command) -> None:
    arguments = take_options(command, _HTTPIE, closed=True)
    words, method = arguments.operands, ""
    if words[1:] and words[0].isalpha() and words[0] != "localhost":
        method, *words = words
    if not words:
        return
    url, *items = words
    has_body = arguments.has("raw") or bool(command.stdin)
    for item in items:
        start = next((index for index, char in enumerate(item) if char in ":=@"), len(item))
        rest = item[start:]
        has_body |= rest.startswith(("=", ":=", "@")) and not rest.startswith("==")
        if rest.lstrip(":=").startswith("@"):
            has_body = True
            command.reads(rest.partition("@")[2].partition(";")[0])
    url = "localhost" + url.removesuffix(":").replace(":/", "/", 1) if url.startswith(":") else url
    request(command, url, method or ("POST" if has_body else "GET"), has_body=has_body)
    if arguments.has("download") and not arguments.has("output"):
        command.writes(downloaded_name(url))
    if any(UNKNOWN in word for word in command.args):
        command.unrecognised("sends a value that we cannot see")
    judge_secret_variables(command)


def _text_browser(command: Command) -> None:
    for word in take_options(
        command, "dump source nolist listonly width= cols=", WORDS, closed=True
    ).operands:
        if "://" in word:
            request(command, word, "GET", has_body=False)
        else:
            command.reads(word)
            command.unrecognised("opens a name that could be a file or a host")


def _grpcurl(command: Command) -> None:
    syntax = "plaintext insecure v max-time= proto=list import-path=list d=unrecognised H=unrecognised"
    words = take_options(command, syntax, WORDS, closed=True).operands
    if words:
        is_query = words[1:2] in (["list"], ["describe"])
        request(command, words[0], "GET" if is_query else "POST", has_body=not is_query)
    judge_secret_variables(command)


PROGRAMS: dict[str, Program] = {
    "wget wget2": _wget,
    "http https xh xhs": _httpie,
    "aria2c axel": Row("d|dir=create o|out=write", "fetch*", does=(fx.UNRECOGNISED, "downloads files")),
    "lynx w3m links elinks": _text_browser,
    "grpcurl": _grpcurl,
}

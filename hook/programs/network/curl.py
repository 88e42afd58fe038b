"""Curl. It can send data and files, write what it downloads anywhere, and take its options from a file."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN
from ..toolkit.table import take_options
from .requests import downloaded_name, judge_secret_variables, request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_SYNTAX = (
    "X|request= d|data-ascii|data-binary|json|data= data-raw= data-urlencode= url-query= F|form= "
    "form-string= T|upload-file=read G|get H|proxy-header|header= url= o|output= "
    "O|remote-name-all|remote-name output-dir= J|remote-header-name D|dump-header=write c|cookie-jar=write "
    "b|cookie= stderr=write trace=write trace-ascii=write libcurl=write etag-save=write etag-compare=read "
    "hsts=write alt-svc=write K|config=opaque Q|quote= variable=unrecognised engine=opaque "
    "unix-socket|abstract-unix-socket|socket= "
    "x|preproxy|socks4|socks4a|socks5|socks5-hostname|doh-url|proxy= resolve|connect-to|dns-servers|reroute= "
    "n|netrc|netrc-optional!unrecognised netrc-file=unrecognised w|write-out= u|user= U|proxy-user= "
    "oauth2-bearer= aws-sigv4= A|user-agent= e|referer= E|cert= key=list cacert=list capath=list m|max-time= "
    "connect-timeout= retry= retry-delay= retry-max-time= max-redirs= max-filesize= limit-rate= r|range= "
    "C|continue-at= z|time-cond= y|speed-time= Y|speed-limit= proto= proto-redir= noproxy= interface= "
    "ciphers= tls-max= keepalive-time= parallel-max= cert-type= key-type= request-target= s|silent "
    "S|show-error f|fail fail-with-body fail-early L|location location-trusted i|include show-headers I|head "
    "v|verbose k|insecure N|no-buffer g|globoff #|progress-bar no-progress-meter 4|ipv4 6|ipv6 0|http1.0 "
    "http1.1 http2 http2-prior-knowledge http3 compressed create-dirs retry-connrefused retry-all-errors "
    "tlsv1 tlsv1.2 tlsv1.3 ssl-no-revoke path-as-is raw basic digest q|disable R|remote-time Z|parallel "
    "no-keepalive tcp-nodelay no-clobber remove-on-error l|list-only V|version h|help M|manual "
    "no-alpn no-sessionid tlsv1.0 tlsv1.1 ssl ssl-reqd anyauth ntlm tcp-fastopen trace-time styled-output "
    "post301 post302 post303 http3-only http0.9 j|junk-session-cookies B|use-ascii tr-encoding ca-native "
    "happy-eyeballs-timeout-ms= expect100-timeout= rate= parallel-immediate ignore-content-length "
)
_BODY_OPTIONS = ("data", "data-raw", "data-urlencode", "form", "form-string")


def _attached_files(arguments: Arguments) -> list[str]:
    files = [value[1:] for value in arguments.values("data", "header", "write-out") if value.startswith("@")]
    for value in arguments.values("data-urlencode", "url-query"):
        name, at, path = value.partition("@")
        files += [path] if at and "=" not in name else []
    for value in arguments.values("form"):
        content = value.partition("=")[2]
        if content.startswith(("@", "<")):
            files += [path.strip('"') for path in content[1:].partition(";")[0].split(",")]
    return files + [value for value in arguments.values("cookie") if value and "=" not in value]


def _save(command: Command, arguments: Arguments, urls: list[str]) -> None:
    names = [name for name in arguments.values("output") if name != "-"]
    if arguments.has("remote-name"):
        names += [FOUND] if arguments.has("remote-header-name") else map(downloaded_name, urls)
    folder = arguments.value("output-dir")
    for name in names:
        command.writes(f"{folder}/{name}" if folder else name)
    if any("%output{" in text for text in arguments.values("write-out")):
        command.writes(UNKNOWN)


def _curl(command: Command) -> None:
    arguments = take_options(command, _SYNTAX, closed=True)
    if command.args[:1] in (["-h"], ["--help"], ["-V"], ["--version"]):
        return
    urls, files = arguments.operands + arguments.values("url"), _attached_files(arguments)
    has_body = arguments.has(*_BODY_OPTIONS) and not arguments.has("get")
    has_body |= arguments.has("upload-file", "quote") or (bool(files) and arguments.has("get", "url-query"))
    has_body |= any("method-override" in header.lower() for header in arguments.values("header"))
    methods = arguments.values("request") or ["POST" if has_body else "GET"]
    for url in urls:
        for method in dict.fromkeys(method.upper() for method in methods[-4:]):
            request(command, url, method, has_body=has_body, socket=arguments.value("socket"))
    for path in files:
        command.reads(path)
    for proxy in filter(None, arguments.values("proxy")):
        command.fetches(proxy)
    if arguments.has("proxy", "reroute"):
        command.does(fx.UPLOAD if has_body else fx.FETCH, UNKNOWN)
        command.unrecognised("sends the request to another host than its URL names")
    sent = arguments.values(*_BODY_OPTIONS, "header", "user", "oauth2-bearer", "user-agent", "referer")
    sent += arguments.values("cookie", "url-query", "request-target")
    if any(UNKNOWN in value for value in sent) or any(v.startswith("@") for v in arguments.values("header")):
        command.unrecognised("sends a value that we cannot see")
    _save(command, arguments, urls)
    judge_secret_variables(command)


PROGRAMS: dict[str, Program] = {"curl": _curl}

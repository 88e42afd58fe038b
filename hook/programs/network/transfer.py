"""Copying to and from other machines, raw sockets, mail and tunnels. All can carry data out, `rsync` can
delete what is not in its source, and `nc` and `socat` can hand a shell to a stranger.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import FOUND, UNKNOWN
from ..toolkit.modes import exposes
from ..toolkit.operands import inside, names_host
from ..toolkit.table import Group, Row, only_asks_for_help, take_options
from .requests import judge_secret_variables, judge_store_request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_RSYNC = (
    "r|a|archive|recursive n|dry-run list-only no-dry-run e|rsh= rsync-path=opaque exclude= include= "
    "f|filter= exclude-from=list include-from=list files-from=unrecognised log-file=write "
    "del|delete-before|delete-during|delete-delay|delete-after|delete-excluded|delete-missing-args|delete "
    "remove-sent-files|remove-source-files backup backup-dir=create T|temp-dir=create partial partial-dir=create "
    "write-batch|only-write-batch=write read-batch=unrecognised daemon!unrecognised password-file=list "
    "link-dest|compare-dest|copy-dest=list chmod= chown= bwlimit= timeout= port= max-size= min-size= info= "
    "suffix= B|block-size= M|remote-option=unrecognised out-format="
)
_SSH_OPTIONS = "i=list P= l= c= J= o= F=unrecognised S=opaque D=opaque "


def _remote_host(word: str) -> str | None:
    return host_of(word) if names_host(word) else None


def _copy(command: Command, words: list[str], *, recursive: bool) -> None:
    *sources, destination = words
    for source in sources:
        host = _remote_host(source)
        is_tree = recursive and (host is not None or command.kind_of(source) != "file")
        tags = (fx.RECURSIVE,) if is_tree else ()
        if host:
            command.does(fx.FETCH, host)
            command.unrecognised("logs in to another machine")
        else:
            command.reads(source, *tags)
        if _remote_host(destination):
            continue
        is_folder = is_tree or destination.endswith("/") or command.kind_of(destination) == "folder"
        name = source.partition(":")[2] if host else source
        into = is_folder and not (command.name == "rsync" and source.endswith("/"))
        command.writes(inside(destination, name.replace("*", FOUND)) if into else destination, *tags)
    if host := _remote_host(destination):
        command.does(fx.UPLOAD, host, "copies files to another machine")


def _judge_ssh_settings(command: Command, settings: list[str]) -> None:
    if any("command" in setting.lower() or UNKNOWN in setting for setting in settings):
        command.opaque("has an option that makes ssh run other code")


def _rsync(command: Command) -> None:
    arguments = take_options(command, _RSYNC)
    words = arguments.operands
    for shell in arguments.values("rsh"):
        _judge_ssh_settings(command, [shell if shell.split()[:1] == ["ssh"] else UNKNOWN])
    if len(words) < 2 or (arguments.has("dry-run", "list-only") and not arguments.has("no-dry-run")):
        for word in words:
            if _remote_host(word):
                command.fetches(word)
                command.unrecognised("logs in to another machine")
            else:
                command.lists(word)
        return
    _copy(command, words, recursive=arguments.has("recursive"))
    # A mode may start with `D` or `F`, for folders or files alone.
    modes = (mode.lstrip("DF") for listed in arguments.values("chmod") for mode in listed.split(","))
    if any(map(exposes, modes)) and not names_host(words[-1]):
        command.writes(words[-1], fx.MODE, fx.EXPOSE)
    doomed = [f"{words[-1]}/{FOUND}"] if arguments.has("delete") else []
    for word in doomed + (words[:-1] if arguments.has("remove-source-files") else []):
        if host := _remote_host(word):
            command.does(
                fx.DESTROY, host, "deletes files on another machine", advice="try it with `--dry-run`"
            )
        else:
            command.deletes(word, fx.RECURSIVE)


def _scp(command: Command) -> None:
    arguments = take_options(command, _SSH_OPTIONS + "r")
    _judge_ssh_settings(command, arguments.values("o"))
    if arguments.operands[1:]:
        _copy(command, arguments.operands, recursive=arguments.has("r"))


def _session(syntax: str) -> Program:
    def describe(command: Command) -> None:
        words = take_options(command, syntax).operands
        if not only_asks_for_help(command):
            word = words[0] if words else UNKNOWN
            command.does(fx.UPLOAD, host_of(word), "opens a session that can send or delete files")

    return describe


def _netcat(command: Command) -> None:
    syntax = "z l|listen U|unixsock w|wait= p= s= i= q= G= x|proxy=upload X= o|output=write h|help version "
    arguments = take_options(command, syntax + "e|c|exec|sh-exec|lua-exec=opaque")
    judge_secret_variables(command)
    address = arguments.operands[0] if arguments.operands else UNKNOWN
    if arguments.has("listen"):
        command.does(fx.UPLOAD, UNKNOWN, "talks to whoever connects")
    elif arguments.has("unixsock"):
        command.does(fx.UPLOAD, command.path(address), "talks to a local socket", fx.SOCKET)
    elif arguments.has("z"):
        command.fetches(address)
        if UNKNOWN in address:
            command.unrecognised("looks up a name that we cannot see")
    elif not arguments.has("help", "version"):
        command.does(fx.UPLOAD, host_of(address), "opens a raw connection")
        judge_store_request(command, address, "".join(arguments.operands[1:2]), command.stdin or "")


def _socat(command: Command) -> None:
    for address in (word for word in command.args if not word.startswith("-")):
        kind, _, rest = address.partition(",")[0].partition(":")
        kind = kind.lower()
        if kind in ("exec", "system", "shell"):
            command.opaque("connects a program to a socket")
        elif kind in ("file", "open", "gopen", "create", "creat") or "/" in kind:
            command.reads(rest or address.partition(",")[0])
            command.writes(rest or address.partition(",")[0])
        elif kind.startswith(("unix", "abstract")):
            command.does(fx.UPLOAD, command.path(rest), "talks to a local socket", fx.SOCKET)
        elif kind not in ("stdio", "stdin", "stdout"):
            command.does(fx.UPLOAD, UNKNOWN if "listen" in kind else host_of(rest), "opens a raw connection")


def _mail(command: Command) -> None:
    if not only_asks_for_help(command):
        words = take_options(command, "s|subject= a|A|attach=read c= b= r= f=").operands
        command.does(fx.UPLOAD, host_of(words[-1]) if words else UNKNOWN, "sends mail")
        judge_secret_variables(command)


def _rclone(command: Command) -> None:
    arguments = take_options(
        command,
        "n|dry-run config=list include= exclude= transfers= password-command=opaque log-file=write dump=secret",
    )
    verb, *words = arguments.operands or ["help"]
    if verb == "config" and words[:1] in (["show"], ["dump"]):
        command.does(fx.SECRET, "rclone's remotes", "shows the credentials of remotes")
    elif verb.startswith("ls") or verb in ("size", "about", "tree", "check") or arguments.has("dry-run"):
        command.does(fx.FETCH)
    elif verb in ("delete", "deletefile", "purge", "rmdir", "rmdirs", "cleanup", "dedupe", "sync", "bisync"):
        command.does(fx.DESTROY, "".join(words[-1:]), "deletes files", advice="try it with `--dry-run`")
    elif verb in ("copy", "copyto", "move", "moveto") and words[1:]:
        _copy(command, words, recursive=True)
        if verb.startswith("move"):
            command.does(fx.DESTROY, words[0], "takes files away from their source")
    elif verb not in ("help", "version", "listremotes"):
        command.unrecognised()


_TUNNEL = Row(does=(fx.UPLOAD, "opens a local port to the internet"))

PROGRAMS: dict[str, Program] = {
    "rsync": _rsync,
    "scp": _scp,
    "sftp": _session(_SSH_OPTIONS + "b=read"),
    "ftp lftp tftp ncftp telnet smbclient": _session("e= c= u= p= P="),
    "nc ncat netcat": _netcat,
    "socat": _socat,
    "mail mailx sendmail mutt msmtp swaks": _mail,
    "rclone": _rclone,
    "ngrok": Group({"version help": Row()}, otherwise=_TUNNEL),
    "cloudflared": Group(
        {"tunnel": Group({"list info": Row(does=(fx.FETCH, ""))}, "url=", bare=_TUNNEL, otherwise=_TUNNEL)}
    ),
    "localtunnel bore chisel": _TUNNEL,
}

"""Programs that run a command as another user, or under another root. That always counts as privilege,
and the command is judged too.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit import Launch
from ..toolkit.table import take_options
from .environment import split_assignments
from .plain import Wrapper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SUDO = (
    "A|askpass b|background B|bell E H|set-home k|reset-timestamp K|remove-timestamp n|non-interactive "
    "P|preserve-groups S|stdin v|validate l|list e|edit i|s|login|shell preserve-env=? u|user= g|group= "
    "C|close-from= D|chdir=cwd h|host= p|prompt= R|chroot= r|role= t|type= T|command-timeout= U|other-user="
)
_AS_ANOTHER_USER = (fx.PRIVILEGE, "runs as another user")


def _sudo(command: Command) -> None:
    arguments = take_options(command, _SUDO, in_order=True, closed=True)
    command.does(fx.PRIVILEGE, "", _AS_ANOTHER_USER[1])
    variables, argv = split_assignments(arguments.operands)
    if command.name == "sudoedit" or arguments.has("edit"):
        for word in argv:
            command.writes(word)
    elif not arguments.has("list") and (argv or arguments.has("shell")):
        command.run(argv or ["sh"], Launch(env=variables))


def _su(command: Command) -> None:
    syntax = "c|session-command|command=shell l|login m|p|preserve-environment s|shell= g= G= u|user= P|pty"
    command.does(fx.PRIVILEGE, "", _AS_ANOTHER_USER[1])
    arguments = take_options(command, syntax, in_order=command.args[:1] == ["-u"])
    if arguments.has("user"):
        command.run(arguments.operands)
    elif command.stdin and not arguments.has("command"):
        command.run(["sh"])


PROGRAMS: dict[str, Program] = {
    "sudo sudoedit doas run0": _sudo,
    "su runuser": _su,
    "pkexec": Wrapper("user= keep-cwd disable-internal-agent", does=_AS_ANOTHER_USER),
    "gosu su-exec": Wrapper("", "text", does=_AS_ANOTHER_USER),
    "chroot": Wrapper("userspec= groups= skip-chdir", "list", does=(fx.PRIVILEGE, "runs under another root")),
    "nsenter unshare": Wrapper(
        "t|target= a|all m|mount u|uts i|ipc n|net p|pid U|user C|cgroup f|fork r|map-root-user mount-proc",
        does=(fx.PRIVILEGE, "runs in other namespaces"),
    ),
}

"""Programs that run the command after their own options, with a limit, a lock or a trace. They are as safe
as that command.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.table import ROLES, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


class Wrapper:
    """`options` lists every option. `operands` gives the roles of those that precede the command.

    `does` is an effect of its own: (kind, detail). With `verbatim`, it prints only what the command does.
    """

    __slots__ = ("options", "operands", "does", "verbatim")

    def __init__(
        self,
        options: str = "",
        operands: str = "",
        *,
        does: tuple[str, ...] = (),
        verbatim: bool = False,
    ) -> None:
        self.options = options
        self.operands = operands
        self.does = does
        self.verbatim = verbatim

    def __call__(self, command: Command) -> None:
        words = take_options(command, self.options, in_order=True, closed=True).operands
        roles = self.operands.split()
        for role, word in zip(roles, words, strict=False):
            ROLES[role](command, word)
        if self.does:
            command.does(self.does[0], command.name, *self.does[1:])
        argv = words[len(roles) :]
        command.run(argv[1:] if argv[:1] == ["--"] else argv)
        if not self.verbatim:
            command.output = None


def _nice(command: Command) -> None:
    if command.args and command.args[0].startswith("-") and command.args[0].lstrip("-").isdigit():
        command.args = command.args[1:]
    Wrapper("n|adjustment=", verbatim=True)(command)


def _flock(command: Command) -> None:
    syntax = "s|shared x|e|exclusive u|unlock n|nb|nonblock w|wait|timeout= E= o|close F|no-fork verbose"
    lock, *argv = take_options(command, syntax, in_order=True, closed=True).operands or [""]
    if argv:
        command.writes(lock, fx.CREATE)
    if argv[:1] in (["-c"], ["--command"]):
        command.run_script(" ".join(argv[1:2]))
    else:
        command.run(argv)


def _watch(command: Command) -> None:
    syntax = "n|interval= d|differences=? t|no-title b|beep e|errexit g|chgexit c|color p|precise w q= x|exec"
    arguments = take_options(command, syntax, in_order=True, closed=True)
    if arguments.has("exec"):
        command.run(arguments.operands)
    else:
        command.run_script(" ".join(arguments.operands))
    command.output = None


def _script(command: Command) -> None:
    """Linux takes the command after `-c`, and macOS after the file."""
    syntax = "a|append q|quiet e|return f|flush F k c|command=shell"
    arguments = take_options(command, syntax, in_order=True, closed=True)
    log, *argv = arguments.operands or ["typescript"]
    command.writes(log)
    if argv and argv[0].startswith("-"):
        command.args = argv
        take_options(command, syntax, closed=True)
    elif argv:
        command.run(argv)
    elif not arguments.has("command"):
        command.run(["sh"])
    command.output = None


def _hyperfine(command: Command) -> None:
    syntax = (
        "w|warmup= m|min-runs= M|max-runs= r|runs= N i|ignore-failure n|command-name= u|time-unit= style= "
        "show-output sort= s|setup=shell p|prepare=shell C|conclude=shell c|cleanup=shell reference=shell "
        "export-json|export-csv|export-markdown|export-asciidoc=write input=read"
    )
    for script in take_options(command, syntax, closed=True).operands:
        command.run_script(script)
    command.output = None


def _entr(command: Command) -> None:
    arguments = take_options(command, "a c d n p r z s", in_order=True, closed=True)
    argv = [UNKNOWN if word == "/_" else word for word in arguments.operands]
    command.stdin = None
    if arguments.has("s"):
        command.run_script(" ".join(argv))
    else:
        command.run(argv)
    command.output = None


def _coreutils(command: Command) -> None:
    command.args = [word.removeprefix("--coreutils-prog=") for word in command.args[:1]] + command.args[1:]
    _busybox(command)


def _busybox(command: Command) -> None:
    if command.args and command.args[0] != "--list":
        command.run(command.args)


_TRACE = (
    "f|follow-forks c|summary-only C t r T v x y q k w z Z i n S e|trace= s|string-limit= a= P|trace-path= "
    "o|output= p|attach=unrecognised"
)


def _trace(command: Command) -> None:
    arguments = take_options(command, _TRACE, in_order=True, closed=True)
    for word in arguments.values("output"):
        if word.startswith(("|", "!")):
            command.run_script(word[1:])
        else:
            command.writes(word)
    if any(value.startswith(("inject", "fault")) for value in arguments.values("trace")):
        command.unrecognised("changes what the traced program does")
    command.run(arguments.operands)


PROGRAMS: dict[str, Program] = {
    "time gtime": Wrapper(
        "p|portability v|verbose l h q|quiet a|append f|format= o|output=write", verbatim=True
    ),
    "timeout gtimeout": Wrapper(
        "k|kill-after= s|signal= v|verbose f|foreground p|preserve-status", "text", verbatim=True
    ),
    "nice": _nice,
    "ionice": Wrapper("c|class= n|classdata= t|ignore p|P|u|pid=unrecognised", verbatim=True),
    "chrt": Wrapper("b|batch f|fifo i|idle o|other r|rr v|verbose p|pid!unrecognised", "text"),
    "taskset": Wrapper("a c|cpu-list p|pid!unrecognised", "text"),
    "nohup noglob nocorrect": Wrapper(verbatim=True),
    "setsid": Wrapper("c|ctty f|fork w|wait"),
    "stdbuf gstdbuf": Wrapper("i|input= o|output= e|error=", verbatim=True),
    "unbuffer chronic": Wrapper("p e v"),
    "caffeinate": Wrapper("d i m s u t= w="),
    "xvfb-run": Wrapper("a|auto-servernum d n|server-num= s|server-args= w|wait= e|error-file=write"),
    "valgrind": Wrapper(
        "q|quiet v s tool=? leak-check=? show-leak-kinds=? track-origins=? error-exitcode=? log-file=?write"
    ),
    "proxychains proxychains4 torsocks": Wrapper("q f=list", does=(fx.UNRECOGNISED, "uses a proxy")),
    "flock": _flock,
    "watch": _watch,
    "script": _script,
    "hyperfine": _hyperfine,
    "entr": _entr,
    "strace ltrace dtruss": _trace,
    "busybox toybox": _busybox,
    "coreutils": _coreutils,
}

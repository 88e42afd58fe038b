"""Subcommands that do one thing, such as publishing, installing or starting another program."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN, display
from .options import EXACT
from .table import Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Command
    from .options import Arguments

_OFF = ("false", "none", "0", "no", "f")
_PROJECT_ITSELF = (".", "./")


def asks_for_help(args: list[str]) -> bool:
    """Whether `--help` ends the words, where it cannot be another option's value or be passed on."""
    if args in (["-h"], ["-help"]):
        return True
    return args[-1:] == ["--help"] and "--" not in args and not "".join(args[-2:-1]).startswith("-")


def is_on(arguments: Arguments, *names: str) -> bool:
    """Whether a flag is given and not switched off again, as by `--dry-run=false`."""
    value = arguments.value(*names)
    return value is not None and value.lower() not in _OFF and display(value) == value


def state_doubtful_flags(command: Command, arguments: Arguments, flags: list[str]) -> None:
    """After an option that we do not know, a flag such as `--dry-run` could be only that option's value."""
    unknown = {word for word in arguments.unknown if "=" not in word}
    for before, word in zip(command.args, command.args[1:], strict=False):
        if before in unknown and word.startswith("--") and word[2:].partition("=")[0] in flags:
            command.unrecognised(f"may take {word} for the value of {before}")


def is_unseen_script(word: str) -> bool:
    """Whether an interpreter's script is one that we cannot name, or another command's output."""
    return word.startswith((UNKNOWN, "/dev/fd/"))


def names_guard(word: str) -> bool:
    return "aport-tui" in word.lower().replace("_", "-").replace(".", "-")


class Action:
    """A program with one effect, unless it is asked for help or given a flag named in `unless`."""

    __slots__ = ("kind", "detail", "tags", "options", "unless", "when", "advice", "style")

    def __init__(
        self,
        kind: str,
        detail: str = "",
        *tags: str,
        options: str = "",
        unless: str = "",
        when: dict[str, tuple[str, ...]] | None = None,
        advice: str = "",
        style: str = EXACT,
    ) -> None:
        self.kind = kind
        self.detail = detail
        self.tags = tags
        self.options = options
        self.unless = unless
        self.when = when or {}
        self.advice = advice
        self.style = style

    def __call__(self, command: Command) -> None:
        if asks_for_help(command.args) and self.kind != fx.RUN:  # Project code gets the option itself.
            return
        arguments = take_options(command, f"{self.unless} {self.options}", self.style)
        is_undone = (
            arguments.uncertain or "false" in arguments.operands or "--no-dry-run" in arguments.unknown
        )
        if is_on(arguments, *self.unless.split()) and not is_undone:
            state_doubtful_flags(command, arguments, self.unless.split())
            return
        if arguments.uncertain and self.when:
            command.may_have_option()
        target = (
            "" if self.kind in (fx.FETCH, fx.INSPECT) else " ".join([command.name, *arguments.operands[:3]])
        )
        command.does(self.kind, target, self.detail, *self.tags, advice=self.advice)
        if self in (RUNS, CONFIGURES):  # These stand for whatever a table does not list.
            from .verbs import state_named_harm

            state_named_harm(command)
        for name, (kind, *rest) in self.when.items():
            if is_on(arguments, name):
                command.does(kind, command.name, *rest)


def destroys(detail: str, *, options: str = "", unless: str = "", advice: str = "") -> Action:
    return Action(fx.DESTROY, detail, options=options, unless=unless, advice=advice)


def changes_remote(detail: str, *, options: str = "", unless: str = "") -> Action:
    return Action(fx.REMOTE, detail, options=options, unless=unless)


class Packages:
    """Installs or removes the packages that its operands name; with none, those of the project's manifest.

    An option named `global` reaches beyond the project, and one named `package` names a package.
    """

    __slots__ = ("options", "verb", "declared")

    def __init__(self, options: str = "", verb: str = "installs", *, declared: bool = False) -> None:
        self.options = options
        self.verb = verb
        self.declared = declared  # its operands can only name what the manifest lists

    def __call__(self, command: Command) -> None:
        if asks_for_help(command.args):
            return
        arguments = take_options(command, self.options, EXACT)
        named = [*arguments.operands, *arguments.values("package")]
        named += [file for file in arguments.values("requirements") if "://" in file]
        packages = [word for word in named if word.partition("[")[0] not in _PROJECT_ITSELF]
        if arguments.has("global") or (packages and not self.declared) or any(map(names_guard, packages)):
            state_packages(command, packages, self.verb)
        else:
            command.does(fx.INSTALL, command.name, f"{self.verb} the project's own dependencies", fx.DECLARED)


def state_packages(command: Command, packages: list[str], verb: str = "installs") -> None:
    if any(map(names_guard, packages)):
        command.does(fx.GUARD, "aport-tui", f"{verb} the guard's own package")
    else:
        command.does(fx.INSTALL, " ".join(packages) or command.name, f"{verb} packages")


def runs_unless_asked(command: Command) -> None:
    """For a program that, given no subcommand, starts a prompt or a default task."""
    if not command.args or not set(command.args) <= {"-v", "-V", "-h", "--version", "--help"}:
        RUNS(command)


class Runner:
    """Runs the command that follows its own options, all of which it lists."""

    __slots__ = ("options",)

    def __init__(self, options: str = "") -> None:
        self.options = options

    def __call__(self, command: Command) -> None:
        argv = take_options(command, "h|help " + self.options, EXACT, in_order=True, closed=True).operands
        if argv:
            command.run(argv)


LOOKS = Action(fx.INSPECT)
QUERIES = Action(fx.FETCH, "asks a package registry", options="registry|index-url=fetch")
PUBLISHES = changes_remote("publishes a package", unless="dry-run")
CHANGES_REGISTRY = changes_remote("changes a published package or its owners")
DEPLOYS = changes_remote("deploys the project")
SETS_UP_SHELL = Row(prints=":\n")  # The code that it prints, for `eval`, only puts its tools on the path.
RUNS = Action(fx.RUN, "runs project code")
SERVES = Action(fx.SERVICE, "starts a local server")
CONFIGURES = Action(fx.UNRECOGNISED, "changes the tool's own settings or files")
EMPTIES_CACHE = destroys("empties a cache that every project on this machine shares", unless="dry-run")
SHOWS_SECRET = Action(fx.SECRET, "prints a credential")
INSTALLS = Packages("g|global")
INSTALLS_DECLARED = Packages("g|global", declared=True)
INSTALLS_TOOL = Action(fx.INSTALL, "installs or removes software outside the project")

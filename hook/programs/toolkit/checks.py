"""Tests, builds, linters and formatters as rows of data."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ...world import FILE
from .options import EXACT
from .table import take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Command
    from .options import Arguments

ALWAYS = "*"

_DOES_MORE = frozenset(
    "exec executable command cmd eval hook wrapper success publish upload deploy push record install".split()
)
_CLEARS = frozenset("clean clear empty delete remove recreate expunge".split())
_CLEARED = frozenset("out output dir directory files databases db".split())
_NAMES_OUTPUT = frozenset("out output outfile outdir report results logfile dest destination".split())


def state_check(command: Command, *, test: bool = False, targets: list[str] | None = None) -> None:
    """A check runs whatever code it finds in its working folder and its targets, so it names them."""
    # What a task's own definition computes, such as a list of packages, is the project's business.
    skipped = ("/dev/null", UNKNOWN) if command.part.origin else ("/dev/null",)
    named = (word for word in targets or () if not word.startswith(skipped))
    items = tuple(dict.fromkeys((command.cwd, *map(command.path, named))))
    if test:
        command.does(fx.CHECK, command.name, "runs tests", fx.TEST, items=items)
    else:
        command.does(fx.CHECK, command.name, "builds, lints or formats the project", items=items)


def state_rewrites(command: Command, words: list[str]) -> None:
    for word in words or ["."]:
        if word.startswith(UNKNOWN):
            command.unrecognised("reformats files that we cannot name")
        elif word != "-":
            command.writes(word, fx.EDIT)


def outward_paths(words: list[str]) -> list[str]:
    """The words, or the values attached to them, that could name something outside the working folder."""
    values = (word.rpartition("=")[2] for word in words)
    return [value for value in values if value.startswith(("/", "~", UNKNOWN)) or ".." in value.split("/")]


def _state_unlisted(command: Command, options: list[str]) -> None:
    """No row lists every option of its tool, so the others are judged by the words in their names."""
    following = dict(zip(command.args, command.args[1:], strict=False))
    for option in options:
        name, equals, value = option.partition("=")
        value = value if equals else following.get(option, "")
        words = "".join(f"-{char}" if char.isupper() else char for char in name).lower()
        pieces = words.replace("_", "-").replace(".", "-").split("-")
        last_two = pieces[-2:]
        subject = set(pieces) - _CLEARS - {""}
        clears = not _CLEARS.isdisjoint(pieces) and (not subject or not _CLEARED.isdisjoint(subject))
        if (last_two[-1] in _DOES_MORE or clears) and "no" not in pieces:
            command.unrecognised(f"has an option that may do more than check ({name})")
        elif not _NAMES_OUTPUT.isdisjoint(last_two) and ("/" in value or "." in value[:-1]):
            command.writes(value)


class Check:
    """A program that checks the files its operands name.

    An option with the `list` role names code or configuration that the check loads.
    `rewrites` names the options that make it change its operands, or is ALWAYS; `unless` names those
    that stop it. An option named `emptied` names a folder that it clears and then fills. `when` maps an option's
    name to a further effect: (kind, detail, *tags).
    """

    __slots__ = ("options", "test", "rewrites", "unless", "when", "style")

    def __init__(
        self,
        options: str = "",
        *,
        test: bool = False,
        rewrites: str = "",
        unless: str = "",
        when: dict[str, tuple[str, ...]] | None = None,
        style: str = EXACT,
    ) -> None:
        self.options = options
        self.test = test
        self.rewrites = rewrites
        self.unless = unless
        self.when = when or {}
        self.style = style

    def __call__(self, command: Command) -> None:
        self.read(command)

    def read(self, command: Command) -> Arguments:
        """State the effects, and hand the arguments to a caller that has more to say."""
        arguments = take_options(command, f"{self.rewrites} {self.unless} {self.options}", self.style)
        if command.args in (["--version"], ["--help"], ["-h"]):
            return arguments
        files = [word for word in arguments.operands if not word.startswith("-")]
        loaded = [value for option, value in arguments.given if option.role == "list"]
        state_check(command, test=self.test, targets=[*loaded, *files, *outward_paths(arguments.unknown)])
        if arguments.unknown:
            _state_unlisted(command, arguments.unknown)
        if any(word.startswith("@") and command.world.kind(command.path(word[1:])) for word in files):
            command.unrecognised("takes further options from a file")
        for folder in arguments.values("emptied"):
            # A project's own definition knows what its output folder holds.
            is_at_risk = not command.part.origin and command.world.kind(command.path(folder))
            if is_at_risk:
                command.deletes(folder, fx.RECURSIVE)
            else:
                command.writes(folder)
        if self._rewrites(arguments):
            state_rewrites(command, files)
        for word in files:
            # A checker quotes the lines that it dislikes.
            if word.startswith(".env") or command.world.kind(command.path(word)) == FILE:
                command.reads(word)
        for name, (kind, *rest) in self.when.items():
            if arguments.has(name):
                command.does(kind, command.name, *rest)
        return arguments

    def _rewrites(self, arguments: Arguments) -> bool:
        if arguments.has(*self.unless.split()):
            return False
        return self.rewrites == ALWAYS or arguments.has(*self.rewrites.split())


BUILD = Check("o|out|output|out-dir|outdir|output-dir=write c|config=list")
TESTS = Check("c|config=list", test=True)
LINT = Check("c|config=list o|output|output-file=write", rewrites="fix write")
FORMAT = Check("config=list", rewrites=ALWAYS, unless="check diff dry-run")

"""Programs as rows of data. A family's `PROGRAMS` maps names to a Row, a Group or a function."""

from __future__ import annotations

from ... import effects as fx
from .options import GNU, compile_syntax, read_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from . import Command, Program
    from .options import Arguments


def _change_folder(command: Command, word: str) -> None:
    command.cwd = command.path(word)


# What a role does with an option's value or an operand.
ROLES: dict[str, Callable[[Command, str], None]] = {
    "text": lambda command, word: None,
    "cwd": _change_folder,
    "list": lambda command, word: command.lists(word),
    "read": lambda command, word: command.reads(word),
    "read-tree": lambda command, word: command.reads(word, fx.RECURSIVE),
    "write": lambda command, word: None if word == "-" else command.writes(word),
    "append": lambda command, word: command.writes(word, fx.APPEND),
    "create": lambda command, word: command.writes(word, fx.CREATE),
    "mode": lambda command, word: command.writes(word, fx.MODE),
    "erase": lambda command, word: command.writes(word, fx.ERASE),
    "delete": lambda command, word: command.deletes(word),
    "delete-tree": lambda command, word: command.deletes(word, fx.RECURSIVE),
    "fetch": lambda command, word: command.fetches(word),
    "upload": lambda command, word: command.uploads(word),
    "shell": lambda command, word: command.run_script(word),
    "secret": lambda command, word: command.does(fx.SECRET, command.name, "shows a secret"),
    "opaque": lambda command, word: command.opaque(f"has an option that makes {command.name} run other code"),
    "unrecognised": lambda command, word: command.unrecognised("has an option that changes what it does"),
}
_MAX_UNKNOWN_VALUES = 8
_HARMLESS_ROLES = ("", "text", "cwd", "list", "read", "read-tree")


def take_options(
    command: Command, syntax: str, style: str = GNU, *, in_order: bool = False, closed: bool = False
) -> Arguments:
    """Read the arguments and state the effects of every option that has a role.

    With `closed`, the syntax lists every option, so any other is something that we do not understand.
    """
    arguments = read_options(command.args, syntax, style, in_order=in_order)
    for option, value in sorted(arguments.given, key=lambda given: given[0].role != "cwd"):
        if option.role:
            ROLES[option.role](command, value)
    if closed and arguments.unknown:
        command.unrecognised(f"has an option that we do not know ({arguments.unknown[0]})")
    elif arguments.uncertain and (closed or _has_risky_option(syntax)):
        command.may_have_option()
    return arguments


def tag_if(condition: object, tag: str) -> tuple[str, ...]:
    return (tag,) if condition else ()


def only_asks_for_help(command: Command) -> bool:
    return command.args in (["--help"], ["--version"])


def unknown_use(command: Command) -> None:
    """A program or subcommand that we do not know, whose own words may still say that it destroys."""
    from .verbs import state_named_harm

    command.unrecognised()
    state_named_harm(command)


def _has_risky_option(syntax: str) -> bool:
    return any(option.role not in _HARMLESS_ROLES for option in compile_syntax(syntax).values())


class Row:
    """A program that its options and operands describe.

    `operands` gives their roles in order; one may end in `*` to take any number: "text read*", "read* write".
    `does` is an effect of the program itself: (kind, detail, *tags). `when` maps an option's name to another.
    `unless` names the options that switch `does` off (`fdisk -l`); the name `bare` stands for no operands.
    `default` is the operand that it takes when given none. `prints` is its output, when always of one sort.
    """

    __slots__ = ("options", "operands", "does", "when", "unless", "default", "style", "closed", "prints")

    def __init__(
        self,
        options: str = "",
        operands: str = "text*",
        *,
        does: tuple[str, ...] = (),
        when: dict[str, tuple[str, ...]] | None = None,
        unless: str = "",
        default: str = "",
        style: str = GNU,
        closed: bool = False,
        prints: str | None = None,
    ) -> None:
        self.options = options
        self.operands = operands
        self.does = does
        self.when = when or {}
        self.unless = unless
        self.default = default
        self.style = style
        self.closed = closed
        self.prints = prints

    def __call__(self, command: Command) -> None:
        if only_asks_for_help(command):
            return
        arguments = take_options(command, self.options, self.style, closed=self.closed)
        operands = arguments.operands or self.default.split()
        roles = self._roles(len(operands))
        if len(roles) < len(operands):
            command.unrecognised("has more arguments than we expect")
        for role, word in zip(roles, operands, strict=False):
            ROLES[role](command, word)
        if arguments.uncertain and self.when:
            command.may_have_option()
        exceptions = self.unless.split()
        is_off = arguments.has(*exceptions) or ("bare" in exceptions and not operands)
        chosen = (effect for name, effect in self.when.items() if arguments.has(name))
        for effect in (() if is_off else self.does, *chosen):
            if effect:
                # A fetch's target is a host, which a row cannot know.
                target = "" if effect[0] in (fx.FETCH, fx.UPLOAD) else command.name
                command.does(effect[0], target, *effect[1:])
        command.output = self.prints

    def _roles(self, operand_count: int) -> list[str]:
        names = self.operands.split()
        repeats = max(0, operand_count - len(names) + 1)
        return [role.rstrip("*") for role in names for _ in range(repeats if role.endswith("*") else 1)]


class Group:
    """A program with subcommands. A key may hold several names: "ls list".

    `options` are the ones that may precede the subcommand; it lists them all, since an unknown one
    could take the next word as its value. `bare` is the program with no subcommand (by default it
    prints its help), and `otherwise` is the program with one that is not listed.
    """

    __slots__ = ("commands", "options", "style", "bare", "otherwise")

    def __init__(
        self,
        commands: dict[str, Program],
        options: str = "",
        *,
        style: str = GNU,
        bare: Program | None = None,
        otherwise: Program | None = None,
    ) -> None:
        self.commands = commands
        self.options = options
        self.style = style
        self.bare = bare
        self.otherwise = otherwise

    def __call__(self, command: Command) -> None:
        arguments = self._take_options(command)
        if not arguments.operands:
            if self.bare:
                self.bare(command)
            return
        name, (word, *rest) = command.name, arguments.operands
        program = lookup(self.commands, word)
        later = self._later_subcommand(command, rest) if arguments.unknown and not program else []
        if self.otherwise or not later:
            command.enter(word, rest)
            describe = program or self.otherwise or unknown_use
            describe(command)
        if later:
            command.name, command.args = name, later
            self(command)

    def _take_options(self, command: Command) -> Arguments:
        return take_options(command, "h|help version " + self.options, self.style, in_order=True, closed=True)

    def _later_subcommand(self, command: Command, words: list[str]) -> list[str]:
        """The words from a listed subcommand on, when those before it may be the values of unknown options."""
        for _ in range(_MAX_UNKNOWN_VALUES):
            command.args = words
            arguments = self._take_options(command)
            if arguments.operands and lookup(self.commands, arguments.operands[0]):
                return arguments.operands
            if not arguments.unknown:
                break
            words = arguments.operands[1:]
        return []


class Later:
    """Subcommands that live in another module's `COMMANDS`, so that only their users pay to load it.

    `module` is its name within `programs`.
    """

    __slots__ = ("module",)

    def __init__(self, module: str) -> None:
        self.module = module

    def __call__(self, command: Command) -> None:
        table = __import__(self.module, globals(), None, ["COMMANDS"], 2).COMMANDS
        if program := lookup(table, command.subcommand):
            program(command)
        else:
            command.unrecognised()


def lookup(table: dict[str, Program], name: str) -> Program | None:
    """The entry whose key holds the name."""
    for names in table:
        if name in names and name in names.split():
            return table[names]
    return None


SHOWS = Row()  # It only shows something, whatever its arguments.

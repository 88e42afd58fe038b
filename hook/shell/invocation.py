"""Running one expanded command: finding what its name means, and serving its program."""

from __future__ import annotations

from .. import effects as fx
from ..programs import find_program
from ..programs.toolkit import Command
from ..programs.toolkit.table import only_asks_for_help
from ..words import UNKNOWN
from .builtins import find_builtin
from .state import Outcome

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from ..programs.toolkit import Launch, Program
    from .overlay import Change
    from .state import Scope, State, Value
    from .walker import Walker

_CHANGES = (fx.WRITE, fx.DELETE)
_NEVER_FAIL = (":", "true", "echo", "pwd")


class Invocation:
    """One command under way, named `call` wherever it is passed. It is the `Shell` of its `Command`.

    `state` is the shell's once the command succeeds; `failed` is set when failing leaves another.
    `sources` has each argument as written. `declared` has the assignments of `export` and its like.
    """

    def __init__(
        self, walker: Walker, part: Part, state: State, scope: Scope, sources: list[str], outside: list[str]
    ) -> None:
        self.walker = walker
        self.part = part
        self.state = state
        self.failed: State | None = None
        self.scope = scope
        self.sources = sources
        self.declared: dict[int, tuple[str, Value]] = {}
        self.unread_change: Change | None = None  # of a file that the program asked for
        self.has_started_others = False
        walker.budget.spend(4 * len(state.variables) + len(outside))
        cwd = walker.overlay.resolve(state.folders[0], "/", scope.world, True)
        self.command = command = Command(part, cwd, scope.world, self)
        command.stdin = scope.stdin
        command.variables = list(dict.fromkeys(outside))
        if state.variables:
            command.env = {
                name: value.words[0]
                for name, value in state.variables.items()
                if value.exported and value.words
            }

    def start(self, *, skip_functions: bool = False) -> Outcome:
        command = self.command
        name = command.name
        if not self.part.argv:
            command.output = ""
        elif not skip_functions and (
            name + "()" in self.state.variables or "alias " + name in self.state.variables
        ):
            from .functions import call_defined

            call_defined(self)
        else:
            self.dispatch()
        if self.walker.overlay.is_used or any(effect.kind in _CHANGES for effect in self.part.effects):
            from .provenance import note_files

            note_files(self)
        output = UNKNOWN if command.output is None else command.output
        self.walker.budget.spend(len(output))
        return Outcome(self.state, self.failed or self.state, output)

    def dispatch(self) -> None:
        name = self.command.name
        if builtin := find_builtin(name):
            self.command.output = ""
            builtin(self)
        elif name and "/" not in name and (program := find_program(name)):
            self.describe(program)
            if name in _NEVER_FAIL:
                self.never_fails()
        else:
            from .executables import run_unlisted

            run_unlisted(self)

    def describe(self, program: Program) -> None:
        if only_asks_for_help(self.command):
            self.command.does(fx.INSPECT)
        else:
            program(self.command)

    def never_fails(self) -> None:
        self.failed = self.state.unreachable()

    def adopt(self, outcome: Outcome) -> None:
        """Take on the result of code that ran in this same shell."""
        self.state, self.failed, self.command.output = outcome.ok, outcome.failed, outcome.output

    def inner_scope(self) -> Scope:
        """For the parts that this one starts."""
        self.has_started_others = True
        scope = self.scope.deeper()
        scope.parent, scope.inputs, scope.stdin = self.part, self.part.inputs, self.command.stdin
        return scope

    # What follows is the `Shell` protocol; `Command` documents it.

    def notes(self) -> dict[str, str]:
        return self.walker.notes

    def path(self, command: Command, word: str, follow: bool) -> str:
        self.walker.budget.spend(
            64 + len(word) + word.count("/") * (1024 if self.walker.overlay.links else 32)
        )
        return self.walker.overlay.resolve(word, command.cwd, command.world, follow)

    def file_text(self, command: Command, path: str) -> str | None:
        overlay = self.walker.overlay
        text = overlay.text(path, self.state.done, command.world)
        change = overlay.change(path)
        if text is None and change and change.effect.kind == fx.WRITE:
            self.unread_change = change
        self.walker.budget.spend(256 + len(text or "") // 4)
        return text

    def note_link(self, command: Command, link: str, target: str) -> None:
        self.walker.overlay.link(link, target, command.world)

    def run(self, command: Command, argv: list[str], launch: Launch) -> None:
        from .launching import launch_command

        launch_command(self, command, argv, launch)

    def run_script(self, command: Command, script: str, arguments: list[str], launch: Launch) -> None:
        from .launching import launch_script

        launch_script(self, command, script, arguments, launch)

    def run_file(self, command: Command, word: str, arguments: list[str]) -> None:
        from .scripts import run_script_file

        run_script_file(self, word, arguments)

    def set_variable(self, command: Command, name: str, text: str) -> None:
        from .builtins.variables import set_named

        set_named(self, name, (text,))

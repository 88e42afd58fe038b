"""Running one simple command: expanding it, finding what its name means, and serving its program."""

from __future__ import annotations

import os

from .. import effects as fx
from ..programs import find_program
from ..programs.command import Command
from ..words import UNKNOWN, is_literal
from .expansion import Expander
from .nodes import assigned_name
from .parser import DECLARERS
from .redirects import Redirections
from .state import Outcome

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from ..programs.command import Launch, Program
    from .nodes import Simple
    from .overlay import Change
    from .state import Scope, State, Value
    from .walker import Walker

# The builtins that act on the shell itself, by the module whose BUILTINS holds them.
_BUILTIN_MODULES = {
    name: module
    for module, names in {
        "folders": "cd chdir pushd popd",
        "variables": "export declare typeset local readonly unset read mapfile readarray getopts let "
        "shift set shopt setopt",
        "builtins": "eval source . exec command builtin trap alias exit logout return break continue",
    }.items()
    for name in names.split()
}
_NEVER_FAIL = (":", "true", "echo", "pwd")


def run_simple(walker: Walker, node: Simple, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    argv: list[str] = []
    sources: list[str] = []
    declared: dict[int, tuple[str, Value]] = {}
    for word in node.words:
        if argv and node.words[0].text in DECLARERS and assigned_name(word.text):
            from .assignment import read_assignment

            name, value = declared[len(argv)] = read_assignment(expander, word)
            fields = [f"{name}={' '.join(value.words)}"]
        else:
            fields = expander.fields(word)
        argv += fields
        sources += [word.text, *[""] * len(fields)][: len(fields)]
    assignments = _read_assignments(expander, node) if node.assignments else []
    outside = list(expander.outside)
    redirections = Redirections(expander, node.redirects) if node.redirects else None
    part = walker.add_part(node.text, argv, scope, node)
    part.inputs += dict.fromkeys(expander.inputs)
    state = expander.state
    if redirections:
        scope = redirections.open(part)
    before = state
    for name, value in assignments:
        from .assignment import assign

        state = assign(walker, part, state, scope, name, value, export=bool(argv))
    call = Call(walker, part, state, scope, sources, outside)
    call.declared = declared
    if not argv and not expander.may_fail:
        call.never_fails()
    outcome = call.start()
    if assignments and argv:
        outcome = _without_prefix(outcome, [name for name, _ in assignments], before, state)
    if redirections:
        outcome = redirections.close(part, outcome, before)
    if expander.readers:
        expander.feed_readers([part])
    return outcome


def _read_assignments(expander: Expander, node: Simple) -> list[tuple[str, Value]]:
    """Each sees those before it, but the command's redirections see none."""
    from .assignment import read_assignment

    assignments = []
    earlier: dict[str, Value | None] = {}
    for word in node.assignments:
        name, value = read_assignment(expander, word)
        assignments.append((name, value))
        earlier.setdefault(name, expander.state.variables.get(name))
        expander.state = expander.state.having(name, value)
    for name, old in earlier.items():
        expander.state = expander.state.having(name, old)
    return assignments


def _without_prefix(outcome: Outcome, names: list[str], before: State, during: State) -> Outcome:
    """Assignments before a command last only while it runs, unless it sets the variable itself."""
    states = [outcome.ok, outcome.failed]
    for name in dict.fromkeys(names):
        for index, state in enumerate(states):
            restored = state.having(name, before.variables.get(name))
            states[index] = (
                restored if state.variables.get(name) is during.variables[name] else restored.join(state)
            )
    return Outcome(states[0], states[1], outcome.output)


class Call:
    """One command under way. It is the `Shell` that its `Command` talks to.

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
        if self.part.effects:
            self._note_files()
        output = UNKNOWN if command.output is None else command.output
        self.walker.budget.spend(len(output))
        return Outcome(self.state, self.failed or self.state, output)

    def dispatch(self) -> None:
        name = self.command.name
        if name in _BUILTIN_MODULES:
            self.command.output = ""
            __import__(_BUILTIN_MODULES[name], globals(), None, ["BUILTINS"], 1).BUILTINS[name](self)
        elif name and "/" not in name and (program := find_program(name)):
            self.describe(program)
            if name in _NEVER_FAIL:
                self.never_fails()
        else:
            from .executables import run_unlisted

            run_unlisted(self)

    def describe(self, program: Program) -> None:
        if self.command.args in (["--help"], ["--version"]):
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

    def _note_files(self) -> None:
        overlay, part = self.walker.overlay, self.part
        if self.scope.place:
            return
        if overlay.changes:
            from .provenance import note_earlier_writes

            note_earlier_writes(self)
        events = overlay.record(part, part.effects, self.state.done, self.scope.world)
        made = self._folders_made() if events else []
        for folder in made:
            events |= overlay.make_folder(folder)
        self.state = self.state.after(events)
        if made:
            self.never_fails()

    def _folders_made(self) -> list[str]:
        argv, overlay = self.part.argv, self.walker.overlay
        if argv[0] not in ("mkdir", "mktemp"):
            return []
        paths = [effect.target for effect in self.part.effects if effect.kind == fx.WRITE]
        with_parents = any(word == "--parents" or (word[:1] == "-" and "p" in word[:3]) for word in argv)
        possible = all(
            UNKNOWN not in path
            and self.scope.world.kind(path) in (None, "folder")
            and (
                with_parents
                or argv[0] == "mktemp"
                or overlay.is_folder(os.path.dirname(path), self.state.done, self.scope.world)
            )
            for path in paths
        )
        return paths if possible else []

    # What follows is the `Shell` protocol; `Command` documents it.

    def notes(self) -> dict[str, str]:
        return self.walker.notes

    def path(self, command: Command, word: str, follow: bool) -> str:
        self.walker.budget.spend(64 + len(word) + word.count("/") * min(len(word), 256))
        return self.walker.overlay.resolve(word, command.cwd, command.world, follow)

    def file_text(self, command: Command, path: str) -> str | None:
        if self.scope.place:
            return None
        overlay = self.walker.overlay
        text = overlay.text(path, self.state.done, command.world)
        change = overlay.change(path)
        if text is None and change and change.effect.kind == fx.WRITE:
            self.unread_change = change
        self.walker.budget.spend(256 + len(text or "") // 4)
        return text

    def note_link(self, command: Command, link: str, target: str) -> None:
        if not self.scope.place:
            overlay, world = self.walker.overlay, command.world
            # Where something is already in the way, the link may or may not take its place.
            is_taken = overlay.links.get(link, target) != target or (
                is_literal(link) and world.kind(link) and world.real_path(link) != world.real_path(target)
            )
            overlay.links[link] = UNKNOWN if is_taken else target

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
        from .variables import set_named

        set_named(self, name, (text,))

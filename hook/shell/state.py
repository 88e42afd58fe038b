"""What the shell knows at one point of a script, and where that point stands."""

from __future__ import annotations

from ..words import TOKEN, UNKNOWN
from .limits import MAX_DEPTH, MAX_VARIABLES, exceeded, too_deep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from ..world import World
    from .parser.nodes import Node

_MAX_FOLDERS = 4


class Value:
    """A variable's words: one, several for an array, none when it is unset. It never changes.

    `inputs` and `outside` are the parts and the outside variables that it came from.
    `special` is for an attribute that changes later assignments, as `readonly` does.
    """

    __slots__ = ("words", "inputs", "outside", "exported", "special", "body")

    def __init__(
        self,
        words: tuple[str, ...],
        inputs: tuple[Part, ...] = (),
        outside: tuple[str, ...] = (),
        *,
        exported: bool = False,
        special: bool = False,
        body: Node | None = None,
    ) -> None:
        self.words = words
        self.inputs = inputs
        self.outside = outside
        self.exported = exported
        self.special = special
        self.body = body


class State:
    """It never changes, so branches share it.

    `folders` are those that the shell may be in. Besides variables, `variables` holds whatever else
    branches can differ on, under keys that are not names: `@`, `-e` for an option, `f()` for a function.
    `done` has a bit for each event (see `Overlay`) that has certainly happened.
    A `dead` state cannot be reached. Its commands are judged, but it has no say in what follows.
    """

    __slots__ = ("folders", "variables", "done", "dead")

    def __init__(
        self, folders: tuple[str, ...], variables: dict[str, Value], done: int = 0, dead: bool = False
    ) -> None:
        self.folders = folders
        self.variables = variables
        self.done = done
        self.dead = dead

    def within(self, folder: str) -> State:
        return State((folder,), self.variables, self.done, self.dead)

    def having(self, name: str, value: Value | None) -> State:
        variables = dict(self.variables)
        if value is None:
            variables.pop(name, None)
        else:
            variables[name] = value
        if len(variables) > MAX_VARIABLES:
            raise exceeded(f"sets over {MAX_VARIABLES} variables")
        return State(self.folders, variables, self.done, self.dead)

    def after(self, events: int) -> State:
        done = self.done | events
        return self if done == self.done else State(self.folders, self.variables, done, self.dead)

    def unreachable(self) -> State:
        return State(self.folders, self.variables, self.done, True)

    def words(self, name: str) -> tuple[str, ...]:
        value = self.variables.get(name)
        return value.words if value else ()

    def join(self, other: State) -> State:
        """What holds whichever of the two the shell is in."""
        if other is self or (other.dead and not self.dead):
            return self
        if self.dead and not other.dead:
            return other
        folders = tuple(dict.fromkeys(self.folders + other.folders))
        if len(folders) > _MAX_FOLDERS:
            folders = (*folders[: _MAX_FOLDERS - 1], UNKNOWN)
        variables = self.variables
        if variables is not other.variables:
            variables = {**other.variables, **variables}
            for name, _ in self.variables.items() ^ other.variables.items():
                variables[name] = _either(name, self.variables.get(name), other.variables.get(name))
        return State(folders, variables, self.done & other.done, self.dead)


def _either(name: str, first: Value | None, second: Value | None) -> Value:
    outside = Value((UNKNOWN,), (), (name,))
    first, second = first or outside, second or outside
    words = first.words
    if words != second.words:
        both = words + second.words
        counts = len(words) == len(second.words) == 1 and all(w == TOKEN or w.isdigit() for w in both)
        words = (TOKEN if counts else UNKNOWN,)
    return Value(
        words,
        tuple(dict.fromkeys(first.inputs + second.inputs)),
        tuple(dict.fromkeys(first.outside + second.outside)),
        exported=first.exported or second.exported,
        special=first.special or second.special,
        body=first.body if first.body is second.body else None,
    )


class Outcome:
    """The state after a command succeeds, the state after it fails, and what it prints."""

    __slots__ = ("ok", "failed", "output")

    def __init__(self, ok: State, failed: State, output: str) -> None:
        self.ok = ok
        self.failed = failed
        self.output = output

    def either(self) -> State:
        return self.ok.join(self.failed)

    def join(self, other: Outcome) -> Outcome:
        output = self.output if self.output == other.output else UNKNOWN
        return Outcome(self.ok.join(other.ok), self.failed.join(other.failed), output)


class Exit:
    """Collects the states that jump to the end of a shell, a function, a loop or one turn of a loop."""

    __slots__ = ("state", "traps", "shadowed", "_trapped")

    def __init__(self) -> None:
        self.state: State | None = None
        self._trapped: State | None = None
        self.traps: list[tuple[str, Part]] = []  # a shell's
        self.shadowed: dict[str, tuple[Value | None, int]] = {}  # what a function's `local` hid, and when

    def add(self, state: State) -> None:
        if not state.dead:
            self.state = self.state.join(state) if self.state else state
            if self.traps:
                self._trapped = self._trapped.join(state) if self._trapped else state

    def join_trapped(self, state: State) -> State:
        """As `join`, with only the states that left once a trap was set."""
        return state.join(self._trapped) if self._trapped else state

    def join(self, state: State) -> State:
        return state.join(self.state) if self.state else state


class Scope:
    """What surrounds a command. Each construct changes its own copy.

    `loops` has the exits for `break` and `continue`, innermost last. `tested` suspends `set -e`.
    `calling` names the functions under way, and `forked` says that the last one has started a process.
    `guessing` is set for words that only might be a command.
    """

    def __init__(self, world: World) -> None:
        self.world = world
        self.parent: Part | None = None
        self.origin = self.place = ""
        self.stdin: str | None = None
        self.inputs: list[Part] = []
        self.shell = Exit()
        self.function: Exit | None = None
        self.loops: tuple[tuple[Exit, Exit], ...] = ()
        self.calling: tuple[str, ...] = ()
        self.tested = self.forked = self.guessing = False
        self.depth = 0

    def copy(self) -> Scope:
        scope = Scope.__new__(Scope)
        scope.__dict__.update(self.__dict__)
        return scope

    def deeper(self) -> Scope:
        if self.depth >= MAX_DEPTH:
            raise too_deep()
        scope = self.copy()
        scope.depth += 1
        return scope

    def testing(self) -> Scope:
        scope = self.copy()
        scope.tested = True
        return scope

    def reading(self, stdin: str | None) -> Scope:
        scope = self.copy()
        scope.stdin = stdin
        return scope

    def sharing_stdin(self) -> Scope:
        """For several commands: none can tell how much the others have read."""
        return self.reading(UNKNOWN) if self.stdin else self


def concatenate(outputs: list[str]) -> str:
    """What commands print in turn. A program's description may leave out its last line end."""
    printed = [output for output in outputs if output]
    if len(printed) == 1:
        return printed[0]
    return "".join(printed) if all(output.endswith("\n") for output in printed[:-1]) else UNKNOWN

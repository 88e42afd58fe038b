"""Preparing a simple command as bash does: its words, then its assignments and redirections."""

from __future__ import annotations

from ..words import UNKNOWN
from .expansion import Expander
from .invocation import Invocation
from .parser import DECLARERS
from .parser.nodes import assigned_name
from .state import Outcome, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .parser.nodes import Simple
    from .state import Scope, State
    from .walker import Walker

# In a POSIX shell, assignments before these outlast them.
_SPECIAL_BUILTINS = frozenset(": . eval exec export readonly set shift trap unset times source".split())


def run_simple(walker: Walker, node: Simple, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    argv, sources, declared = _read_words(expander, node)
    assignments = _read_assignments(expander, node) if node.assignments else []
    outside = list(expander.outside)
    redirections = None
    if node.redirects:
        from .redirects import Redirections

        redirections = Redirections(expander, node.redirects)
    part = walker.add_part(node.text, argv, scope, node)
    part.inputs += dict.fromkeys(expander.inputs)
    if redirections:
        scope = redirections.open(part)
    state = before = expander.state
    for name, value in assignments:
        from .assignment import assign

        state = assign(walker, part, state, scope, name, value, export=bool(argv))
    call = Invocation(walker, part, state, scope, sources, outside)
    call.declared = declared
    if not argv and not expander.may_fail:
        call.never_fails()
    names = list(dict(assignments))
    outcome = _start_with_prefix(call, names, before) if names and argv else call.start()
    if redirections:
        outcome = redirections.close(part, outcome, before, call)
    if expander.readers:
        expander.feed_readers([part])
    if walker.uses_last_word:
        last = Value(tuple(argv[-1:]) or (UNKNOWN,), tuple(expander.inputs), tuple(outside))
        outcome.ok, outcome.failed = outcome.ok.having("_", last), outcome.failed.having("_", last)
    return outcome


def _read_words(
    expander: Expander, node: Simple
) -> tuple[list[str], list[str], dict[int, tuple[str, Value]]]:
    """The arguments, how each was written, and those that are assignments, by position."""
    argv: list[str] = []
    sources: list[str] = []
    declared = {}
    for word in node.words:
        if argv and node.words[0].text in DECLARERS and assigned_name(word.text):
            from .assignment import read_assignment

            name, value = declared[len(argv)] = read_assignment(expander, word)
            fields = [f"{name}={' '.join(value.words)}"]
        else:
            fields = expander.fields(word)
        argv += fields
        sources += ["" if number else word.text for number in range(len(fields))]
    return argv, sources, declared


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


def _start_with_prefix(call: Invocation, names: list[str], before: State) -> Outcome:
    """Assignments before a command last only while it runs, unless it sets the variable itself."""
    scope, during, may_last = call.scope, call.state, call.command.name in _SPECIAL_BUILTINS

    def restore(state: State) -> State:
        for name in names:
            restored = state.having(name, before.variables.get(name))
            is_untouched = state.variables.get(name) is during.variables[name]
            state = restored if is_untouched and not may_last else restored.join(state)
        return state

    exits = [scope.shell, *filter(None, [scope.function]), *(end for loop in scope.loops for end in loop)]
    earlier = [end.state for end in exits]
    outcome = call.start()
    for end, state in zip(exits, earlier, strict=True):
        if end.state and end.state is not state:
            end.add(restore(end.state))  # It may have jumped: `v=1 eval break`.
        for name in names:
            if name in end.shadowed and end.shadowed[name][0] is during.variables[name]:
                end.shadowed[name] = before.variables.get(name), end.shadowed[name][1]
    return Outcome(restore(outcome.ok), restore(outcome.failed), outcome.output)

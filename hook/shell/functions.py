"""Defining and calling shell functions, and using aliases."""

from __future__ import annotations

from .. import effects as fx
from ..words import UNKNOWN
from .state import Exit, Outcome, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .invocation import Invocation
    from .parser.compound_nodes import Function
    from .parser.nodes import Node
    from .state import Scope, State
    from .walker import Walker

# The shell calls these by itself.
_HOOKS = ("command_not_found_handle", "chpwd", "precmd", "preexec", "periodic", "zshexit", "TRAP")


def define(walker: Walker, node: Function, state: State, scope: Scope) -> Outcome:
    if node.name.startswith(_HOOKS):
        walker.run_subshell(node.body, state.having("@", Value((UNKNOWN,))), scope)
    if not scope.origin and node.body not in walker.uncalled:
        walker.uncalled[node.body] = walker.add_part(node.name, [], scope, node)
    state = state.having(node.name + "()", Value((), body=node.body))
    return Outcome(state, state.unreachable(), "")


def call_defined(call: Invocation) -> None:
    command, scope = call.command, call.scope
    name, variables = command.name, call.state.variables
    if alias := variables.get("alias " + name):
        command.run_script(alias.words[0] + ' "$@"', command.args)
    function = variables.get(name + "()")
    if function is None:
        call.dispatch()
    elif function.body is None:
        command.opaque("calls a function that differs from one branch to another")
        call.dispatch()
    elif name not in scope.calling:
        _call(call, function.body)
    elif scope.forked:
        command.does(fx.SYSTEM, "every process", "starts copies of itself without end", fx.CATASTROPHE)
    else:
        command.opaque("calls itself")


def _call(call: Invocation, body: Node) -> None:
    call.walker.uncalled.pop(body, None)
    scope = call.inner_scope()
    scope.calling += (call.command.name,)
    scope.forked, scope.loops = False, ()
    scope.function = returns = Exit()
    arguments = Value(tuple(call.command.args), tuple(call.part.inputs), tuple(call.command.variables))
    outcome = call.walker.run(body, call.state.having("@", arguments), scope)
    ok, failed = (
        _restored(returns.join(state), returns).having("@", call.state.variables.get("@"))
        for state in (outcome.ok, outcome.failed)
    )
    call.adopt(Outcome(ok, failed, outcome.output and UNKNOWN if returns.state else outcome.output))


def _restored(state: State, function: Exit) -> State:
    """Without the function's local variables."""
    for name, (old, event) in function.shadowed.items():
        restored = state.having(name, old)
        state = restored if state.done >> event & 1 else restored.join(state)
    return state

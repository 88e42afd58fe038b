"""Looking through to the commands and the shell code that a program starts."""

from __future__ import annotations

from .. import effects as fx
from ..words import FOUND, UNKNOWN
from .assignment import assign, hides_code
from .invocation import Invocation
from .overlay import Overlay
from .state import Exit, State, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..effects import Effect, Part
    from ..programs.toolkit import Command, Launch
    from .state import Outcome, Scope

# What these start has certainly run when they end, so the files that it wrote are there.
_RUNS_ONCE = ("sh", "bash", "env", "sudo", "nice", "time")
_KEEPS_TO_ITSELF = (fx.INSPECT, fx.LIST, fx.READ, fx.SECRET)


def launch_command(call: Invocation, command: Command, argv: list[str], launch: Launch) -> None:
    if argv:
        _launch(call, command, launch, lambda state, scope: start_inner(call, argv, state, scope))


def launch_script(
    call: Invocation, command: Command, script: str, arguments: list[str], launch: Launch
) -> None:
    def run(state: State, scope: Scope) -> Outcome:
        return call.walker.run_shell(script, _new_shell(call, state, arguments, launch.script_name), scope)

    command.output = None
    if check_code(command, script):
        _launch(call, command, launch, run)


def _launch(
    call: Invocation, command: Command, launch: Launch, run: Callable[[State, Scope], Outcome]
) -> None:
    walker = call.walker
    first_part, overlay = len(walker.parts), walker.overlay
    is_first = not call.has_started_others
    try:
        if launch.place:
            walker.overlay = Overlay()
        outcome = run(*_child(call, command, launch))
    finally:
        walker.overlay = overlay
    command.output = outcome.output if is_first else None
    if command.name in _RUNS_ONCE and not launch.place:
        call.state = call.state.after(outcome.either().done)
    if launch.vouched:
        # What the caller passes in is not the project's business.
        is_own = all(
            UNKNOWN not in word for word in (*call.part.argv, *command.env.values(), command.stdin or "")
        )

        def is_kept(part: Part, effect: Effect) -> bool:
            return _is_understood(effect) and not (is_own and _is_computed(part, effect))

        keep_effects(call, first_part, is_kept)
    if launch.captured:
        _drop_showing(walker.parts[first_part:])


def check_code(command: Command, code: str) -> bool:
    """State what is hidden in text that a shell will run. The result says whether any is left to walk."""
    if UNKNOWN in code:
        command.opaque("runs shell code that we cannot see")
    elif FOUND in code:
        command.unrecognised("puts file names into shell code")
    return bool(code.replace(UNKNOWN, "").strip())


def start_inner(call: Invocation, argv: list[str], state: State, scope: Scope) -> Outcome:
    """Run a command that is spelled in the arguments of another."""
    call.walker.budget.spend(sum(map(len, argv)), len(argv))
    start = len(call.sources) - len(argv)
    is_tail = start >= 0 and call.part.argv[start:] == argv and call.sources[start]
    sources = call.sources[start:] if is_tail else [_quoted(word) for word in argv]
    part = call.walker.add_part(" ".join(filter(None, sources)), list(argv), scope)
    return Invocation(call.walker, part, state, scope, sources, call.command.variables).start(
        skip_functions=True
    )


def _quoted(word: str) -> str:
    is_plain = word and not any(char in word for char in " \t\n'\";&|<>()$`")
    return word if is_plain else "'" + word.replace("'", "'\\''") + "'"


def _new_shell(call: Invocation, state: State, arguments: list[str], name: str) -> State:
    """What a shell that starts here knows."""
    variables = {key: value for key, value in state.variables.items() if value.exported and key != "IFS"}
    variables["@"] = Value(tuple(arguments), tuple(call.part.inputs), tuple(call.command.variables))
    variables["0"] = variables["BASH_SOURCE"] = Value((name,))
    variables.pop("PWD", None)
    call.walker.has_hidden_code |= any(map(hides_code, arguments))
    return State(state.folders, variables, state.done, state.dead)


def _child(call: Invocation, command: Command, launch: Launch) -> tuple[State, Scope]:
    scope, state = call.inner_scope(), call.state
    scope.stdin = command.stdin
    scope.origin = launch.origin or scope.origin
    scope.shell, scope.function, scope.loops, scope.tested = Exit(), None, (), False
    if launch.place:
        from .elsewhere import Elsewhere

        scope.place, scope.world = launch.place, Elsewhere()
        state = State((launch.cwd or scope.world.user_home,), {}, 0, state.dead)
    else:
        state = state.within(command.path(launch.cwd) if launch.cwd else command.cwd)
    for name, text in launch.env.items():
        value = Value((text,), tuple(call.part.inputs), tuple(command.variables) if UNKNOWN in text else ())
        first_effect = len(call.part.effects)
        state = assign(call.walker, call.part, state.having(name, None), scope, name, value, export=True)
        if launch.vouched:
            call.part.effects[first_effect:] = filter(_is_understood, call.part.effects[first_effect:])
    return state, scope


def keep_effects(call: Invocation, first_part: int, keep: Callable[[Part, Effect], bool]) -> None:
    """Filter the effects of the parts that were added from `first_part` on."""
    for part in call.walker.parts[first_part:]:
        call.walker.budget.spend(16 * len(part.effects))
        part.effects = [effect for effect in part.effects if keep(part, effect)]


def _drop_showing(parts: list[Part]) -> None:
    """Captured output shows nobody a secret, unless the same code can also send or save it."""
    from ..paths.credentials import is_credential

    if any(effect.kind not in _KEEPS_TO_ITSELF for part in parts for effect in part.effects):
        return
    for part in parts:
        part.effects = [effect for effect in part.effects if effect.kind != fx.SECRET]
        for effect in part.effects:
            if effect.kind == fx.READ and is_credential(effect.target):
                effect.kind = fx.LIST


def is_fed_by_fetch(part: Part) -> bool:
    return any(cause.kind == fx.FETCH for source in part.inputs for cause in source.effects)


def _is_computed(part: Part, effect: Effect) -> bool:
    """Whether it is unknown only because a definition works out a tool's or an output's path."""
    if effect.kind == fx.OPAQUE:
        return UNKNOWN in "".join(part.argv[:1]) and not is_fed_by_fetch(part)
    return effect.kind == fx.WRITE and effect.target.startswith(UNKNOWN)


def _is_understood(effect: Effect) -> bool:
    if effect.kind in (fx.READ, fx.LIST):
        return UNKNOWN not in effect.target
    if effect.kind == fx.INSTALL:
        return fx.DECLARED not in effect.tags
    return effect.kind not in (fx.UNRECOGNISED, fx.RUN)

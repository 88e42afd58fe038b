"""Walking a script in the order that it would run, to find every part and its effects."""

from __future__ import annotations

from .. import effects as fx
from ..effects import Effect, Part
from ..words import FOUND, TOKEN, UNKNOWN, display, is_literal
from .limits import MAX_COMMAND_BYTES, Budget, exceeded, too_deep
from .overlay import Overlay
from .parser import parse
from .parser.nodes import Chain, Pipeline, Sequence, Simple
from .simple import run_simple
from .state import Exit, Outcome, Scope, State, concatenate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..world import World
    from .parser.nodes import Node, ShellSyntaxError


def walk(script: str, cwd: str, world: World) -> list[Part]:
    """A wrapper precedes the parts that it starts. Past a limit, this raises GuardError."""
    if len(script) > MAX_COMMAND_BYTES or len(script.encode(errors="replace")) > MAX_COMMAND_BYTES:
        raise exceeded(f"is over {MAX_COMMAND_BYTES >> 20} MiB long")
    walker, scope = Walker(script, cwd), Scope(world)
    if not is_literal(script):
        walker.opaque(script, scope, "holds a null or reserved character")
        script = script.replace(TOKEN, UNKNOWN).replace(FOUND, UNKNOWN)
    try:
        walker.run_shell(script, State((cwd,), {}), scope)
    except RecursionError:
        raise too_deep() from None
    for part in walker.uncalled.values():
        part.effects.append(Effect(fx.UNRECOGNISED, "function", "defines a function for later commands"))
    return walker.distinct_parts()


class Walker:
    def __init__(self, script: str, start: str) -> None:
        self.script = script
        self.uses_last_word = "$_" in script
        self.matched_names: set[str] = set()  # of the files that wildcards have found
        self.start = start
        self.parts: list[Part] = []
        self.budget = Budget()
        self.has_spare_budget = True
        self.overlay = Overlay()
        self.notes: dict[str, str] = {}
        self.uncalled: dict[Node, Part] = {}  # functions, by body
        self.has_hidden_code = False  # A variable holds text that arithmetic on it would run.
        self._places: dict[Part, object] = {}
        self._scripts: dict[str, tuple[Sequence, ShellSyntaxError | None]] = {}

    def add_part(self, text: str, argv: list[str], scope: Scope, node: Node | None = None) -> Part:
        self.budget.step()
        self.budget.spend(16 * len(scope.inputs) + len(text))
        part = Part(display(text), argv, parent=scope.parent, origin=scope.origin, place=scope.place)
        part.inputs = list(scope.inputs)
        self.parts.append(part)
        self._places[part] = node or text
        return part

    def project(self, scope: Scope) -> str:
        """The repository, or else the folder, in which the script starts."""
        start = scope.world.real_path(self.start)
        return scope.world.repository(start) or start

    def opaque(self, text: str, scope: Scope, detail: str) -> None:
        self.add_part(text, [], scope).effects.append(Effect(fx.OPAQUE, "", detail))

    def distinct_parts(self) -> list[Part]:
        """Without the repeats that come of walking a command in each folder, or on each turn of a loop."""
        if len(set(self._places.values())) == len(self._places):
            return self.parts
        first: dict[object, Part] = {}
        kept: dict[Part | None, Part] = {}
        for part in self.parts:
            part.parent = kept.get(part.parent)
            part.inputs = list(dict.fromkeys(kept.get(source, source) for source in part.inputs))
            effects = [(e.kind, e.target, e.tags, e.items, e.content) for e in part.effects]
            key = (self._places[part], part.parent, part.place, *part.argv, *effects, *part.inputs)
            kept[part] = first.setdefault(key, part)
        return list(first.values())

    def run_code(self, code: str, state: State, scope: Scope) -> Outcome:
        """Parse and walk text in the current shell."""
        if code not in self._scripts:
            self.budget.spend(4 * len(code))
            self._scripts[code] = parse(code, scope.depth)
        script, error = self._scripts[code]
        outcome = self.run(script, state, scope)
        if error is None:
            return outcome
        start = code.rfind("\n", 0, min(error.position, len(code.rstrip()))) + 1
        line = code.count("\n", 0, start) + 1
        text = code[start:].partition("\n")[0]
        self.opaque(text, scope, f"cannot be read as bash: on line {line}, {display(str(error))}")
        return Outcome(outcome.either(), outcome.either(), UNKNOWN)

    def run_shell(self, body: Node | str, state: State, scope: Scope) -> Outcome:
        """Walk a shell or a subshell to its end, traps included. The states are that shell's own."""
        scope = scope.copy()
        scope.shell, scope.loops = Exit(), ()
        if scope.function:
            scope.function = scope.shell  # Here `return` only ends the subshell.
        outcome = self.run_code(body, state, scope) if isinstance(body, str) else self.run(body, state, scope)
        if scope.shell.state is None and not scope.shell.traps:
            return outcome
        end = scope.shell.join(outcome.either())
        for code, part in scope.shell.traps:
            handler = scope.deeper()
            handler.parent, handler.inputs = part, part.inputs
            self.run_shell(code, scope.shell.join_trapped(outcome.either()), handler)
        return Outcome(end, end, UNKNOWN)

    def run_subshell(self, body: Node, state: State, scope: Scope) -> Outcome:
        """Only what it did to files outlasts it."""
        inner = self.run_shell(body, state, scope.deeper())
        state = state.after(inner.either().done)
        certain = inner.failed.dead and not inner.ok.dead
        return Outcome(state, state.unreachable() if certain else state, inner.output)

    def run(self, node: Node, state: State, scope: Scope) -> Outcome:
        if isinstance(node, Simple):
            return self._simple(node, state, scope)
        if isinstance(node, Sequence):
            return self._sequence(node, state, scope)
        if isinstance(node, Chain):
            return self._chain(node, state, scope)
        if isinstance(node, Pipeline):
            return self._pipeline(node, state, scope)
        from .compounds import run_compound

        return run_compound(self, node, state, scope)

    def _simple(self, node: Simple, state: State, scope: Scope) -> Outcome:
        if len(state.folders) == 1:
            outcome = run_simple(self, node, state, scope)
        else:
            outcome = run_simple(self, node, state.within(state.folders[0]), scope)
            done = outcome.ok.done
            for folder in state.folders[1:]:
                outcome = outcome.join(run_simple(self, node, state.within(folder), scope))
            # What it wrote depends on the folder, and so does what later commands find.
            outcome.ok, outcome.failed = outcome.ok.after(done), outcome.failed.after(done)
        if not scope.tested and state.words("-e") == ("on",):
            scope.shell.add(outcome.failed)
            outcome.failed = outcome.failed.unreachable()
        return outcome

    def _sequence(self, node: Sequence, state: State, scope: Scope) -> Outcome:
        if len(node.items) > 1:
            scope = scope.sharing_stdin()
        outcome = Outcome(state, state, "")
        outputs = []
        for item, in_background in node.items:
            state = outcome.either()
            if in_background:
                job = scope.copy()
                job.forked = True
                printed = self.run_subshell(item, state, job).output
                outcome = Outcome(state, state, printed and UNKNOWN)
            else:
                outcome = self.run(item, state, scope)
            outputs.append(outcome.output)
        return Outcome(outcome.ok, outcome.failed, concatenate(outputs))

    def _chain(self, node: Chain, state: State, scope: Scope) -> Outcome:
        scope = scope.sharing_stdin()
        tested = scope.testing()
        first = self.run(node.first, state, tested)
        ok, failed, outputs = first.ok, first.failed, [first.output]
        for number, (operator, command) in enumerate(node.links, 1):
            taken, skipped = (ok, failed) if operator == "&&" else (failed, ok)
            link = self.run(command, taken, scope if number == len(node.links) else tested)
            if operator == "&&":
                ok, failed = link.ok, failed.join(link.failed)
            else:
                ok, failed = ok.join(link.ok), link.failed
            # A fallback that prints what the command would have printed changes nothing.
            if not taken.dead and (operator == "&&" or link.output.rstrip() != outputs[-1].rstrip()):
                outputs.append(link.output if skipped.dead else link.output and UNKNOWN)
        return Outcome(ok, failed, concatenate(outputs))

    def _pipeline(self, node: Pipeline, state: State, scope: Scope) -> Outcome:
        if len(node.stages) == 1:
            outcome = self.run(node.stages[0], state, scope.testing())
            return Outcome(outcome.failed, outcome.ok, outcome.output)
        stage = scope.deeper()
        stage.forked = True
        end, output = state, ""
        walked = []
        for command in node.stages:
            first_part = len(self.parts)
            outcome = self.run_shell(command, state, stage)
            end, output = outcome.either(), outcome.output
            state = state.after(end.done)
            stage = stage.reading(UNKNOWN if node.carries_errors else output)
            stage.inputs = self.parts[first_part:]
            walked.append((command, stage.inputs))
        if any(part.argv in (["env"], ["printenv"]) for part in walked[0][1][:1]) and not node.carries_errors:
            from .listings import drop_filtered_secret

            drop_filtered_secret(walked)
        state = state.join(end)  # zsh runs the last stage in the shell itself.
        return Outcome(state, state, output)

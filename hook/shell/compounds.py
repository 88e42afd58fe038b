"""Walking compound commands. Every branch is judged, and a loop until it teaches nothing new."""

from __future__ import annotations

from ..words import FOUND, TOKEN, UNKNOWN, GlobMatch, is_literal
from .assignment import assign
from .expansion import Expander
from .parser.compound_nodes import Case, For, Function, If, Redirected, Subshell, Test, While
from .parser.nodes import Sequence, Simple, is_number
from .redirects import Redirections
from .state import Exit, Outcome, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .parser.nodes import Node
    from .state import Scope, State
    from .walker import Walker

_MAX_TURNS = 64
_NUMERIC_TESTS = frozenset("-eq -ne -lt -le -gt -ge -v".split())


def run_compound(walker: Walker, node: Node, state: State, scope: Scope) -> Outcome:
    if isinstance(node, Subshell):
        return walker.run_subshell(node.body, state, scope)
    if isinstance(node, Function):
        from .functions import define

        return define(walker, node, state, scope)
    walker.budget.step()
    run = _RUNNERS[type(node)]
    if isinstance(node, (If, While)) or len(state.folders) == 1:
        return run(walker, node, state, scope)
    # The words of its head expand differently in each folder.
    outcome, *others = [run(walker, node, state.within(folder), scope) for folder in state.folders]
    for other in others:
        outcome = outcome.join(other)
    return outcome


def _if(walker: Walker, node: If, state: State, scope: Scope) -> Outcome:
    scope = scope.sharing_stdin().deeper()
    outcomes, prints = [], False
    for condition, body in node.branches:
        test = walker.run(condition, state, scope.testing())
        outcomes.append(walker.run(body, test.ok, scope))
        state, prints = test.failed, prints or bool(test.output)
    outcome = walker.run(node.otherwise, state, scope)
    for other in outcomes:
        outcome = outcome.join(other)
    return Outcome(outcome.ok, outcome.failed, UNKNOWN if prints else outcome.output)


def _case(walker: Walker, node: Case, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    for word in (node.subject, *(pattern for patterns, _, _ in node.arms for pattern in patterns)):
        expander.text(word)
    expander.feed_readers([])
    state = expander.state
    always_matches = any(pattern.text == "*" for patterns, _, _ in node.arms for pattern in patterns)
    end = state.unreachable() if always_matches else state
    for _, body, goes_on in node.arms:
        after = walker.run(body, state, scope.deeper()).either()
        end = end.join(after)
        if goes_on:
            state = state.join(after)
    return Outcome(end, end, UNKNOWN)


def _test(walker: Walker, node: Test, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    words = [expander.text(word) for word in node.words]
    if not _NUMERIC_TESTS.isdisjoint(words):
        from .expansion.arithmetic import evaluate

        for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
            if before in _NUMERIC_TESTS or after in _NUMERIC_TESTS:
                evaluate(expander, word)
    if "=~" in words:
        matched = Value((UNKNOWN,), tuple(expander.inputs), tuple(expander.outside))
        expander.state = expander.state.having("BASH_REMATCH", matched)
    expander.feed_readers([])
    walker.add_part(node.text, ["[[", *words, "]]"] if node.text[0] == "[" else [], scope, node)
    return Outcome(expander.state, expander.state, "")


def _redirected(walker: Walker, node: Redirected, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    redirections = Redirections(expander, node.redirects)
    part = walker.add_part(node.text, [], scope, node)
    part.inputs += expander.inputs
    inner = redirections.open(part).copy()
    inner.inputs = [*scope.inputs, part]
    first_part = len(walker.parts)
    outcome = walker.run(node.body, expander.state, inner)
    if redirections.writes or expander.readers:
        writers = walker.parts[first_part:]
        part = walker.add_part(node.text, [], scope)
        part.inputs += writers
    outcome = redirections.close(part, outcome, expander.state)
    expander.feed_readers([part])
    return outcome


class _Loop:
    def __init__(self, walker: Walker, scope: Scope, body: Node) -> None:
        self.walker = walker
        self.body = body
        self.scope = scope.sharing_stdin().deeper()
        self.end = Exit()
        self.prints = False

    def run(self, node: Node, state: State, scope: Scope) -> Outcome:
        """The body or the condition, with its own target for `continue`."""
        self.walker.budget.step()
        skipped, scope = Exit(), scope.copy()
        scope.loops += ((self.end, skipped),)
        outcome = self.walker.run(node, state, scope)
        self.prints |= bool(outcome.output)
        return Outcome(skipped.join(outcome.ok), skipped.join(outcome.failed), "")

    def turn(self, state: State) -> State:
        return self.run(self.body, state, self.scope).either()

    def repeat(self, turn: Callable[[State], State], state: State) -> State:
        """The state after any number of turns, none included."""
        writes: int | None = self.walker.overlay.writes
        while True:
            after = state.join(turn(state))
            # If the first turn changed files, a second shows what the next ones find.
            if writes in (None, self.walker.overlay.writes) and _summary(after) == _summary(state):
                return after
            state, writes = after, None

    def outcome(self, state: State) -> Outcome:
        state = self.end.join(state)
        return Outcome(state, state, UNKNOWN if self.prints else "")


def _summary(state: State) -> object:
    variables = state.variables.items()
    return state.folders, {name: (v.words, len(v.outside), bool(v.inputs), v.body) for name, v in variables}


def _while(walker: Walker, node: While, state: State, scope: Scope) -> Outcome:
    loop = _Loop(walker, scope, node.body)

    def turn(state: State, line: str | None = loop.scope.stdin) -> State:
        test = loop.run(node.condition, state, loop.scope.testing().reading(line))
        loop.end.add(test.ok if node.until else test.failed)
        return loop.turn(test.failed if node.until else test.ok)

    lines = _lines_read(node, scope.stdin)
    if lines is None:
        return loop.outcome(loop.repeat(turn, state))
    for line in lines:
        # The body may read some of the lines itself, so each may be skipped.
        def read_line(state: State, line: str = line) -> State:
            return turn(state, line)

        state = state.join(read_line(state)) if is_literal(line) else loop.repeat(read_line, state)
    return loop.outcome(state)


def _lines_read(node: While, stdin: str | None) -> list[str] | None:
    """The lines that a `while read` loop gets, if we know them."""
    if not stdin or node.until or not isinstance(node.condition, Sequence) or len(node.condition.items) != 1:
        return None
    command = node.condition.items[0][0]
    if not isinstance(command, Simple) or not command.words or command.words[0].text != "read":
        return None
    lines = stdin.removesuffix("\n").split("\n", _MAX_TURNS)
    return lines if len(lines) <= _MAX_TURNS and UNKNOWN not in stdin and "\\\n" not in stdin else None


def _for(walker: Walker, node: For, state: State, scope: Scope) -> Outcome:
    expander = Expander(walker, state, scope)
    if node.words is None:
        words = list(expander.lookup("@"))
    else:
        words = [field for word in node.words for field in expander.fields(word)]
    expander.feed_readers([])
    loop, state = _Loop(walker, scope, node.body), expander.state
    inputs, outside = tuple(dict.fromkeys(expander.inputs)), tuple(dict.fromkeys(expander.outside))
    head = walker.add_part(node.text, [], scope, node)
    for word in _representatives(words) or [UNKNOWN]:

        def turn(state: State, word: str = word) -> State:
            return loop.turn(assign(walker, head, state, scope, node.name, Value((word,), inputs, outside)))

        is_once = is_literal(word) and not node.text.startswith("select")
        state = turn(state) if is_once else loop.repeat(turn, state)
    return loop.outcome(state)


def _representatives(words: list[str]) -> list[str]:
    """The values to walk a loop with: all of them, unless markers can stand for many."""
    if len(words) <= _MAX_TURNS:
        return words
    kept = words[:_MAX_TURNS]
    for word in words[_MAX_TURNS:]:
        if isinstance(word, GlobMatch) and "[" not in word.pattern:
            word = GlobMatch(word.pattern.replace("*", FOUND).replace("?", FOUND), word.pattern)
        kept.append(TOKEN if is_number(word) else word)
    return [*kept[:_MAX_TURNS], *dict.fromkeys(kept[_MAX_TURNS:])]


_RUNNERS: dict[type, Callable[[Walker, Any, State, Scope], Outcome]] = {
    If: _if,
    Case: _case,
    Test: _test,
    Redirected: _redirected,
    While: _while,
    For: _for,
}

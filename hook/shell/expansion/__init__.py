"""Expanding words to strings, with a marker (see `words`) for each piece that we cannot know."""

from __future__ import annotations

from ...words import FOUND, TOKEN, UNKNOWN, GlobMatch
from ..parser.nodes import Arithmetic, Parameter, Substitution, Text, Word, is_number
from ..state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...effects import Part
    from ..parser.nodes import Node, Piece
    from ..state import Scope, State
    from ..walker import Walker

    Segment = tuple[str, int]

# What may still happen to a segment of a word. A BREAK parts two words of `"$@"`.
QUOTED, GLOBBED, SPLIT, BREAK = range(4)

DEFAULT_SEPARATORS = " \t\n"
_TOKENS = frozenset("? $ RANDOM SRANDOM SECONDS LINENO PPID BASHPID UID EUID EPOCHSECONDS PIPESTATUS".split())


class Expander:
    """Expands the words of one command, and gathers where their values came from.

    `readers` are the `>(...)` commands, which run once the command that feeds them has.
    """

    __slots__ = ("walker", "state", "scope", "inputs", "outside", "readers", "may_fail")

    def __init__(self, walker: Walker, state: State, scope: Scope) -> None:
        self.walker = walker
        self.state = state
        self.scope = scope
        self.inputs: list[Part] = []
        self.outside: list[str] = []
        self.readers: list[Node] = []
        self.may_fail = False

    def fields(self, word: Word) -> list[str]:
        """The arguments that a word becomes."""
        if not word.pieces:
            self.walker.budget.spend(len(word.text), 1)
            return [word.text]
        alternatives = [word.pieces]
        if "{" in word.text:
            from .braces import expand_braces

            alternatives = expand_braces(word.pieces, self.walker.budget)
        fields = []
        for pieces in alternatives:
            for field in self._split(self.segments(self.with_home(Word(word.text, pieces)))):
                fields += self._match_files(field)
        self.walker.budget.spend(0, len(fields))
        return fields

    def text(self, word: Word) -> str:
        """One string, as for an assignment or a heredoc."""
        return self.join(self.with_home(word)) if word.pieces else word.text

    def join(self, pieces: list[Piece]) -> str:
        return _joined(self.segments(pieces))

    def segments(self, pieces: list[Piece]) -> list[Segment]:
        segments: list[Segment] = []
        for piece in pieces:
            mode = QUOTED if piece.quoted else SPLIT
            if isinstance(piece, Text):
                found = [(piece.value, QUOTED if piece.quoted else GLOBBED)]
            elif isinstance(piece, Substitution):
                found = [(self._substitute(piece), mode)]
            elif isinstance(piece, Parameter):
                found = self._parameter(piece, mode)
            elif isinstance(piece, Arithmetic):
                from .arithmetic import evaluate

                found = [(evaluate(self, self.join(piece.pieces)), QUOTED)]
            self.walker.budget.spend(sum(len(text) + 16 for text, _ in found))
            segments += found
        return segments

    def _parameter(self, piece: Parameter, mode: int) -> list[Segment]:
        if piece.prefix or piece.operator or piece.index is not None or piece.name in "@*":
            from .parameters import expand_parameter

            return expand_parameter(self, piece)
        words = self.lookup(piece.name)
        return [(words[0] if words else "", mode)]

    def lookup(self, name: str) -> tuple[str, ...]:
        """A variable's words, noting where they came from."""
        value = self.value(name)
        self.walker.budget.spend(16 * (len(value.inputs) + len(value.outside)))
        self.inputs += value.inputs
        self.outside += value.outside
        return value.words

    def value(self, name: str) -> Value:
        variables = self.state.variables
        if name in variables:
            return variables[name]
        if name in ("@", "*", "#") or (is_number(name) and name != "0"):
            given = variables.get("@") or Value((UNKNOWN,))
            if name == "#":
                return Value((TOKEN if is_open(given.words) else str(len(given.words)),))
            words = given.words if name in "@*" else element(given.words, int(name) - 1)
            return Value(words, given.inputs, given.outside)
        if name in _TOKENS:
            return Value((TOKEN,))
        if name == "!":
            return Value(("%" + TOKEN,))  # Spelled as a job, so that `kill` knows it for the script's own.
        known = self._from_outside(name)
        return Value((known,)) if known else Value((UNKNOWN,), (), (name,))

    def _from_outside(self, name: str) -> str | None:
        world = self.scope.world
        if name == "HOME":
            return world.user_home
        if name == "PWD":
            return self.state.folders[0]
        if name == "PATH":
            return world.variable(name) or "/usr/bin:/bin"
        if name in ("USER", "LOGNAME"):
            return world.variable(name) or TOKEN
        if name == "TMPDIR":
            return world.variable(name)
        return DEFAULT_SEPARATORS if name == "IFS" else None

    def separators(self) -> str:
        words = self.value("IFS").words
        return words[0] if words else DEFAULT_SEPARATORS

    def _substitute(self, piece: Substitution) -> str:
        if piece.sign == ">":
            from ..redirects import READER_PATH

            self.readers.append(piece.body)
            return READER_PATH
        first_part = len(self.walker.parts)
        outcome = self.walker.run_subshell(piece.body, self.state, self.scope.testing())
        parts = self.walker.parts[first_part:]
        self.state = outcome.ok
        self.inputs += parts
        self.may_fail |= not outcome.failed.dead
        if piece.sign == "<":
            from ..redirects import open_pipe

            return open_pipe(self, parts, outcome.output)
        return outcome.output.rstrip("\n") if outcome.output.endswith("\n") else outcome.output

    def feed_readers(self, writers: list[Part]) -> None:
        scope = self.scope.reading(UNKNOWN)
        scope.inputs = writers
        for body in self.readers:
            self.walker.run_subshell(body, self.state, scope)

    def with_home(self, word: Word) -> list[Piece]:
        if "~" not in word.text:
            return word.pieces
        from .tildes import expand_tildes

        return expand_tildes(self, word)

    def _split(self, segments: list[Segment]) -> list[list[Segment]]:
        if all(mode < SPLIT for _, mode in segments):
            return [segments] if segments else []
        from .splitting import split_fields

        return split_fields(segments, self.separators(), self.walker.budget)

    def _match_files(self, field: list[Segment]) -> list[str]:
        if any(mode != QUOTED and ("*" in text or "?" in text or "[" in text) for text, mode in field):
            from .globs import expand_glob

            return expand_glob(self, field) or [_joined(field)]
        return [_joined(field)]


def _joined(segments: list[Segment]) -> str:
    text = "".join([text for text, _ in segments])
    for source, _ in segments:
        if isinstance(source, GlobMatch):
            return GlobMatch(text, source.pattern)
    return text


def is_open(words: tuple[str, ...]) -> bool:
    """Whether these may stand for any number of words."""
    return any(UNKNOWN in word or FOUND in word for word in words)


def element(words: tuple[str, ...], index: int) -> tuple[str, ...]:
    return words[index : index + 1] or ((UNKNOWN,) if is_open(words) else ())

"""Reading words: quotes, escapes, parameters and substitutions."""

from __future__ import annotations

from ..limits import MAX_DEPTH, exceeded, too_deep
from .nodes import Arithmetic, Parameter, ShellSyntaxError, Substitution, Text, Word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..limits import Budget
    from .nodes import Node, Piece

WORD_ENDS = frozenset(" \t\n;&|()<>")
NAME_CHARACTERS = frozenset("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
SPECIAL_PARAMETERS = frozenset("@*#?-$!0123456789")
_ACTIVE = frozenset("\\'\"$`")
_NOT_PLAIN = WORD_ENDS | _ACTIVE | frozenset("*?[{~")
_DOUBLE_QUOTE = frozenset('"')


class Scanner:
    """A position in a script. The parser builds on it, and reads the commands inside substitutions."""

    def __init__(self, source: str, depth: int, budget: Budget) -> None:
        self.budget = budget
        self.source = source
        self.position = 0
        self.depth = depth
        self._reread = 0

    def substitution_body(self) -> Node:
        """The commands up to and including a closing parenthesis."""
        raise NotImplementedError

    def whole(self) -> Node:
        """The commands up to the end of the source."""
        raise NotImplementedError

    def error(self, problem: str) -> ShellSyntaxError:
        return ShellSyntaxError(problem, self.position)

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise too_deep()

    def peek(self) -> str:
        return self.source[self.position : self.position + 1]

    def at(self, text: str | tuple[str, ...]) -> bool:
        return self.source.startswith(text, self.position)

    def take(self, text: str) -> bool:
        found = self.source.startswith(text, self.position)
        if found:
            self.position += len(text)
        return found

    def take_name(self) -> str:
        source, start = self.source, self.position
        end = start
        while source[end : end + 1] in NAME_CHARACTERS:
            end += 1
        self.position = end
        return source[start:end]

    def word(self) -> Word | None:
        source, start, size = self.source, self.position, len(self.source)
        end = start
        while end < size and source[end] not in _NOT_PLAIN:
            end += 1
        if end == size or (source[end] in WORD_ENDS and not source.startswith(("<(", ">("), end)):
            self.position = end
            self.budget.spend(0, end > start)
            return Word(source[start:end], []) if end > start else None
        self.budget.spend(0, 1)
        pieces = self.pieces(WORD_ENDS)
        while self.at(("<(", ">(")):
            sign = self.peek()
            self.position += 2
            pieces.append(Substitution(sign, self.substitution_body(), True))
            pieces += self.pieces(WORD_ENDS)
        return Word(source[start : self.position], pieces)

    def pieces(self, ends: frozenset[str], *, quoted: bool = False, escapable: str = '$`\\"') -> list[Piece]:
        """Up to one of `ends`. With `quoted`, as between double quotes, where escapes are few."""
        source, size = self.source, len(self.source)
        pieces: list[Piece] = []
        run: list[str] = []
        while True:
            start = end = self.position
            while end < size and source[end] not in ends and source[end] not in _ACTIVE:
                end += 1
            run.append(source[start:end])
            self.position = end
            if end == size or source[end] in ends:
                break
            found = self._active(source[end], quoted, escapable)
            if isinstance(found, str):
                run.append(found)
                continue
            if text := "".join(run):
                pieces.append(Text(text, quoted))
            run.clear()
            pieces += found
        if text := "".join(run):
            pieces.append(Text(text, quoted))
        return pieces

    def _active(self, char: str, quoted: bool, escapable: str) -> str | list[Piece]:
        """What a special character starts: more of the same text, or pieces of its own."""
        self.position += 1
        if char == "$":
            return self._dollar(quoted)
        if char == "`":
            return [self._backquoted(quoted, escapable)]
        if char == "\\":
            escaped = self.peek()
            if not escaped or (quoted and escaped != "\n" and escaped not in escapable):
                return char
            self.position += 1
            if escaped == "\n":
                return ""
            return escaped if quoted else [Text(escaped, True)]
        if quoted:
            return char
        return [Text(self.single_quoted(), True)] if char == "'" else self.double_quoted()

    def single_quoted(self) -> str:
        start, end = self.position, self.source.find("'", self.position)
        if end < 0:
            raise self.error("a ' is never closed")
        self.position = end + 1
        return self.source[start:end]

    def double_quoted(self) -> list[Piece]:
        start = self.position
        pieces = self.pieces(_DOUBLE_QUOTE, quoted=True)
        if not self.take('"'):
            raise ShellSyntaxError('a " is never closed', start)
        return pieces or [Text("", True)]

    def escaped_until(self, closer: str) -> str:
        """The raw text up to a closer that no backslash precedes."""
        source, start = self.source, self.position
        end = start
        while end < len(source) and source[end] != closer:
            end += 2 if source[end] == "\\" else 1
        if end >= len(source):
            raise self.error(f"a {closer} is never closed")
        self.position = end + 1
        return source[start:end]

    def _dollar(self, quoted: bool) -> str | list[Piece]:
        self.budget.spend(0, 1)
        char = self.peek()
        if char in SPECIAL_PARAMETERS:
            self.position += 1
            return [Parameter(char, quoted)]
        name = self.take_name()
        if self.at("\\\n") and (not name or self.source[self.position + 2 : self.position + 3].strip()):
            raise self.error("a line break splits an expansion")
        if name:
            return [Parameter(name, quoted)]
        if char == "(":
            if (expression := self.arithmetic()) is not None:
                return [Arithmetic(expression, quoted)]
            self.position += 1
            return [Substitution("$", self.substitution_body(), quoted)]
        if char in ("{", "["):
            from .parameters import read_braced

            return [read_braced(self, quoted)]
        if not quoted and self.take("'"):
            from .escapes import ansi_c

            return [Text(ansi_c(self.escaped_until("'")), True)]
        return "" if char == '"' and not quoted else "$"

    def arithmetic(self) -> list[Piece] | None:
        """`((...))`, unless it turns out to be one subshell within another."""
        start = self.position
        if not self.take("(("):
            return None
        from .parameters import read_balanced

        pieces = read_balanced(self, "(", ")")
        if self.take(")"):
            return pieces
        self._reread += self.position - start
        if self._reread > 2 * len(self.source):
            raise exceeded("nests ambiguous parentheses")
        self.position = start
        return None

    def _backquoted(self, quoted: bool, escapable: str) -> Piece:
        self.budget.spend(0, 1)
        start = self.position
        chunks = self.escaped_until("`").split("\\\\")
        for char in '$`"' if quoted and '"' in escapable else "$`":
            chunks = [chunk.replace("\\" + char, char) for chunk in chunks]
        try:
            return Substitution(
                "$", type(self)("\\".join(chunks), self.depth + 1, self.budget).whole(), quoted
            )
        except ShellSyntaxError as error:
            raise ShellSyntaxError(str(error), start) from None

    def expandable(self, text: str) -> list[Piece]:
        """Text in which only `$`, backquotes and backslashes are special, as in a heredoc."""
        if "$" not in text and "`" not in text and "\\" not in text:
            return [Text(text, True)]
        try:
            pieces = type(self)(text, self.depth + 1, self.budget).pieces(
                frozenset(), quoted=True, escapable="$`\\"
            )
        except ShellSyntaxError as error:
            raise self.error(str(error)) from None
        return pieces or [Text("", True)]

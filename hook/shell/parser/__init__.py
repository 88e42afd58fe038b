"""Parsing lists, pipelines, simple commands and redirections, by recursive descent."""

from __future__ import annotations

from ..limits import Budget
from .nodes import Chain, Pipeline, Redirect, Sequence, ShellSyntaxError, Simple, assigned_name, is_name
from .scanner import WORD_ENDS, Scanner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .nodes import Node, Word

DECLARERS = frozenset(("export", "declare", "typeset", "local", "readonly"))
OPENERS = frozenset("{ [[ if for select while until case function coproc".split())
_CLOSERS = frozenset("} ]] then elif else fi do done esac in".split())
_REDIRECTIONS = ("<<<", "<<-", "<<", "<>", "<&", "<", ">>", ">&", ">|", ">", "&>>", "&>")


def parse(source: str, depth: int = 0) -> tuple[Sequence, ShellSyntaxError | None]:
    """The script, or the commands that precede its first error: bash runs those."""
    script = Sequence([])
    parser = Parser(source, depth, Budget())
    try:
        parser.read_into(script)
        parser.expect_end()
    except ShellSyntaxError as error:
        return script, error
    return script, None


class Parser(Scanner):
    def __init__(self, source: str, depth: int, budget: Budget) -> None:
        super().__init__(source, depth, budget)
        self.heredocs: list[Redirect] = []  # Their bodies start on the next line.
        self.in_substitution = False

    def whole(self) -> Node:
        script = self.sequence()
        self.expect_end()
        return script

    def substitution_body(self) -> Node:
        outer = self.heredocs, self.in_substitution
        self.heredocs, self.in_substitution = [], True
        body = self.sequence()
        if self.heredocs or not self.take(")"):
            raise self.unexpected()
        self.heredocs, self.in_substitution = outer
        return body

    def expect_end(self) -> None:
        if self.peek():
            raise self.unexpected()
        self._read_heredocs()

    def unexpected(self) -> ShellSyntaxError:
        found = self.keyword() or self.peek()
        return self.error(f"{found!r} is out of place" if found else "it ends too early")

    def skip_blanks(self) -> None:
        """Also continuations and a comment, but not the end of the line."""
        source, position = self.source, self.position
        while True:
            char = source[position : position + 1]
            if char == " " or char == "\t":
                position += 1
            elif char == "\\" and source.startswith("\n", position + 1):
                position += 2
            else:
                break
        if char == "#":
            position = source.find("\n", position)
        self.position = position if position >= 0 else len(source)

    def skip_lines(self) -> None:
        self.skip_blanks()
        while self.take("\n"):
            self._read_heredocs()
            self.skip_blanks()

    def _read_heredocs(self) -> None:
        if self.heredocs:
            from .heredocs import read_bodies

            read_bodies(self)

    def keyword(self) -> str:
        """The start of the next word: enough of it to tell a reserved word."""
        ahead = self.source[self.position : self.position + 12]
        for index, char in enumerate(ahead):
            if char in WORD_ENDS:
                return ahead[:index].removesuffix("\\") if char == "\n" else ahead[:index]
        return ahead

    def take_keyword(self, keyword: str) -> bool:
        found = self.at(keyword) and self.keyword() == keyword
        if found:
            self.position += len(keyword)
            if self.at("\\\n") and self.source[self.position + 2 : self.position + 3] not in WORD_ENDS:
                raise self.error("a line break splits a word")
            self.skip_blanks()
        return found

    def sequence(self) -> Sequence:
        sequence = Sequence([])
        self.descend()
        self.read_into(sequence)
        self.depth -= 1
        return sequence

    def read_into(self, sequence: Sequence) -> None:
        while True:
            self.skip_lines()
            if self.peek() in ("", ")", ";") or self.keyword() in _CLOSERS:
                return
            node = self._chain()
            background = self.take("&")
            sequence.items.append((node, background))
            if not background and (self.at((";;", ";&")) or not (self.take(";") or self.at("\n"))):
                return

    def _chain(self) -> Node:
        first = self._pipeline()
        links = []
        while self.at(("&&", "||")):
            operator = self.source[self.position : self.position + 2]
            self.position += 2
            self.skip_lines()
            links.append((operator, self._pipeline()))
        return Chain(first, links) if links else first

    def _pipeline(self) -> Node:
        negated = False
        start = self.position
        while self.at(("!", "time")):
            if self.take_keyword("!"):
                negated = not negated
            elif not self._take_time():
                break
        if self.position > start and self.peek() in ("", ";", "\n"):
            return Sequence([])
        stages = [self.command()]
        carries_errors = False
        while not self.at("||") and self.take("|"):
            carries_errors |= self.take("&")
            self.skip_lines()
            stages.append(self.command())
        return Pipeline(stages, negated, carries_errors) if negated or len(stages) > 1 else stages[0]

    def _take_time(self) -> bool:
        """The reserved word. With other options than `-p`, the program of that name is meant."""
        start = self.position
        if self.take_keyword("time"):
            self.take_keyword("-p")
            if not self.at("-"):
                return True
        self.position = start
        return False

    def command(self) -> Node:
        self.budget.step()
        keyword = self.keyword()
        if keyword in OPENERS or self.at("("):
            from .compounds import read_compound

            return read_compound(self)
        if keyword in _CLOSERS or keyword == "!":
            raise self.unexpected()
        return self._simple()

    def _simple(self) -> Node:
        node = Simple()
        start = end = self.position
        while True:
            if redirect := self.redirect():
                node.redirects.append(redirect)
            elif word := self.word():
                self._add_word(node, word)
            else:
                break
            end = self.position
            self.skip_blanks()
        if end == start:
            raise self.unexpected()
        node.text = self.source[start:end]
        if self.at("(") and len(node.words) == 1 and not node.assignments and not node.redirects:
            from .compounds import read_function

            return read_function(self, node.words[0])
        return node

    def _add_word(self, node: Simple, word: Word) -> None:
        may_assign = "=" in word.text and (not node.words or node.words[0].text in DECLARERS)
        assigns = may_assign and assigned_name(word.text)
        if assigns and word.text.find("=") == len(word.text) - 1 and self.take("("):
            word.items = []
            self.skip_lines()
            while item := self.word():
                word.items.append(item)
                self.skip_lines()
            if not self.take(")") or (self.peek() and self.peek() not in WORD_ENDS):
                raise self.unexpected()
        (node.assignments if assigns and not node.words else node.words).append(word)

    def redirect(self) -> Redirect | None:
        source, start = self.source, self.position
        end = start
        if source.startswith("{", start):
            close = source.find("}", start, start + 64)
            end = close + 1 if close > 0 and is_name(source[start + 1 : close]) else start
        else:
            while "0" <= source[end : end + 1] <= "9":
                end += 1
        signs = ("<", ">") if end > start else ("<", ">", "&>")
        if not source.startswith(signs, end) or source.startswith(("<(", ">("), end):
            return None
        operator = next(text for text in _REDIRECTIONS if source.startswith(text, end))
        self.position = end + len(operator)
        self.skip_blanks()
        target = self.word()
        if target is None or (operator[-1] != "&" and target.text.isdigit() and self.at(("<", ">"))):
            raise self.unexpected()
        redirect = Redirect(source[start:end].lstrip("0") or source[start:end][:1], operator, target)
        if operator in ("<<", "<<-"):
            self.heredocs.append(redirect)
        return redirect

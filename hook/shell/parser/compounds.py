"""Parsing compound commands and function definitions."""

from __future__ import annotations

from . import OPENERS
from .compound_nodes import Case, For, Function, If, Redirected, Subshell, Test, While
from .nodes import Arithmetic, Sequence, Text, Word, is_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from . import Parser
    from .nodes import Node, Piece


def read_compound(parser: Parser) -> Node:
    start, keyword = parser.position, parser.keyword()
    if keyword:
        parser.take_keyword(keyword)
    node = _READERS[keyword](parser, start)
    parser.skip_blanks()
    start = end = parser.position
    redirects = []
    while redirect := parser.redirect():
        redirects.append(redirect)
        end = parser.position
        parser.skip_blanks()
    return Redirected(parser.source[start:end], node, redirects) if redirects else node


def read_function(parser: Parser, name: Word, *, after_keyword: bool = False) -> Node:
    """What follows the name: `()`, which the `function` keyword makes optional, and the body."""
    start = parser.position
    if parser.take("("):
        parser.skip_blanks()
        if not parser.take(")"):
            if not after_keyword:
                raise parser.unexpected()
            parser.position = start
    parser.skip_lines()
    if not _at_compound(parser):
        raise parser.unexpected()
    return Function(name.text, read_compound(parser))


def _at_compound(parser: Parser) -> bool:
    return parser.at("(") or parser.keyword() in OPENERS - {"function", "coproc"}


def _expect(parser: Parser, keyword: str) -> None:
    if not parser.take_keyword(keyword):
        raise parser.unexpected()


def _word(parser: Parser) -> Word:
    word = parser.word()
    if word is None:
        raise parser.unexpected()
    parser.skip_blanks()
    return word


def _commands(parser: Parser, closer: str = "") -> Node:
    body = parser.sequence()
    if not body.items:
        raise parser.unexpected()
    if closer:
        _expect(parser, closer)
    return body


def _arithmetic(parser: Parser) -> Node | None:
    start = parser.position
    pieces = parser.arithmetic()
    text = parser.source[start : parser.position]
    return None if pieces is None else Test(text, [Word(text, [Arithmetic(pieces, True)])])


def _parenthesised(parser: Parser, start: int) -> Node:
    if node := _arithmetic(parser):
        return node
    parser.position += 1
    body = _commands(parser)
    if not parser.take(")"):
        raise parser.unexpected()
    return Subshell(body)


def _if(parser: Parser, start: int) -> Node:
    branches = [(_commands(parser, "then"), _commands(parser))]
    while parser.take_keyword("elif"):
        branches.append((_commands(parser, "then"), _commands(parser)))
    otherwise = _commands(parser) if parser.take_keyword("else") else Sequence([])
    _expect(parser, "fi")
    return If(branches, otherwise)


def _for(parser: Parser, start: int) -> Node:
    if head := _arithmetic(parser):
        return While(head, _loop_body(parser))
    name = _word(parser).text
    if not is_name(name):
        raise parser.error(f"{name!r} cannot be a loop's variable")
    words = None
    if not parser.at(";"):
        parser.skip_lines()
        if parser.take_keyword("in"):
            words = []
            while parser.peek() not in (";", "\n"):
                words.append(_word(parser))
    return For(parser.source[start : parser.position].rstrip(), name, words, _loop_body(parser))


def _loop_body(parser: Parser) -> Node:
    parser.skip_blanks()
    parser.take(";")
    parser.skip_lines()
    if parser.take_keyword("{"):
        return _commands(parser, "}")
    _expect(parser, "do")
    return _commands(parser, "done")


def _case(parser: Parser, start: int) -> Node:
    subject = _word(parser)
    parser.skip_lines()
    _expect(parser, "in")
    arms: list[tuple[list[Word], Node, bool]] = []
    while True:
        parser.skip_lines()
        if parser.take_keyword("esac"):
            return Case(subject, arms)
        patterns, body = _patterns(parser), parser.sequence()
        goes_on = parser.take(";;&") or parser.take(";&")
        if not goes_on and not parser.take(";;") and parser.keyword() != "esac":
            raise parser.unexpected()
        arms.append((patterns, body, goes_on))


def _patterns(parser: Parser) -> list[Word]:
    parser.take("(")
    patterns = []
    while True:
        parser.skip_blanks()
        patterns.append(_word(parser))
        if parser.take(")"):
            return patterns
        if not parser.take("|"):
            raise parser.unexpected()


def _test(parser: Parser, start: int) -> Node:
    words: list[Word] = []
    while True:
        parser.skip_lines()
        if words and parser.keyword() == "]]":
            parser.position += 2
            return Test(parser.source[start : parser.position], words)
        if words and words[-1].text in ("=~", "==", "!=", "="):
            words.append(_pattern(parser))
        elif word := parser.word():
            words.append(word)
        elif not any(parser.take(sign) for sign in ("&&", "||", "(", ")", "<", ">")):
            raise parser.unexpected()


def _pattern(parser: Parser) -> Word:
    """A pattern or regular expression, which may hold `|`, and anything between parentheses."""
    start, level = parser.position, 0
    pieces: list[Piece] = []
    while True:
        if word := parser.word():
            pieces += word.pieces or [Text(word.text, False)]
        char = parser.peek()
        if not char or not (level or char == "(" or (char == "|" and not parser.at("||"))):
            break
        level += (char == "(") - (char == ")")
        pieces.append(Text(char, False))
        parser.position += 1
    if not pieces:
        raise parser.unexpected()
    return Word(parser.source[start : parser.position], pieces)


def _coprocess(parser: Parser, start: int) -> Node:
    after_keyword = parser.position
    if not _at_compound(parser):
        parser.take_name()
        parser.skip_blanks()
        if not _at_compound(parser):
            parser.position = after_keyword
    parser.descend()
    node = Sequence([(parser.command(), True)])
    parser.depth -= 1
    return node


_READERS: dict[str, Callable[[Parser, int], Node]] = {
    "": _parenthesised,
    "{": lambda parser, start: _commands(parser, "}"),
    "[[": _test,
    "if": _if,
    "for": _for,
    "select": _for,
    "while": lambda parser, start: While(_commands(parser, "do"), _commands(parser, "done")),
    "until": lambda parser, start: While(_commands(parser, "do"), _commands(parser, "done"), until=True),
    "case": _case,
    "function": lambda parser, start: read_function(parser, _word(parser), after_keyword=True),
    "coproc": _coprocess,
}

"""The syntax tree of words, simple commands and lists. Compound commands are in `compound_nodes`."""

from __future__ import annotations


class ShellSyntaxError(Exception):
    def __init__(self, problem: str, position: int) -> None:
        super().__init__(problem)
        self.position = position


class Piece:
    """Part of a word. `quoted` keeps it from being split or matched against file names."""

    __slots__ = ("quoted",)
    quoted: bool


class Text(Piece):
    __slots__ = ("value",)

    def __init__(self, value: str, quoted: bool) -> None:
        self.value = value
        self.quoted = quoted


class Parameter(Piece):
    """`$name`, or `${PREFIX name[index] OPERATOR operand / replacement}`."""

    __slots__ = ("name", "prefix", "index", "operator", "operand", "replacement")

    def __init__(self, name: str, quoted: bool) -> None:
        self.name = name
        self.quoted = quoted
        self.prefix = self.operator = ""
        self.index: list[Piece] | None = None
        self.operand: list[Piece] = []
        self.replacement: list[Piece] = []


class Substitution(Piece):
    """`$(body)`, `<(body)` or `>(body)`, told apart by `sign`."""

    __slots__ = ("sign", "body")

    def __init__(self, sign: str, body: Node, quoted: bool) -> None:
        self.sign = sign
        self.body = body
        self.quoted = quoted


class Arithmetic(Piece):
    __slots__ = ("pieces",)

    def __init__(self, pieces: list[Piece], quoted: bool) -> None:
        self.pieces = pieces
        self.quoted = quoted


class Word:
    """`text` is as written. `pieces` is empty when that is also its value. `items` is for `name=(a b)`."""

    __slots__ = ("text", "pieces", "items")

    def __init__(self, text: str, pieces: list[Piece]) -> None:
        self.text = text
        self.pieces = pieces
        self.items: list[Word] | None = None


class Redirect:
    """`descriptor` is empty unless written. A heredoc's `target` is its body, once that is read."""

    __slots__ = ("descriptor", "operator", "target")

    def __init__(self, descriptor: str, operator: str, target: Word) -> None:
        self.descriptor = descriptor
        self.operator = operator
        self.target = target


class Node:
    __slots__ = ()


class Simple(Node):
    __slots__ = ("text", "assignments", "words", "redirects")

    def __init__(self) -> None:
        self.text = ""
        self.assignments: list[Word] = []
        self.words: list[Word] = []
        self.redirects: list[Redirect] = []


class Pipeline(Node):
    """`carries_errors` is for `|&`."""

    __slots__ = ("stages", "negated", "carries_errors")

    def __init__(self, stages: list[Node], negated: bool, carries_errors: bool) -> None:
        self.carries_errors = carries_errors
        self.stages = stages
        self.negated = negated


class Chain(Node):
    """Commands joined by `&&` and `||`. Each link has the operator that precedes it."""

    __slots__ = ("first", "links")

    def __init__(self, first: Node, links: list[tuple[str, Node]]) -> None:
        self.first = first
        self.links = links


class Sequence(Node):
    """Each item says whether it runs in the background."""

    __slots__ = ("items",)

    def __init__(self, items: list[tuple[Node, bool]]) -> None:
        self.items = items


def is_name(text: str) -> bool:
    return text.isidentifier() and text.isascii()


def is_number(text: str) -> bool:
    """Whether it is a count that is safe to convert."""
    return text.isdigit() and text.isascii() and len(text) < 19


def assigned_name(text: str) -> str:
    """The variable that a word such as `a=1`, `a+=1` or `a[0]=1` assigns to, or nothing."""
    left, equals, _ = text.partition("=")
    name, bracket, subscript = left.removesuffix("+").partition("[")
    return name if equals and is_name(name) and (not bracket or subscript.endswith("]")) else ""

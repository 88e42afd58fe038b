"""The syntax tree of compound commands."""

from __future__ import annotations

from .nodes import Node

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .nodes import Redirect, Word


class Subshell(Node):
    __slots__ = ("body",)

    def __init__(self, body: Node) -> None:
        self.body = body


class If(Node):
    """Each branch is a condition and its body."""

    __slots__ = ("branches", "otherwise")

    def __init__(self, branches: list[tuple[Node, Node]], otherwise: Node) -> None:
        self.branches = branches
        self.otherwise = otherwise


class While(Node):
    __slots__ = ("condition", "body", "until")

    def __init__(self, condition: Node, body: Node, until: bool = False) -> None:
        self.condition = condition
        self.body = body
        self.until = until


class For(Node):
    """`text` is the loop's head. Without `words`, it runs over the positional parameters."""

    __slots__ = ("text", "name", "words", "body")

    def __init__(self, text: str, name: str, words: list[Word] | None, body: Node) -> None:
        self.text = text
        self.name = name
        self.words = words
        self.body = body


class Case(Node):
    """Each arm has its patterns, its body, and whether it can go on into later arms."""

    __slots__ = ("subject", "arms")

    def __init__(self, subject: Word, arms: list[tuple[list[Word], Node, bool]]) -> None:
        self.subject = subject
        self.arms = arms


class Test(Node):
    """`[[ words ]]`, or `(( ... ))` as one arithmetic word."""

    __slots__ = ("text", "words")

    def __init__(self, text: str, words: list[Word]) -> None:
        self.text = text
        self.words = words


class Function(Node):
    __slots__ = ("name", "body")

    def __init__(self, name: str, body: Node) -> None:
        self.name = name
        self.body = body


class Redirected(Node):
    """A compound command and its redirections, which `text` spells."""

    __slots__ = ("text", "body", "redirects")

    def __init__(self, text: str, body: Node, redirects: list[Redirect]) -> None:
        self.text = text
        self.body = body
        self.redirects = redirects

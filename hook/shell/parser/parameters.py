"""Reading `${...}`, and the bracketed text of arithmetic and subscripts."""

from __future__ import annotations

from .nodes import Arithmetic, Parameter, Substitution, Text
from .scanner import SPECIAL_PARAMETERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .nodes import Piece
    from .scanner import Scanner

# Longer spellings come first.
_OPERATORS = ":- := :? :+ - = ? + ## # %% % // /# /% / ^^ ^ ,, , : @ *".split()
_PATTERN_OPERATORS = "#%/^,"


def read_braced(scanner: Scanner, quoted: bool) -> Piece:
    """What follows a `$`: `{...}`, or the old arithmetic form `[...]`."""
    if scanner.take("["):
        return Arithmetic(read_balanced(scanner, "[", "]"), quoted)
    scanner.position += 1
    scanner.descend()
    parameter = _read_subject(scanner, quoted)
    if not scanner.at("}"):
        _read_operation(scanner, parameter)
    if not scanner.take("}"):
        raise scanner.error("a ${ is never closed")
    scanner.depth -= 1
    return parameter


def _read_subject(scanner: Scanner, quoted: bool) -> Parameter:
    prefix = ""
    if scanner.at(("#", "!")) and not scanner.at(("#}", "!}", "#:", "!:")):
        prefix = scanner.peek()
        scanner.position += 1
    name = scanner.take_name()
    if not name:
        name = scanner.peek()
        if name not in SPECIAL_PARAMETERS:
            raise scanner.error("a ${ names no variable")
        scanner.position += 1
    parameter = Parameter(name, quoted)
    parameter.prefix = prefix
    if scanner.take("["):
        parameter.index = read_balanced(scanner, "[", "]")
    return parameter


def _read_operation(scanner: Scanner, parameter: Parameter) -> None:
    operator = parameter.operator = next((text for text in _OPERATORS if scanner.take(text)), "")
    if not operator:
        raise scanner.error("a ${ has an operator that bash lacks")
    if operator[0] == "/":
        parameter.operand = _read_unquoted(scanner, "/}")
        if scanner.take("/"):
            parameter.replacement = _read_unquoted(scanner, "}")
    elif operator[0] in _PATTERN_OPERATORS or (operator != ":" and not parameter.quoted):
        parameter.operand = _read_unquoted(scanner, "}")
    else:
        parameter.operand = _read_quoted(scanner, "}")


def _read_unquoted(scanner: Scanner, ends: str) -> list[Piece]:
    pieces: list[Piece] = []
    while True:
        pieces += scanner.pieces(frozenset(ends + "<>"))
        sign = scanner.peek()
        if scanner.take("<(") or scanner.take(">("):
            pieces.append(Substitution(sign, scanner.substitution_body(), True))
        elif scanner.take("<") or scanner.take(">"):
            pieces.append(Text(sign, False))
        else:
            return pieces


def _read_quoted(scanner: Scanner, ends: str) -> list[Piece]:
    """Here single quotes hide a closing bracket, but do not stop a substitution."""
    pieces: list[Piece] = []
    while True:
        pieces += scanner.pieces(frozenset(ends + "'\""), quoted=True, escapable="$`\\\"'" + ends)
        if scanner.take('"'):
            pieces += scanner.double_quoted()
        elif scanner.take("'"):
            text = scanner.single_quoted()
            if ends == "}" and ("}" in text or '"' in text or text.endswith("\\")):
                raise scanner.error("shells differ on where this ${ ends")
            pieces += scanner.expandable(f"'{text}'")
        else:
            return pieces


def read_balanced(scanner: Scanner, opener: str, closer: str) -> list[Piece]:
    """Up to and including the closer that matches an opener which has been read."""
    scanner.descend()
    pieces: list[Piece] = []
    level = 1
    while True:
        pieces += _read_quoted(scanner, opener + closer)
        bracket = scanner.peek()
        if not bracket:
            raise scanner.error(f"a {opener} is never closed")
        scanner.position += 1
        level += 1 if bracket == opener else -1
        if not level:
            scanner.depth -= 1
            return pieces
        pieces.append(Text(bracket, True))

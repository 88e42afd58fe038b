"""Awk. A program can run commands (`system`, pipes), write and read other files, and show the environment."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN
from ..toolkit.table import only_asks_for_help, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SYNTAX = (
    "F|field-separator= v|assign= f|E|exec|file=read e|source= i|include= l|load=opaque W= "
    "d|dump-variables=?unrecognised o|pretty-print=?unrecognised p|profile=?unrecognised D|debug=?opaque"
)
_STRING, _PATTERN = '"', "/"
_BEFORE_A_VALUE = ("print", "printf", "return", "in", "else", "do", "case")
_CONTINUES_LINE = (",", "&&", "||", "?", ":")


def _tokens(program: str) -> list[str] | None:
    """Names and operators; a string keeps its opening quote. None if a literal never ends."""
    tokens, position = [";"], 0
    heads: list[str] = []
    closed_head = ""
    while position < len(program):
        char, end = program[position], position + 1
        if char == _STRING or (char == _PATTERN and _expects_value(tokens[-1], closed_head)):
            end = _end_of_literal(program, position)
            if not end:
                return None
            tokens.append(program[position : end - 1] if char == _STRING else "0")
        elif char == "#":
            line_end = program.find("\n", position)
            end = line_end if line_end >= 0 else len(program)
        elif char == "\\":
            end += 1
        elif char.isalnum() or char == "_":
            # A number ends where a name begins, as in `1system("x")`.
            while end < len(program) and _continues(char, program[end]):
                end += 1
            tokens.append(program[position:end])
        elif program[position : position + 2] in ("||", "&&", ">>", ">=", "++", "--"):
            end += 1
            tokens.append(program[position:end])
        elif char == "\n":
            tokens += [] if tokens[-1] in _CONTINUES_LINE else [";"]
        elif not char.isspace():
            if char == "(":
                heads.append(tokens[-1])
            elif char == ")":
                closed_head = heads.pop() if heads else ""
            tokens.append(char)
        position = end
    return tokens


def _continues(first: str, char: str) -> bool:
    return char.isdigit() or char == "." if first.isdigit() else char.isalnum() or char == "_"


def _expects_value(last: str, closed_head: str) -> bool:
    if last == ")":
        return closed_head in ("if", "while", "for")
    return last in _BEFORE_A_VALUE or not (last[0].isalnum() or last[0] in '_"]$' or last in ("++", "--"))


def _end_of_literal(program: str, start: int) -> int:
    position, in_bracket = start + 1, False
    while position < len(program) and program[position] != "\n":
        char = program[position]
        if char == program[start] and not in_bracket:
            return position + 1
        if program[start] == _PATTERN and char in "[]":
            in_bracket = char == "["
        position += 2 if char == "\\" else 1
    return 0


def _lone_string(tokens: list[str], index: int) -> str:
    """The string at the index, if it is the whole expression."""
    text, following = (*tokens[index : index + 2], ";", ";")[:2]
    is_alone = text[0] == _STRING and "\\" not in text and following in (";", "}", ")", "]")
    return text[1:] if is_alone else UNKNOWN


def _state_effects(command: Command, tokens: list[str]) -> None:
    depth, print_depth, after_getline = 0, None, False
    for index, token in enumerate(tokens):
        depth += (token in ("(", "[")) - (token in (")", "]"))
        if token in ("print", "printf"):
            print_depth = depth
        elif token in (";", "{", "}"):
            print_depth, after_getline = None, False
        elif token == "getline":
            after_getline = True
        elif token in (">", ">>") and print_depth == depth:
            _redirect(command, _lone_string(tokens, index + 1), fx.APPEND if token == ">>" else "")
        elif token == "<" and after_getline:
            _redirect(command, _lone_string(tokens, index + 1), fx.READ)
        elif token in ("system", "|"):
            _run(command, _lone_string(tokens, index + 1 + (token == "system")))
        elif token == "ENVIRON":
            _environment(command, _lone_string(tokens, index + 2))
        elif token in ("@", "ARGV", "SYMTAB"):
            command.unrecognised("has a program that picks its own files or functions")


def _redirect(command: Command, path: str, mode: str) -> None:
    if path.startswith("/inet"):
        command.does(fx.UPLOAD, UNKNOWN, "opens a network connection")
    elif mode == fx.READ:
        command.reads(path)
    else:
        command.writes(path, *tag_if(mode == fx.APPEND, fx.APPEND))


def _run(command: Command, script: str) -> None:
    if UNKNOWN in script:
        command.opaque("runs commands that an awk program builds")
    else:
        command.stdin = UNKNOWN
        command.run_script(script)


def _environment(command: Command, name: str) -> None:
    from ..toolkit.secret_names import is_secret_name

    if UNKNOWN in name or is_secret_name(name):
        command.does(fx.SECRET, "the environment" if UNKNOWN in name else name, "shows environment variables")


def _awk(command: Command) -> None:
    if only_asks_for_help(command):
        return
    arguments = take_options(command, _SYNTAX, in_order=True)
    sources, words = arguments.values("source"), arguments.operands
    sources += [command.file_text(name) or UNKNOWN for name in arguments.values("file")]
    if not sources:
        sources, words = words[:1], words[1:]
    program = "\n".join(sources)
    tokens = _tokens(program)
    libraries = arguments.values("include")
    if tokens is None or UNKNOWN in program or FOUND in program or set(libraries) - {"inplace"}:
        command.unrecognised("has a program that we cannot read")
    if arguments.value("W") not in (None, "version", "interactive"):
        command.unrecognised("has an option that changes what it does")
    _state_effects(command, tokens or [])
    prints_nothing = "".join(program.split()) in ("", "0", "{}")
    for word in words:
        if "=" in word and word.partition("=")[0].isidentifier():
            continue
        if "inplace" in libraries:
            command.writes(word, *tag_if(prints_nothing, fx.ERASE))
        else:
            command.reads(word)
    command.output = None


PROGRAMS: dict[str, Program] = {"awk gawk mawk nawk": _awk}

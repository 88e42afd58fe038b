"""Reading the bodies of heredocs."""

from __future__ import annotations

from .nodes import Text, Word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Parser


def read_bodies(parser: Parser) -> None:
    pending, parser.heredocs = parser.heredocs, []
    for redirect in pending:
        delimiter, quoted = _delimiter(parser, redirect.target)
        body = _read_body(parser, delimiter, strip_tabs=redirect.operator == "<<-", join_lines=not quoted)
        redirect.target = Word(body, [Text(body, True)] if quoted else parser.expandable(body))


def _delimiter(parser: Parser, word: Word) -> tuple[str, bool]:
    texts = [piece for piece in word.pieces if isinstance(piece, Text)]
    if len(texts) < len(word.pieces):
        raise parser.error("a heredoc's delimiter holds an expansion")
    return "".join(text.value for text in texts) if texts else word.text, any(text.quoted for text in texts)


def _read_body(parser: Parser, delimiter: str, *, strip_tabs: bool, join_lines: bool) -> str:
    lines = []
    while parser.peek():
        start = parser.position
        line = _read_line(parser, join_lines)
        if strip_tabs:
            line = line.lstrip("\t")
        if line == delimiter:
            break
        # Bash also ends the body at `EOF)`, and reads the rest of that line as code.
        if parser.in_substitution and line.startswith(delimiter) and ")" in line[len(delimiter) :]:
            if not line[len(delimiter) :].lstrip().startswith(")"):
                raise parser.error("shells differ on where this heredoc ends")
            parser.position = parser.source.index(")", start + len(delimiter))
            break
        lines.append(line + "\n")
    return "".join(lines)


def _read_line(parser: Parser, join_lines: bool) -> str:
    source = parser.source
    chunks: list[str] = []
    while True:
        end = source.find("\n", parser.position)
        chunk = source[parser.position : end if end >= 0 else None]
        parser.position = end + 1 if end >= 0 else len(source)
        if not join_lines or end < 0 or (len(chunk) - len(chunk.rstrip("\\"))) % 2 == 0:
            return "".join(chunks) + chunk
        chunks.append(chunk[:-1])

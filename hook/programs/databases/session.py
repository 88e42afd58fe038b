"""What a SQL client does with its input: statements, its own commands, and the files that they name."""

from __future__ import annotations

from itertools import pairwise

from ... import effects as fx
from ...words import UNKNOWN
from .sql import ADDS, READS_FILE, statement_effects
from .sql_tokens import DIALECTS, META, MYSQL, NAME, STRING, statements

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

_SHOWS = frozenset(
    r"""\l \l+ \list \x \timing \conninfo \q \a \t \z \sf \sv \pset \echo \c \connect \? \h \G \g \s \\
    .tables .schema .fullschema .indexes .indices .databases .dbinfo .headers .header .mode .width .dump
    .show .help .quit .exit .timer .nullvalue .separator .print .eqp .changes .timeout""".split()
)
_RUNS_SHELL = (r"\!", ".shell", ".system", "!!", ":!!")
_RUNS_FILE = (r"\i", r"\ir", r"\include", r"\.", ".read", ":r")
_WRITES_FILE = (r"\o", r"\out", r"\w", r"\g", r"\T", ".output", ".once", ".backup", ".save", ".clone", ".log")
_MAX_FILES = 32


class Session:
    """One client's connection: runs text and files, and says whether any of it changes something."""

    def __init__(self, command: Command, dialect: str | None, *, local: bool) -> None:
        self.changes = False
        self._command = command
        self._dialects = [dialect] if dialect else list(DIALECTS)
        self._local = local
        self._files = 0
        self._stated: set[tuple[str, str]] = set()

    def run(self, text: str) -> None:
        if UNKNOWN in text and not text.lstrip().startswith(UNKNOWN):
            self._command.unrecognised("runs SQL that we see only part of")
        for dialect in self._dialects:
            for tokens in statements(text, dialect):
                if tokens[0] == META:
                    self._meta(tokens[1])
                elif tokens[0] == "SOURCE" and dialect == MYSQL:
                    self._command.opaque("runs SQL from another file")
                else:
                    self._statement(tokens, dialect)

    def run_file(self, word: str) -> None:
        self._files += 1
        text = self._command.stdin if word == "-" else self._command.file_text(word)
        self._command.reads(word)
        self.run(UNKNOWN if text is None or self._files > _MAX_FILES else text)

    def run_input(self, texts: list[str], files: list[str]) -> None:
        for text in texts:
            self.run(text)
        for file in files:
            self.run_file(file)
        if not texts and not files:
            if self._command.stdin is None:
                self._command.unrecognised("opens an interactive session")
            else:
                self.run(self._command.stdin)

    def _statement(self, tokens: list[str], dialect: str) -> None:
        for effect in statement_effects(tokens, dialect):
            self.changes = True
            if ADDS in effect.tags and self._local:
                effect.kind, effect.tags = fx.RUN, ()
            if (effect.kind, effect.target) not in self._stated:
                self._stated.add((effect.kind, effect.target))
                self._command.part.effects.append(effect)
        for before, token in pairwise(token for token in tokens if token != "("):
            # DuckDB reads a file named as a table; SQLite and DuckDB write one named by INTO or TO.
            if token.startswith(STRING) and (
                before in ("FROM", "JOIN") or before.lstrip(NAME).upper() in READS_FILE
            ):
                if "://" in token:
                    self._command.fetches(token[1:])
                else:
                    self._command.reads(token[1:])
            elif token.startswith(STRING) and before in ("INTO", "TO") and tokens[0] in ("VACUUM", "COPY"):
                self._command.writes(token[1:])

    def _meta(self, line: str) -> None:
        name, _, rest = line.replace("\t", " ").partition(" ")
        rest = rest.strip()
        shell = next((prefix for prefix in _RUNS_SHELL if line.startswith(prefix)), None)
        if shell or rest.startswith("|") or "`" in rest or name in (r"\gexec", ".load", r"\P"):
            self._command.opaque("runs other code from inside the database client")
            if shell or rest.startswith("|"):
                self._command.run_script(line.removeprefix(shell) if shell else rest[1:])
        elif name in _RUNS_FILE:
            self.run_file(rest.strip("'\";"))
        elif name in _WRITES_FILE and rest:
            self._command.writes(rest.split()[-1].strip("'\""))
        elif name == ".restore":
            self.changes = True
            self._command.does(fx.DESTROY, "the database", "replaces the whole database")
        elif name.rstrip(";") not in _SHOWS and not name.startswith(r"\d"):
            self.changes = True
            self._command.unrecognised(f"runs a client command that we do not know ({name})")

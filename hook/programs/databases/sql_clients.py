"""SQL clients run any statement from their arguments, a file or standard input, and their own commands
reach files and the shell.
"""

from __future__ import annotations

from itertools import pairwise

from ... import effects as fx
from ...targets import host_of, is_loopback
from ...words import UNKNOWN, is_literal
from ..actions import LOOKS, Action, asks_for_help, changes, destroys
from ..options import EXACT, GNU, WORDS
from ..table import Group, Row, take_options
from .sql import ADDS, statement_effects
from .sql_tokens import DIALECTS, META, MYSQL, POSTGRES, SQLITE, STRING, TSQL, statements

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..command import Command, Program
    from ..options import Arguments

_SHOWS = frozenset(
    r"""\l \l+ \list \x \timing \conninfo \q \a \t \z \sf \sv \pset \echo \c \connect \? \h \G \g \s \\
    .tables .schema .fullschema .indexes .indices .databases .dbinfo .headers .header .mode .width .dump
    .show .help .quit .exit .timer .nullvalue .separator .print .eqp .changes .timeout""".split()
)
_RUNS_SHELL = (r"\!", ".shell", ".system", "!!", ":!!")
_RUNS_FILE = (r"\i", r"\ir", r"\include", r"\.", ".read", ":r")
_WRITES_FILE = (r"\o", r"\out", r"\w", r"\g", r"\T", ".output", ".once", ".backup", ".save", ".clone", ".log")
_ADDRESS_ENDINGS = ("URL", "URI", "DSN", "HOST", "PORT", "USER", "_DB", "DB_NAME", "DATABASE")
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
        for before, token in pairwise(tokens):
            # DuckDB reads a file named as a table; SQLite and DuckDB write one named by INTO or TO.
            if token.startswith(STRING) and before in ("FROM", "JOIN"):
                (self._command.fetches if "://" in token else self._command.reads)(token[1:])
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


def _is_local(command: Command, arguments: Arguments) -> bool:
    """Whether every host that the call names is this machine."""
    named = [*arguments.operands, *arguments.values("database")]
    hosts = [host_of(word) for word in named if "://" in word or not is_literal(word) or "host=" in word]
    hosts += arguments.values("host") + [command.env[name] for name in ("PGHOST",) if name in command.env]
    return all(is_loopback(host) or host.startswith("/") for host in hosts)


def _settle_addresses(command: Command) -> None:
    """`psql "$DATABASE_URL"`: a variable that is named as an address holds no option."""
    is_plain = "$(" not in command.part.text and "`" not in command.part.text
    unknown = sum(UNKNOWN in word for word in command.args)
    names = command.variables
    if is_plain and unknown <= len(names) and all(name.endswith(_ADDRESS_ENDINGS) for name in names):
        command.args = [f"db://{word}" if word == UNKNOWN else word for word in command.args]


class Client:
    """A client of a server. Its options name their jobs: `sql`, `file`, `host`, `database`."""

    __slots__ = ("dialect", "options", "style")

    def __init__(self, dialect: str | None, options: str, style: str = GNU) -> None:
        self.dialect = dialect
        self.options = options
        self.style = style

    def __call__(self, command: Command) -> None:
        _settle_addresses(command)
        arguments = take_options(command, "V|version help " + self.options, self.style)
        session = Session(command, self.dialect, local=_is_local(command, arguments))
        texts, files = arguments.values("sql"), arguments.values("file")
        if texts or files or not arguments.has("version", "help", "list"):
            session.run_input(texts, files)
        if arguments.has("variable") and any(":" in text for text in texts or [":"]):
            settings = (value for value in arguments.values("variable") if not value.startswith("ON_ERROR"))
            for setting in settings:
                command.unrecognised("fills its SQL in from a variable")
                session.run(setting.partition("=")[2])


def _embedded(command: Command) -> None:
    """SQLite and DuckDB: the database is a file, and the SQL follows it."""
    syntax = """cmd|c|s|sql= init|f|file= separator= nullvalue= newline= vfs= version help A!unrecognised"""
    arguments = take_options(command, syntax, WORDS)
    if arguments.has("version", "help"):
        return
    session = Session(command, POSTGRES if command.name == "duckdb" else SQLITE, local=True)
    texts = [*arguments.values("sql"), *arguments.operands[1:]]
    session.run_input(texts, arguments.values("file"))
    if command.stdin is not None and not arguments.operands[1:] and (texts or arguments.has("file")):
        session.run(command.stdin)
    for database in arguments.operands[:1]:
        file = database.removeprefix("file:").partition("?")[0]
        if file != ":memory:":
            command.reads(file)
            if session.changes and not file.startswith(UNKNOWN):
                command.writes(file, fx.APPEND)


def runs_sql(options: str = "", dialect: str | None = None) -> Program:
    """A subcommand of a hosted service that takes SQL by an option named `sql`, or else as its last word."""

    def describe(command: Command) -> None:
        if not asks_for_help(command.args):
            arguments = take_options(command, options, EXACT)
            files = arguments.values("file")
            spelled = [word for word in arguments.operands[-1:] if " " in word or not is_literal(word)]
            texts = arguments.values("sql") or ([] if files else spelled)
            Session(command, dialect, local=arguments.has("local")).run_input(texts, files)

    return describe


def _mysqladmin(command: Command) -> None:
    arguments = take_options(command, _MYSQL_LOGIN)
    verbs = set(arguments.operands)
    if "drop" in verbs:
        command.does(fx.DESTROY, arguments.operands[-1], "drops a database")
    elif not verbs <= {"ping", "status", "version", "variables", "processlist", "extended-status"}:
        command.does(fx.REMOTE, command.name, "changes or stops the database server")


def _bq_query(command: Command) -> None:
    if any(word.startswith(("--destination_table", "--replace")) for word in command.args):
        command.does(fx.DESTROY, command.name, "writes its result over a table")
    runs_sql("format= n|max_rows= project_id= location=", MYSQL)(command)


_PG_LOGIN = "h|host= p|port= U|username= d|dbname|database= w|no-password W|password "
_MYSQL_LOGIN = (
    "h|host= P|port= u|user= p|password=? S|socket= D|database= defaults-file|defaults-extra-file=list "
)
_CLICKHOUSE = Client(
    MYSQL, "q|query|sql= queries-file|file= h|host= port= u|user= password=? d|database=", EXACT
)
_STOPS_SERVER = Action(fx.SYSTEM, "stops or changes a database server")

PROGRAMS: dict[str, Program] = {
    "psql pgcli": Client(
        POSTGRES,
        _PG_LOGIN
        + """c|command|sql= f|file= l|list o|output=write L|log-file=append v|set|variable= P|pset=
        F|field-separator= R|record-separator= T|table-attr= csv""",
    ),
    "mysql mariadb mycli": Client(
        MYSQL,
        _MYSQL_LOGIN + "e|execute|sql= init-command|sql= tee=append pager=?opaque delimiter=unrecognised",
    ),
    "sqlite3 sqlite duckdb litecli": _embedded,
    "sqlcmd": Client(TSQL, "Q|q|query|sql= i|file= o=write S|host= U= P= d= v|variable= s= h= w=", EXACT),
    "clickhouse-client": _CLICKHOUSE,
    "clickhouse": Group({"client local": _CLICKHOUSE}, bare=_CLICKHOUSE),
    "cqlsh": Client(POSTGRES, "e|execute|sql= f|file= u= p= k="),
    "snowsql": Client(None, "q|query|sql= f|filename|file= a|host= u= d= s= w= r= c= o="),
    "cockroach": Group({"sql": Client(POSTGRES, "e|execute|sql= f|file= url|database= host= u|user=")}),
    "bq": Group(
        {
            "ls show head version help": LOOKS,
            "query": _bq_query,
            "rm truncate": destroys("deletes a table or dataset"),
            "mk load cp update insert extract cancel": changes("changes a table or dataset"),
        },
        "project_id= dataset_id= location= format= q|quiet headless",
    ),
    "dropdb dropuser pg_dropcluster pg_resetwal": destroys("drops a database or its user", options=_PG_LOGIN),
    "createdb vacuumdb reindexdb initdb": Action(fx.RUN, "adds to a database server"),
    "createuser": changes("adds a database account"),
    "pg_isready mysqlshow": LOOKS,
    "pg_dump pg_dumpall": Row(_PG_LOGIN + "f|file=write F|format= t|table= n|schema= T= N= j= Z="),
    "mysqldump mariadb-dump": Row(
        _MYSQL_LOGIN + "r|result-file=write T|tab=write w|where= delete-source-logs|delete-master-logs",
        when={"delete-master-logs": (fx.DESTROY, "deletes the server's binary logs")},
    ),
    "pg_restore": destroys("restores a dump over a database", options=_PG_LOGIN + "l|list", unless="list"),
    "mysqladmin mariadb-admin": _mysqladmin,
    "pg_ctl": Group({"status": LOOKS}, "D|pgdata= l|log=append o= m= w", otherwise=_STOPS_SERVER),
}

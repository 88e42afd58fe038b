"""SQL clients run any statement from their arguments, a file or standard input, and their own commands
reach files and the shell.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of, is_loopback
from ...words import UNKNOWN, is_literal
from ..toolkit.actions import LOOKS, Action, changes_remote, destroys
from ..toolkit.options import EXACT, GNU, WORDS
from ..toolkit.table import Group, Row, take_options
from .session import Session
from .sql_subcommands import RunsSql
from .sql_tokens import MYSQL, POSTGRES, SQLITE, TSQL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_ADDRESS_ENDINGS = ("URL", "URI", "DSN", "HOST", "PORT", "USER", "_DB", "DB_NAME", "DATABASE")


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


def _mysqladmin(command: Command) -> None:
    arguments = take_options(command, _MYSQL_LOGIN)
    verbs = set(arguments.operands)
    if "drop" in verbs:
        command.does(fx.DESTROY, arguments.operands[-1], "drops a database")
    elif not verbs <= {"ping", "status", "version", "variables", "processlist", "extended-status"}:
        command.does(fx.REMOTE, command.name, "changes or stops the database server")


def _other_client(command: Command) -> None:
    """We do not know these well enough to approve them, but the SQL that they are given counts."""
    command.unrecognised("runs SQL")
    arguments = take_options(command, "c|e|command|execute= f|file=", EXACT)
    Session(command, None, local=False).run_input(arguments.values("execute"), arguments.values("file"))


def _bq_query(command: Command) -> None:
    if any(word.startswith(("--destination_table", "--replace")) for word in command.args):
        command.does(fx.DESTROY, command.name, "writes its result over a table")
    RunsSql("format= n|max_rows= project_id= location=", MYSQL)(command)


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
    "usql trino presto hive beeline spark-sql mysqlsh sqlplus": _other_client,
    "snow": Group({"sql": RunsSql("q|query|sql= f|filename|file= c|connection=")}),
    "cockroach": Group({"sql": Client(POSTGRES, "e|execute|sql= f|file= url|database= host= u|user=")}),
    "bq": Group(
        {
            "ls show head version help": LOOKS,
            "query": _bq_query,
            "rm truncate": destroys("deletes a table or dataset"),
            "mk load cp update insert extract cancel": changes_remote("changes a table or dataset"),
        },
        "project_id= dataset_id= location= format= q|quiet headless",
    ),
    "dropdb dropuser pg_dropcluster pg_resetwal": destroys("drops a database or its user", options=_PG_LOGIN),
    "createdb vacuumdb reindexdb initdb": Action(fx.RUN, "adds to a database server"),
    "mysqlimport mariadb-import": changes_remote("loads files into tables"),
    "createuser": changes_remote("adds a database account"),
    "pg_isready pg_config pg_lsclusters mysqlshow": LOOKS,
    "pg_dumpall": Row(_PG_LOGIN + "f|file=write", does=(fx.UNRECOGNISED, "dumps password hashes too")),
    "pg_dump": Row(_PG_LOGIN + "f|file=write F|format= t|table= n|schema= T= N= j= Z="),
    "mysqldump mariadb-dump": Row(
        _MYSQL_LOGIN + "r|result-file=write T|tab=write w|where= delete-source-logs|delete-master-logs",
        when={"delete-master-logs": (fx.DESTROY, "deletes the server's binary logs")},
    ),
    "pg_restore": destroys(
        "restores a dump over a database", options=_PG_LOGIN + "l|list f|file=write", unless="list"
    ),
    "pgbench": Action(
        fx.RUN,
        "loads a database",
        options="i|initialize",
        when={"initialize": (fx.DESTROY, "drops its own tables first")},
    ),
    "pg_ctlcluster": _STOPS_SERVER,
    "mysqladmin mariadb-admin": _mysqladmin,
    "pg_ctl": Group({"status": LOOKS}, "D|pgdata= l|log=append o= m= w", otherwise=_STOPS_SERVER),
}

"""What SQL statements do. Only a query made of words and functions that we know is called reading."""

from __future__ import annotations

from ... import effects as fx
from ...effects import Effect
from ...words import UNKNOWN
from .sql_tokens import DIALECTS, META, NAME, STRING, statements

# The tag of a statement that only adds. In a local database, that is routine work.
ADDS = "adds"

_QUERIES = frozenset("SELECT WITH VALUES TABLE SHOW DESCRIBE DESC EXPLAIN FROM SUMMARIZE EXISTS (".split())
_SESSION = frozenset("BEGIN START COMMIT ROLLBACK END USE SAVEPOINT RELEASE GO EXIT QUIT STATUS HELP".split())
_ADDITIVE = frozenset("INSERT CREATE COMMENT ANALYZE VACUUM REINDEX REFRESH OPTIMIZE ALTER LOAD".split())
_ADMINISTERS = frozenset("GRANT REVOKE KILL SHUTDOWN FLUSH RENAME REASSIGN SYSTEM STOP CHANGE LOCK".split())
_LOSES = {
    "DROP": "drops",
    "TRUNCATE": "empties",
    "DELETE": "deletes rows from",
    "UPDATE": "overwrites rows in",
    "MERGE": "overwrites rows in",
}
_LOSES_WHEN_FIRST = frozenset("REPLACE UPSERT RESTORE PURGE RESET".split())
# `ON DELETE CASCADE`, `FOR UPDATE`, `BEFORE UPDATE OR DELETE`, `t.update`
_ONLY_MENTIONS = frozenset("ON FOR KEY BEFORE AFTER OF OR .".split())
_ACCOUNTS = frozenset("USER ROLE LOGIN SYSTEM POLICY DISABLE OWNER RENAME".split())
_FILLER = frozenset("FROM TABLE IF EXISTS ONLY INTO".split())
_SECRET_TABLES = frozenset("PG_SHADOW PG_AUTHID AUTHENTICATION_STRING DECRYPTED_SECRETS SQL_LOGINS".split())
_READING_PRAGMAS = frozenset(
    """TABLE_INFO TABLE_XINFO TABLE_LIST INDEX_LIST INDEX_INFO INDEX_XINFO FOREIGN_KEY_LIST FOREIGN_KEY_CHECK
    INTEGRITY_CHECK QUICK_CHECK DATABASE_LIST COMPILE_OPTIONS PAGE_COUNT FREELIST_COUNT SHOW_TABLES""".split()
)
_SETTING_PRAGMAS = frozenset(
    "USER_VERSION JOURNAL_MODE FOREIGN_KEYS PAGE_SIZE ENCODING SCHEMA_VERSION".split()
)
_HARMFUL_FUNCTIONS = frozenset(
    """PG_TERMINATE_BACKEND PG_CANCEL_BACKEND PG_DROP_REPLICATION_SLOT PG_PROMOTE PG_RELOAD_CONF SETVAL
    LO_UNLINK LO_EXPORT LO_IMPORT PG_FILE_WRITE PG_FILE_UNLINK PG_READ_FILE PG_READ_BINARY_FILE DBLINK
    DBLINK_EXEC DROP_CHUNKS LOAD_FILE LOAD_EXTENSION WRITEFILE READFILE EDIT SYS_EXEC SYS_EVAL XP_CMDSHELL
    PG_STAT_RESET QUERY_TO_XML""".split()
)
# Words that may stand before a bracket: keywords, types, and functions that only compute.
_PURE = frozenset(
    """SELECT FROM WHERE AND OR NOT IN EXISTS AS ON USING JOIN VALUES OVER FILTER BY HAVING WHEN THEN ELSE
    CASE ANY ALL SOME UNION EXCEPT INTERSECT DISTINCT LATERAL GROUP BETWEEN LIKE ILIKE IS LIMIT OFFSET TOP
    EXPLAIN MATERIALIZED ROW ARRAY ROLLUP CUBE SETS INTERVAL APPLY INDEX WITH CAST TRY_CAST CONVERT NUMERIC
    DECIMAL VARCHAR NVARCHAR CHAR COUNT SUM AVG MIN MAX TOTAL STDDEV VARIANCE MEDIAN MODE PERCENTILE_CONT
    PERCENTILE_DISC BOOL_AND BOOL_OR COUNTIF COUNT_IF UNIQ ARRAY_AGG STRING_AGG GROUP_CONCAT LISTAGG COALESCE
    NULLIF IFNULL ISNULL NVL IF IIF GREATEST LEAST ABS ROUND CEIL CEILING FLOOR TRUNC TRUNCATE MOD POWER SQRT
    EXP LN LOG SIGN RANDOM RAND LENGTH LEN CHAR_LENGTH OCTET_LENGTH LOWER UPPER INITCAP TRIM LTRIM RTRIM
    BTRIM SUBSTR SUBSTRING LEFT RIGHT LPAD RPAD REPLACE REVERSE REPEAT CONCAT CONCAT_WS POSITION STRPOS INSTR
    LOCATE SPLIT_PART FORMAT PRINTF QUOTE QUOTE_IDENT HEX MD5 ENCODE DECODE TYPEOF NOW DATE TIME DATETIME
    TIMESTAMP STRFTIME JULIANDAY UNIXEPOCH EXTRACT AGE YEAR MONTH DAY HOUR MINUTE CURDATE GETDATE DATEDIFF
    DATEADD TIMESTAMPDIFF FROM_UNIXTIME UNIX_TIMESTAMP TO_CHAR TO_DATE TO_TIMESTAMP TO_JSON TO_JSONB
    TO_REGCLASS ROW_TO_JSON ROW_NUMBER RANK DENSE_RANK NTILE LAG LEAD FIRST_VALUE LAST_VALUE UNNEST
    GENERATE_SERIES CARDINALITY ARRAY_LENGTH ARRAY_TO_STRING VERSION SQLITE_VERSION DATABASE SCHEMA USER
    CURRENT_USER CURRENT_DATABASE CURRENT_SCHEMA CURRENT_SETTING CURRENT_DATE DB_NAME OBJECT_ID FORMAT_TYPE
    OBJ_DESCRIPTION PG_SIZE_PRETTY PG_DATABASE_SIZE PG_RELATION_SIZE PG_TOTAL_RELATION_SIZE PG_TABLE_SIZE
    PG_INDEXES_SIZE PG_TYPEOF PG_IS_IN_RECOVERY PG_BACKEND_PID PG_BLOCKING_PIDS
    PG_POSTMASTER_START_TIME PG_COLUMN_SIZE PG_ENCODING_TO_CHAR HAS_TABLE_PRIVILEGE HAS_SCHEMA_PRIVILEGE
    ARRAY_POSITION STRING_TO_ARRAY STARTS_WITH CORR STDDEV_POP STDDEV_SAMP PERCENT_RANK CUME_DIST WIDTH_BUCKET
    TO_TSVECTOR TO_TSQUERY PLAINTO_TSQUERY TS_RANK SIMILARITY TRANSLATE CHR ASCII TIMEZONE TO_NUMBER DATEPART
    GEN_RANDOM_UUID ST_ASTEXT ST_X ST_Y ANY_VALUE APPROX_COUNT_DISTINCT UNIQEXACT TODATE TOSTRING TODAY
    FIND_IN_SET SUBSTRING_INDEX COL_DESCRIPTION""".split()
)
_PURE_PREFIXES = ("JSON_", "JSONB_", "REGEXP_", "DATE_", "PG_GET_", "PRAGMA_TABLE_", "PRAGMA_INDEX_")
# DuckDB reads the file that each of these names.
READS_FILE = frozenset("READ_CSV READ_CSV_AUTO READ_PARQUET READ_JSON READ_JSON_AUTO READ_TEXT".split())
_MAX_NESTING = 4


def sql_effects(text: str, dialect: str | None = None) -> list[Effect]:
    """For text that no client of ours reads first. Without a dialect, every dialect's reading counts."""
    found = {
        (effect.kind, effect.target): effect
        for each in ([dialect] if dialect else DIALECTS)
        for tokens in statements(text, each)
        for effect in statement_effects(tokens, each)
    }
    return list(found.values())


def statement_effects(tokens: list[str], dialect: str, depth: int = 0) -> list[Effect]:
    first = tokens[0]
    if first == UNKNOWN:
        return [Effect(fx.OPAQUE, "", "runs SQL that we cannot see")]
    if first == "EXPLAIN" and not {"ANALYZE", "ANALYSE"} & set(tokens):
        return []
    if first in ("GRANT", "REVOKE"):
        return [Effect(fx.REMOTE, first, "changes who may use a database")]
    effects = _losses(tokens) + _calls(tokens, is_query=first in _QUERIES)
    if first in ("DO", "EXEC", "EXECUTE", "PREPARE") and depth < _MAX_NESTING:
        bodies = (token[1:] for token in tokens if token.startswith(STRING))
        inner = (statement for body in bodies for statement in statements(body, dialect))
        for statement in inner:
            dynamic = statement[statement.index("EXECUTE") :] if "EXECUTE" in statement else statement
            effects += statement_effects(dynamic, dialect, depth + 1)
    if not _SECRET_TABLES.isdisjoint(token.lstrip(NAME).upper() for token in tokens):
        effects.append(Effect(fx.SECRET, "database credentials", "reads stored passwords or secrets"))
    return effects or _by_first_word(tokens)


def _by_first_word(tokens: list[str]) -> list[Effect]:
    first, words = tokens[0], set(tokens)
    if words & {"OUTFILE", "DUMPFILE"} or (first == "COPY" and "PROGRAM" in words):
        return [Effect(fx.REMOTE, first, "writes a file or runs a program on the database server")]
    changes_server = first == "SET" and words & {"GLOBAL", "PERSIST", "PASSWORD"}
    changes_server = changes_server or (first in _SESSION and words & {"PREPARED", "REPLICA", "SLAVE"})
    if first in _ADMINISTERS or changes_server or (first in ("ALTER", "CREATE") and _is_account(tokens)):
        return [Effect(fx.REMOTE, " ".join(tokens[:2]), "changes a database's accounts, names or settings")]
    if first in _ADDITIVE or (first in _QUERIES and first != "SHOW" and words & {"INTO", "INSERT", "CREATE"}):
        return [Effect(fx.REMOTE, " ".join(tokens[:3]), "adds to a database", (ADDS,))]
    runs_more = words & {"EXEC", "EXECUTE", "CALL", "ALTER", "GRANT", "SHUTDOWN", "KILL", "DBCC", "BACKUP"}
    is_known = first in _QUERIES or first in _SESSION or first == "SET" or _is_reading_pragma(tokens)
    if is_known and not runs_more and first != META:
        return []
    return [Effect(fx.UNRECOGNISED, first, "runs a statement that we do not know")]


def _is_account(tokens: list[str]) -> bool:
    return not _ACCOUNTS.isdisjoint(tokens if tokens[0] == "ALTER" else tokens[1:2])


def _is_reading_pragma(tokens: list[str]) -> bool:
    if tokens[0] != "PRAGMA" or len(tokens) < 2:
        return False
    return tokens[1] in _READING_PRAGMAS or (len(tokens) == 2 and tokens[1] in _SETTING_PRAGMAS)


def _losses(tokens: list[str]) -> list[Effect]:
    advice = "run a SELECT with the same conditions first, or take a backup"
    if (
        tokens[0] in _LOSES_WHEN_FIRST
        or tokens[:3] == ["INSERT", "OR", "REPLACE"]
        or "OVERWRITE" in tokens[:2]
    ):
        return [Effect(fx.DESTROY, _subject(tokens, 0), "overwrites stored data", advice=advice)]
    if tokens[:2] == ["ALTER", "TABLE"] and (
        "MODIFY" in tokens or ("ALTER" in tokens[2:] and "TYPE" in tokens)
    ):
        return [Effect(fx.DESTROY, _subject(tokens, 0), "converts a column's values", advice=advice)]
    if tokens[:4] == ["CREATE", "OR", "REPLACE", "TABLE"]:
        return [Effect(fx.DESTROY, _subject(tokens, 3), "replaces a table", advice=advice)]
    for index, token in enumerate(tokens):
        mentioned = index and tokens[index - 1] in _ONLY_MENTIONS and tokens[0] != "SET"
        is_function = index and token == "TRUNCATE" and tokens[index + 1 : index + 2] == ["("]
        if token in _LOSES and not mentioned and not is_function:
            subject = _subject(tokens, index)
            return [Effect(fx.DESTROY, subject, f"{_LOSES[token]} {subject}", advice=advice)]
    return []


def _subject(tokens: list[str], index: int) -> str:
    """What follows the verb, without any value: `users`, `database shop`."""
    words = [token for token in tokens[index + 1 : index + 8] if token not in _FILLER]
    length = 2 if words[:1] in (["DATABASE"], ["SCHEMA"], ["INDEX"], ["COLUMN"], ["VIEW"], ["USER"]) else 1
    length += 2 if words[length : length + 1] == ["."] else 0
    names = (word.lstrip(NAME).lower() for word in words[:length] if not word.startswith(STRING))
    return " ".join(names).replace(" . ", ".") or "a table"


def _calls(tokens: list[str], *, is_query: bool) -> list[Effect]:
    effects: dict[str, Effect] = {}
    for index, token in enumerate(tokens):
        name = token.lstrip(NAME).upper()
        if name == "XP_CMDSHELL" or (name in _HARMFUL_FUNCTIONS and tokens[index + 1 : index + 2] == ["("]):
            effects[name] = Effect(fx.REMOTE, name.lower(), "calls a function that reaches beyond the query")
        elif is_query and tokens[index + 1 : index + 2] == ["("] and not _is_pure(name, tokens, index):
            effects[name] = Effect(fx.UNRECOGNISED, name.lower(), "calls a function that we do not know")
    return list(effects.values())


def _is_pure(name: str, tokens: list[str], index: int) -> bool:
    if tokens[index - 1 : index] == ["."] and tokens[index - 2] != "PG_CATALOG":
        return False  # A schema's own function may have any name.
    if name in READS_FILE:
        argument, after = (*tokens[index + 2 : index + 4], "", "")[:2]
        return argument.startswith(STRING) and after in (")", ",")
    if not (name[:1].isalpha() or name[:1] == "_") or name in _PURE or name.startswith(_PURE_PREFIXES):
        return True
    return index > 0 and tokens[index - 1] in ("AS", "WITH", "RECURSIVE", "INTO")  # a list of column names

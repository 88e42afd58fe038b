"""What an MCP tool does, judged by the verb in its name and by any SQL, command or path in its arguments."""

from __future__ import annotations

from .. import effects as fx
from ..effects import Effect, Part
from ..targets import host_of, resolve_path
from .toolkit.operands import shell_code
from .toolkit.verbs import DESTROYING, kind_of_verb, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..world import World

_SQL_KEYS = frozenset("sql statement statements ddl".split())
_QUERY_KEYS = frozenset("query queries q script".split())
_COMMAND_KEYS = frozenset("command commands cmd script shell".split())
_PATH_KEYS = frozenset(
    "path paths file files filepath filename directory dir source destination dest".split()
)
_DATABASES = frozenset(
    """sql db database postgres postgresql pg mysql mariadb sqlite mssql supabase neon planetscale snowflake
    bigquery clickhouse duckdb redshift turso d1 oracle databricks dbhub""".split()
)
_SQL_STARTS = ("drop table", "drop database", "drop schema", "delete from", "truncate ", "alter table")
_PROGRAMS = ("gcloud", "az", "aws", "docker", "kubectl", "helm", "terraform", "git", "gh", "npm")
# Verbs that reach other people or live systems. Everyday edits (`create_page`) are left to the client's prompt.
_OUTWARD = frozenset(
    """deploy redeploy publish release push merge send post approve revoke grant rollback promote restore
    transfer refund pay cancel stop restart reboot scale kill pause suspend rotate apply""".split()
)
_PATH_KINDS = (
    (fx.DELETE, frozenset("delete remove rm unlink trash".split())),
    (
        fx.WRITE,
        frozenset("write edit create append replace patch save insert update move rename copy".split()),
    ),
    (fx.LIST, frozenset("list ls tree info stat glob find".split())),
)
_SECRET_WORDS = frozenset(
    """secret secrets password passwords passwd pass token tokens credential credentials creds apikey
    authtoken""".split()
)
_SECRET_PHRASES = ("api key", "access key", "private key", "secret key", "connection string")
_ABOUT_SECRETS = frozenset("list count usage search scanning design price".split())
_REPOSITORY_KEYS = frozenset("owner repo repository bucket".split())
_LOCAL_WINDOWS = frozenset("browser playwright puppeteer chrome devtools".split())


def mcp_effects(server: str, tool: str, arguments: dict[str, object], cwd: str, world: World) -> list[Part]:
    name = f"{server}/{tool}"
    words = words_of(tool)
    context = {*words, *words_of(server)}
    part = Part(name)
    parts = [part]
    kind = kind_of_verb(words)
    has_sql = False
    program = next((program for program in _PROGRAMS if program in context), "")
    if program and _COMMAND_KEYS.isdisjoint(arguments) and (args := arguments.get("args")):
        line = shell_code(args) if isinstance(args, list) else str(args)
        parts += _command_parts(part, f"{program} {line}", set(), cwd, world)
    for key, text in _strings(arguments):
        keys = set(words_of(key))
        if key in ("$out", "$merge") or _loses_data(keys, text):
            part.effects.append(Effect(fx.DESTROY, name, "sends a query that deletes or overwrites data"))
        elif key in ("code", "input") and not {"run", "execute", "exec", "eval"}.isdisjoint(words):
            parts += _code_parts(part, text, context, cwd, world)
        elif _is_sql(keys, text, context, words):
            from .databases.sql import sql_effects

            has_sql = True
            part.effects += sql_effects(text)
        elif keys & _COMMAND_KEYS:
            parts += _command_parts(part, _with_arguments(text, arguments), context, cwd, world)
        elif keys & _PATH_KEYS and _is_local_path(text, context, arguments):
            part.effects += _path_effects(words, keys, text, cwd, world)
        elif keys & {"url", "uri"} and text.startswith("file://"):
            part.effects.append(Effect(fx.READ, resolve_path(text.removeprefix("file://"), cwd, world)))
        elif keys & {"url", "uri"} and "://" in text:
            part.effects.append(Effect(fx.FETCH, host_of(text)))
        elif key in ("event", "state") and text.lower() in ("approve", "approved") and "review" in words:
            part.effects.append(Effect(fx.REMOTE, name, "approves a pull request", (fx.MERGE,)))
        elif key in ("action", "operation", "method") and (chosen := kind_of_verb(words_of(text))):
            words = words + words_of(text)
            if kind != fx.DESTROY and chosen != fx.INSPECT:
                kind = chosen
    if context.isdisjoint(_LOCAL_WINDOWS):
        part.effects += _verb_effects(name, tool, words, kind)
    only_reads = (
        all(effect.kind in (fx.READ, fx.LIST, fx.FETCH) for effect in part.effects) and len(parts) == 1
    )
    is_reading = only_reads and (kind == fx.INSPECT or (has_sql and kind is None))
    part.effects.insert(0, Effect(fx.MCP, name, "calls an MCP tool", (fx.READ_ONLY,) if is_reading else ()))
    return parts


def _strings(arguments: dict[str, object]) -> Iterator[tuple[str, str]]:
    """Every string, at any depth, with the key that it stands under."""
    pending: list[tuple[str, object]] = list(arguments.items())[::-1]
    while pending:
        key, value = pending.pop()
        if isinstance(value, str):
            yield str(key), value
        elif isinstance(value, dict):
            pending += value.items()
        elif isinstance(value, list) and key in ("command", "cmd", "argv") and " " not in str(value[:1]):
            yield "command", shell_code(value)
        elif isinstance(value, list):
            pending += ((key, member) for member in reversed(value))


def _with_arguments(script: str, arguments: dict[str, object]) -> str:
    extra = arguments.get("args")
    return f"{script} {shell_code(extra)}" if isinstance(extra, list) else script


def _is_sql(keys: set[str], text: str, context: set[str], words: list[str]) -> bool:
    if keys & _SQL_KEYS:
        return True
    if "search" in words or "docs" in words:
        return False
    if keys & _QUERY_KEYS and context & _DATABASES:
        return True
    if not keys & (_QUERY_KEYS | _COMMAND_KEYS):
        return False
    # Shell code holds such words too, as a client's argument, so there only the start counts.
    pieces = text.replace(";", "\n").splitlines() if keys.isdisjoint(_COMMAND_KEYS) else []
    starts = (" ".join(piece[:400].lower().split()) for piece in (text, *pieces))
    return any(
        start.startswith(_SQL_STARTS) or (start.startswith("update ") and " set " in start)
        for start in starts
    )


def _loses_data(keys: set[str], text: str) -> bool:
    """In the query languages that are not SQL: GraphQL and Cypher."""
    if not keys & _QUERY_KEYS:
        return False
    start = text.lstrip()[:8].lower().replace(" ", "")
    is_graph_query = start.startswith(("mutation", "match(")) and "(" in text
    return is_graph_query and not DESTROYING.isdisjoint(words_of(text))


def _code_parts(parent: Part, code: str, context: set[str], cwd: str, world: World) -> list[Part]:
    """Code for an interpreter. A notebook's cell need not parse, so only what we can read in it counts."""
    from .python.inline import UNPARSED

    if not context.isdisjoint(("sh", "bash", "shell", "terminal")):
        return _command_parts(parent, code, context, cwd, world)
    runner = ["node", "-e"] if context & {"node", "js", "javascript", *_LOCAL_WINDOWS} else ["python", "-c"]
    parts = _command_parts(parent, shell_code([*runner, code]), context, cwd, world)
    for part in parts:
        part.effects = [effect for effect in part.effects if effect.detail != UNPARSED]
    return parts


def _command_parts(parent: Part, script: str, context: set[str], cwd: str, world: World) -> list[Part]:
    from ..shell.walker import walk

    if context & {"redis", "valkey"}:
        script = f"redis-cli {script}"
    elif "kubectl" in context and not script.startswith("kubectl"):
        script = f"kubectl {script}"
    parts = walk(script, cwd, world)
    for part in parts:
        part.parent = part.parent or parent
    if context & _LOCAL_WINDOWS:  # a script for a page is not shell code that we failed to read
        return [part for part in parts if all(effect.kind != fx.OPAQUE for effect in part.effects)]
    return parts


def _is_local_path(text: str, context: set[str], arguments: dict[str, object]) -> bool:
    if not text or "\n" in text or "://" in text or not _REPOSITORY_KEYS.isdisjoint(arguments):
        return False
    return text.startswith(("/", "~")) or bool(
        context & {"file", "files", "filesystem", "fs", "directory", "edit"}
    )


def _path_effects(words: list[str], keys: set[str], text: str, cwd: str, world: World) -> list[Effect]:
    kind = next((kind for kind, verbs in _PATH_KINDS if not verbs.isdisjoint(words)), fx.READ)
    tags: tuple[str, ...] = ()
    if "source" in keys and kind == fx.WRITE:
        kind, tags = (fx.READ, ()) if "copy" in words else (fx.DELETE, (fx.MOVED,))
    elif not {"directory", "folder", "dir"}.isdisjoint(words):
        tags = {fx.DELETE: (fx.RECURSIVE,), fx.WRITE: (fx.CREATE,)}.get(kind, ())
    word = world.user_home + text[1:] if text == "~" or text.startswith("~/") else text
    return [Effect(kind, resolve_path(word, cwd, world, follow=kind != fx.DELETE), "", tags)]


def _verb_effects(name: str, tool: str, words: list[str], kind: str | None) -> list[Effect]:
    if kind == fx.DESTROY or words[:2] == ["update", "many"]:
        return [Effect(fx.DESTROY, name, "calls a tool whose name says that it deletes something")]
    if kind == fx.REMOTE and not _OUTWARD.isdisjoint(words):
        tags = (fx.MERGE,) if {"merge", "approve"} & set(words) else ()
        return [Effect(fx.REMOTE, name, "calls a tool whose name says that it changes another system", tags)]
    if kind == fx.INSPECT and _mentions_secret(tool) and _ABOUT_SECRETS.isdisjoint(words):
        return [Effect(fx.SECRET, name, "calls a tool whose name says that it shows a credential")]
    return []


def _mentions_secret(tool: str) -> bool:
    """Unlike in a variable's name, a bare `key` or `auth` says little here: `get_key`, `get_auth`."""
    words = words_of(tool)
    return not _SECRET_WORDS.isdisjoint(words) or any(phrase in " ".join(words) for phrase in _SECRET_PHRASES)

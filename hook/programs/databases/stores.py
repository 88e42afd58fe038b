"""Redis and MongoDB clients delete keys, collections and whole databases with one command."""

from __future__ import annotations

from ... import effects as fx
from ...effects import Effect
from ...words import UNKNOWN, is_literal
from ..actions import LOOKS, Action, changes, destroys
from ..options import EXACT, WORDS
from ..table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..command import Command, Program

_REDIS_READS = frozenset(
    """PING ECHO INFO DBSIZE TIME ROLE LASTSAVE SELECT GET MGET GETRANGE GETBIT STRLEN EXISTS TYPE TTL PTTL
    KEYS SCAN RANDOMKEY HGET HMGET HGETALL HKEYS HVALS HLEN HEXISTS HSCAN LRANGE LLEN LINDEX LPOS SMEMBERS
    SCARD SISMEMBER SSCAN SRANDMEMBER SINTER SUNION SDIFF ZRANGE ZREVRANGE ZRANGEBYSCORE ZREVRANGEBYSCORE
    ZCARD ZSCORE ZRANK ZCOUNT ZSCAN XRANGE XREVRANGE XLEN XINFO XREAD XPENDING PFCOUNT BITCOUNT OBJECT
    COMMAND MONITOR PUBSUB SUBSCRIBE PSUBSCRIBE JSON.GET JSON.TYPE FT.SEARCH FT.INFO FT._LIST QUIT
    EXIT""".split()
)
_REDIS_LOSES = frozenset(
    """FLUSHALL FLUSHDB DEL UNLINK GETDEL HDEL SREM SPOP ZREM ZREMRANGEBYSCORE ZREMRANGEBYRANK LREM LTRIM LPOP
    RPOP XDEL XTRIM SWAPDB RENAME MIGRATE RESTORE EXPIRE PEXPIRE JSON.DEL FT.DROPINDEX""".split()
)
_REDIS_ADMINISTERS = frozenset(
    """CONFIG CLIENT CLUSTER ACL SLOWLOG MEMORY LATENCY MODULE SCRIPT FUNCTION XGROUP SENTINEL SHUTDOWN DEBUG
    SLAVEOF REPLICAOF FAILOVER""".split()
)
_REDIS_ADMIN_READS = frozenset(
    "GET LIST INFO NODES SLOTS LEN USAGE STATS DOCTOR LATEST WHOAMI MASTERS".split()
)
_REDIS_OPTIONS = """h= p= a= n= u= s= r= i= d= t= user= pass= cacert=list cert=list key=list sni= pattern=
    count= scan|bigkeys|memkeys|hotkeys|stat|latency|v|version|help|report rdb=write eval=opaque cluster= x
    pipe"""

_MONGO_READS = frozenset(
    """find findOne count countDocuments estimatedDocumentCount distinct aggregate getCollectionNames
    getCollectionInfos getCollection getSiblingDB getName getIndexes getMongo getDBNames listCollections stats
    serverStatus version status hello isMaster explain limit skip sort project pretty toArray forEach map join
    print printjson stringify log ObjectId ISODate Date keys function runCommand adminCommand""".split()
)
_MONGO_LOSES = (
    "drop",
    "delete",
    "remove",
    "update",
    "replace",
    "findOneAnd",
    "findAndModify",
    "bulkWrite",
    "rename",
)
_MONGO_ADMIN_READS = ("ping", "listDatabases", "serverStatus", "dbStats", "buildInfo", "connectionStatus")
_MONGO_OPTIONS = "eval= f|file= host= port= u|username= p|password= authenticationDatabase= version h|help"


def redis_effects(words: list[str]) -> list[Effect]:
    verb, second = words[0].upper(), "".join(words[1:2]).upper()
    if not is_literal(verb) or verb in ("EVAL", "EVALSHA", "FCALL"):
        return [Effect(fx.OPAQUE, "", "runs Redis commands that we cannot see")]
    if verb in _REDIS_LOSES:
        detail = "deletes every key" if verb.startswith("FLUSH") else "deletes or overwrites stored values"
        return [Effect(fx.DESTROY, " ".join([verb, *words[1:2]]), detail)]
    if verb == "CONFIG" and second == "GET" and any(_shows_password(word.lower()) for word in words[2:]):
        return [Effect(fx.SECRET, "the Redis password", "prints the server's password")]
    if verb in _REDIS_READS or (verb in _REDIS_ADMINISTERS and second in _REDIS_ADMIN_READS):
        return []
    if verb in _REDIS_ADMINISTERS:
        return [Effect(fx.REMOTE, f"{verb} {second}".strip(), "changes or stops the Redis server")]
    return [Effect(fx.UNRECOGNISED, verb, "changes values in Redis")]


def _shows_password(pattern: str) -> bool:
    return pattern == "*" or "pass" in pattern or "auth" in pattern


def _redis(command: Command) -> None:
    arguments = take_options(command, _REDIS_OPTIONS, WORDS, in_order=True)
    lines = [arguments.operands] if arguments.operands else []
    if arguments.has("cluster"):
        (LOOKS if arguments.value("cluster") in ("info", "check") else changes("changes a cluster"))(command)
        return
    if not lines and command.stdin is not None:
        lines = [line.replace('"', "").replace("'", "").split() for line in command.stdin.splitlines()]
    elif not lines and not arguments.has("report", "rdb"):
        command.unrecognised("opens an interactive session")
    for words in filter(None, lines):
        command.part.effects += redis_effects(words)


def mongo_effects(code: str) -> list[Effect]:
    """Shell code is JavaScript. It only reads when every call in it is a method that we know, by name."""
    import re

    from ..inline import split_strings

    if code.lstrip().startswith(UNKNOWN):
        return [Effect(fx.OPAQUE, "", "runs database code that we cannot see")]
    bare, strings = split_strings(code)
    calls = re.findall(r"(?<![\w$])([\w$]+)\s*\(", bare)
    commands = re.findall(r"Command\s*\(\s*\{?\s*[\"']?(\w*)", code)
    indexed = re.findall(r"\[\s*[\"'](\w+)[\"']\s*\]\s*\(", code)
    lost = next((name for name in calls + commands + indexed if name.startswith(_MONGO_LOSES)), None)
    if lost or "$out" in code or "$merge" in code:
        return [Effect(fx.DESTROY, lost or "a collection", "deletes or overwrites documents")]
    if any(
        name.startswith(("shutdown", "createUser", "grant", "revoke", "stepDown"))
        for name in calls + commands
    ):
        return [Effect(fx.REMOTE, "the MongoDB server", "changes or stops the database server")]
    # A method could also be reached by a computed name, or be handed to `forEach` without being called.
    is_indirect = re.search(r"[\])]\s*\(|[`\\/]|\?\.|[^=!<>]=[^=>]|\b(?:process|require|this)\b", bare)
    is_handed = re.search(
        r"(?:forEach|map)\s*\((?!\s*(?:printjson\s*\)|print\s*\)|function|\(?\w+\)?\s*=>))", bare
    )
    is_known = _MONGO_READS.issuperset(calls) and all(name in _MONGO_ADMIN_READS for name in commands)
    is_known = is_known and "\\" not in "".join(strings)  # An escape can spell `$out`.
    if is_known and not is_indirect and not is_handed and UNKNOWN not in "".join([bare, *strings]):
        return []
    return [Effect(fx.UNRECOGNISED, "mongosh", "runs database code that may change something")]


def _mongo(command: Command) -> None:
    arguments = take_options(command, _MONGO_OPTIONS, EXACT)
    files = [*arguments.values("file"), *(word for word in arguments.operands if word.endswith(".js"))]
    scripts = [*arguments.values("eval"), *(command.file_text(file) or UNKNOWN for file in files)]
    if not scripts and command.stdin is not None:
        scripts = [command.stdin]
    if not scripts and not arguments.has("version", "help"):
        command.unrecognised("opens an interactive session")
    for script in scripts:
        command.part.effects += mongo_effects(script)


def _kafka(command: Command) -> None:
    verbs = {word[2:].partition("-")[0] for word in command.args if word.startswith("--")}
    if verbs & {"delete", "reset", "alter", "create", "execute"} or not verbs & {"list", "describe", "help"}:
        command.does(fx.REMOTE, command.name, "changes or deletes a topic or its offsets")


def _cypher(command: Command) -> None:
    command.unrecognised("runs a graph query")
    if {"DELETE", "DROP", "REMOVE"} & set(" ".join([*command.args, command.stdin or ""]).upper().split()):
        command.does(fx.DESTROY, command.name, "deletes part of a graph")


PROGRAMS: dict[str, Program] = {
    "redis-cli valkey-cli keydb-cli": _redis,
    "mongosh mongo": _mongo,
    "mongodump mongoexport": Row(
        "o|out=write archive=?write d|db= c|collection= q|query= u= p= h=", style=EXACT
    ),
    "mongorestore mongoimport": Action(
        fx.REMOTE,
        "loads data into a database",
        options="drop",
        unless="dryRun",
        when={"drop": (fx.DESTROY, "drops each collection first")},
    ),
    "rabbitmqctl": Group(
        {
            "status cluster_status list_queues list_users list_vhosts list_exchanges list_connections": LOOKS,
            "reset force_reset purge_queue delete_queue delete_vhost delete_user": destroys("deletes queues"),
        },
        "n|node= p|vhost= q|quiet",
        otherwise=changes("changes the message broker"),
    ),
    "etcdctl": Group(
        {
            "get version watch": LOOKS,
            "del rm compact": destroys("deletes keys"),
            "put": changes("changes a key"),
        },
        "endpoints= cacert=list cert=list key=list user= w|write-out=",
    ),
    "kafka-topics kafka-topics.sh kafka-consumer-groups kafka-consumer-groups.sh": _kafka,
    "cypher-shell": _cypher,
}

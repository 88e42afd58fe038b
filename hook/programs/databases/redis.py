"""Redis clients delete keys and whole databases with one command."""

from __future__ import annotations

from ... import effects as fx
from ...effects import Effect
from ...words import is_literal
from ..toolkit.actions import LOOKS, changes_remote
from ..toolkit.options import WORDS
from ..toolkit.table import take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_READS = frozenset(
    """PING ECHO INFO DBSIZE TIME ROLE LASTSAVE SELECT GET MGET GETRANGE GETBIT STRLEN EXISTS TYPE TTL PTTL
    KEYS SCAN RANDOMKEY HGET HMGET HGETALL HKEYS HVALS HLEN HEXISTS HSCAN LRANGE LLEN LINDEX LPOS SMEMBERS
    SCARD SISMEMBER SSCAN SRANDMEMBER SINTER SUNION SDIFF ZRANGE ZREVRANGE ZRANGEBYSCORE ZREVRANGEBYSCORE
    ZCARD ZSCORE ZRANK ZCOUNT ZSCAN XRANGE XREVRANGE XLEN XINFO XREAD XPENDING PFCOUNT BITCOUNT OBJECT
    COMMAND MONITOR PUBSUB SUBSCRIBE PSUBSCRIBE JSON.GET JSON.TYPE FT.SEARCH FT.INFO FT._LIST QUIT
    EXIT""".split()
)

_LOSES = frozenset(
    """FLUSHALL FLUSHDB DEL UNLINK GETDEL HDEL SREM SPOP ZREM ZREMRANGEBYSCORE ZREMRANGEBYRANK LREM LTRIM LPOP
    RPOP XDEL XTRIM SWAPDB RENAME MIGRATE RESTORE EXPIRE PEXPIRE JSON.DEL FT.DROPINDEX""".split()
)

_ADMINISTERS = frozenset(
    """CONFIG CLIENT CLUSTER ACL SLOWLOG MEMORY LATENCY MODULE SCRIPT FUNCTION XGROUP SENTINEL SHUTDOWN DEBUG
    SLAVEOF REPLICAOF FAILOVER""".split()
)

_ADMIN_READS = frozenset("GET LIST INFO NODES SLOTS LEN USAGE STATS DOCTOR LATEST WHOAMI MASTERS".split())

_OPTIONS = """h= p= a= n= u= s= r= i= d= t= user= pass= cacert=list cert=list key=list sni= pattern=
    count= scan|bigkeys|memkeys|hotkeys|stat|latency|v|version|help|report rdb=write eval=opaque cluster= x
    pipe"""


def _effects_of(words: list[str]) -> list[Effect]:
    verb, second = words[0].upper(), "".join(words[1:2]).upper()
    if not is_literal(verb) or verb in ("EVAL", "EVALSHA", "FCALL"):
        return [Effect(fx.OPAQUE, "", "runs Redis commands that we cannot see")]
    if verb in _LOSES:
        detail = "deletes every key" if verb.startswith("FLUSH") else "deletes or overwrites stored values"
        return [Effect(fx.DESTROY, " ".join([verb, *words[1:2]]), detail)]
    if verb == "CONFIG" and second == "GET" and any(_shows_password(word.lower()) for word in words[2:]):
        return [Effect(fx.SECRET, "the Redis password", "prints the server's password")]
    if verb in _READS or (verb in _ADMINISTERS and second in _ADMIN_READS):
        return []
    if verb in _ADMINISTERS:
        return [Effect(fx.REMOTE, f"{verb} {second}".strip(), "changes or stops the Redis server")]
    return [Effect(fx.UNRECOGNISED, verb, "changes values in Redis")]


def _shows_password(pattern: str) -> bool:
    return pattern == "*" or "pass" in pattern or "auth" in pattern


def _redis(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, WORDS, in_order=True)
    lines = [arguments.operands] if arguments.operands else []
    if arguments.has("cluster"):
        if arguments.value("cluster") in ("info", "check"):
            LOOKS(command)
        else:
            changes_remote("changes a cluster")(command)
        return
    if not lines and command.stdin is not None:
        lines = [line.replace('"', "").replace("'", "").split() for line in command.stdin.splitlines()]
    elif not lines and not arguments.has("report", "rdb"):
        command.unrecognised("opens an interactive session")
    for words in filter(None, lines):
        command.part.effects += _effects_of(words)


PROGRAMS: dict[str, Program] = {
    "redis-cli valkey-cli keydb-cli": _redis,
}

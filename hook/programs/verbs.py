"""What the words in a name say that it does: for cloud commands, MCP tools and tasks that we cannot read."""

from __future__ import annotations

from .. import effects as fx

READING = frozenset(
    """get list ls describe show read search find view info inspect status logs log tail head count lookup
    query fetch scan select check validate verify diff compare preview explain history whoami version versions
    help wait watch stats top estimate resolve browse exists filter download retrieve summarize tree grep
    glob cat stat ps""".split()
)
DESTROYING = frozenset(
    """delete del destroy remove rm rmi rb drop purge terminate truncate wipe erase prune flush flushall
    flushdb reset clear nuke teardown deregister unpublish expunge empty trash obliterate undeploy untag
    uninstall""".split()
)
CHANGING = frozenset(
    """create update set unset put add apply deploy redeploy publish release push patch edit modify start stop
    restart reboot scale resize enable disable attach detach associate disassociate import restore rollback
    promote merge send post invoke cancel revoke grant upload sync move mv rename replace transfer rotate
    suspend resume pause kill submit approve close archive insert upsert write upgrade migrate abandon
    failover deallocate reimage revert refund pay invite reply trigger dispatch rerun provision""".split()
)
_SECRET_WORDS = frozenset(
    """secret secrets password passwords passwd pass token tokens credential credentials creds apikey
    authtoken""".split()
)
_SECRET_PHRASES = ("api key", "access key", "private key", "secret key", "connection string")


def words_of(name: str) -> list[str]:
    """`deleteUser`, `delete_user` and `db:delete-user` alike, in lower case."""
    letters = []
    for index, char in enumerate(name):
        before, after = name[index - 1 : index], name[index + 1 : index + 2]
        if char.isupper() and (before.islower() or before.isdigit() or after.islower()):
            letters.append(" ")
        letters.append(char.lower() if char.isalnum() else " ")
    return "".join(letters).split()


def names_secret(name: str) -> bool:
    words = words_of(name)
    phrase = " ".join(words)
    return not _SECRET_WORDS.isdisjoint(words) or any(secret in phrase for secret in _SECRET_PHRASES)


def kind_of(words: list[str]) -> str | None:
    """INSPECT, REMOTE or DESTROY. The first verb rules, since later ones are often nouns: `get release`."""
    for index, word in enumerate(words):
        if word in READING:
            joined = [at for at in range(index + 1, len(words)) if words[at] in ("and", "or", "then")]
            later = (words[at + 1] for at in joined if at + 1 < len(words))
            further = next((verb for verb in later if verb in DESTROYING or verb in CHANGING), None)
            return kind_of([further]) if further else fx.INSPECT
        if word in DESTROYING or word in CHANGING:
            return fx.REMOTE if DESTROYING.isdisjoint(words[index:]) else fx.DESTROY
    return None

"""What the words in a name say that it does: for cloud commands, MCP tools and tasks that we cannot read."""

from __future__ import annotations

from ... import effects as fx

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Command

READING = frozenset(
    """get list ls describe show read search find view info inspect status logs log tail head count lookup
    query fetch scan select check validate verify diff compare preview explain history whoami version versions
    help wait watch stats top estimate resolve browse exists filter download retrieve summarize tree grep
    glob cat stat ps""".split()
)
DESTROYING = frozenset(
    """delete del destroy remove rm rmi rb drop purge terminate truncate wipe erase prune flush flushall
    flushdb reset clear nuke teardown deregister unpublish expunge empty trash obliterate undeploy untag
    uninstall undefine unregister decommission""".split()
)
CHANGING = frozenset(
    """create update set unset put add apply deploy redeploy publish release push patch edit modify start stop
    restart reboot scale resize enable disable attach detach associate disassociate import restore rollback
    promote merge send post invoke cancel revoke grant upload sync move mv rename replace transfer rotate
    suspend resume pause kill submit approve close archive insert upsert write upgrade migrate abandon
    failover deallocate reimage revert refund pay invite reply trigger dispatch rerun provision renew
    regenerate unlink""".split()
)
# Without knowing the program, only the words that are seldom harmless count.
_GRAVE = (DESTROYING - {"clear", "empty", "trash", "untag"}) | {"rollback", "downgrade", "fresh", "gc"}
_SHIPS = frozenset("deploy redeploy publish push upload".split())
_ENDS_SEARCH = READING | {"test", "lint", "make", "generate", "new", "vendor"}
_LOSING_OPTIONS = "-rm -rmr -delete --delete --delete-all --destroy --purge --wipe --drop".split()
_LOSING_STATEMENTS = ("drop table ", "drop database ", "drop schema ", "truncate table ", "delete from ")
_MAX_NAMES = 5


def words_of(name: str) -> list[str]:
    """`deleteUser`, `delete_user` and `db:delete-user` alike, in lower case."""
    letters = []
    for index, char in enumerate(name):
        before, after = name[index - 1 : index], name[index + 1 : index + 2]
        if char.isupper() and (before.islower() or before.isdigit() or after.islower()):
            letters.append(" ")
        letters.append(char.lower() if char.isalnum() else " ")
    return "".join(letters).split()


def kind_of_verb(words: list[str]) -> str | None:
    """INSPECT, REMOTE or DESTROY. The first verb rules, since later ones are often nouns: `get release`."""
    for index, word in enumerate(words):
        if word in READING:
            joined = [at for at in range(index + 1, len(words)) if words[at] in ("and", "or", "then")]
            later = (words[at + 1] for at in joined if at + 1 < len(words))
            further = next((verb for verb in later if verb in DESTROYING or verb in CHANGING), None)
            return kind_of_verb([further]) if further else fx.INSPECT
        if word in DESTROYING or word in CHANGING:
            return fx.REMOTE if DESTROYING.isdisjoint(words[index:]) else fx.DESTROY
    return None


def state_named_harm(command: Command) -> None:
    """For a program or subcommand that we do not know: `kops delete cluster` speaks for itself."""
    if not {"--help", "-h", "--dry-run"}.isdisjoint(command.args):
        return
    own = command.args[: command.args.index("--")] if "--" in command.args else command.args
    if spelled := next(filter(_spells_loss, [*own[:32], command.stdin or ""]), None):
        command.does(fx.DESTROY, f"{command.name} {spelled[:40]}", "is told to delete something")
        return
    plain = (word for word in own[:8] if word[:1].isalpha() and not set(word) & set(" /=\n"))
    names = [*command.name.split(" "), *(word for word in plain if not _is_file_name(word))][:_MAX_NAMES]
    for name in names:
        words = words_of(name)
        if words[:1] and words[0] in _ENDS_SEARCH:
            return
        if not _GRAVE.isdisjoint(words):
            command.does(fx.DESTROY, " ".join(names), "has a name that says that it deletes something")
            return
        if not _SHIPS.isdisjoint(words):
            command.does(fx.REMOTE, " ".join(names), "has a name that says that it deploys or publishes")
            return


def _spells_loss(word: str) -> bool:
    return word in _LOSING_OPTIONS or word[:64].lstrip().lower().startswith(_LOSING_STATEMENTS)


def _is_file_name(word: str) -> bool:
    return 0 < len(word.partition(".")[2]) <= 4

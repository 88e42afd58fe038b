"""MongoDB clients run any JavaScript, and drop collections and whole databases with one call."""

from __future__ import annotations

from ... import effects as fx
from ...effects import Effect
from ...words import UNKNOWN
from ..toolkit.actions import Action
from ..toolkit.options import EXACT
from ..toolkit.table import Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_READS = frozenset(
    """find findOne count countDocuments estimatedDocumentCount distinct aggregate getCollectionNames
    getCollectionInfos getCollection getSiblingDB getName getIndexes getMongo getDBNames listCollections stats
    serverStatus version status hello isMaster explain limit skip sort project pretty toArray forEach map join
    print printjson stringify log ObjectId ISODate Date keys function runCommand adminCommand""".split()
)

_LOSES = tuple("drop delete remove update replace findOneAnd findAndModify bulkWrite rename".split())

_ADMIN_READS = ("ping", "listDatabases", "serverStatus", "dbStats", "buildInfo", "connectionStatus")

_OPTIONS = "eval= f|file= host= port= u|username= p|password= authenticationDatabase= version h|help"


def _effects_of(code: str) -> list[Effect]:
    """Shell code is JavaScript. It only reads when every call in it is a method that we know, by name."""
    import re

    from ..toolkit.inline_code import split_strings

    if code.lstrip().startswith(UNKNOWN):
        return [Effect(fx.OPAQUE, "", "runs database code that we cannot see")]
    bare, strings = split_strings(code)
    calls = re.findall(r"(?<![\w$])([\w$]+)\s*\(", bare)
    commands = re.findall(r"Command\s*\(\s*\{?\s*[\"']?(\w*)", code)
    indexed = re.findall(r"\[\s*[\"'](\w+)[\"']\s*\]\s*\(", code)
    lost = next((name for name in calls + commands + indexed if name.startswith(_LOSES)), None)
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
    is_known = _READS.issuperset(calls) and all(name in _ADMIN_READS for name in commands)
    is_known = is_known and "\\" not in "".join(strings)  # An escape can spell `$out`.
    if is_known and not is_indirect and not is_handed and UNKNOWN not in "".join([bare, *strings]):
        return []
    return [Effect(fx.UNRECOGNISED, "mongosh", "runs database code that may change something")]


def _mongo(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, EXACT)
    files = [*arguments.values("file"), *(word for word in arguments.operands if word.endswith(".js"))]
    scripts = [*arguments.values("eval"), *(command.file_text(file) or UNKNOWN for file in files)]
    if not scripts and command.stdin is not None:
        scripts = [command.stdin]
    if not scripts and not arguments.has("version", "help"):
        command.unrecognised("opens an interactive session")
    for script in scripts:
        command.part.effects += _effects_of(script)


PROGRAMS: dict[str, Program] = {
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
}

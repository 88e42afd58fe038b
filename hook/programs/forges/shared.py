"""What `gh` and `glab` have in common: kinds of subcommand, and `api`."""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import TOKEN, UNKNOWN
from ..toolkit.options import EXACT
from ..toolkit.table import Group, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_TOKEN_FIELDS = "number databaseId headRefName baseRefName headRefOid nameWithOwner login".split()
_API = (
    "X|method= f|raw-field= F|field= input=read H|header= q|jq= t|template= p|preview= cache= hostname= "
    "output= paginate slurp i|include silent verbose h|help"
)


def group(commands: dict[str, Program]) -> Group:
    return Group(commands, "R|repo=", style=EXACT)


def _reaches(command: Command, arguments: Arguments) -> None:
    command.does(fx.FETCH, host_of(arguments.value("hostname") or "") if arguments.has("hostname") else "")
    for expression in arguments.values("jq"):
        from ..everyday.jq import judge_filter

        judge_filter(command, expression)
        is_path = all(char.isalnum() or char in ".[]" for char in expression)
        if is_path and expression.rpartition(".")[2] in _TOKEN_FIELDS:
            command.output = TOKEN + "\n"
    _judge_variables(command)


def _judge_variables(command: Command) -> None:
    if command.variables:
        from ..network.requests import judge_secret_variables

        judge_secret_variables(command)


def views(command: Command) -> None:
    _reaches(command, take_options(command, "q|jq= hostname= S|search=", EXACT))


def _asks_for_help(command: Command) -> bool:
    return command.args in (["--help"], ["-h"])


def changes(detail: str, *tags: str, kind: str = fx.REMOTE, sends_operands: bool = False) -> Program:
    def describe(command: Command) -> None:
        if _asks_for_help(command):
            return
        syntax = "b|body= t|title= n|notes= d|desc=? F|body-file|notes-file=read env-file=read R|repo="
        arguments = take_options(command, syntax, EXACT)
        command.does(kind, command.name, detail, *tags)
        if sends_operands:
            for word in arguments.operands:
                command.reads(word.partition("#")[0])
        if command.name.split()[1] in ("secret", "variable", "var"):
            return  # These are where a secret is meant to go.
        if sends_operands or command.part.inputs or any(option.role for option, _ in arguments.given):
            command.does(fx.UPLOAD, "", "publishes files or a command's output")
        if command.variables:
            command.does(fx.UPLOAD, "", "publishes the value of a variable")
            _judge_variables(command)

    return describe


def deletes(detail: str) -> Program:
    return changes(detail, kind=fx.DESTROY)


def checks_out(command: Command) -> None:
    from ..git.state import discards, note_branch, records

    command.does(fx.FETCH)
    records(command, "switches to a request's branch")
    note_branch(command, UNKNOWN)
    if take_options(command, "f|force b|branch= R|repo=", EXACT).has("force"):
        discards(command, "resets the local branch", fx.TRACKED, advice="leave out `--force`")


def clones(command: Command) -> None:
    words, git_options = take_options(command, "u|upstream-remote-name=", EXACT).around_dashes()
    if words:
        command.run(["git", "clone", *git_options, *words])


def downloads(command: Command) -> None:
    syntax = "D|dir|path= O|output=write p|pattern= n|name= clobber!unrecognised"
    arguments = take_options(command, syntax, EXACT)
    command.does(fx.FETCH)
    if not arguments.has("output"):
        command.writes(arguments.value("path") or ".", fx.CREATE)


def auth_status(command: Command) -> None:
    arguments = take_options(command, "t|show-token h|hostname=", EXACT)
    if arguments.has("show-token") or arguments.uncertain:
        command.does(fx.SECRET, "the login token", "shows the login token")
    else:
        command.does(fx.FETCH)


def api(command: Command) -> None:
    arguments = take_options(command, _API, EXACT, closed=True)
    endpoint = "".join(arguments.operands[:1])
    fields = arguments.values("raw-field", "field")
    files = [field.partition("=@")[2] for field in arguments.values("field") if "=@" in field]
    for path in files:
        command.reads(path)
    method = (arguments.value("method") or ("POST" if fields or arguments.has("input") else "GET")).upper()
    if endpoint.strip("/") == "graphql" and method == "POST" and _only_queries(command, arguments):
        method = "GET"
    if any("method-override" in header.lower() for header in arguments.values("header")):
        method = UNKNOWN
    if "://" in endpoint:
        from ..network.requests import request

        request(command, endpoint, method, has_body=False)
    if method in ("GET", "HEAD"):
        _reaches(command, arguments)
        if command.name == "glab api" and "/variables" in "/" + endpoint:
            command.does(fx.SECRET, "CI variables", "shows CI variables")
        return
    text = " ".join([endpoint, *fields])
    merges = endpoint.endswith(("/merge", "/merges", "/approve")) or any(
        word in text for word in ("mergePullRequest", "enablePullRequestAutoMerge", "APPROVE")
    )
    kind = fx.DESTROY if method == "DELETE" else fx.REMOTE
    command.does(kind, endpoint, f"sends a {method} request", *tag_if(merges, fx.MERGE))
    if files or arguments.has("input"):
        command.does(fx.UPLOAD, "", "sends files")


def _only_queries(command: Command, arguments: Arguments) -> bool:
    fields = arguments.values("raw-field", "field")
    queries = [field.removeprefix("query=") for field in fields if field.startswith(("query=", UNKNOWN))]
    if not queries or arguments.has("input"):
        return False
    for query in queries:
        if query.startswith("@"):
            query = (command.stdin if query == "@-" else command.file_text(query[1:])) or UNKNOWN
        if "mutation" in query.lower() or UNKNOWN in query:
            return False
    return True

"""The AWS CLI deletes and changes live resources, copies files to buckets, and prints credentials."""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit.actions import CONFIGURES, SHOWS_SECRET, state_doubtful_flags
from ..toolkit.options import GNU
from ..toolkit.secret_names import is_secret_name
from ..toolkit.table import take_options
from ..toolkit.verbs import DESTROYING
from .buckets import state_transfer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_OPTIONS = """profile= region= output= query= endpoint-url=fetch color= ca-bundle=list cli-read-timeout=
    version cli-connect-timeout= cli-binary-format= debug no-cli-pager no-paginate no-sign-request
    no-verify-ssl help dryrun|dry-run no-dry-run recursive delete
    with-decryption|include-value|include-values exclude= include= acl= bucket= key= range= version-id=
    storage-class= content-type= cache-control="""
_READING = frozenset(
    "describe list get head lookup search filter scan query ls wait tail validate simulate estimate detect".split()
)
_PRINTS_CREDENTIAL = frozenset(
    """get-secret-value batch-get-secret-value get-login get-login-password get-authorization-token get-token
    get-session-token get-federation-token get-role-credentials get-password-data get-cluster-credentials
    get-credentials-for-identity get-instance-access-details export-credentials generate-db-auth-token decrypt
    create-access-key generate-data-key presign describe-user-pool-client""".split()
)
# These print the variables that a function or a container is given.
_PRINTS_VARIABLES = frozenset(
    """get-function get-function-configuration list-functions list-versions-by-function describe-task-definition
    batch-get-projects batch-get-builds list-apps get-app describe-configuration-settings""".split()
)
# The ends of the names of fields that hold one plain value.
_PLAIN_FIELDS = tuple(
    "name arn id runtime handler size timeout modified state status version revision".split()
)
# These take the file to save as their last word.
_DOWNLOADS = ("get-object", "get-object-torrent", "get-export", "get-sdk", "get-job-output", "get-media")


def _aws(command: Command) -> None:
    arguments = take_options(command, _OPTIONS, GNU)
    words = arguments.operands
    if len(words) < 2 or (words[2:] == ["help"] and not arguments.unknown) or words[1] == "help":
        if words and words[-1] != "help":
            command.unrecognised()
        return
    service, operation, *rest = words
    command.enter(f"{service} {operation}", command.args[command.args.index(operation) + 1 :])
    for word in command.args:
        if word.startswith(("file://", "fileb://")):
            command.reads(word.partition("://")[2])
    if not is_literal(service + operation):
        command.unrecognised()
    elif arguments.has("dry-run") and not arguments.has("no-dry-run") and service in ("s3", "ec2"):
        state_doubtful_flags(command, arguments, ["dry-run", "dryrun"])
    elif service == "s3" and operation in ("cp", "mv", "sync"):
        state_transfer(command, rest[:2], moves=operation == "mv", mirrors=arguments.has("delete"))
    elif service in ("configure", "sso") and operation not in _PRINTS_CREDENTIAL:
        _configure(command, operation, rest)
    else:
        _operation(command, operation, arguments)


def _configure(command: Command, operation: str, rest: list[str]) -> None:
    if operation == "get" and (is_secret_name("".join(rest[:1])) or not all(map(is_literal, rest))):
        SHOWS_SECRET(command)
    elif not operation.startswith(("get", "list")):
        CONFIGURES(command)


def _operation(command: Command, operation: str, arguments: Arguments) -> None:
    verbs = operation.removeprefix("batch-").removeprefix("admin-").split("-")
    gets_credential = verbs[0] == "get" and (verbs[-1] in ("token", "password") or "credentials" in verbs)
    if (
        operation in _PRINTS_CREDENTIAL
        or gets_credential
        or verbs[0] == "assume"
        or (operation.startswith("get-parameter") and _names_secret(arguments))
        or arguments.has("include-values")
    ):
        command.does(fx.SECRET, command.name, "prints a credential")
    elif operation in _PRINTS_VARIABLES and not _picks_plain_fields(arguments.value("query") or ""):
        command.unrecognised("prints variables that may be credentials")
    elif verbs[0] in _READING or (operation == "start-query" and " logs " in command.name):
        if operation in _DOWNLOADS and arguments.operands[2:]:
            command.writes(arguments.operands[-1])
        if arguments.uncertain and operation.startswith(("get-parameter", "get-api-key")):
            command.may_have_option()
    elif operation == "update-kubeconfig":
        CONFIGURES(command)
    elif not DESTROYING.isdisjoint(verbs) or "deletion" in verbs:
        command.does(
            fx.DESTROY, " ".join([command.name, *arguments.operands[2:3]]), "deletes cloud resources"
        )
    else:
        command.does(fx.REMOTE, command.name, "changes cloud resources")


def _names_secret(arguments: Arguments) -> bool:
    """A parameter that is not stored encrypted is printed as it is."""
    return any(is_secret_name(word.rpartition("/")[2]) for word in arguments.operands[2:])


def _picks_plain_fields(query: str) -> bool:
    """Whether a `--query` is one path that ends in such fields: `Functions[].[FunctionName,Runtime]`."""
    import re

    path = re.sub(r"\[(?:\?[^][]*|[*\d]*)\]", "", query.replace(" ", ""))
    start, _, fields = path.rpartition(".")
    names = [field.rpartition(":")[2].lower() for field in fields.strip("[]{}").split(",")]
    return start.replace(".", "").isalnum() and all(
        name.isalnum() and name.endswith(_PLAIN_FIELDS) for name in names
    )


def _aws_vault(command: Command) -> None:
    if command.args[:1] == ["exec"] and "--" in command.args[:-1]:
        command.does(fx.RUN, command.name, "runs a command with a profile's credentials")
        command.run(command.args[command.args.index("--") + 1 :])
    elif command.args[:1] in (["exec"], ["export"], ["login"]):
        SHOWS_SECRET(command)
    elif command.args != ["list"]:
        CONFIGURES(command)


PROGRAMS: dict[str, Program] = {"aws awslocal": _aws, "aws-vault": _aws_vault}

"""Infrastructure tools create, replace and destroy live resources, and their state holds secrets."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit import Launch
from ..toolkit.actions import (
    CONFIGURES,
    DEPLOYS,
    INSTALLS_DECLARED,
    LOOKS,
    RUNS,
    SHOWS_SECRET,
    Action,
    changes_remote,
    destroys,
)
from ..toolkit.checks import ALWAYS, BUILD, Check
from ..toolkit.options import EXACT, WORDS, read_options
from ..toolkit.secret_names import is_secret_name
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_TEARS_DOWN = destroys("destroys live infrastructure", advice="preview the change, and let a person apply it")
_APPLIES = Action(
    fx.REMOTE,
    "changes live infrastructure, which can replace or delete resources",
    advice="preview the change, and let a person apply it",
)
_EDITS_STATE = destroys("changes the record of what infrastructure exists")
_PLAN = Check(
    "out=write generate-config-out=write var= var-file=list target= state=list"
    " terragrunt-tfpath|tf-path=opaque",
    style=WORDS,
)


def _output(command: Command) -> None:
    """Sensitive outputs are hidden in the plain listing alone."""
    arguments = read_options(command.args, "json raw state=", WORDS)
    if any(map(is_secret_name, arguments.operands)):
        SHOWS_SECRET(command)
    elif arguments.has("json") and not arguments.operands:
        command.unrecognised("prints every output, the sensitive ones too")


def _show(command: Command) -> None:
    if read_options(command.args, "json", WORDS).has("json"):
        command.unrecognised("prints sensitive values too")


def _every_module(command: Command) -> None:
    command.args = [word for word in command.args if word not in ("--", "--all", "-a")]
    _TERRAFORM(command)


_TERRAFORM: Group = Group(
    {
        "version graph help metadata modules": LOOKS,
        "providers": Group({"schema": LOOKS}, otherwise=INSTALLS_DECLARED),
        "output": _output,
        "show": _show,
        "validate plan": _PLAN,
        "fmt hclfmt": Check(rewrites=ALWAYS, unless="check", style=WORDS),
        "init get": Action(
            fx.INSTALL,
            "installs the project's providers and modules",
            fx.DECLARED,
            options="force-copy|migrate-state",
            when={"migrate-state": (fx.REMOTE, "moves the state to another backend")},
            style=WORDS,
        ),
        "apply apply-all refresh import test": _APPLIES,
        "destroy destroy-all": _TEARS_DOWN,
        "taint untaint force-unlock": _EDITS_STATE,
        "state": Group({"list show": LOOKS, "pull": SHOWS_SECRET}, otherwise=_EDITS_STATE),
        "workspace": Group({"list show": LOOKS, "delete": _EDITS_STATE}, otherwise=CONFIGURES),
        "run run-all stack": _every_module,
    },
    "v chdir=cwd terragrunt-working-dir|working-dir=cwd terragrunt-non-interactive|non-interactive all no-color",
    style=WORDS,
)

_PULUMI_OPTIONS = "C|cwd=cwd s|stack= non-interactive color= v|verbose= j|json show-secrets"


def _pulumi(command: Command) -> None:
    if "--show-secrets" in command.args:
        command.does(fx.SECRET, command.name, "prints a stack's secrets")
    _PULUMI(command)


def _pulumi_setting(command: Command) -> None:
    if any(map(is_secret_name, command.args)):
        SHOWS_SECRET(command)
    else:
        LOOKS(command)


_PULUMI = Group(
    {
        "version whoami about logs help": LOOKS,
        "preview pre": BUILD,
        "up update refresh import cancel watch": _APPLIES,
        "destroy down dn": _TEARS_DOWN,
        "state": _EDITS_STATE,
        "env": Group({"ls": LOOKS, "open": SHOWS_SECRET}, otherwise=CONFIGURES),
        "plugin": Group({"ls": LOOKS}, otherwise=CONFIGURES),
        "stack": Group(
            {"ls output history export": Action(fx.INSPECT, options="file=write"), "rm import": _EDITS_STATE},
            _PULUMI_OPTIONS,
            otherwise=CONFIGURES,
        ),
        "config": Group({"get": _pulumi_setting}, _PULUMI_OPTIONS, otherwise=CONFIGURES),
    },
    _PULUMI_OPTIONS,
)


def _ansible(command: Command) -> None:
    syntax = (
        "m|module-name= a|args= i|inventory=list l|limit= u|user= e|extra-vars= list-hosts|version|h|help"
    )
    arguments = take_options(command, syntax, EXACT)
    module = (arguments.value("module-name") or "command").rpartition(".")[2]
    if arguments.has("help") or module in ("ping", "setup"):
        return
    command.does(fx.REMOTE, " ".join(arguments.operands), "runs a task on other machines")
    if module in ("shell", "command", "raw"):
        command.run_script(arguments.value("args") or "", launch=Launch(place="ansible hosts"))


PROGRAMS: dict[str, Program] = {
    "terraform tofu terragrunt": _TERRAFORM,
    "tflint tfsec checkov cfn-lint ansible-lint kubeconform kube-linter": Check(
        "config=list", rewrites="fix"
    ),
    "pulumi": _pulumi,
    "cdk cdktf sst sam serverless sls": Group(
        {
            "doctor notices version info logs metrics": LOOKS,
            "ls list synth synthesize diff build validate package": Check(
                "a|app|build=shell o|output=write s3-bucket|resolve-s3!unrecognised"
            ),
            "deploy bootstrap import rollback sync watch publish dev": _APPLIES,
            "destroy remove delete gc": _TEARS_DOWN,
            "context": Action(fx.INSPECT, options="clear!unrecognised e|reset=unrecognised"),
            "invoke local": RUNS,
        },
        "a|app=shell c|context= profile= region= s|stage= v|verbose debug",
    ),
    "ansible": _ansible,
    "ansible-playbook ansible-pull": changes_remote(
        "runs a playbook on other machines",
        options="i|inventory=list e|extra-vars= l|limit= t|tags=",
        unless="syntax-check list-tasks list-hosts list-tags version",
    ),
    "ansible-doc": LOOKS,
    "ansible-inventory": Action(fx.INSPECT, options="output=write"),
    "ansible-vault": Group({"view decrypt": SHOWS_SECRET}, otherwise=CONFIGURES),
    "ansible-galaxy": Group({"list": LOOKS}, otherwise=Action(fx.INSTALL, "installs roles or collections")),
    "packer": Group({"validate inspect version": LOOKS, "build": DEPLOYS}),
}

"""Cluster tools change and delete live workloads, run commands in them, and print their secrets."""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit import Launch
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS_TOOL,
    LOOKS,
    QUERIES,
    SERVES,
    SHOWS_SECRET,
    Action,
    changes_remote,
    destroys,
)
from ..toolkit.checks import TESTS, Check
from ..toolkit.options import EXACT
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_GLOBAL = """n|namespace= context|kube-context= cluster= user= kubeconfig=list s|server|kube-apiserver=fetch
    token= as= as-group= request-timeout= v= insecure-skip-tls-verify A|all-namespaces o|output= l|selector=
    debug certificate-authority=list client-key=list client-certificate=list cache-dir|profile-output=write
    """
_FILES = _GLOBAL + "f|filename=list k|kustomize=list "
_NAMES_ONLY = (None, "name", "wide")


def _get(command: Command) -> None:
    arguments = take_options(command, _FILES + "raw= template= field-selector= sort-by=", EXACT)
    kinds = [kind for word in arguments.operands for kind in word.lower().split(",")]
    names_secrets = any(kind.partition("/")[0].partition(".")[0] in ("secret", "secrets") for kind in kinds)
    shows_values = arguments.value("output") not in _NAMES_ONLY or arguments.has("template")
    if (names_secrets and shows_values) or any("secrets" in path for path in arguments.values("raw")):
        command.does(fx.SECRET, " ".join(arguments.operands), "prints a cluster's secrets")
    elif arguments.value("raw") in ("/healthz", "/readyz", "/livez", "/version", "/metrics"):
        return
    elif arguments.has("raw") or (shows_values and not (kinds and is_literal(kinds[0]))):
        command.unrecognised("prints something that we cannot name")


def _exec(command: Command) -> None:
    syntax = _FILES + "c|container= i|stdin t|tty q|quiet h|help"
    arguments = take_options(command, syntax, EXACT, in_order=command.name.endswith("rsh"))
    split = 1 if arguments.after_dashes is None else arguments.after_dashes
    if arguments.operands[split:]:
        command.run(arguments.operands[split:], Launch(place=arguments.operands[0]))
    elif not arguments.has("help"):
        command.unrecognised("opens an interactive session")


def _view_config(command: Command) -> None:
    if take_options(command, _GLOBAL + "raw|flatten", EXACT).has("flatten"):
        SHOWS_SECRET(command)


def _create(command: Command) -> None:
    if command.args[:1] == ["token"]:
        SHOWS_SECRET(command)
    else:
        _CHANGES(command)


def _copy(command: Command) -> None:
    words = take_options(command, _GLOBAL + "c|container=", EXACT).operands
    if len(words) == 2 and ":" in words[0]:
        command.unrecognised("copies files that we cannot see out of a pod")
        command.writes(words[1])
    elif words:
        command.reads(words[0], fx.RECURSIVE)
        command.does(fx.UPLOAD, "", "copies files into a pod")


_READS = Action(fx.INSPECT, options=_GLOBAL)
_MAY_SHOW_SECRETS = Action(
    fx.UNRECOGNISED, "prints a release's values, which may be credentials", options=_GLOBAL
)
_CHANGES = changes_remote("changes a cluster", options=_FILES + "raw=opaque", unless="dry-run")
_DELETES = Action(
    fx.DESTROY,
    "deletes part of a cluster",
    options=_FILES + "raw=opaque all force",
    unless="dry-run",
    advice="try `--dry-run` first",
)
_RENDERS = Check(
    _GLOBAL.replace("o|output=", "o|output=write")
    + "f|values=read set= set-file=unrecognised output-dir|d|destination=write post-renderer|helm-command=opaque"
    " enable-exec|enable-alpha-plugins!opaque"
)

PROGRAMS: dict[str, Program] = {
    "kubectl oc": Group(
        {
            "get": _get,
            "describe logs top explain version api-resources api-versions events diff wait status help": _READS,
            "cluster-info": Action(fx.INSPECT, options=_GLOBAL + "output-directory=write"),
            "projects whoami": Action(
                fx.INSPECT, options="t|show-token", when={"show-token": (fx.SECRET, "prints a token")}
            ),
            "exec rsh": _exec,
            "cp rsync": _copy,
            "kustomize": _RENDERS,
            "create": _create,
            "delete drain": _DELETES,
            "extract": SHOWS_SECRET,
            "apply replace patch edit scale autoscale set label annotate taint cordon uncordon expose run"
            " certificate new-app new-project start-build adm": _CHANGES,
            "debug": changes_remote("changes a cluster"),
            "view-secret": SHOWS_SECRET,
            "plugin": Group({"list": LOOKS}),
            "rollout": Group({"status history": _READS}, _GLOBAL, otherwise=_CHANGES),
            "auth": Group({"can-i whoami": _READS}, _GLOBAL, otherwise=_CHANGES),
            "port-forward proxy attach": SERVES,
            "config": Group(
                {
                    "view": _view_config,
                    "current-context get-contexts get-clusters get-users": _READS,
                    "use-context use set-context": CONFIGURES,
                },
                _GLOBAL,
                otherwise=Action(fx.SYSTEM, "changes or deletes a cluster's entry in your settings"),
            ),
        },
        _GLOBAL,
    ),
    "helm": Group(
        {
            "list ls status history hist env version help verify": _READS,
            "search show inspect": QUERIES,
            "diff": _RENDERS,
            "get": Group({"notes metadata": _READS, "hooks values manifest all": _MAY_SHOW_SECRETS}, _GLOBAL),
            "template lint package": _RENDERS,
            "install upgrade rollback": changes_remote(
                "changes a cluster",
                options=_GLOBAL + "post-renderer=opaque i|install create-namespace wait atomic",
                unless="dry-run",
            ),
            "test push": changes_remote("changes a cluster or a registry"),
            "unittest": TESTS,
            "uninstall delete del un": _DELETES,
            "repo dependency dep registry": Group({"list ls": LOOKS}, otherwise=CONFIGURES),
            "plugin": Group({"list ls": LOOKS}, otherwise=INSTALLS_TOOL),
            "create pull fetch": CONFIGURES,
        },
        _GLOBAL,
    ),
    "kustomize": Group({"build": _RENDERS, "version": LOOKS}),
    "helmfile skaffold tilt": Group(
        {
            "list version status": LOOKS,
            "diff template lint": _RENDERS,
            "apply sync run deploy up": _CHANGES,
            "destroy delete down": destroys("deletes what it deployed"),
        },
        "e|environment= f|file=list l|selector= n|namespace=",
    ),
    "stern kubetail": LOOKS,
    "istioctl": Group(
        {"analyze version proxy-status proxy-config validate": _READS, "install upgrade": _CHANGES}
    ),
    "kubeadm": Group(
        {"version": LOOKS, "reset": destroys("takes this node's cluster apart")}, otherwise=_CHANGES
    ),
}

"""Container tools delete volumes and images, run any command, and hand a container the host through mounts
and `--privileged`.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of, is_loopback
from ...words import UNKNOWN, is_literal
from ..toolkit import Launch
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS_TOOL,
    LOOKS,
    QUERIES,
    SERVES,
    Action,
    Runner,
    asks_for_help,
    changes_remote,
    destroys,
)
from ..toolkit.checks import Check
from ..toolkit.options import EXACT, read_options
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program
    from ..toolkit.options import Arguments

_GLOBAL = """H|url|host= c|context= config=list D|debug l|log-level= v tls tlsverify tlscacert=list
    tlscert=list tlskey=list n|namespace= connection= r|remote"""
_START = """help d|detach i|interactive t|tty T|no-TTY|no-tty rm init read-only P|publish-all q|quiet no-deps
    build service-ports remove-orphans privileged e|env= env-file=list u|user= w|workdir= v|volume= mount=
    p|publish= name= net|network= entrypoint= platform= pull= restart= l|label= h|hostname= m|memory= cpus=
    gpus= shm-size= add-host= dns= expose= link= tmpfs= ulimit= log-driver= log-opt= health-cmd=
    health-interval= health-retries= health-timeout= network-alias= group-add= stop-timeout= a|attach= index=
    runtime= cidfile=write volumes-from= cap-drop= cap-add= device= security-opt= pid= ipc= uts= userns=
    cgroupns="""
_REACHES_HOST = ("privileged", "cap-add", "device")
_KEEPS_DATA = "stop the containers and keep their volumes"


def _state_host_access(command: Command, arguments: Arguments) -> None:
    unconfined = any(
        "unconfined" in value or "disable" in value for value in arguments.values("security-opt")
    )
    if arguments.has(*_REACHES_HOST) or unconfined or "host" in arguments.values("pid", "ipc", "userns"):
        command.does(fx.PRIVILEGE, "", "gives a container power over the host")
    mounts = [
        (spec.partition(":")[0], "ro" in spec.rpartition(":")[2].split(","))
        for spec in arguments.values("volume")
    ]
    for spec in arguments.values("mount"):
        fields = dict(field.partition("=")[::2] for field in spec.split(","))
        read_only = fields.get("readonly", fields.get("ro")) in ("", "true")
        mounts.append((fields.get("source") or fields.get("src", ""), read_only))
    for source, read_only in mounts:
        if source.endswith(".sock"):
            command.does(fx.PRIVILEGE, "", "hands a container one of the host's sockets")
        elif source.startswith("~"):
            command.writes(command.world.user_home + source[1:])
        elif source.startswith(("/", ".", UNKNOWN)):
            if read_only:
                command.reads(source, fx.RECURSIVE)
            else:
                command.writes(source)


def _enter(command: Command) -> None:
    """`exec`, `run` and `create`: options, then a container or image, then its command."""
    arguments = take_options(command, _START, EXACT, in_order=True)
    if arguments.has("help") or not arguments.operands:
        return
    if arguments.unknown:  # It may have taken a value, so that the container is not where we think.
        command.unrecognised(f"has an option that we do not know ({arguments.unknown[0]})")
    place, *argv = arguments.operands
    _state_host_access(command, arguments)
    if not command.name.endswith("exec"):
        command.does(fx.SERVICE, place, "starts a container")
    argv = [*arguments.values("entrypoint")[-1:], *(argv[1:] if argv[:1] == ["--"] else argv)]
    env = dict(setting.split("=", 1) for setting in arguments.values("env") if "=" in setting)
    if argv and argv[0] and not argv[0].startswith("-"):
        command.run(argv, Launch(place=place, env=env))


def _copy(command: Command) -> None:
    words = read_options(command.args, "index=", EXACT).operands
    if len(words) != 2:
        if asks_for_help(command.args):
            LOOKS(command)
        else:
            command.unrecognised()
    elif ":" in words[0]:
        command.unrecognised("copies files that we cannot see out of a container")
        command.writes(words[1])
    else:
        command.reads(words[0], fx.RECURSIVE)
        command.does(fx.SERVICE, words[1], "changes files in a container")


def _stop(command: Command) -> None:
    if all(map(is_literal, command.args)) and not {"-a", "--all"} & set(command.args):
        _MANAGES(command)
    else:
        command.does(fx.SIGNAL, command.name, "stops containers that nobody named", fx.BROAD)


def _build(command: Command) -> None:
    syntax = """f|file=list t|tag= build-arg= target= platform= progress= label= cache-from=
        cache-to=unrecognised o|output= iidfile|metadata-file=write
        secret|ssh|allow|build-context=unrecognised push"""
    arguments = Check(syntax).read(command)
    outputs = arguments.values("output")
    if arguments.has("push") or any("registry" in spec or "push=true" in spec for spec in outputs):
        command.does(fx.REMOTE, command.name, "pushes an image to a registry")
    for spec in outputs:
        if "dest=" in spec or "=" not in spec:
            command.writes(spec.rpartition("dest=")[2].partition(",")[0])
    if any("://" in word or word.startswith("git@") for word in arguments.operands):
        command.does(fx.INSTALL, command.name, "builds code from another machine")


def _inspect(command: Command) -> None:
    """The whole description of a container or a service has the variables that it was given."""
    arguments = read_options(command.args, "f|format= type= help", EXACT)
    kind = arguments.value("type") or command.name.split(" ")[-2]
    template = arguments.value("format") or ""
    fields = "".join(char if char.isalnum() or char in ".$" else " " for char in template).split()
    if arguments.has("help") or kind in ("image", "network", "volume", "node", "secret", "config"):
        LOOKS(command)
    elif "Env" in template:
        command.does(fx.SECRET, "a container's environment", "prints variables that may be credentials")
    elif "{{" not in template or not is_literal(template) or any(map(_holds_variables, fields)):
        command.unrecognised("prints variables that may be credentials")
    else:
        LOOKS(command)


def _holds_variables(field: str) -> bool:
    return field in (".", "$") or field.endswith((".Config", "Spec", ".TaskTemplate"))


def _compose_config(command: Command) -> None:
    syntax = "o|output=write q|quiet|services|volumes|images|profiles|networks|no-interpolate|help"
    if not take_options(command, syntax, EXACT).has("help") and command.file_text(".env") is not None:
        command.reads(".env")  # Its values are filled in and printed.


_MANAGES = Action(fx.SERVICE, "starts, stops or changes a container")
_PRUNES = destroys("deletes every unused container, image, volume or cache of its kind", options="filter=")
_REMOVES = destroys("deletes a container or image and whatever only it holds")
_PUSHES = changes_remote("pushes an image to a registry")
_PULLS = Action(fx.SERVICE, "downloads an image")
_SAVES = Action(fx.SERVICE, "saves an image or container", options="o|output=write")
_CLUSTER = changes_remote("changes a swarm's services")
_COMMON: dict[str, Program] = {
    "inspect": _inspect,
    "ls list ps images logs top stats port diff history events version info df show wait help": LOOKS,
    "run create exec": _enter,
    "cp": _copy,
    "build": _build,
    "start restart pause unpause rename update attach tag commit load import": _MANAGES,
    "stop kill": _stop,
    "rm rmi remove": _REMOVES,
    "prune": _PRUNES,
    "push": _PUSHES,
    "pull": _PULLS,
    "save export": _SAVES,
}
_COMPOSE = Group(
    {
        "config convert": _compose_config,
        "down": Action(
            fx.SERVICE,
            "stops the project's containers",
            options="v|volume|volumes rmi= t|timeout=",
            when={
                "volumes": (fx.DESTROY, "deletes the project's volumes, and the data in them"),
                "rmi": (fx.DESTROY, "deletes the project's images"),
            },
            advice=_KEEPS_DATA,
        ),
        "up watch scale": Action(
            fx.SERVICE,
            "starts the project's containers",
            options="V|renew-anon-volumes",
            when={"renew-anon-volumes": (fx.DESTROY, "replaces anonymous volumes with empty ones")},
        ),
        **_COMMON,
    },
    """f|file=list p|project-name= profile= env-file=list project-directory=list ansi= progress= parallel= v
    compatibility dry-run verbose no-ansi""",
)


def _manages(**special: Program) -> Group:
    return Group({**special, "ls list inspect ps logs services show du version": LOOKS}, otherwise=CONFIGURES)


_DESTROYS_VOLUME = destroys("deletes a volume and the data in it", advice=_KEEPS_DATA)
_DOCKER = Group(
    {
        "container image pod": Group(_COMMON),
        "compose": _COMPOSE,
        "volume": _manages(rm=_DESTROYS_VOLUME, remove=_DESTROYS_VOLUME, prune=_PRUNES, create=_MANAGES),
        "network context": _manages(rm=_REMOVES, remove=_REMOVES, prune=_PRUNES, create=_MANAGES),
        "system": Group({"df info events": LOOKS, "prune reset": _PRUNES}),
        "buildx builder": _manages(
            build=_build, bake=_build, prune=_PRUNES, rm=_REMOVES, imagetools=_manages(create=_PUSHES)
        ),
        "manifest": _manages(push=_PUSHES),
        "machine": _manages(rm=_REMOVES, reset=_PRUNES),
        "service stack node swarm secret config": Group(
            {
                "ls list ps logs services": LOOKS,
                "inspect": _inspect,
                "rm remove down leave": destroys("deletes part of a swarm"),
            },
            otherwise=_CLUSTER,
        ),
        "plugin": Group({"ls inspect": LOOKS}, otherwise=INSTALLS_TOOL),
        "search": QUERIES,
        "unshare": Runner(),
        "login logout": CONFIGURES,
        **_COMMON,
    },
    _GLOBAL,
)


def _docker(command: Command) -> None:
    daemons = read_options(command.args, _GLOBAL, EXACT, in_order=True).values("host")
    is_elsewhere = False
    for daemon in daemons or [command.env[name] for name in ("DOCKER_HOST",) if name in command.env]:
        if daemon.startswith("unix://"):
            command.does(
                fx.FETCH, command.path(daemon.removeprefix("unix://")), "talks to a socket", fx.SOCKET
            )
        else:
            command.fetches(daemon)
            is_elsewhere = not is_loopback(host_of(daemon))
    _DOCKER(command)
    if is_elsewhere:
        for effect in command.part.effects:
            if effect.kind == fx.SERVICE:
                effect.kind = fx.REMOTE


def _machine_shell(command: Command) -> None:
    arguments = read_options(command.args, "c|command= p|profile=", EXACT)
    command.does(fx.SERVICE, command.name, "runs a command in a virtual machine")
    script = arguments.value("command") or " ".join(arguments.operands)
    command.run_script(script, launch=Launch(place=command.name))


PROGRAMS: dict[str, Program] = {
    "docker podman nerdctl finch": _docker,
    "docker-compose podman-compose": _COMPOSE,
    "crictl buildah": Group(
        {"ps pods images containers logs stats info version": LOOKS, "rm rmi rmp prune": _REMOVES}
    ),
    "skopeo crane oras": Group(
        {
            "inspect list-tags ls catalog digest version": QUERIES,
            "delete": destroys("deletes an image from a registry"),
            "copy cp sync push tag": _PUSHES,
        }
    ),
    "minikube kind k3d colima vagrant limactl multipass": Group(
        {
            "status get list ls info version ip logs global-status validate": LOOKS,
            "start stop up halt create suspend resume reload": SERVES,
            "delete destroy purge prune": destroys("deletes a local cluster or virtual machine"),
            "ssh": _machine_shell,
            "kubectl": lambda command: command.run(
                ["kubectl", *(word for word in command.args if word != "--")]
            ),
            "cluster": _manages(delete=destroys("deletes a local cluster")),
        },
        "p|profile=",
    ),
}

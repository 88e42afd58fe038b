"""Node, Deno and their loaders run any script or inline code, and preload any module through an option."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit import Launch
from ..toolkit.actions import (
    INSTALLS,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    RUNS,
    Runner,
    is_unseen_script,
    runs_unless_asked,
)
from ..toolkit.checks import BUILD, FORMAT, LINT, TESTS, state_check
from ..toolkit.options import EXACT
from ..toolkit.registries import NODE_TOOLS, is_tool_of
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_NODE = """e|eval= p|print v|version h|help c|check test run=
    r|require|import|loader|experimental-loader|preload= input-type= env-file=list P|project|tsconfig=list
    test-name-pattern= test-reporter= C|conditions= test-reporter-destination|redirect-warnings=write
    cpu-prof-dir|heap-prof-dir|diagnostic-dir=write inspect|inspect-brk|inspect-wait=?unrecognised"""
_LOADERS = ("tsx", "tsx/esm", "ts-node/register", "ts-node/esm", "dotenv/config", "@swc-node/register")


def _inline(command: Command, code: str) -> None:
    from ..toolkit.inline_code import JAVASCRIPT, state_inline
    from .purity import files_read

    # Other runtimes have other globals.
    files = files_read(code) if command.name.startswith("node") else None
    if files is None:
        state_inline(command, code, JAVASCRIPT)
    for file in files or ():
        command.reads(file)


def _node(command: Command) -> None:
    arguments = take_options(command, _NODE, EXACT, in_order=True)
    script, *args = arguments.operands or ["-"]
    code = arguments.value("eval") or (script if arguments.has("print") and script != "-" else None)
    if arguments.has("print") and args[:1] in (["-e"], ["--eval"], ["-p"], ["--print"]):
        code = "\n".join([script, *args[1:]])  # Its options go on after the code.
    reporters = (name for name in arguments.values("test-reporter") if not name.isalpha())
    for module in (*arguments.values("preload"), *reporters):
        if module.startswith("data:"):
            command.opaque("preloads inline code")
        elif module not in _LOADERS:
            command.does(fx.RUN, module, "preloads a module")
    if code is not None:
        _inline(command, code)
    elif arguments.has("run"):
        command.run(["npm", "run", arguments.value("run") or "", "--", *arguments.operands])
    elif arguments.has("test", "check"):
        state_check(command, test=arguments.has("test"), targets=arguments.operands)
    elif is_unseen_script(script):
        command.opaque("runs a script that we cannot see")
    elif "node_modules/.bin/" in script:
        command.run([script, *args])
    elif program := _packaged_program(script):
        command.run([program, *args])
    elif script != "-":
        command.does(fx.RUN, command.path(script), "runs a script")
        if script == "ace":
            RUNS(command)
    elif command.stdin is not None:
        _inline(command, command.stdin)
    elif not arguments.has("version", "help"):
        command.unrecognised("opens an interactive session")


def _packaged_program(script: str) -> str:
    """`node_modules/jest/bin/jest.js` is jest."""
    folders = script.removeprefix("./").split("/")
    name = folders[-1].partition(".")[0]
    is_own = folders[0] == "node_modules" and folders[1:2] in ([name], ["typescript"]) and ".." not in folders
    return name if is_own and is_tool_of(name, NODE_TOOLS) else ""


def _deno_test(command: Command) -> None:
    TESTS(command)
    if any("://" in word or word.startswith(("npm:", "jsr:")) for word in command.args):
        _deno_run(command)


def _deno_run(command: Command) -> None:
    if any(word.startswith(("http://", "https://", "npm:", "jsr:")) for word in command.args):
        command.does(fx.INSTALL, command.name, "downloads code and runs it")
    else:
        command.does(fx.RUN, command.name, "runs a script")


def _deno_task(command: Command) -> None:
    from ..tasks.manifests import run_json_task

    run_json_task(command, "deno.json", "tasks")


def _cross_env(command: Command) -> None:
    count = next((at for at, word in enumerate(command.args) if "=" not in word), len(command.args))
    if command.name == "cross-env-shell":
        env = dict(word.split("=", 1) for word in command.args[:count])
        command.run_script(" ".join(command.args[count:]), launch=Launch(env=env))
    elif command.args[count:]:
        command.run(["env", *command.args])


def _dotenv(command: Command) -> None:
    syntax = "e|f|file|env-file=list c= v= p= o|override|overload debug q|quiet"
    arguments = take_options(command, syntax, EXACT, in_order=True, closed=True)
    words = arguments.operands
    if arguments.has("p") or words[:1] in (["list"], ["get"], ["decrypt"], ["keypair"]):
        command.does(fx.SECRET, command.name, "prints what a settings file holds")
    elif words[:1] in (["set"], ["unset"], ["encrypt"]):
        command.writes(arguments.value("env-file") or ".env")
    elif words[:1] == ["run"]:
        command.args = words[1:]
        Runner(syntax)(command)
    elif words:
        command.run(["env", *arguments.values("v"), *words] if arguments.has("v") else words)


PROGRAMS: dict[str, Program] = {
    "node nodejs tsx ts-node vite-node babel-node": _node,
    "deno": Group(
        {
            "test bench coverage": _deno_test,
            "lint check": LINT,
            "fmt": FORMAT,
            "compile bundle doc": BUILD,
            "info help types": LOOKS,
            "task": _deno_task,
            "eval": lambda command: _inline(command, " ".join(command.args[-1:])),
            "add install": INSTALLS,
            "upgrade uninstall": INSTALLS_TOOL,
            "publish deploy": PUBLISHES,
        },
        "V q|quiet A|allow-all",
        bare=runs_unless_asked,
        otherwise=_deno_run,
    ),
    "cross-env cross-env-shell": _cross_env,
    "dotenv dotenvx env-cmd": _dotenv,
    "c8 nyc": Runner(
        "r|reporter= o|reports-dir|report-dir=write all check-coverage lines= include= exclude="
    ),
    "corepack": Group(
        {"npm pnpm yarn npx": lambda command: command.run(command.part.words[1:])},
        "v",
        otherwise=INSTALLS_TOOL,
    ),
}

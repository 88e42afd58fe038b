"""C and C++ tools write where `-o` says, load plugins, install into the system, and `cmake -E` is a shell."""

from __future__ import annotations

from ... import effects as fx
from ..tasks.names import state_name, state_task
from ..toolkit.actions import INSTALLS_TOOL, LOOKS
from ..toolkit.checks import Check, outward_paths, state_check
from ..toolkit.options import EXACT, WORDS
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_LOADS_CODE = tuple("-fplugin -wrapper -specs --specs -B -Xclang -fpass-plugin -fuse-ld=/ @".split())
_SEARCH_PATHS = ("-I", "-L", "-isystem", "-D", "-l", "-Wl,-rpath")
_CMAKE_TOOLS = {
    "rm": ["rm"],
    "remove": ["rm"],
    "remove_directory": ["rm", "-r"],
    "copy": ["cp"],
    "rename": ["mv"],
    "make_directory": ["mkdir"],
}


def _compile(command: Command) -> None:
    if any(word.startswith(_LOADS_CODE) for word in command.args):
        command.unrecognised("has an option that loads other code")
    words = (word for word in command.args if not (word.startswith(_SEARCH_PATHS) and word[2:]))
    command.args = [f"-o={word[2:]}" if word.startswith("-o") and word[2:] else word for word in words]
    Check("o|output=write MF=write I= L= D= x= include=read", style=WORDS)(command)


def _targets(command: Command, names: list[str], folders: list[str]) -> None:
    state_check(command, test="test" in names, targets=folders)
    for name in names:
        state_name(command, name)
        if name.partition("/")[0] in ("install", "uninstall"):
            INSTALLS_TOOL(command)


def _cmake(command: Command) -> None:
    if command.args[:1] == ["-E"]:
        tool, *args = command.args[1:] or ["true"]
        command.run([*_CMAKE_TOOLS.get(tool, [tool]), *args])
        return
    syntax = "S=list B=create build=list t|target= G= D= C=list P=unrecognised install= j|parallel=? preset= config="
    arguments = take_options(command, syntax, EXACT)
    if arguments.has("install"):
        INSTALLS_TOOL(command)
    if any(
        sign in value for value in arguments.values("D") for sign in ("LAUNCHER", "INCLUDE=", "COMPILER=/")
    ):
        command.unrecognised("sets a variable that can run other code", fx.SMUGGLED)
    _targets(
        command,
        arguments.values("target") + (arguments.operands if arguments.has("build") else []),
        arguments.values("S", "build", "C") + outward_paths(arguments.operands),
    )


def _ninja(command: Command) -> None:
    arguments = take_options(command, "C=cwd f=list j= k= l= d= t= w=", EXACT)
    _targets(command, arguments.operands, arguments.values("f"))


def _bazel(command: Command) -> None:
    command.args = [word.removeprefix("//") for word in command.args]  # A label is not an absolute path.
    syntax = "run_under|workspace_status_command=opaque config= c|compilation_mode="
    Check(syntax, test=command.name.endswith(("test", "coverage")))(command)


def _bazel_run(command: Command) -> None:
    label = next((word for word in command.args if not word.startswith("-")), "")
    command.does(fx.RUN, label, "runs project code")
    state_name(command, label.rpartition(":")[2])


def _zig_build(command: Command) -> None:
    for step in Check("p|prefix=write").read(command).operands:
        state_task(command, step)


PROGRAMS: dict[str, Program] = {
    "cc c++ gcc g++ clang clang++ gfortran nvcc": _compile,
    "cmake": _cmake,
    "ninja": _ninja,
    "ctest": Check(
        "test-dir=list R= E= L= j= C= O|output-log|output-junit=write S|script|D|dashboard|test-command=opaque",
        test=True,
    ),
    "meson": Group(
        {
            "setup compile configure introspect": Check("C=list"),
            "test": Check("C=list wrapper=opaque", test=True),
            "install": INSTALLS_TOOL,
        }
    ),
    "bazel bazelisk buck2": Group(
        {
            "build query cquery aquery clean test coverage": _bazel,
            "info version help": LOOKS,
            "run": _bazel_run,
        }
    ),
    "clang-format": Check("i style=", rewrites="i", style=WORDS),
    "clang-tidy cppcheck cpplint": Check(
        "p=list load|addon=opaque export-fixes|output-file=write", rewrites="fix fix-errors", style=WORDS
    ),
    "pkg-config pkgconf": LOOKS,
    "zig": Group(
        {"build": _zig_build, "build-exe ast-check": Check(), "test": Check(test=True), "version env": LOOKS}
    ),
}

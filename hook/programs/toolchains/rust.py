"""Cargo installs and publishes crates, and `--config` can name any program as its runner or compiler."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import (
    CHANGES_REGISTRY,
    CONFIGURES,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    QUERIES,
    RUNS,
    Packages,
)
from ..toolkit.checks import ALWAYS, BUILD, Check, state_check
from ..toolkit.options import EXACT
from ..toolkit.table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_COMMON = """manifest-path=list target-dir=write artifact-dir|out-dir=write config=opaque Z=unrecognised
    p|package= F|features= j|jobs= bin= test= example= bench= target= profile= exclude= color= message-format=
    E|filterset= output-path|output-dir=write"""
_RUSTC_RUNS = ("linker", "link-arg", "codegen-backend")


def _compiles(check: Check) -> Program:
    def describe(command: Command) -> None:
        check(command)
        if any(word.removeprefix("-C").startswith(_RUSTC_RUNS) for word in command.args):
            command.unrecognised("passes options to the linker")

    return describe


def _clean(command: Command) -> None:
    arguments = take_options(command, "target-dir=delete-tree manifest-path=list", EXACT)
    state_check(command, targets=arguments.values("manifest-path"))
    if "CARGO_TARGET_DIR" in command.env:
        command.deletes(command.env["CARGO_TARGET_DIR"], fx.RECURSIVE)


def _cargo_wrapper(command: Command) -> None:
    """These run one of Cargo's own subcommands in their way, or else the tests."""
    verb = next((word for word in command.args if word in ("run", "publish", "install")), None)
    if verb:
        command.run(["cargo", verb])
    _TESTS(command)


def _task(command: Command) -> None:
    from ..tasks.definitions import state_passed_on
    from ..tasks.names import state_task

    name, *args = command.args or ["default"]
    state_task(command, name, args)
    state_passed_on(command, args)


def _rustup_run(command: Command) -> None:
    words = take_options(command, "install", in_order=True).operands
    if words[1:]:
        command.run(words[1:])


def _run_plugin(command: Command) -> None:
    command.run([command.subcommand, *command.args])


def _audit(command: Command) -> None:
    if "fix" in command.args:
        INSTALLS_DECLARED(command)
    else:
        Check(_COMMON)(command)


def _install(command: Command) -> None:
    if command.args == ["--list"]:
        LOOKS(command)
    else:
        INSTALLS_TOOL(command)


def _default_toolchain(command: Command) -> None:
    if command.args:
        INSTALLS_TOOL(command)
    else:
        LOOKS(command)


_BUILDS = _compiles(Check(_COMMON + " open!unrecognised", rewrites="fix"))
_TESTS = Check(_COMMON, test=True)
_CARGO = Group(
    {
        "test t bench mutants": _TESTS,
        "tarpaulin": Check(_COMMON + " coveralls=unrecognised", test=True),
        "llvm-cov miri hack": _cargo_wrapper,
        "nextest": Group({"run r list": _TESTS}),
        "insta": Group(
            {"test": _TESTS, "pending-snapshots show": LOOKS, "accept reject": BUILD}, otherwise=RUNS
        ),
        "build b check c clippy doc d rustc rustdoc package expand udeps machete bloat semver-checks"
        " shear public-api": _BUILDS,
        "fmt fix sort": Check(_COMMON, rewrites=ALWAYS, unless="check"),
        "deny audit outdated": _audit,
        "clean": _clean,
        "run r": RUNS,
        "xtask make": _task,
        "tree metadata version help locate-project pkgid verify-project read-manifest report": Row(
            "config=opaque", style=EXACT
        ),
        "search info": QUERIES,
        "fetch update vendor generate-lockfile remove rm": INSTALLS_DECLARED,
        "add": Packages("F|features= p= rename= git|path|package="),
        "install binstall uninstall": _install,
        "publish release": PUBLISHES,
        "yank owner": CHANGES_REGISTRY,
        "new init login logout": CONFIGURES,
        "watch": Row("s|shell=shell x|exec=", does=(fx.RUN, "runs commands whenever a file changes")),
        "sqlx": _run_plugin,
    },
    "V list q|quiet v|verbose locked frozen offline color= explain= C=cwd config=opaque Z=unrecognised",
)


def _cargo(command: Command) -> None:
    if command.args and command.args[0].startswith("+") and "/" not in command.args[0]:
        command.args = command.args[1:]  # the toolchain
    _CARGO(command)


_LISTS_OR_INSTALLS = Group({"list": LOOKS}, otherwise=INSTALLS_TOOL)

PROGRAMS: dict[str, Program] = {
    "cargo cross": _cargo,
    "rustc rustdoc": _compiles(Check("o=write out-dir=write C= L= l= A= W= D= edition= print= explain=")),
    "rustfmt": Check("config-path=list edition= emit= config=", rewrites=ALWAYS, unless="check"),
    "rustup": Group(
        {
            "show which check help": LOOKS,
            "toolchain target component override": _LISTS_OR_INSTALLS,
            "run": _rustup_run,
            "default": _default_toolchain,
            "install uninstall update self": INSTALLS_TOOL,
        },
        "V v|verbose q|quiet",
    ),
    "wasm-pack maturin trunk": Group(
        {
            "build": Check("d|o|out|out-dir|dist=write"),
            "test": _TESTS,
            "develop": INSTALLS_DECLARED,
            "publish upload": PUBLISHES,
        }
    ),
}

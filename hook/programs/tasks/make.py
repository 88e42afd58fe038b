"""Make runs whatever a target's recipe says, and a variable on its command line can replace any part of
one.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit.checks import outward_paths, state_check
from ..toolkit.table import take_options
from .definitions import definition_text, is_running, walk_definition
from .makefile import Makefile
from .names import state_task

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_OPTIONS = """C|directory=cwd f|makefile|file= I|include-dir= j|jobs=? l|load-average=? o|old-file= W|what-if=
    O|output-sync=? E|eval=opaque t|touch!unrecognised n|just-print|recon|dry-run v|version h|help"""
_DEFAULT_FILES = ("GNUmakefile", "makefile", "Makefile")
_RUNS_RECIPES = ("SHELL", ".SHELLFLAGS", "MAKE", "MAKEFLAGS", "MAKEFILES")
_SETTINGS = (".env", "token", "secret", "password", "credential")
_TERMINAL = (">&2", ">& 2", "/dev/stderr", "/dev/fd/", "/dev/tty", " -x", "xtrace")
_NAMES_PROGRAM = ("CC", "CXX", "LD", "AR", "GO", "PYTHON", "CMD", "COMMAND", "RUN", "RUNNER", "EXEC")
_STANDARD_PROGRAMS = ("cc", "c++", "gcc", "g++", "clang", "clang++", "go", "python", "python3")


def _make(command: Command) -> None:
    arguments = take_options(command, _OPTIONS)
    if arguments.has("version", "help") or is_running(command):
        return
    overrides = _overrides(command, [word for word in arguments.operands if "=" in word])
    goals = [word for word in arguments.operands if "=" not in word and not word.isdigit()]
    makefile, file = _read(command, arguments.values("file"), overrides)
    for script in dict.fromkeys(makefile.start_up):
        captured = script not in makefile.printed and _loads_setting(script)
        walk_definition(command, script, [], file=file, cwd=command.cwd, vouched=True, captured=captured)
    for goal in goals or [makefile.default_goal() or "all"]:
        recipes = makefile.recipes(goal, dry_run=arguments.has("dry-run"))
        if arguments.has("dry-run") or (goal in ("help", "clean") and recipes):
            # These are judged by their recipes alone.
            state_check(command, targets=[file])
            vouched = False
        else:
            vouched = state_task(command, goal, list(overrides.values()), file=file)
        for script in recipes:
            walk_definition(command, script, [], file=file, cwd=command.cwd, vouched=vouched)
    if makefile.is_partial:
        command.unrecognised("has a Makefile that is too intricate to follow")


def _loads_setting(script: str) -> bool:
    """Keeping a credential in a variable does not show it. What goes to the terminal is not kept."""
    script = script.lower()
    return any(sign in script for sign in _SETTINGS) and not any(sign in script for sign in _TERMINAL)


def _read(command: Command, names: list[str], overrides: dict[str, str]) -> tuple[Makefile, str]:
    makefile = Makefile(command, overrides)
    for name in names or _DEFAULT_FILES:
        text = command.stdin if name == "-" else definition_text(command, name)
        if name == "-" or name.startswith("/dev/"):
            command.opaque("reads its Makefile from another command")
        if text is not None and is_literal(text):
            makefile.read(text)
            if not names:
                return makefile, command.path(name)
    return makefile, command.path(names[-1] if names else "Makefile")


def _overrides(command: Command, assignments: list[str]) -> dict[str, str]:
    """The agent chose these values, so the project does not vouch for them."""
    overrides = {}
    for assignment in assignments:
        spelled, _, value = assignment.partition("=")
        name = spelled.rstrip(":?+!")
        if name in _RUNS_RECIPES or spelled.endswith("!") or "$(" in value or "${" in value:
            command.opaque(f"sets {name}, which makes it run other code", fx.SMUGGLED)
        elif any(char in value for char in ";&|`<>\n") or (name in _NAMES_PROGRAM and " " in value):
            command.unrecognised(f"puts shell code in {name}")
            command.run_script(value)
        elif name in _NAMES_PROGRAM and value not in _STANDARD_PROGRAMS:
            command.unrecognised(f"chooses the program that {name} stands for")
        elif not is_literal(value) or outward_paths(value.split()):
            command.unrecognised(f"sets {name} to something that may lie outside the project", fx.SMUGGLED)
        overrides[name] = value if is_literal(value) else "$(unknown value)"
    return overrides


PROGRAMS: dict[str, Program] = {"make gmake": _make}

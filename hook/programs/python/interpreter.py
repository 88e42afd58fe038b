"""Python runs any module, script or inline code. Inline code is approved only when its syntax tree shows
nothing but computing and reading.
"""

from __future__ import annotations

from ... import effects as fx
from ...targets import is_within
from ...words import is_literal
from ..toolkit.actions import LOOKS, SERVES, is_unseen_script, names_guard
from ..toolkit.checks import TESTS, Check, state_check
from ..toolkit.options import EXACT
from ..toolkit.table import Row, lookup, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_OPTIONS = "c= m= W= X= V|version h|help i b B d E I O P q s S u v x check-hash-based-pycs="
# Modules that do what the program of the same name does.
_PROGRAM_MODULES = frozenset(
    """pytest pip pipx uv poetry pdm hatch pipenv tox nox ruff black isort mypy pyright basedpyright flake8
    pylint pyflakes pycodestyle pydocstyle bandit vulture coverage pre_commit twine mkdocs alembic flask
    uvicorn yamllint codespell autopep8 yapf autoflake pip_audit pipdeptree celery ty pyrefly semgrep djlint""".split()
)
_RENAMED_MODULES = {"django": "django-admin", "sphinx": "sphinx-build", "awscli": "aws"}


def _python(command: Command) -> None:
    args, rest = _split(command.args)
    command.args = args
    arguments = take_options(command, _OPTIONS, EXACT, in_order=True, closed=True)
    code, module = arguments.value("c"), arguments.value("m")
    script, *script_args = arguments.operands or ["-"]
    if any("." in value.partition("::")[2] for value in arguments.values("W")) or any(
        "/" in value or "site" in value for value in arguments.values("X")
    ):
        command.unrecognised("has a setting that can load a module or write files")
    if module is not None:
        _module(command, module, rest)
    elif code is not None:
        _inline(command, code, ["-c", *rest])
    elif arguments.has("version", "help"):
        return
    elif script not in ("-", "/dev/stdin"):
        _run_file(command, script, script_args)
    elif command.stdin is None:
        command.unrecognised("opens an interactive session")
    else:
        _inline(command, command.stdin, ["-", *script_args])
    if arguments.has("i") and command.stdin is not None:
        _inline(command, command.stdin, [])


def _split(args: list[str]) -> tuple[list[str], list[str]]:
    """The value of `-c` or `-m` ends the interpreter's own options."""
    position = 0
    while position < len(args) and args[position].startswith("-") and args[position] != "-":
        word = args[position]
        letter = next((char for char in word if char in "cmWX" and not word.startswith("--")), "")
        position += 2 if letter and word.index(letter) == len(word) - 1 else 1
        if letter in ("c", "m"):
            return args[:position], args[position:]
    return args, []


def _inline(command: Command, code: str, argv: list[str]) -> None:
    from .inline import state_python

    state_python(command, code, argv)


def _timeit(command: Command) -> None:
    syntax = "s|setup= n|number= r|repeat= u|unit= p|process v|verbose"
    arguments = take_options(command, syntax, in_order=True, closed=True)
    _inline(command, "\n".join([*arguments.values("setup"), *arguments.operands]), [])


def _run_under_tool(command: Command) -> None:
    arguments = take_options(command, "m o|outfile=write s|sort= c|command=opaque", EXACT, in_order=True)
    command.run(["python", *(["-m"] if arguments.has("m") else []), *arguments.operands])


def _serve_folder(command: Command) -> None:
    folder = command.path(take_options(command, "d|directory= b|bind= p|protocol=").value("directory") or ".")
    SERVES(command)
    home = command.path(command.world.user_home)
    if is_within(home, folder) or folder.startswith(home + "/."):
        command.does(fx.SECRET, folder, "serves a folder that holds credentials")


def _archive(command: Command) -> None:
    if len(command.args) == 2 and command.args[0] in ("-l", "--list", "-t", "--test"):
        command.lists(command.args[1])
    else:
        command.does(fx.RUN, command.name, "runs a Python module")


def _ipython(command: Command) -> None:
    arguments = take_options(command, "c= V|version", EXACT, in_order=True)
    if not arguments.has("version"):
        command.does(fx.RUN, command.name, "runs inline code")
    for code in arguments.values("c") or filter(None, [command.stdin]):
        _inline(command, code, [])


def _module(command: Command, module: str, args: list[str]) -> None:
    standard = lookup(_STANDARD_MODULES, module)
    if names_guard(module):
        command.does(fx.GUARD, module, "runs the guard's own code outside its command line")
    elif standard:
        command.enter(f"-m {module}", args)
        standard(command)
    elif module in _PROGRAM_MODULES or module in _RENAMED_MODULES:
        command.run([_RENAMED_MODULES.get(module, module.replace("_", "-")), *args])
    else:
        command.does(fx.RUN, module, "runs a Python module")
        return
    if is_shadowed(command, module):
        command.does(fx.RUN, module, "runs a local file in place of the module of that name")


def is_shadowed(command: Command, module: str) -> bool:
    """Python looks for a module in the working folder first."""
    name = module.partition(".")[0]
    files = (f"{name}.py", f"{name}/__init__.py")
    return not is_literal(command.cwd) or any(command.file_text(file) is not None for file in files)


def _run_file(command: Command, script: str, args: list[str]) -> None:
    path = command.path(script)
    name = script.rpartition("/")[2]
    if is_unseen_script(script):
        command.opaque("runs a script that we cannot see")
    elif "/aport/runtime" in path or "/aport_tui/" in path or name == "aport-tui":
        command.does(fx.GUARD, path, "runs the guard's own code outside its command line")
    elif name == "manage.py":
        command.run(["django-admin", *args])
    elif name in ("runtests.py", "run_tests.py"):
        command.args = [script, *args]
        TESTS(command)
    elif name == "setup.py" and args[:1] in (["build"], ["build_ext"], ["sdist"]) and _all_flags(args[1:]):
        state_check(command, targets=[script])
    elif name == "setup.py" and not {"upload", "register"}.isdisjoint(args):
        command.does(fx.REMOTE, "setup.py upload", "publishes a package")
    elif name == "setup.py" and "install" in args:
        command.does(fx.INSTALL, command.cwd, "installs a package")
    else:
        command.does(fx.RUN, path, "runs a script")


def _all_flags(args: list[str]) -> bool:
    return set(args) <= {"--inplace", "-i", "--force", "bdist_wheel"}


_STANDARD_MODULES: dict[str, Program] = {
    "json.tool json": Row("indent=", "read write"),
    "unittest": Check("k= s|start-directory=list t|top-level-directory=list p|pattern=", test=True),
    "doctest": Check(test=True),
    "py_compile compileall tabnanny": Check(),
    "build": Check("o|outdir=write C|config-setting="),
    "ast tokenize dis": Row("", "read*"),
    "site sysconfig platform calendar uuid this": LOOKS,
    "venv virtualenv": Row(
        "prompt= p|python= clear", "create*", when={"clear": (fx.INSTALL, "empties the folder first")}
    ),
    "http.server SimpleHTTPServer": _serve_folder,
    "zipfile tarfile": _archive,
    "timeit": _timeit,
    "cProfile profile pdb": _run_under_tool,
}

PROGRAMS: dict[str, Program] = {
    "python python2 python3 py pypy pypy3 " + " ".join(f"python3.{minor}" for minor in range(7, 16)): _python,
    "ipython ipython3": _ipython,
    "virtualenv": _STANDARD_MODULES["venv virtualenv"],
}

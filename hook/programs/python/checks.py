"""Python's test runners, linters and formatters write reports and rewrite files where they are told to;
`pytest --basetemp` empties the folder that it names.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import CONFIGURES, DEPLOYS, INSTALLS_DECLARED, LOOKS, RUNS, SERVES
from ..toolkit.checks import ALWAYS, BUILD, LINT, TESTS, Check, state_check
from ..toolkit.options import EXACT, GNU
from ..toolkit.table import Group, Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_PYTEST = Check(
    """k= m= n|numprocesses= r= W= p= o|override-ini= c|config-file=list rootdir=list confcutdir=list tb=
    maxfail= durations= deselect= ignore= ignore-glob= timeout= dist= cov-report= cov-config=list log-level=
    basetemp=delete-tree junitxml|junit-xml=write html=write log-file=write report-log|result-log=write
    json-report-file=write debug=?write pastebin= tx=opaque pdbcls=unrecognised envfile=list""",
    test=True,
    when={"pastebin": (fx.REMOTE, "posts the test output to a public paste site")},
)


def _pytest(command: Command) -> None:
    arguments = _PYTEST.read(command)
    for report in arguments.values("cov-report"):
        form, _, destination = report.partition(":")
        if destination and not form.startswith("term"):
            command.writes(destination)
    for setting in arguments.values("override-ini"):
        name, _, value = setting.partition("=")
        if name in ("cache_dir", "log_file"):
            command.writes(value)
        elif name in ("pythonpath", "testpaths"):
            state_check(command, test=True, targets=value.split())
        elif name == "addopts" and value not in ("", "-q"):
            command.unrecognised(f"overrides `{name}`")


def _coverage_run(command: Command) -> None:
    syntax = "m|module source= include= omit= rcfile=list data-file=write concurrency= context="
    arguments = take_options(command, syntax, EXACT, in_order=True)
    command.run(["python", *(["-m"] if arguments.has("module") else []), *arguments.operands])


def _sphinx(command: Command) -> None:
    syntax = "b|builder= M= d=write c=list D= j= t= w=write"
    arguments = Check(syntax).read(command)
    for output in arguments.operands[1:2]:
        if arguments.value("M") == "clean":
            command.deletes(output, fx.RECURSIVE)
        else:
            command.writes(output)


_RUFF = (
    "config=list o|output-file=write cache-dir=write select= ignore= extend-select= exclude= output-format="
)
_RUFF_CHECK = Check(_RUFF, rewrites="fix fix-only add-noqa", unless="diff no-fix")
_REPORT = Check("o=write d|directory=write data-file=write rcfile=list include= omit= fail-under=")


def _jupyter(command: Command) -> None:
    if command.args == ["--version"]:
        LOOKS(command)
    else:
        RUNS(command)


PROGRAMS: dict[str, Program] = {
    "pytest py.test": _pytest,
    "nosetests nose2 behave": TESTS,
    "ruff": Group(
        {
            "check": _RUFF_CHECK,
            "format": Check(_RUFF, rewrites=ALWAYS, unless="check diff"),
            "rule config linter version help analyze clean": LOOKS,
        },
        "V v|verbose q|quiet s|silent isolated config=list",
    ),
    "black isort pyupgrade ssort": Check(
        "l|line-length= t|target-version= config|settings-path=list profile= exclude= c|check-only|check",
        rewrites=ALWAYS,
        unless="check diff",
    ),
    "autopep8 yapf autoflake docformatter": Check("i|in-place style=", rewrites="in-place", style=GNU),
    "mypy dmypy": Check(
        """p|package= m|module= c|command= config-file=list cache-dir=write junit-xml=write python-version=
        html-report|xml-report|txt-report|linecount-report|cobertura-xml-report=write exclude=
        python-executable=list install-types""",
        when={"install-types": (fx.INSTALL, "installs missing stub packages")},
        style=GNU,
    ),
    "pyright basedpyright ty pyrefly pytype": Check("p|project=list pythonpath|python=list"),
    "flake8 pylint": Check(
        "rcfile|config=list output|output-file=write init-hook=opaque select= ignore= d|disable= e|enable=",
        style=GNU,
    ),
    "pyflakes pycodestyle pydocstyle bandit vulture radon deptry interrogate lint-imports pydoclint"
    " validate-pyproject check-manifest xenon refurb tach": LINT,
    "djlint": Check("configuration=list", rewrites="reformat"),
    "pip-audit": Check(
        "r|requirement=list o|output=write fix", when={"fix": (fx.INSTALL, "upgrades packages")}
    ),
    "pipdeptree": LOOKS,
    "coverage": Group(
        {
            "run": _coverage_run,
            "report html xml json lcov annotate combine erase": _REPORT,
            "debug help": LOOKS,
        }
    ),
    "pre-commit prek": Group(
        {
            "run validate-config validate-manifest": Check("c|config=list from-ref= to-ref= hook-stage="),
            "sample-config help": LOOKS,
            "install-hooks autoupdate": INSTALLS_DECLARED,
            "install clean gc": CONFIGURES,
            "uninstall": Row(does=(fx.SYSTEM, "removes the repository's commit hooks")),
            "try-repo": Row(does=(fx.INSTALL, "downloads hooks and runs them")),
        },
        "V",
        bare=BUILD,
    ),
    "sphinx-build": _sphinx,
    "mkdocs": Group(
        {"build": Check("d|site-dir=delete-tree f|config-file=list"), "serve": SERVES, "gh-deploy": DEPLOYS},
        "V q|quiet v|verbose",
    ),
    "uvicorn gunicorn hypercorn daphne streamlit fastapi": SERVES,
    "jupyter": _jupyter,
}

"""JavaScript's test runners, linters and bundlers rewrite files, empty their output folders and load any
module that an option names; `rimraf` is `rm -rf`.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import GlobMatch
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS,
    INSTALLS_TOOL,
    LOOKS,
    RUNS,
    SERVES,
    Action,
    changes_remote,
    runs_unless_asked,
)
from ..toolkit.checks import BUILD, FORMAT, LINT, TESTS, Check
from ..toolkit.options import EXACT, WORDS, read_options
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_JS_TESTS = Check(
    """c|config=list root|rootDir|dir=list t|testNamePattern= g|grep= f|fgrep= reporter= project=
    testPathPattern= outputFile|output-file=write coverageDirectory|coverage.reportsDirectory=delete-tree
    output=delete-tree globalSetup|globalTeardown|setupFiles|setupFilesAfterEnv|testRunner|runner|file=list
    r|require|import=list""",
    test=True,
)
_BUNDLES = Check(
    "c|config=list o|outfile|out-file|file|output=write d|outDir|outdir|out-dir|dir|output-path=write m|mode="
)
_SITE = Check("c|config=list o|d|out|outDir|out-dir|output-dir|output-path|dist-dir|dest|emptied= m|mode=")
_PRETTIER = Check("w|write config=list plugin=list ignore-path= log-level= parser=", rewrites="write")
_ESLINT = Check(
    """c|config=list o|output-file=write cache-location=write rulesdir=list f|format= ext= rule= max-warnings=
    ignore-pattern= ignore-path= init|inspect-config!unrecognised""",
    rewrites="fix",
)
_FRAMEWORK: dict[str, Program] = {
    "build check typecheck typegen sync prepare export compile": _SITE,
    "lint": _ESLINT,
    "test e2e": _JS_TESTS,
    "info version doctor": LOOKS,
    "dev start serve preview": SERVES,
    "add": INSTALLS,
    "deploy publish": changes_remote("deploys the project", unless="dry-run"),
}


def _rimraf(command: Command) -> None:
    for word in read_options(command.args, "", EXACT).operands:
        is_pattern = "*" in word and not isinstance(word, GlobMatch)
        command.deletes(GlobMatch(word, word) if is_pattern else word, fx.RECURSIVE)


def _changeset(command: Command) -> None:
    verb = "".join(command.args[:1])
    if verb == "status":
        LOOKS(command)
    elif verb == "publish":
        changes_remote("publishes packages")(command)
    else:
        CONFIGURES(command)


def _webpack(command: Command) -> None:
    if "serve" in command.args:
        SERVES(command)
    else:
        _BUNDLES(command)


PROGRAMS: dict[str, Program] = {
    "jest vitest mocha ava tap jasmine uvu karma": _JS_TESTS,
    "tsc vue-tsc tsgo": Check(
        """p|project=list outDir|outdir|outFile|outfile|out|declarationDir|tsBuildInfoFile|generateTrace=write
        t|target= m|module= lib= types= jsx= moduleResolution= clean""",
        style=WORDS,
    ),
    "eslint oxlint stylelint xo standard tslint": _ESLINT,
    "prettier": _PRETTIER,
    "oxfmt sort-package-json": FORMAT,
    "typedoc": _SITE,
    "graphql-codegen": BUILD,
    "syncpack ultracite": Group({"check lint list list-mismatches": LINT, "fix format": FORMAT}),
    "hardhat": Group(
        {"test coverage": Check("network=unrecognised config=list", test=True), "compile check": BUILD},
        otherwise=RUNS,
    ),
    "biome": Group(
        {
            "check lint format ci": Check("config-path=list", rewrites="write fix apply apply-unsafe"),
            "version explain rage": LOOKS,
        },
        "V",
    ),
    "svelte-check knip depcheck madge publint attw commitlint size-limit type-coverage jscpd ts-prune"
    " tsd depcruise expo-doctor browserslist secretlint": LINT,
    "esbuild rollup tsup tsdown swc babel tailwindcss postcss": _BUNDLES,
    "webpack rspack": _webpack,
    "vite": Group(_FRAMEWORK, "v host=? port= open", bare=SERVES),
    "next nuxt nuxi astro remix ng nest svelte-kit react-scripts vue-cli-service gatsby parcel docusaurus"
    " vitepress storybook expo react-router react-native": Group(_FRAMEWORK, "v", bare=runs_unless_asked),
    "playwright": Group(
        {
            "test": _JS_TESTS,
            "install install-deps uninstall": INSTALLS_TOOL,
            "show-report show-trace codegen open": SERVES,
        },
        "V",
    ),
    "cypress": Group({"run verify": TESTS, "open": SERVES, "info version": LOOKS}),
    "lint-staged": RUNS,
    "nodemon": Action(fx.RUN, "runs project code", options="x|exec=shell"),
    "rimraf del-cli premove": _rimraf,
    "shx": lambda command: command.run(command.args),
    "changeset": _changeset,
    "semantic-release release-it np gh-pages": changes_remote("publishes a release", unless="dry-run"),
    "vsce ovsx": Group(
        {"package ls": _BUNDLES, "publish unpublish": changes_remote("changes a published extension")}
    ),
}

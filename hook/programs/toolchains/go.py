"""Go's tools write where `-o` and the profile options say, run other programs through `-exec` and
`-toolexec`, and fetch and run any module named with a version.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    RUNS,
    Action,
    Packages,
    changes_remote,
)
from ..toolkit.checks import ALWAYS, BUILD, Check
from ..toolkit.options import WORDS
from ..toolkit.registries import run_fetched
from ..toolkit.table import Group, Row, lookup, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_BUILD = """C=cwd o=write p= tags= mod= modfile=list overlay=list pgo=list pkgdir=write buildmode= compiler=
    gcflags= asmflags= ldflags= gccgoflags=opaque installsuffix= covermode= coverpkg= exec=opaque
    toolexec=opaque vettool=opaque fixtool=opaque debug-actiongraph|debug-trace=write"""
_TEST = """ run= skip= bench= benchtime= count= cpu= fuzz= fuzztime= list= parallel= shuffle= timeout= vet=
    test.coverprofile|coverprofile=write test.cpuprofile|cpuprofile=write test.memprofile|memprofile=write
    test.blockprofile|blockprofile=write test.mutexprofile|mutexprofile=write test.trace|trace=write
    test.outputdir|outputdir=write"""
_GOFMT = Check("r= local= lang= srcdir= cpuprofile=write", rewrites="w", style=WORDS)
_ANALYSER = Check("tags= checks= f= config|conf=list out=write exclude=", rewrites="fix", style=WORDS)


def _compiles(check: Check) -> Program:
    def describe(command: Command) -> None:
        if any("-extld" in flags for flags in check.read(command).values("ldflags")):
            command.opaque("names another program as the linker")

    return describe


_GO_TEST = _compiles(Check(_BUILD + _TEST, test=True, style=WORDS))


def _edit_module(command: Command) -> None:
    if {"-json", "-print"}.isdisjoint(command.args[:1]) or command.args[1:]:
        CONFIGURES(command)


def _go_run(command: Command) -> None:
    words = take_options(command, _BUILD, WORDS, in_order=True).operands
    if not words or "@" not in words[0]:
        command.does(fx.RUN, words[0] if words else command.name, "runs project code")
        return
    module = words[0].partition("@")[0]
    known = module.startswith(("golang.org/x/", "honnef.co/go/", "github.com/golangci/", "mvdan.cc/"))
    name = module.rpartition("/")[2]
    run_fetched(command, module, [name, *words[1:]], is_known=known and bool(lookup(PROGRAMS, name)))


def _go_list(command: Command) -> None:
    if not take_options(command, _BUILD + " f= json m", WORDS).has("f", "json", "m"):
        command.output = TOKEN  # import paths


def _go_tool(command: Command) -> None:
    name = command.subcommand
    if lookup(PROGRAMS, name):
        command.run([name, *command.args])
    else:
        command.does(fx.RUN, name, "runs one of the module's tools")


def _gotestsum(command: Command) -> None:
    syntax = "f|format= jsonfile=write junitfile=write packages= post-run-command=shell raw-command!opaque"
    command.args = take_options(command, syntax).operands
    _GO_TEST(command)


_GOLANGCI = """c|config=list E|enable= D|disable= enable-only= build-tags= timeout= new-from-rev=
    j|concurrency= new-from-patch=read new-from-merge-base= out-format=
    output.json.path|output.text.path|output.html.path=write
    output.sarif.path|output.checkstyle.path|output.junit-xml.path|output.tab.path=write
    cpu-profile-path|mem-profile-path|trace-path=write"""

PROGRAMS: dict[str, Program] = {
    "go": Group(
        {
            "test": _GO_TEST,
            "build vet": _compiles(Check(_BUILD, rewrites="fix", style=WORDS)),
            "fmt fix": Check(_BUILD, rewrites=ALWAYS, unless="n diff", style=WORDS),
            "run": _go_run,
            "generate": RUNS,
            "version help": LOOKS,
            "doc": Row("http!unrecognised", style=WORDS),
            "list": _go_list,
            "env": Action(
                fx.INSPECT,
                options="u|w",
                when={"w": (fx.SYSTEM, "changes Go's settings for every project")},
                style=WORDS,
            ),
            "get": Packages(),
            "install": Packages("tags= ldflags= gcflags="),
            "clean": Action(
                fx.CHECK,
                "removes build output",
                options="modcache i",
                when={
                    "modcache": (fx.INSTALL, "deletes every downloaded module"),
                    "i": (fx.INSTALL, "removes installed programs"),
                },
                style=WORDS,
            ),
            "mod": Group(
                {
                    "graph why verify": LOOKS,
                    "tidy": Check(style=WORDS),
                    "download vendor": INSTALLS_DECLARED,
                    "init": CONFIGURES,
                    "edit": _edit_module,
                }
            ),
            "work telemetry": CONFIGURES,
            "tool": Group(
                {
                    "cover": Check("o=write func=list html=list mode= var=", style=WORDS),
                    "nm objdump buildid addr2line": Row("w!unrecognised s=", style=WORDS),
                    "dist": Group({"list": LOOKS}),
                    "pprof": Check("output=write http=unrecognised tools=opaque", style=WORDS),
                    "trace": Action(fx.SERVICE, "starts a local viewer"),
                },
                otherwise=_go_tool,
            ),
        },
        "C=cwd",
        style=WORDS,
    ),
    "gofmt gofumpt goimports golines": _GOFMT,
    "staticcheck revive errcheck gosec govulncheck deadcode gocyclo ineffassign golint dupl": _ANALYSER,
    "benchstat": Row("", "read*"),
    "gotestsum": _gotestsum,
    "golangci-lint": Group(
        {
            "run": Check(_GOLANGCI, rewrites="fix"),
            "fmt": Check(_GOLANGCI + " d|diff", rewrites=ALWAYS, unless="diff"),
            "linters formatters version help config cache": LOOKS,
        },
        "v|verbose color=",
    ),
    "goreleaser": Group(
        {
            "check healthcheck": LOOKS,
            "build": BUILD,
            "release publish announce continue": changes_remote("publishes a release", unless="snapshot"),
        },
        "clean snapshot verbose",
        bare=changes_remote("publishes a release", unless="snapshot"),
    ),
    "gopls": Group({"check version symbols definition references": Check(style=WORDS)}),
    "gup": INSTALLS_TOOL,
}

"""Ruby runs inline code, gems are installed and published, and Rails tasks drop databases."""

from __future__ import annotations

from ... import effects as fx
from ..databases.sql_subcommands import RunsSql
from ..tasks.definitions import state_passed_on
from ..tasks.names import state_task
from ..toolkit.actions import (
    CHANGES_REGISTRY,
    CONFIGURES,
    INSTALLS,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    PUBLISHES,
    QUERIES,
    RUNS,
    SHOWS_SECRET,
    Runner,
    asks_for_help,
    changes_remote,
    is_unseen_script,
)
from ..toolkit.checks import BUILD, LINT, Check, state_check
from ..toolkit.options import EXACT
from ..toolkit.table import Group, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_RELOADS_SCHEMA = ("db:schema:load", "db:structure:load", "db:setup", "db:migrate:redo", "db:fixtures:load")
_REPORTS = tuple("routes about stats notes middleware db:version db:migrate:status zeitwerk:check".split())


def _inline(command: Command, code: str) -> None:
    from ..toolkit.inline_code import RUBY, state_inline

    state_inline(command, code, RUBY)


def _ruby(command: Command) -> None:
    syntax = "e= c v|version h|help I= r= C=cwd i=? F=? W=? 0=? x=? E= n p"
    arguments = take_options(command, syntax, EXACT, in_order=True)
    script = "".join(arguments.operands[:1])
    if arguments.has("e") and "un" in arguments.values("r"):  # The library that stands in for `rm` and `cp`.
        command.does(fx.RUN, command.name, "runs inline code")
        command.run([*arguments.values("e")[:1], *arguments.operands])
    elif arguments.has("e"):
        from ..toolkit.inline_code import leaves_nothing

        _inline(command, code := "\n".join(arguments.values("e")))
        for file in arguments.operands:
            if arguments.has("i"):
                command.writes(file, *tag_if(leaves_nothing(code, prints=arguments.has("p")), fx.ERASE))
            else:
                command.reads(file)
    elif is_unseen_script(script):
        command.opaque("runs a script that we cannot see")
    elif (arguments.has("c") or _is_test(script)) and not arguments.has("r", "x"):
        state_check(command, test=not arguments.has("c"), targets=[script, *arguments.values("I")])
    elif script.rpartition("/")[2] in ("rails", "rake"):
        command.run([script.rpartition("/")[2], *arguments.operands[1:]])
    elif script not in ("", "-"):
        command.does(fx.RUN, command.path(script), "runs a script")
    elif command.stdin is not None:
        _inline(command, command.stdin)
    elif not arguments.has("version", "help") or arguments.has("r"):
        command.unrecognised("opens an interactive session")


def _is_test(script: str) -> bool:
    return script.endswith(("_test.rb", "_spec.rb")) or script.rpartition("/")[2].startswith("test_")


def _tasks(command: Command) -> None:
    """rake and rails take any number of tasks, among variables and test files."""
    syntax = "T|tasks|D|describe|V|v|version|h|help f|rakefile=list C|directory=cwd n|name= g|grep= E|execute=opaque"
    arguments = take_options(command, syntax + (" e=" if command.name == "rails" else " e|p|r=opaque"), EXACT)
    names = [word for word in arguments.operands if "=" not in word and "/" not in word]
    first = "".join(names[:1])
    if asks_for_help(command.args) or (arguments.has("help") and not names):
        return
    if first in ("runner", "r", "console", "c"):
        code = " ".join(arguments.operands[1:]) if first[0] == "r" else command.stdin
        _inline(command, code or "")
    elif first in ("generate", "g", "new", "server", "s"):
        command.does(fx.RUN, f"{command.name} {first}", "runs project code")
    elif first in ("dbconsole", "db"):
        RunsSql("e|environment= database|db=")(command)
    else:
        settings = [*command.args, command.env.get("RAILS_ENV", "")]
        if any(word.endswith("production") or "OPTS=" in word for word in settings):
            command.unrecognised("runs against production, or with options of its own")
        state_passed_on(command, command.args)
        for name in names or ["default"]:
            _task(command, name, arguments.operands + arguments.values("rakefile"))


def _task(command: Command, name: str, args: list[str]) -> None:
    if name.startswith(_RELOADS_SCHEMA) or (name == "db:migrate" and "VERSION=0" in args):
        command.does(fx.DESTROY, name, "drops the database's tables and makes them again")
    elif name in ("credentials:show", "secrets:show", "credentials:fetch"):
        SHOWS_SECRET(command)
    elif name in _REPORTS:
        state_check(command)
    else:
        state_task(command, name, args)


def _bundle_alone(command: Command) -> None:
    if not command.args:
        INSTALLS_DECLARED(command)


PROGRAMS: dict[str, Program] = {
    "ruby jruby": _ruby,
    "rake rails": _tasks,
    "rspec cucumber parallel_rspec parallel_test": Check(
        "O|options=unrecognised r|require=list I=list o|out=write e|example= t|tag= f|format=", test=True
    ),
    "rubocop standardrb erblint erb_lint haml-lint slim-lint": Check(
        "a|A|x|auto-correct|auto-correct-all|autocorrect-all|autocorrect|fix c|config=list r|require=list o|out=write"
        " f|format= only= except=",
        rewrites="fix",
    ),
    "brakeman reek bundler-audit bundle-audit srb steep": LINT,
    "packwerk i18n-tasks rbs": Group({"check validate health missing unused": LINT}, otherwise=RUNS),
    "cap": changes_remote("runs a task on the project's servers", options="T|tasks", unless="tasks dry-run"),
    "bundle bundler": Group(
        {
            "exec e": Runner("keep-file-descriptors gemfile=list"),
            "install update lock remove clean": INSTALLS_DECLARED,
            "add": INSTALLS,
            "list show info check platform version help why": LOOKS,
            "outdated": QUERIES,
            "audit": BUILD,
        },
        "v",
        bare=_bundle_alone,
    ),
    "gem": Group(
        {
            "list which contents env environment info dependency specification help": LOOKS,
            "search outdated": QUERIES,
            "build": BUILD,
            "install i uninstall update cleanup pristine exec": INSTALLS_TOOL,
            "push": PUBLISHES,
            "yank owner": CHANGES_REGISTRY,
            "sources": CONFIGURES,
        },
        "v",
    ),
    "pod": Group({"install update": INSTALLS_DECLARED, "list outdated": LOOKS, "trunk": CHANGES_REGISTRY}),
    "jekyll": Group({"build b": Check("d|destination=delete-tree s|source=list")}, "v", otherwise=RUNS),
}

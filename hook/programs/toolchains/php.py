"""PHP runs inline code, Composer runs scripts and installs packages, and Artisan and Doctrine drop tables."""

from __future__ import annotations

from ... import effects as fx
from ..databases.migrations import RESETS, REVERTS, migrates_to_target
from ..databases.sql_subcommands import RunsSql
from ..toolkit.actions import (
    CONFIGURES,
    INSTALLS,
    INSTALLS_DECLARED,
    INSTALLS_TOOL,
    LOOKS,
    QUERIES,
    RUNS,
    SERVES,
    SHOWS_SECRET,
    Action,
    Runner,
    destroys,
    is_unseen_script,
    runs_unless_asked,
)
from ..toolkit.checks import ALWAYS, BUILD, LINT, Check, state_check
from ..toolkit.options import EXACT, read_options
from ..toolkit.table import Group, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _inline(command: Command, code: str) -> None:
    from ..toolkit.inline_code import PHP, state_inline

    state_inline(command, code, PHP)


def _php(command: Command) -> None:
    syntax = "r|B|R|E|run= l|syntax-check S= t= f= d|define= c=unrecognised i|info "
    syntax += "v|version|m|ini|h|help ri|rf|rc|re="
    arguments = take_options(command, syntax, EXACT, in_order=True)
    script, *args = [*arguments.values("f"), *arguments.operands] or [""]
    name = script.rpartition("/")[2].removesuffix(".phar")
    if any(
        "prepend" in value or "append" in value or "extension" in value
        for value in arguments.values("define")
    ):
        command.opaque("loads other code through a setting")
    if arguments.has("run"):
        _inline(command, "\n".join(arguments.values("run")))
    elif arguments.has("syntax-check"):
        state_check(command, targets=arguments.operands)
    elif arguments.has("S"):
        SERVES(command)
    elif is_unseen_script(script):
        command.opaque("runs a script that we cannot see")
    elif (
        script in ("artisan", "./artisan", "bin/console", "bin/phpunit", "composer.phar")
        or "vendor/bin/" in script
    ):
        command.run([name, *args])
    elif script:
        command.does(fx.RUN, command.path(script), "runs a script")
        if name in ("artisan", "console"):
            command.run([name, *args])
        elif name in ("magento", "yii", "spark", "cake", "craft", "occ"):
            RUNS(command)
    elif command.stdin is not None:
        _inline(command, command.stdin)
    elif not arguments.has("help", "re"):
        command.unrecognised()


def _tinker(command: Command) -> None:
    _inline(command, read_options(command.args, "execute=").value("execute") or command.stdin or "")


def _artisan_other(command: Command) -> None:
    """Any command may be shortened while it stays unique, and packages add their own kinds of reset."""
    name = command.subcommand
    is_reset = len(name) > len("migrate:") and any(reset.startswith(name) for reset in _RESETS.split())
    if is_reset or name.endswith(("-fresh", ":fresh")):
        RESETS(command)
    else:
        RUNS(command)


def _sail(command: Command) -> None:
    first = "".join(command.args[:1])
    if first in ("test", "tinker"):
        command.run(["artisan", *command.args])
    elif first in ("artisan", "composer", "php", "npm", "npx", "pint", "pest", "phpunit"):
        command.run(command.args)
    else:
        command.run(["docker-compose", *command.args])


def _composer_script(command: Command) -> None:
    from ..tasks.definitions import is_running
    from ..tasks.manifests import run_json_task

    if command.subcommand not in ("run", "run-script"):
        command.args = [command.subcommand, *command.args]
    if not is_running(command):
        run_json_task(command, "composer.json", "scripts")


_RESETS = "migrate:fresh migrate:refresh migrate:reset db:wipe model:prune queue:flush queue:clear"
_PHPUNIT = Check(
    """env=unrecognised c|configuration=list bootstrap=list filter= testsuite= group= d= log-junit=write
    coverage-html|coverage-clover|coverage-xml|coverage-cobertura=write""",
    test=True,
)
_CONSOLE = "V e|env= n|no-interaction q|quiet v|verbose ansi no-ansi force"
_SYMFONY: Group = Group(
    {
        "console": lambda command: _SYMFONY(command),
        "doctrine:database:drop d:d:d doctrine:schema:drop d:s:d doctrine:fixtures:load d:f:l": RESETS,
        "doctrine:schema:update": Action(
            fx.RUN,
            "compares schemas",
            options="f|force",
            when={"force": (fx.DESTROY, "drops what the code lacks")},
        ),
        "doctrine:query:sql dbal:run-sql": RunsSql(),
        "list about debug:router debug:container lint:twig lint:yaml lint:container doctrine:schema:validate"
        " doctrine:migrations:status doctrine:migrations:list debug:autowiring debug:event-dispatcher debug:twig"
        " lint:xliff cache:clear cache:warmup": BUILD,
        "doctrine:migrations:migrate d:m:m": migrates_to_target,
        "secrets:reveal debug:dotenv": SHOWS_SECRET,
    },
    _CONSOLE,
    bare=runs_unless_asked,
    otherwise=RUNS,
)

PROGRAMS: dict[str, Program] = {
    "php": _php,
    "artisan": Group(
        {
            "test": _PHPUNIT,
            "list help about route:list migrate:status schedule:list event:list db:show model:show": BUILD,
            "db:table channel:list config:clear route:clear view:clear event:clear": BUILD,
            _RESETS: RESETS,
            "migrate:rollback": REVERTS,
            "config:show env:decrypt": SHOWS_SECRET,
            "key:generate": lambda command: command.writes(".env"),
            "tinker": _tinker,
            "serve": SERVES,
        },
        _CONSOLE,
        otherwise=_artisan_other,
    ),
    "symfony console": _SYMFONY,
    "sail": _sail,
    "composer": Group(
        {
            "install i update u upgrade remove dump-autoload dumpautoload": INSTALLS_DECLARED,
            "require r": INSTALLS,
            "global create-project self-update": INSTALLS_TOOL,
            "show info why why-not depends licenses validate diagnose status list check-platform-reqs": LOOKS,
            "outdated search audit": QUERIES,
            "config init clear-cache": CONFIGURES,
            "exec": Runner(),
        },
        _CONSOLE + " d|working-dir=cwd",
        otherwise=_composer_script,
    ),
    "phpunit pest paratest behat simple-phpunit infection": _PHPUNIT,
    "phpstan psalm phpcs phpmd ecs deptrac parallel-lint": LINT,
    "codecept": Group({"run": _PHPUNIT}, otherwise=RUNS),
    "drush": Group(
        {"site:install site-install si": RESETS, "sql:query sqlq": RunsSql()}, "y|yes", otherwise=RUNS
    ),
    "pint phpcbf php-cs-fixer rector": Check("config=list", rewrites=ALWAYS, unless="test dry-run"),
    "wp": Group(
        {
            "db": Group({"reset drop clean import": RESETS, "query": RunsSql()}, otherwise=RUNS),
            "search-replace": destroys("rewrites text throughout the database", unless="dry-run"),
            "site": Group({"empty delete": RESETS}, otherwise=RUNS),
        },
        "path= url= allow-root",
        otherwise=RUNS,
    ),
}

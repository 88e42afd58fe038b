"""Migration tools and web frameworks have commands that read like routine work and drop every table."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import (
    CONFIGURES,
    DEPLOYS,
    LOOKS,
    RUNS,
    SERVES,
    SHOWS_SECRET,
    Action,
    changes_remote,
    destroys,
)
from ..toolkit.checks import BUILD, Check
from ..toolkit.options import EXACT, WORDS, read_options
from ..toolkit.table import Group, lookup
from .sql_subcommands import RunsSql

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

RESETS = destroys("drops or empties the database's tables", advice="apply only the pending migrations")
REVERTS = destroys("undoes migrations, which drops what they added")
MIGRATES = Action(fx.RUN, "applies migrations")


def migrates_to_target(command: Command) -> None:
    """Naming a migration moves to it, and that is usually backwards."""
    targets = [word for word in command.args if not word.startswith("-") and word != "latest"]
    if targets:
        REVERTS(command)
    else:
        MIGRATES(command)


def _migrates_unless(flags: str, detail: str) -> Action:
    return Action(
        fx.RUN, "applies migrations", options=flags, when={flags.rpartition("|")[2]: (fx.DESTROY, detail)}
    )


class _AnyWord:
    """For tools whose verb may stand anywhere among options that we do not list. The first match counts."""

    __slots__ = ("verbs",)

    def __init__(self, verbs: dict[str, Program]) -> None:
        self.verbs = verbs

    def __call__(self, command: Command) -> None:
        for names, program in self.verbs.items():
            verb = next((word for word in command.args if word in names.split()), None)
            if verb:
                if program in (LOOKS, BUILD) and any(map(_is_further_verb, set(command.args) - {verb})):
                    RUNS(command)
                command.enter(verb, [word for word in command.args if word != verb])
                program(command)
                return
        if command.args not in (["--help"], ["--version"]):
            RUNS(command)


def _is_further_verb(word: str) -> bool:
    return word[:1].isalpha() or "clean" in word.lower()


def _django_shell(command: Command) -> None:
    from ..python.inline import state_python

    code = read_options(command.args, "c|command=").value("command") or command.stdin
    if code is None:
        RUNS(command)
    else:
        state_python(command, code, [], in_project=True)


def _django_migrate(command: Command) -> None:
    """Naming a migration moves to it, and that is usually backwards."""
    arguments = read_options(command.args, "plan|check database= settings=", EXACT)
    if arguments.has("check"):
        BUILD(command)
    elif arguments.operands[1:]:
        REVERTS(command)
    else:
        MIGRATES(command)


def _django_makemigrations(command: Command) -> None:
    if {"--check", "--dry-run"} & set(command.args):
        BUILD(command)
    else:
        RUNS(command)


def _prisma_diff(command: Command) -> None:
    resets = any(word.startswith("--shadow-database-url") for word in command.args)
    if resets:
        destroys("empties the database named as the shadow")(command)
    else:
        BUILD(command)


def _golang_migrate(command: Command) -> None:
    words = read_options(command.args, "path= database= source= dir= ext=", WORDS).operands
    verbs: dict[str, Program] = {"drop": RESETS, "down force goto": REVERTS, "version": LOOKS}
    describe = lookup(verbs, "".join(words[:1])) or MIGRATES
    describe(command)


_ALEMBIC: dict[str, Program] = {
    "current history heads branches show check": Check("c|config=list"),
    "downgrade": REVERTS,
    "upgrade": Action(fx.RUN, "applies migrations", unless="sql"),
    "stamp": MIGRATES,
}
_LISTS_OR_CHANGES = Group(
    {"list ls get": LOOKS, "api-keys": SHOWS_SECRET, "delete rm": destroys("deletes live resources")},
    otherwise=changes_remote("changes the hosted project"),
)

PROGRAMS: dict[str, Program] = {
    "prisma": Group(
        {
            "generate validate format": Check("schema=list"),
            "version debug": LOOKS,
            "studio dev": SERVES,
            "migrate": Group(
                {"status": LOOKS, "diff": _prisma_diff, "reset": RESETS, "dev deploy resolve": MIGRATES},
                "schema=",
            ),
            "db": Group(
                {
                    "push": _migrates_unless(
                        "force-reset|accept-data-loss", "drops tables or columns that hold data"
                    ),
                    "execute": RunsSql("file= schema= url= stdin"),
                    "pull seed": RUNS,
                },
                "schema=",
            ),
        },
        "v schema= config=",
    ),
    "drizzle-kit": Group(
        {
            "check generate": BUILD,
            "push push:pg push:mysql push:sqlite": _migrates_unless(
                "force", "accepts changes that lose data"
            ),
            "drop": REVERTS,
            "studio": SERVES,
        },
        otherwise=MIGRATES,
    ),
    "supabase": Group(
        {
            "status": Action(fx.UNRECOGNISED, "prints the local stack's keys"),
            "services inspect": LOOKS,
            "start": SERVES,
            "stop": Action(
                fx.SERVICE,
                "stops the local stack",
                options="no-backup",
                when={"no-backup": (fx.DESTROY, "deletes the local database's volume")},
            ),
            "db": Group(
                {
                    "reset": RESETS,
                    "push": changes_remote("applies migrations to the hosted database", unless="dry-run"),
                    "lint diff": BUILD,
                    "query": RunsSql("f|file= local o|output="),
                },
                otherwise=RUNS,
            ),
            "migration migrations": Group(
                {
                    "list": LOOKS,
                    "down": REVERTS,
                    "up": Action(
                        fx.RUN,
                        "applies migrations",
                        options="db-url|linked",
                        when={"linked": (fx.REMOTE, "applies migrations to the hosted database")},
                    ),
                    "repair squash": changes_remote("rewrites the record of migrations"),
                },
                otherwise=MIGRATES,
            ),
            "functions": Group(
                {"list": LOOKS, "deploy": DEPLOYS, "delete": destroys("deletes a function")}, otherwise=RUNS
            ),
            "projects branches secrets storage orgs domains": _LISTS_OR_CHANGES,
            "gen": Group({"types": BUILD}, otherwise=SHOWS_SECRET),
            "test": BUILD,
            "init link login": CONFIGURES,
        },
        "workdir=cwd debug experimental yes o|output= v",
    ),
    "django-admin manage.py": Group(
        {
            "test": Check("settings= pythonpath=list k= tag= parallel=?", test=True),
            "check showmigrations sqlmigrate sqlflush inspectdb show_urls version help": BUILD,
            "diffsettings": SHOWS_SECRET,
            "flush reset_db reset_schema sqlclear remove_stale_contenttypes": RESETS,
            "migrate": _django_migrate,
            "makemigrations": _django_makemigrations,
            "shell shell_plus": _django_shell,
            "dbshell": RunsSql("c|e|sql= database="),
            "runserver": SERVES,
        },
        "settings=",
        otherwise=RUNS,
    ),
    "alembic": Group(_ALEMBIC, "c|config=list n|name= x= q|quiet", otherwise=RUNS),
    "flask": Group(
        {"db": Group(_ALEMBIC, otherwise=RUNS), "routes": BUILD, "run": SERVES},
        "A|app= e|env-file=list debug",
        otherwise=RUNS,
    ),
    "celery": _AnyWord({"purge": destroys("deletes every waiting task")}),
    "flyway liquibase": _AnyWord(
        {
            "clean dropAll drop-all": RESETS,
            "undo rollback rollbackCount rollback-count rollback-to-date": REVERTS,
            "migrate update repair baseline": MIGRATES,
            "info validate status history": LOOKS,
        }
    ),
    "knex sequelize sequelize-cli typeorm typeorm-ts-node-commonjs typeorm-ts-node-esm mikro-orm": _AnyWord(
        {
            "db:drop schema:drop schema:sync schema:fresh migration:fresh": RESETS,
            "migrate:rollback migrate:down db:migrate:undo db:migrate:undo:all db:seed:undo db:seed:undo:all"
            " migration:revert migration:down": REVERTS,
            "query": RunsSql("d|dataSource="),
            "migrate:status migrate:list migrate:currentVersion db:migrate:status migration:show": BUILD,
        }
    ),
    "sqlx diesel dbmate goose sea-orm-cli sqitch aerich yoyo node-pg-migrate db-migrate phinx": _AnyWord(
        {"drop reset fresh refresh": RESETS, "revert redo rollback down down-to downgrade": REVERTS}
    ),
    "migrate": _golang_migrate,
    "dbt": Group(
        {
            "compile parse ls list test debug": BUILD,
            "run build seed snapshot run-operation": changes_remote("rebuilds tables"),
        },
        otherwise=RUNS,
    ),
}

"""What a task's name promises."""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..toolkit.checks import outward_paths, state_check

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

_TESTS = frozenset(
    "test tests t spec specs unit unittest e2e coverage cov pytest jest vitest rspec".split()
) | {"phpunit", "pest"}
_CHECKS = _TESTS | frozenset(
    """lint lints build compile format fmt typecheck types tsc check checks ci verify validate vet clippy mypy
    pyright ruff eslint prettier biome rubocop stylelint analyze analyse bench benchmark knip oxlint flake8 pylint
    black isort phpstan psalm phpcs pint cs typing""".split()
)
_CHECK_NAMES = (
    "all",
    "type",
    "style",
    "docs",
    "doc",
    "precommit",
    "pre commit",
    "fix",
    "qa",
    "assets precompile",
)
_SHIPS = frozenset("deploy redeploy publish unpublish release ship upload push promote rollout".split())
_LOSES = frozenset("destroy drop wipe nuke purge truncate teardown dropdb resetdb".split())
_LOSES_WITH_DATA = frozenset(
    "reset fresh refresh rollback down clean clear flush delete replant undo".split()
)
_DATA = frozenset("db database data migrate migration migrations schema prisma supabase volumes".split())
_NOT_JUST_CHECKING = _SHIPS - {"release"} | frozenset(
    "install uninstall serve start migrate seed live delete remove rm reset prune kill stop".split()
)
_ONLY_LOOKS = frozenset("check dry notes status preview plan lint".split())
_SEPARATORS = str.maketrans(":-_./#", "      ")


def _words(name: str) -> list[str]:
    return name.translate(_SEPARATORS).lower().split()


def is_check(name: str) -> bool:
    """`test`, `lint:fix`, `web-build`, `type-check`; not `build-and-deploy` or `test:db:reset`."""
    words = _words(name)
    if not words or not is_literal(name) or not _NOT_JUST_CHECKING.isdisjoint(words) or _warning(words):
        return False
    return words[0] in _CHECKS or words[-1] in _CHECKS or " ".join(words) in _CHECK_NAMES


def _warning(words: list[str]) -> tuple[str, str] | None:
    if not _LOSES.isdisjoint(words) or not (_DATA.isdisjoint(words) or _LOSES_WITH_DATA.isdisjoint(words)):
        return fx.DESTROY, "runs a task whose name says that it destroys data"
    # `build:release` is a kind of build, and `test:upload` tests uploading.
    is_subject = words[:1] in (["test"], ["lint"]) and "and" not in words
    is_subject |= sorted(words) == ["build", "release"]
    if not _SHIPS.isdisjoint(words) and _ONLY_LOOKS.isdisjoint(words) and not is_subject:
        return fx.REMOTE, "runs a task whose name says that it deploys or publishes"
    return None


def state_name(command: Command, name: str) -> None:
    """A name such as `deploy` or `db:reset` speaks for itself, whatever scripts its definition hides
    behind.
    """
    warning = _warning(_words(name))
    if warning:
        command.does(warning[0], name, warning[1])


def state_task(command: Command, name: str, args: list[str] | None = None, *, file: str = "") -> bool:
    """State what the name promises. True when it is a check, whose definition is then vouched for."""
    if is_check(name):
        targets = [*([file] if file else []), *outward_paths(args or [])]
        state_check(command, test=not _TESTS.isdisjoint(_words(name)), targets=targets)
        return True
    state_name(command, name)
    command.does(fx.RUN, name, "runs a project task")
    return False

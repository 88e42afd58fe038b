"""Package registries: which of their packages are programs that we know, and choosing another registry."""

from __future__ import annotations

from ... import effects as fx
from ..index import FAMILIES
from .actions import CONFIGURES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Command

# The tools that each registry publishes under their own names: whole families, and some others.
NODE_TOOLS = (
    ("node.",),
    "prisma drizzle-kit supabase knex sequelize-cli typeorm vercel netlify wrangler firebase cdk serverless "
    "sst markdownlint markdownlint-cli2 cspell pyright dprint hardhat claude codex gemini copilot",
)

PYTHON_TOOLS = (
    ("python.",),
    "yamllint codespell sqlfluff alembic zizmor mdformat typos cfn-lint poe semgrep tox nox",
)


def is_tool_of(name: str, registry: tuple[tuple[str, ...], str]) -> bool:
    """Whether the registry's package of this name is the program that we know: npm's `cat` is not."""
    families, others = registry
    listed = (names for family, names in FAMILIES.items() if family.startswith(families))
    return " " not in name and any(f" {name} " in names for names in (*listed, f" {others} "))


def run_fetched(command: Command, package: str, argv: list[str], *, is_known: bool) -> None:
    """Look through a runner that downloads `package` when it is missing."""
    if not is_known:
        command.does(fx.INSTALL, package, "downloads a package and runs it")
    command.run(argv)


def sets_option(command: Command) -> None:
    """`config set` and its like. The registry decides whose code every later install runs."""
    if any(
        sign in word.lower() for word in command.args for sign in ("registry", "index-url", "script-shell")
    ):
        command.does(fx.SYSTEM, command.name, "changes where packages come from, or how they run")
    else:
        CONFIGURES(command)

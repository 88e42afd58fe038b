"""Linters, formatters and document builders for other languages rewrite files or write where they are
told.
"""

from __future__ import annotations

from ..toolkit.actions import DEPLOYS, LOOKS, SERVES, changes_remote
from ..toolkit.checks import ALWAYS, BUILD, FORMAT, LINT, TESTS, Check
from ..toolkit.options import WORDS
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_HUGO_BUILD = Check("d|destination=write s|source=list config=list")
_HUGO = Group(
    {"version env list config": LOOKS, "build": _HUGO_BUILD, "server serve": SERVES, "deploy": DEPLOYS}
)


def _hugo(command: Command) -> None:
    has_no_subcommand = not command.args or command.args[0][:1] in ("", "-")
    if has_no_subcommand and "deploy" not in command.args:
        _HUGO_BUILD(command)
    else:
        _HUGO(command)


def _scans(command: Command) -> None:
    """Scanners also have subcommands that upload, serve or install; and gitleaks prints what it finds."""
    verb = "".join(command.args[:1])
    if command.name == "gitleaks" and "--redact" not in command.args:
        command.unrecognised("may print the secrets that it finds")
    elif verb.startswith("-") or verb in ("scan", "fs", "config", "detect", "dir", "git", "version"):
        Check("c|config= o|output|r|report-path=write server=fetch", rewrites="autofix")(command)
    else:
        command.unrecognised()


PROGRAMS: dict[str, Program] = {
    "shellcheck hadolint yamllint markdownlint markdownlint-cli2 vale cspell luacheck htmlhint proselint zizmor"
    " editorconfig-checker hlint spectral": LINT,
    "actionlint": Check("shellcheck|pyflakes=unrecognised config-file=list", style=WORDS),
    "codespell typos": Check("w|write-changes c|config=list L= S|skip=", rewrites="write-changes"),
    "shfmt": Check("w|write i|indent= ln=", rewrites="write", style=WORDS),
    "stylua mdformat yamlfmt nixfmt alejandra buildifier": FORMAT,
    "dprint taplo sqlfluff": Group(
        {
            "check lint parse": LINT,
            "fmt format fix": Check("config=list dialect=", rewrites=ALWAYS, unless="check"),
        }
    ),
    "semgrep trivy gitleaks osv-scanner": _scans,
    "bats busted": TESTS,
    "buf": Group(
        {
            "lint build breaking generate": BUILD,
            "format": Check("w|write o|output=write", rewrites="write"),
            "push": changes_remote("publishes a module"),
        }
    ),
    "hugo": _hugo,
    "mdbook zola": Group({"build check test": Check("d|o|dest-dir|output-dir=delete-tree"), "serve": SERVES}),
    "doxygen protoc": BUILD,
}

"""The builtins that act on the shell itself. Those that only print or test are in `programs`."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..invocation import Invocation

# By the module whose BUILTINS holds them.
_NAMES = {
    "folders": "cd chdir pushd popd",
    "variables": "export declare typeset local readonly unset read mapfile readarray getopts let",
    "options": "shift set shopt setopt",
    "control": "eval source . exec command builtin trap alias exit logout return break continue",
}
_MODULES = {name: module for module, names in _NAMES.items() for name in names.split()}


def find_builtin(name: str) -> Callable[[Invocation], None] | None:
    if name not in _MODULES:
        return None
    builtin: Callable[[Invocation], None] = __import__(
        _MODULES[name], globals(), None, ["BUILTINS"], 1
    ).BUILTINS[name]
    return builtin

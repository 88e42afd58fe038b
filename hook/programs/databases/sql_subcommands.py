"""Subcommands of other tools that run SQL."""

from __future__ import annotations

from ...words import is_literal
from ..toolkit.actions import asks_for_help
from ..toolkit.options import EXACT
from ..toolkit.table import take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command


class RunsSql:
    """Takes SQL by an option named `sql` or `file`, or else as its last word."""

    __slots__ = ("options", "dialect")

    def __init__(self, options: str = "", dialect: str | None = None) -> None:
        self.options = options
        self.dialect = dialect

    def __call__(self, command: Command) -> None:
        from .session import Session

        if asks_for_help(command.args):
            return
        arguments = take_options(command, self.options, EXACT)
        files = arguments.values("file")
        spelled = [word for word in arguments.operands[-1:] if " " in word or not is_literal(word)]
        texts = arguments.values("sql") or ([] if files else spelled)
        Session(command, self.dialect, local=arguments.has("local")).run_input(texts, files)

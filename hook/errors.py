"""The one error that is shown to people."""

from __future__ import annotations


class GuardError(Exception):
    """A problem that its message explains: the file or input, the cause and the fix.

    The hook turns it into a deny with this code; the command line prints it and exits with 1.
    """

    def __init__(self, message: str, code: str = "oap.policy_error") -> None:
        super().__init__(message)
        self.code = code


class LaterFormatError(GuardError):
    """A later release wrote the file, so this one must neither use it nor repair it."""

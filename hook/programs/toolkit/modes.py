"""What a file mode grants, in the spelling of `chmod`."""

from __future__ import annotations

from ...words import is_literal


def exposes(mode: str) -> bool:
    """Whether a mode sets setuid or setgid, or lets everyone write."""
    if not is_literal(mode):
        return True
    if mode.isascii() and mode.isdigit():
        return mode[-1] in "2367" or (len(mode) > 3 and mode[-4] not in "01")
    for clause in mode.split(","):
        changes = clause.lstrip("ugoa")
        who, is_granting = clause[: len(clause) - len(changes)], False
        for char in changes:
            if char in "+-=":
                is_granting = char != "-"
            elif is_granting and (char == "s" or (char in "wug" and ("o" in who or "a" in who))):
                return True
    return False


def locks_out(mode: str) -> bool:
    if mode.isdigit():
        return mode.zfill(3)[-3] in "0123"
    who, minus, taken = mode.partition("-")
    if "=" in mode and "," not in mode:
        who, _, kept = mode.partition("=")
        return not set(kept) & set("rugo") and (not who or "a" in who or "u" in who)
    return bool(minus) and "r" in taken and (not who or "a" in who or "u" in who)

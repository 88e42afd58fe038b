"""Matching the patterns that users write: globs, paths and domains. No pattern can make it slow."""

from __future__ import annotations

import os

from .targets import host_of, is_within


def has_wildcard(pattern: str) -> bool:
    return "*" in pattern or "?" in pattern or "[" in pattern


def glob_match(pattern: str, text: str) -> bool:
    """`*` is any run of characters, `?` any one, `[a-z]` one of a set. The whole text must match."""
    if not has_wildcard(pattern):
        return pattern == text
    first, *rest = _pieces(pattern)
    if not rest:
        return len(first) == len(text) and _fits(first, text, 0)
    *middle, last = rest
    position, end = len(first), len(text) - len(last)
    if position > end or not _fits(first, text, 0) or not _fits(last, text, end):
        return False
    # Taking each piece at its earliest place is always right, so nothing is ever tried twice.
    for piece in middle:
        position = _find(piece, text, position, end)
        if position < 0:
            return False
        position += len(piece)
    return True


def _pieces(pattern: str) -> list[list[str]]:
    """The runs between stars, as one item per character: itself, `?`, or a whole `[set]`."""
    pieces: list[list[str]] = [[]]
    position = 0
    while position < len(pattern):
        char = pattern[position]
        first_member = position + (2 if pattern[position + 1 : position + 2] == "!" else 1)
        closing = pattern.find("]", first_member + 1) if char == "[" else -1
        if char == "*":
            pieces.append([])
        elif closing > 0:
            pieces[-1].append(pattern[position : closing + 1])
            position = closing
        else:
            pieces[-1].append(char)
        position += 1
    return pieces


def _fits(piece: list[str], text: str, start: int) -> bool:
    return all(
        item in (text[start + offset], "?") or (len(item) > 1 and _in_set(item[1:-1], text[start + offset]))
        for offset, item in enumerate(piece)
    )


def _find(piece: list[str], text: str, start: int, end: int) -> int:
    literal = "".join(piece)
    if len(literal) == len(piece) and "?" not in literal:
        return text.find(literal, start, end)
    return next((at for at in range(start, end - len(piece) + 1) if _fits(piece, text, at)), -1)


def _in_set(members: str, char: str) -> bool:
    if members.startswith("!"):
        return not _in_members(members[1:], char)
    return _in_members(members, char)


def _in_members(members: str, char: str) -> bool:
    position = 0
    while position < len(members):
        is_range = members[position + 1 : position + 2] == "-" and position + 2 < len(members)
        if members[position] <= char <= members[position + 2 if is_range else position]:
            return True
        position += 3 if is_range else 1
    return False


def anchor_path(pattern: str, project: str, user_home: str) -> str:
    """The absolute, real form of a path pattern: `~` is the home, and a relative one is in the project."""
    for spelling in ("~", "$HOME", "${HOME}"):
        if pattern == spelling or pattern.startswith(spelling + "/"):
            project, pattern = user_home, pattern[len(spelling) + 1 :]
    names = pattern.split("/")
    fixed = next((index for index, name in enumerate(names) if has_wildcard(name)), len(names))
    start = "/" if pattern.startswith("/") else project
    return (
        os.path.join(os.path.realpath(os.path.join(start, *names[:fixed])), *names[fixed:]).rstrip("/") or "/"
    )


def path_matches(pattern: str, path: str, project: str, user_home: str) -> bool:
    """A pattern covers what it names and all below it. A glob with no slash is a name in any folder."""
    if has_wildcard(pattern) and "/" not in pattern.rstrip("/"):
        return any(glob_match(pattern.rstrip("/"), name) for name in path.split("/"))
    anchored = "/" + pattern if pattern.startswith("**/") else anchor_path(pattern, project, user_home)
    if not has_wildcard(pattern):
        return is_within(path, anchored)
    # The project's own name is never a glob, even if it holds brackets.
    start = next((folder for folder in (project, user_home) if is_within(anchored, folder)), "")
    return is_within(path, start or "/") and _names_match(
        anchored[len(start) :].strip("/").split("/"), path[len(start) :].strip("/").split("/")
    )


def _names_match(patterns: list[str], names: list[str]) -> bool:
    reached = {0}
    for pattern in patterns:
        if pattern == "**":
            reached = set(range(min(reached), len(names) + 1))
        else:
            reached = {at + 1 for at in reached if at < len(names) and glob_match(pattern, names[at])}
        if not reached:
            return False
    return True


def domain_matches(pattern: str, host: str) -> bool:
    """A domain covers its subdomains."""
    domain = pattern.strip().lower().removeprefix("*.").removeprefix(".")
    if "*" in domain:
        return glob_match(domain, host)
    domain = host_of(domain)
    return host == domain or host.endswith("." + domain)

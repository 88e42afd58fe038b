"""Words whose value is only partly known before the command runs.

An expanded word is a plain string in which a marker stands for each piece that we cannot know. No
marker can come from a command's own text: the shell walker refuses text that holds one.
"""

from __future__ import annotations

# Anything at all: empty, an option, `../..`, several words.
UNKNOWN = "\0"
# One harmless token that is never empty, an option or a path: a number, a hash, mktemp's suffix.
TOKEN = "\ufdd0"
# Part of the names that a search finds below a folder: `find src -name '*.py'` is `src/{FOUND}.py`.
FOUND = "\ufdd1"
# The folder in which `which` finds a program: outside the project, and no place for keys.
ON_PATH = f"/usr/{FOUND}"


class GlobMatch(str):
    """A word that a wildcard produced, or a wildcard that matched nothing. Nobody named this file."""

    __slots__ = ("pattern",)
    pattern: str

    def __new__(cls, text: str, pattern: str) -> GlobMatch:
        match = super().__new__(cls, text)
        match.pattern = pattern
        return match


def is_literal(word: str) -> bool:
    return UNKNOWN not in word and TOKEN not in word and FOUND not in word


def may_be_option(word: str) -> bool:
    return word.startswith(UNKNOWN)


def search_root(path: str) -> str:
    """The folder below which a search finds the path; the path itself if no search is in it."""
    return path.partition("/" + FOUND)[0]


def display(word: str) -> str:
    return word.replace(UNKNOWN, "…").replace(TOKEN, "…").replace(FOUND, "*")

"""The one option reader.

A syntax is a string of entries, each a list of spellings joined by `|`; the last is the option's name.

    r|R|recursive      a flag
    k|key=             takes a value
    i|in-place=?       takes a value only when attached: `-i.bak`, `--in-place=.bak`
    arg==              takes two values, of which the last is kept
    o|output=write     takes a value, which has a role (see `table`)
    delete!opaque      a flag that has a role
"""

from __future__ import annotations

from ...words import UNKNOWN, may_be_option

# Styles.
GNU = "gnu"  # `-abc` is three options; `--long` may be abbreviated
EXACT = "exact"  # as GNU, without abbreviations
WORDS = "words"  # `-name` and `--name` are the same option, as in Go and Java tools

_NO_VALUE, _ATTACHED_VALUE, _VALUE, _TWO_VALUES = range(4)


class Option:
    __slots__ = ("name", "takes", "role")

    def __init__(self, name: str, takes: int, role: str) -> None:
        self.name = name
        self.takes = takes
        self.role = role


class Arguments:
    """`given` holds each known option with its value, in order. `unknown` holds the rest, as spelled.

    `uncertain` is set when a word that we cannot know stands where an option could.
    `after_dashes` is the index of the first operand that followed `--`, if there was one.
    """

    __slots__ = ("given", "operands", "unknown", "uncertain", "after_dashes", "_values")

    def __init__(self) -> None:
        self.given: list[tuple[Option, str]] = []
        self.operands: list[str] = []
        self.unknown: list[str] = []
        self.uncertain = False
        self.after_dashes: int | None = None
        self._values: dict[tuple[str, ...], list[str]] = {}

    def has(self, *names: str) -> bool:
        return bool(self._matching(names))

    def values(self, *names: str) -> list[str]:
        return self._matching(names).copy()

    def value(self, *names: str) -> str | None:
        """The last one given, as programs take it."""
        values = self._matching(names)
        return values[-1] if values else None

    def around_dashes(self) -> tuple[list[str], list[str]]:
        """The operands that precede `--`, and those that follow it."""
        split = len(self.operands) if self.after_dashes is None else self.after_dashes
        return self.operands[:split], self.operands[split:]

    def _matching(self, names: tuple[str, ...]) -> list[str]:
        # Remembered, so that asking once for each operand stays linear.
        if names not in self._values:
            self._values[names] = [value for option, value in self.given if option.name in names]
        return self._values[names]


_compiled: dict[str, dict[str, Option]] = {}


def compile_syntax(syntax: str) -> dict[str, Option]:
    if syntax not in _compiled:
        options = {}
        for entry in syntax.split():
            spellings, equals, role = entry.partition("=")
            if not equals:
                spellings, _, role = entry.partition("!")
                takes = _NO_VALUE
            else:
                takes = {"?": _ATTACHED_VALUE, "=": _TWO_VALUES}.get(role[:1], _VALUE)
            names = spellings.split("|")
            options.update(dict.fromkeys(names, Option(names[-1], takes, role.lstrip("?="))))
        _compiled[syntax] = options
    return _compiled[syntax]


def read_options(args: list[str], syntax: str, style: str = GNU, *, in_order: bool = False) -> Arguments:
    """With `in_order`, the first operand ends the options, as for a wrapper or before a subcommand."""
    options = compile_syntax(syntax)
    found = Arguments()
    pending = args[::-1]
    while pending:
        word = pending.pop()
        if word == "--":
            found.after_dashes = len(found.operands)
            break
        if not word.startswith("-") or word == "-":
            found.uncertain |= may_be_option(word)
            found.operands.append(word)
            if in_order:
                break
        elif word.startswith("--") or style == WORDS:
            _read_long(word, options, style, pending, found)
        else:
            _read_cluster(word, options, pending, found)
    found.operands.extend(reversed(pending))
    return found


def _read_long(
    word: str, options: dict[str, Option], style: str, pending: list[str], found: Arguments
) -> None:
    name, equals, attached = word.removeprefix("-").removeprefix("-").partition("=")
    found.uncertain |= UNKNOWN in name
    meant = [options[name]] if name in options and (len(name) > 1 or style == WORDS) else []
    if not meant and name and style == GNU:
        # An ambiguous abbreviation counts as each option that it could be.
        longer = (
            option for spelling, option in options.items() if spelling[1:] and spelling.startswith(name)
        )
        meant = list(dict.fromkeys(longer))
    if not meant:
        found.unknown.append(word)
        return
    value = attached if equals else _take_value(max(option.takes for option in meant), pending)
    found.given.extend((option, value) for option in meant)


def _read_cluster(word: str, options: dict[str, Option], pending: list[str], found: Arguments) -> None:
    for position in range(1, len(word)):
        letter = word[position]
        option = options.get(letter)
        if option is None:
            found.uncertain |= letter == UNKNOWN
            found.unknown.append("-" + letter)
        elif option.takes == _NO_VALUE:
            found.given.append((option, ""))
        else:
            found.given.append((option, word[position + 1 :] or _take_value(option.takes, pending)))
            return


def _take_value(takes: int, pending: list[str]) -> str:
    if takes == _TWO_VALUES and pending:
        pending.pop()
    return pending.pop() if takes >= _VALUE and pending else ""

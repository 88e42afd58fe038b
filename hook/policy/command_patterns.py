"""How a passport's `allowed_commands` and `blocked_patterns` match one parsed command."""

from __future__ import annotations

from .. import effects as fx
from ..patterns import glob_match, has_wildcard
from ..words import display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part

_PROSE_PROGRAMS = ("echo", "printf", "grep", "egrep", "fgrep", "rg", "ag", "man", "which", "type")
_PROSE_OPTIONS = ("-m", "-am", "--message", "--title", "--body", "--notes", "--grep", "--search")


def starts_with(prefix: str, part: Part) -> bool:
    wanted = prefix.split()
    if wanted[-1:] == ["*"]:
        wanted.pop()
    return any(
        len(words) >= len(wanted) and all(map(glob_match, wanted, words)) for words in (part.argv, part.words)
    )


def is_blocked(pattern: str, part: Part) -> bool:
    """A pattern such as `curl | sh` names a pipeline, and blocks its last command."""
    stages = [stage for stage in pattern.split("|") if stage.strip(" *")]
    if len(stages) < 2:
        return _matches(pattern, part)
    if not _matches(stages.pop(), part):
        return _matches(pattern, part)
    parts = [part]
    for stage in reversed(stages):
        parts = [source for source in _sources(parts) if _matches(stage, source)]
    return bool(parts)


def _sources(parts: list[Part]) -> set[Part]:
    """Every part whose output reaches one of these, directly or not."""
    found: set[Part] = set()
    waiting = list(parts)
    while waiting:
        new = set(waiting.pop().inputs) - found
        found |= new
        waiting += new
    return found


def _matches(pattern: str, part: Part) -> bool:
    wanted, words = pattern.lower().split(), _code_words(part)
    if not wanted or not words:
        return False
    if _is_word(wanted[0], words[0]) and _has_arguments(wanted[1:], words[1:]):
        return True
    if has_wildcard(pattern) and glob_match(" ".join(wanted), " ".join(words)):
        return True
    starts = range(1, len(words) - len(wanted) + 1)
    return any(all(map(_is_word, wanted, words[start : start + len(wanted)])) for start in starts)


def _code_words(part: Part) -> list[str]:
    """The words that the program acts on. A message or a search pattern is prose; a query that is run is not."""
    words = [display(word).lower() for word in part.argv]
    if words and words[0] in _PROSE_PROGRAMS:
        words = [words[0], *(word for word in words[1:] if word.startswith("-"))]
    runs_its_text = any(effect.kind in (fx.DESTROY, fx.OPAQUE, fx.UNRECOGNISED) for effect in part.effects)
    code = []
    for before, word in zip(["", *words], words, strict=False):
        if before not in _PROSE_OPTIONS and (runs_its_text or len(word.split()) == 1):
            code += word.split()
    return code + [effect.target.lower() for effect in part.effects if fx.REDIRECT in effect.tags]


def _is_word(wanted: str, word: str) -> bool:
    """`mkfs` is also `mkfs.ext4`, and `if=` is also `if=/dev/zero`; but `sudo` is not `sudoku`, nor `/` any path."""
    if has_wildcard(wanted):
        return glob_match(wanted, word)
    if wanted.endswith("="):
        return word.startswith(wanted)
    rest = word.removeprefix(wanted)
    return word.startswith(wanted) and (not rest or (wanted[-1].isalnum() and rest[0] in ".=;(/"))


def _has_arguments(wanted: list[str], words: list[str]) -> bool:
    """Short options count in any order or grouping, and other words may lie between the wanted ones."""
    letters = {letter for word in words if _is_cluster(word) for letter in word[1:]}
    letters |= {word[2] for word in words if word in ("--recursive", "--force")}
    remaining = iter(words)
    return all(
        set(one[1:]) <= letters if _is_cluster(one) else any(_is_word(one, word) for word in remaining)
        for one in wanted
    )


def _is_cluster(word: str) -> bool:
    return word.startswith("-") and word[1:].isalpha()

"""Matching a rule's `command` against the parsed commands of a call."""

from __future__ import annotations

from .. import effects as fx
from ..patterns import glob_match
from ..words import UNKNOWN, is_literal
from .rule_file import spellings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part

# These run one task, and hand it any further words. `make a b` runs two.
_ONE_TASK_RUNNERS = ("npm", "pnpm", "yarn", "bun", "deno", "composer")
_RUN_VERBS = ("run", "run-script", "task")


def may_run(pattern: list[str], part: Part) -> bool:
    """For an ask or a deny: whether the part could be this command."""
    if not part.argv or not is_literal(part.argv[0]):
        return False
    return any(
        glob_match(_name(pattern[0]), _name(words[0]))
        and (_may_lead(pattern[1:], words[1:]) or _leads_among_options(pattern[1:], words[1:]))
        for words in spellings(part)
    )


def allow_covers(pattern: list[str], part: Part, effect: Effect, *, names_target: bool) -> bool:
    """For an allow: whether the effect is this command's own, or that of a task or script it names."""
    chain = [part]
    while chain[-1].parent is not None:
        chain.append(chain[-1].parent)
    chain.reverse()
    own = (names_target or fx.REDIRECT not in effect.tags) and not _is_smuggled(part, effect)
    if effect.kind == fx.OPAQUE:  # Code in a global option is not what the rule's words describe.
        own = own and (part.argv == part.words or _leads(pattern, part.argv, part))
    reached: list[list[str]] = []  # what is left of the pattern, after the wrappers so far
    for step, below in zip(chain, [*chain[1:], None], strict=True):
        matched = [words for words in (pattern, *reached) if _is_command(words, step, words is pattern)]
        if below is None:
            return own and bool(matched)
        if below.origin not in ("", step.origin) and any(_names(words, step, below) for words in matched):
            return True
        reached = [rest for words in matched for rest in _inner_commands(words)]
        if any(_spells_out(words, step, below) for words in matched):
            reached.append(below.argv)
    return False


def _is_smuggled(part: Part, effect: Effect) -> bool:
    """Whether the effect is that of code from a variable or a download, not of the command as it is named."""
    is_fed = effect.kind == fx.OPAQUE and any(
        cause.kind == fx.FETCH for source in part.inputs for cause in source.effects
    )
    return is_fed or fx.SMUGGLED in effect.tags


def _is_command(pattern: list[str], part: Part, is_whole: bool) -> bool:
    if is_whole and part.place:
        return False  # What is fine here may not be on another machine.
    return _leads(pattern, part.argv, part) or _leads(pattern, part.words, part)


def _leads(pattern: list[str], words: list[str], part: Part) -> bool:
    if pattern[-1:] == ["*"] and len(pattern) > 1:
        pattern = pattern[:-1]
    if not pattern or len(words) < len(pattern) or not is_literal(words[0]):
        return False
    return _is_program(pattern[0], words[0], part) and all(map(_surely_is, pattern[1:], words[1:]))


def _is_program(pattern: str, program: str, part: Part) -> bool:
    """An installed program has its bare name however it was typed. A local file keeps its path."""
    if "/" in program:
        return pattern == "*" or ("/" in pattern and _surely_is(pattern, program))
    return glob_match(_name(pattern), program) and ("/" not in pattern or pattern in part.text.split())


def _surely_is(pattern: str, word: str) -> bool:
    if pattern == word:
        return True
    if UNKNOWN in word or (".." in word.split("/") and pattern != "*"):
        return False
    return glob_match(pattern.removeprefix("./"), word.removeprefix("./"))


def _may_lead(pattern: list[str], words: list[str]) -> bool:
    for at, wanted in enumerate(pattern):
        if at >= len(words):
            return pattern[at:] == ["*"]
        word = words[at]
        if not is_literal(word):
            known = word[: next(end for end, char in enumerate(word) if not is_literal(char))]
            if not (wanted.startswith(known) or known.startswith(_plain_start(wanted))):
                return False
            if UNKNOWN in word:
                return True  # It may be several words.
        elif not glob_match(wanted.removeprefix("./"), word.removeprefix("./")):
            return False
    return True


def _leads_among_options(pattern: list[str], words: list[str]) -> bool:
    """`git push --force` also stops `git push origin --force`, and `rm -rf` stops `rm -f -r`."""
    options = [word for word in words if word.startswith("-")]
    letters = "".join(word[1:] for word in options if _is_cluster(word))
    for wanted in pattern:
        if not wanted.startswith("-") or (_is_cluster(wanted) and set(wanted[1:]) <= set(letters)):
            continue
        if not any(glob_match(wanted, word) or word.startswith(wanted + "=") for word in options):
            return False
    return _may_lead(_operands(pattern), _operands(words))


def _names(pattern: list[str], runner: Part, definition: Part) -> bool:
    """Whether the pattern says which task or script the runner runs."""
    if any(_name(word) == _name(definition.origin) for word in pattern):
        return True
    named = [word for word in _operands(pattern[1:]) if word not in _RUN_VERBS]
    if runner.argv[0] in _ONE_TASK_RUNNERS and named:
        return True
    words = runner.argv if _leads(pattern, runner.argv, runner) else runner.words
    return pattern[-1] == "*" or all(word.startswith("-") or "=" in word for word in words[len(pattern) :])


def _spells_out(pattern: list[str], wrapper: Part, inner: Part) -> bool:
    """Whether the pattern holds the inner command in a quoted script, or names the launcher that it is."""
    if pattern == wrapper.argv and inner.text in " ".join(pattern[1:]):
        return True
    at = len(wrapper.argv) - len(inner.argv)  # `python manage.py migrate` is `django-admin migrate`.
    is_launcher = 0 <= at < len(pattern) and (pattern[at].endswith(".py") or pattern[at - 1] == "-m")
    return is_launcher and wrapper.argv[at + 1 :] == inner.argv[1:]


def _inner_commands(pattern: list[str]) -> list[list[str]]:
    """The commands that a wrapper's pattern may spell out: `sudo apt update`, `ssh box 'df -h'`."""
    inner = []
    for at, word in enumerate(pattern[1:], 1):
        if word.strip() and _plain_start(word) == word and not word.startswith("-"):
            inner.append([*word.split(), *pattern[at + 1 :]])
    return inner


def _operands(words: list[str]) -> list[str]:
    return [word for word in words if not word.startswith("-")]


def _is_cluster(word: str) -> bool:
    return word.startswith("-") and len(word) <= 5 and word[1:].isalpha()


def _plain_start(pattern: str) -> str:
    return pattern.partition("*")[0].partition("?")[0].partition("[")[0]


def _name(path: str) -> str:
    return path.rpartition("/")[2]

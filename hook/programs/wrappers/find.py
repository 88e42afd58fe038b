"""`find` lists files, but can also delete them, write a report, or run a command on each."""

from __future__ import annotations

from ... import effects as fx
from ...words import FOUND, UNKNOWN, is_literal
from ..toolkit import Launch
from ..toolkit.operands import found_below
from ..toolkit.table import tag_if

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_LEADING_FLAGS = frozenset("-H -L -P -E -X -d -s -x -O1 -O2 -O3 --".split())
_FLAGS = frozenset(
    "-a -and -depth -d -empty -executable -readable -writable -false -true -follow -mount -xdev "
    "-noleaf -prune -nogroup -nouser -daystart -quit -warn -nowarn -ignore_readdir_race -xattr -acl".split()
)
_WITH_VALUE = frozenset(
    "-name -iname -path -ipath -wholename -iwholename -regex -iregex -regextype -lname -ilname -type -xtype "
    "-maxdepth -mindepth -size -perm -user -group -uid -gid -links -inum -samefile -fstype -used -flags "
    "-amin -atime -cmin -ctime -mmin -mtime -Bmin -Btime -anewer -cnewer -context -printf".split()
)
_PATH_TESTS = ("-path", "-ipath", "-wholename", "-iwholename")
_EMPTY_FOLDER_TESTS = (["-type", "d", "-empty"], ["-empty", "-type", "d"])
_RUNNERS = ("-exec", "-execdir", "-ok", "-okdir")
_REPORTS = ("-fprint", "-fprint0", "-fls", "-fprintf")
ANY_NAME = ("*",)
_MAX_PATTERNS = 16
MAX_ROOTS = 64


def found_by_name(root: str, pattern: str) -> str:
    """A pattern that markers cannot express stands for any name."""
    is_simple = "[" not in pattern and "\\" not in pattern and is_literal(pattern)
    return found_below(root.rstrip("/"), pattern if is_simple else "*")


def any_of(choices: list[tuple[str, ...]]) -> tuple[str, ...]:
    patterns = tuple(dict.fromkeys(pattern for choice in choices for pattern in choice))
    return ANY_NAME if "*" in patterns or len(patterns) > _MAX_PATTERNS else patterns


class _Find:
    """Reads the expression from left to right. A file that gets this far has matched one of `names`."""

    def __init__(self, command: Command, roots: list[str], expression: list[str]) -> None:
        self.command = command
        self.roots = roots
        self.expression = expression
        self.pending = expression[::-1]
        self.names: tuple[str, ...] = ANY_NAME
        self.printed: list[tuple[str, ...]] = []
        self.has_action = self.prints_more = False
        # For each open parenthesis: the names before it, whether it is negated, and its alternatives so far.
        self.groups: list[tuple[tuple[str, ...], bool, list[tuple[str, ...]]]] = [(ANY_NAME, False, [])]
        self.is_plain = {"-o", "-or", ",", "!", "-not"}.isdisjoint(expression)
        self.skips_roots = "-mindepth" in expression or (self.is_plain and "f" in expression)

    def read(self) -> None:
        negated = False
        while self.pending:
            word = self.pending.pop()
            if word in ("!", "-not"):
                negated = not negated
                continue
            self._read_word(word, negated)
            negated = False
        if not self.has_action:
            self.printed = [*self.groups[-1][2], self.names]
        lines = [path + "\n" for path in self._found(any_of(self.printed))]
        self.command.output = None if self.prints_more else "".join(lines)

    def _take(self) -> str:
        return self.pending.pop() if self.pending else ""

    def _read_word(self, word: str, negated: bool) -> None:
        if word == "(":
            self.groups.append((self.names, negated, []))
        elif word == ")" and self.groups[1:]:
            before, was_negated, choices = self.groups.pop()
            self.names = before if was_negated else any_of([*choices, self.names])
        elif word in ("-o", "-or", ","):
            before, _, choices = self.groups[-1]
            choices.append(self.names)
            self.names = before
        elif word in _WITH_VALUE or word.startswith("-newer"):
            value = self._take()
            if word in _PATH_TESTS and "/" in value and "*" not in value.rpartition("/")[2]:
                word, value = "-iname" if word.startswith("-i") else "-name", value.rpartition("/")[2]
            if word in ("-name", "-iname") and not negated and self.names == ANY_NAME:
                self.names = (value.lower() if word == "-iname" else value,)
            self.prints_more |= word == "-printf"
        elif word not in _FLAGS and not word.isdigit():
            self.has_action = True
            self._act(word)

    def _act(self, word: str) -> None:
        command = self.command
        if word in ("-print", "-print0"):
            self.printed.append(self.names)
        elif word in ("-delete", "-rm"):
            is_tidying = self.is_plain and self.expression[-4:-1] in _EMPTY_FOLDER_TESTS
            for path in self._targets():
                is_root = FOUND not in path and command.kind_of(path) != "file"
                if is_tidying:
                    command.deletes(path, fx.EMPTY)
                else:
                    command.deletes(path, *tag_if(is_root, fx.RECURSIVE))
        elif word in _RUNNERS:
            self._run(in_its_folder=word.endswith("dir"))
        elif word in _REPORTS:
            command.writes(self._take())
            if word == "-fprintf":
                self._take()
        elif word != "-ls":
            command.unrecognised("has an argument that we do not know, which could be an action")
        self.prints_more |= word not in ("-print", "-print0")

    def _found(self, names: tuple[str, ...]) -> list[str]:
        files = [root for root in self.roots if self.command.kind_of(root) == "file"]
        return files + [
            found_by_name(root, name) for root in self.roots if root not in files for name in names
        ]

    def _targets(self) -> list[str]:
        """With no test at all, the search also finds the folder where it starts."""
        tests = self.expression[: len(self.expression) - len(self.pending)]
        is_filtered = self.names != ANY_NAME or any(
            word in _WITH_VALUE - {"-maxdepth", "-type"} for word in tests
        )
        found = self._found(self.names)
        if is_filtered or self.skips_roots or "-empty" in tests:
            return found
        return list(dict.fromkeys([*self.roots, *found]))

    def _run(self, *, in_its_folder: bool) -> None:
        from .batches import substituted

        targets = self._targets()
        argv: list[str] = []
        while self.pending:
            word = self.pending.pop()
            if word == ";" or (word == "+" and argv[-1:] == ["{}"]):
                break
            if word == UNKNOWN:
                self.command.unrecognised("has an argument that could end its command and start another")
            argv.append(word)
        for path in targets:
            if in_its_folder:
                path = self.command.path(path, follow=False)
            launch = Launch(cwd=path.rpartition("/")[0] + "/" + FOUND if in_its_folder else None)
            self.command.run(substituted(argv, "{}", path), launch)


def _find(command: Command) -> None:
    args = command.args
    start = next((index for index, word in enumerate(args) if word not in _LEADING_FLAGS), len(args))
    end = start
    while end < len(args) and not args[end].startswith("-") and args[end] not in ("(", "!"):
        end += 1
    roots = list(dict.fromkeys(args[start:end])) or ["."]
    for root in roots:
        command.lists(root)
    if any(root.startswith(UNKNOWN) for root in roots):
        command.unrecognised("has an argument that could turn out to be an action")
    if len(args) - end > 2000:
        command.opaque("has an expression too long to follow")
        return
    _Find(command, roots if len(roots) <= MAX_ROOTS else [*roots[:MAX_ROOTS], UNKNOWN], args[end:]).read()


PROGRAMS: dict[str, Program] = {"find gfind bfs": _find}

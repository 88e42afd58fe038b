"""Redirections: what they read and write, and what a command's input and output become."""

from __future__ import annotations

from .. import effects as fx
from ..effects import Effect
from ..targets import host_of
from ..words import FOUND, UNKNOWN, GlobMatch
from .overlay import Change
from .parser.nodes import is_name
from .state import Outcome, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .expansion import Expander
    from .invocation import Invocation
    from .parser.nodes import Redirect
    from .state import Scope, State

_SOCKETS = ("/dev/tcp/", "/dev/udp/")
_DESCRIPTORS = {"/dev/stdin": "0", "/dev/stdout": "1", "/dev/stderr": "2", "/dev/fd/1": "1", "/dev/fd/2": "2"}
_ENDLESS = ("/dev/zero", "/dev/random", "/dev/urandom")
READER_PATH = "/dev/fd/63"  # what `>(...)` expands to
# With these, what is printed is known exactly, and printing nothing into a file is the purpose.
_PRINTERS = ("", ":", "true", "false", "echo", "printf", "cat")


class Redirections:
    """Those of one command. Making this expands their targets."""

    def __init__(self, expander: Expander, redirects: list[Redirect]) -> None:
        self.reads: list[Effect] = []
        self.writes: list[Effect] = []
        self._expander = expander
        self._stdin = expander.scope.stdin
        self._stdout: list[Effect] = []
        self._replaced: set[Effect] = set()  # opened for output, which then went elsewhere
        self._is_diverted = self._may_fail = False
        self._adds_errors = False  # `2>&1`, while output still goes to the caller
        self._may_return = False  # `>&2`, which an outer `2>&1` can bring back
        for redirect in redirects:
            if is_name(name := redirect.descriptor[1:-1]):
                expander.state = expander.state.having(name, Value((UNKNOWN,)))
            if redirect.operator.startswith("<<"):
                self._add_text(redirect)
            else:
                for word in dict.fromkeys(expander.fields(redirect.target)):
                    self._add_target(redirect, word)

    def _add_text(self, redirect: Redirect) -> None:
        expander = self._expander
        first_outside = len(expander.outside)
        text = expander.text(redirect.target) + ("\n" if redirect.operator == "<<<" else "")
        self._feed(redirect, text)
        if names := expander.outside[first_outside:]:
            from ..programs.toolkit.secret_names import is_secret_name

            self.reads += [Effect(fx.SECRET, name) for name in dict.fromkeys(names) if is_secret_name(name)]

    def _feed(self, redirect: Redirect, text: str | None) -> None:
        if redirect.descriptor in ("", "0"):
            self._stdin = text

    def _add_target(self, redirect: Redirect, word: str) -> None:
        operator = redirect.operator
        is_input = operator[0] == "<"
        descriptor = redirect.descriptor or ("0" if is_input else "1")
        copied = _DESCRIPTORS.get(word)
        if operator.endswith("&") and (word.rstrip("-").isdigit() or word == "-"):
            copied = word.rstrip("-")
        if copied == descriptor and not operator.startswith("&"):
            return
        self._adds_errors |= copied == "1" and not self._is_diverted
        if descriptor == "1" and copied != "1":
            self._is_diverted, self._may_return = True, bool(copied)
            self._replaced.update(self._stdout)
            self._stdout = []
        if word.startswith(_SOCKETS):
            self.writes.append(Effect(fx.UPLOAD, host_of(word.split("/")[3]), "", (fx.REDIRECT,)))
        elif word == "/dev/stdin" and not is_input:
            self._add_file(operator, descriptor, UNKNOWN)
        elif copied is None and word not in ("/dev/null", "/dev/tty", READER_PATH):
            self._add_file(operator, descriptor, word)
            return
        if descriptor == "0":
            self._stdin = "" if word == "/dev/null" else UNKNOWN

    def _add_file(self, operator: str, descriptor: str, word: str) -> None:
        expander = self._expander
        self._may_fail = True
        path = expander.walker.overlay.resolve(word, expander.state.folders[0], expander.scope.world, True)
        expander.walker.budget.spend(64 + 16 * len(path))
        tags: tuple[str, ...] = (fx.REDIRECT,)
        if isinstance(word, GlobMatch) or FOUND in word:
            tags += (fx.WILDCARD,)
        if operator[0] == "<":
            self.reads.append(Effect(fx.READ, path, "", tags))
            text = self._text_of(path)
            self._stdin = text if descriptor == "0" else self._stdin
        # On Linux, `> /dev/fd/3` opens for writing a file that was only open for reading.
        if operator[0] != "<" or operator == "<>" or descriptor in ("1", "2"):
            target = UNKNOWN if path.startswith(("/dev/fd/", "/proc/self/fd/")) else path
            self.writes.append(Effect(fx.WRITE, target, "", (*tags, fx.APPEND) if ">>" in operator else tags))
            if descriptor == "1" and operator[0] != "<":
                self._stdout = self.writes[-1:]

    def _text_of(self, path: str) -> str:
        expander = self._expander
        if change := expander.walker.overlay.change(path):
            expander.inputs.append(change.part)
        text = expander.walker.overlay.text(path, expander.state.done, expander.scope.world)
        expander.walker.budget.spend(len(text or "") // 4)
        return UNKNOWN if text is None else text

    def open(self, part: Part) -> Scope:
        """The scope in which the command runs."""
        part.effects += self.reads
        scope = self._expander.scope
        return scope if self._stdin is scope.stdin else scope.reading(self._stdin)

    def close(self, part: Part, outcome: Outcome, before: State, call: Invocation | None = None) -> Outcome:
        """State the writes, now that we know what the command prints. A compound command has no `call`."""
        output, walker, scope = outcome.output, self._expander.walker, self._expander.scope
        is_alone = not part.argv and call is not None
        if is_alone and self.reads and not self._is_diverted:
            output = self._stdin or ""  # `$(< file)`

        if (part.argv[0] if part.argv else "") in _PRINTERS:
            self._fill(output, is_alone)
        if call and self._stdout:
            from .emptying import mark_output

            mark_output(call, self._stdout, output)
        self._mark_lost_inputs(part)
        part.effects += self.writes
        if self._stdout and _prints_without_end(part.argv):
            part.effects.append(Effect(fx.DESTROY, "free disk space", "writes until the disk is full"))
        events = walker.overlay.record(part, self.writes, outcome.ok.done, scope.world)
        ok, failed = outcome.ok.after(events), outcome.failed.after(events)
        if self._may_fail:
            failed = failed.join(before.after(ok.done))  # If a file cannot be opened, the command never runs.
        return Outcome(ok, failed, self._passed_on(output, outcome))

    def _passed_on(self, output: str, outcome: Outcome) -> str:
        """What is left for a pipe or a substitution."""
        if self._adds_errors and (self._is_diverted or not outcome.failed.dead):
            return UNKNOWN
        if self._is_diverted:
            return UNKNOWN if self._may_return and output else ""
        return output

    def _fill(self, output: str, is_alone: bool) -> None:
        for effect in self.writes:
            if effect in self._stdout and UNKNOWN not in output and FOUND not in output:
                effect.content = output
            elif is_alone or effect in self._replaced:
                effect.content = ""
            if effect.content is not None and not effect.content.strip():
                _mark_erased(effect)

    def _mark_lost_inputs(self, part: Part) -> None:
        """`sort f > f` empties the file before reading it."""
        if self.writes:
            readers = [part, *self._expander.scope.inputs[-16:]]
            read = {
                effect.target for reader in readers for effect in reader.effects if effect.kind == fx.READ
            }
            for effect in self.writes:
                if effect.target in read:
                    _mark_erased(effect)


def _prints_without_end(argv: list[str]) -> bool:
    return argv[:1] == ["yes"] or (argv[:1] == ["cat"] and any(word in _ENDLESS for word in argv))


def _mark_erased(effect: Effect) -> None:
    if effect.kind == fx.WRITE and fx.APPEND not in effect.tags and fx.ERASE not in effect.tags:
        effect.tags += (fx.ERASE,)


def open_pipe(expander: Expander, parts: list[Part], output: str) -> str:
    """The path from which a command reads what `<(...)` prints."""
    overlay = expander.walker.overlay
    event = overlay.new_event()
    path = f"/dev/fd/{63 + event}"
    if parts:
        effect = Effect(fx.WRITE, path, "", (fx.REDIRECT,))
        overlay.add(Change(effect, parts[-1], event, None if UNKNOWN in output else output))
        expander.state = expander.state.after(1 << event)
    return path

"""What descriptions of programs are written with.

Here is `Command`, one simple command as its description sees it. `options` reads its arguments, and `table`,
`actions` and `checks` describe programs as data. The other modules hold what several families know.
"""

from __future__ import annotations

from ... import effects as fx
from ...effects import Effect
from ...targets import host_of
from ...words import FOUND, UNKNOWN, GlobMatch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from ...effects import Part
    from ...world import World

    Program = Callable[["Command"], None]

    class Shell(Protocol):
        """What a command needs from the shell that runs it. `Command` documents each method."""

        def notes(self) -> dict[str, str]: ...
        def path(self, command: Command, word: str, follow: bool) -> str: ...
        def file_text(self, command: Command, path: str) -> str | None: ...
        def note_link(self, command: Command, link: str, target: str) -> None: ...
        def run(self, command: Command, argv: list[str], launch: Launch) -> None: ...
        def run_script(self, command: Command, script: str, arguments: list[str], launch: Launch) -> None: ...
        def run_file(self, command: Command, word: str, arguments: list[str]) -> None: ...
        def set_variable(self, command: Command, name: str, text: str) -> None: ...


class Launch:
    """How a command starts another.

    `place` names another machine or a container. `origin` names the file that holds the code.
    `vouched` is for the definition of a check (`make test`): what is merely unknown in it is the
    project's own business, so only the effects that we understand are reported. `script_name` is `$0`.
    `captured` is for output that the command keeps to itself, so that a secret in it is not shown.
    """

    __slots__ = ("cwd", "env", "place", "origin", "vouched", "captured", "script_name")

    def __init__(
        self,
        *,
        cwd: str | None = None,
        env: dict[str, str] | None = None,
        place: str = "",
        origin: str = "",
        vouched: bool = False,
        captured: bool = False,
        script_name: str = UNKNOWN,
    ) -> None:
        self.cwd = cwd
        self.env = env or {}
        self.place = place
        self.origin = origin
        self.vouched = vouched
        self.captured = captured
        self.script_name = script_name


class Command:
    """Arguments are expanded words, which may hold markers (see `words`).

    `name` grows with each subcommand ("git stash drop") as `args` shrinks. `cwd` may be changed (`git -C`).
    `env` holds the variables that the script itself exported or put before the command.
    `variables` names the outside variables (`$API_TOKEN`) that its words used.
    `stdin` is None when nothing is piped or redirected in. A program sets `output` to what it prints,
    when it can tell. Both may hold markers: `git rev-parse HEAD` prints TOKEN.
    """

    __slots__ = ("name", "args", "cwd", "env", "variables", "stdin", "output", "part", "world", "_shell")

    def __init__(self, part: Part, cwd: str, world: World, shell: Shell) -> None:
        self.name = part.argv[0] if part.argv else ""
        self.args = part.argv[1:]
        self.cwd = cwd
        self.env: dict[str, str] = {}
        self.variables: list[str] = []
        self.stdin: str | None = None
        self.output: str | None = None
        self.part = part
        self.world = world
        self._shell = shell

    @property
    def notes(self) -> dict[str, str]:
        """What programs tell the later commands of the same call, such as the branch that git is on."""
        return self._shell.notes()

    @property
    def subcommand(self) -> str:
        """The last word of `name`, such as the one that a Group's `otherwise` was reached by."""
        return self.name.rpartition(" ")[2]

    def enter(self, subcommand: str, args: list[str]) -> None:
        """Go on as a subcommand, with the arguments that follow it."""
        self.name = f"{self.name} {subcommand}"
        self.args = args
        self.part.words = [*self.name.split(" "), *args]

    def does(
        self,
        kind: str,
        target: str = "",
        detail: str = "",
        *tags: str,
        items: tuple[str, ...] = (),
        advice: str = "",
    ) -> None:
        self.part.effects.append(Effect(kind, target, detail, tags, items=items, advice=advice))

    def unrecognised(self, detail: str = "", *tags: str) -> None:
        self.does(fx.UNRECOGNISED, self.name, detail, *tags)

    def may_have_option(self) -> None:
        """For a word that we cannot know, where an option would change what the program does."""
        self.unrecognised("has an argument that could turn out to be an option")

    def opaque(self, detail: str, *tags: str) -> None:
        self.does(fx.OPAQUE, "", detail, *tags)

    def lists(self, word: str, *tags: str) -> None:
        self._touches(fx.LIST, word, tags)

    def reads(self, word: str, *tags: str) -> None:
        if word != "-":
            self._touches(fx.READ, word, tags)

    def writes(self, word: str, *tags: str, content: str | None = None) -> None:
        self._touches(fx.WRITE, word, tags, content)

    def deletes(self, word: str, *tags: str) -> None:
        self._touches(fx.DELETE, word, tags)

    def fetches(self, url: str) -> None:
        self.does(fx.FETCH, host_of(url))

    def uploads(self, url: str) -> None:
        self.does(fx.UPLOAD, host_of(url))

    def path(self, word: str, *, follow: bool = True) -> str:
        """The absolute real path, also through links that the script made earlier."""
        return self._shell.path(self, word, follow)

    def file_text(self, word: str) -> str | None:
        """What a file will hold when this command runs, counting the script's earlier writes."""
        return self._shell.file_text(self, self.path(word))

    def kind_of(self, word: str) -> str | None:
        """Whether the word names a file or a folder by now. Nothing is known of another machine's."""
        if self.part.place:
            return None
        path = self.path(word)
        return self.world.kind(path) or self.notes.get(f"kind {path}")

    def links(self, link: str, target: str) -> None:
        """Later paths through `link` reach `target`. Both are absolute."""
        self._shell.note_link(self, link, target)

    def run(self, argv: list[str], launch: Launch | None = None) -> None:
        """Look through to a command that this one starts. It inherits `stdin`, and sets `output`."""
        self._shell.run(self, argv, launch or Launch())

    def run_script(
        self, script: str, arguments: list[str] | None = None, launch: Launch | None = None
    ) -> None:
        """Look through to shell code that this command runs. `arguments` are `$1` and up."""
        self._shell.run_script(self, script, arguments or [], launch or Launch())

    def run_file(self, word: str, arguments: list[str]) -> None:
        """Run a file as a shell script, and look through to its code if that can be read."""
        self._shell.run_file(self, word, arguments)

    def set_variable(self, name: str, text: str) -> None:
        """For a builtin that assigns in the shell that runs it."""
        self._shell.set_variable(self, name, text)

    def _touches(self, kind: str, word: str, tags: tuple[str, ...], content: str | None = None) -> None:
        items = (word.pattern,) if isinstance(word, GlobMatch) else ()
        if items or FOUND in word:
            tags += (fx.WILDCARD,)
        path = self.path(word, follow=kind != fx.DELETE)
        self.part.effects.append(Effect(kind, path, "", tags, items=items, content=content))

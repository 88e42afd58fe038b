"""What a call would do. Programs and tools state effects; only policy turns them into verdicts."""

from __future__ import annotations

# Kinds. Each comment gives the target. They are public: they appear in the log and in rules.
INSPECT = "inspect"  # none; looks at something that is not a file, or only prints
LIST = "list"  # path; sees names and metadata, or uses a file without showing it (`ssh -i`)
READ = "read"  # path; its content is shown, copied or sent
WRITE = "write"  # path
DELETE = "delete"  # path
RECORD = "record"  # repository; a local, reversible change: add, commit, branch, stash, merge
DISCARD = "discard"  # repository; loses uncommitted work, a stash or a branch
REWRITE = "rewrite"  # repository; rewrites history
PUSH = "push"  # remote branch
FETCH = "fetch"  # host, or none when the tool's own configuration picks it; only downloads
UPLOAD = "upload"  # host; sends data
REMOTE = "remote"  # what is changed; publishes, deploys or changes something on another system
DESTROY = "destroy"  # what is lost; data in a database, volume, bucket or infrastructure
INSTALL = "install"  # packages
CHECK = "check"  # the tool; tests, builds, lints or formats the project
RUN = "run"  # the script; other project code
SERVICE = "service"  # what starts or stops; a local container, server or window, with nothing lost
SYSTEM = "system"  # what is changed; the machine's services, users, schedule, power or settings
PRIVILEGE = "privilege"  # none; runs as another user
SIGNAL = "signal"  # processes
SECRET = "secret"  # its name; shows a credential that is not in a file
AGENT = "agent"  # the agent
MCP = "mcp"  # `server/tool`
GUARD = "guard"  # what is changed; changes the guard, or starts an agent without it
UNRECOGNISED = "unrecognised"  # the program; we do not know it, or this use of it
OPAQUE = "opaque"  # none; runs code that we cannot see

PATH_KINDS = frozenset((LIST, READ, WRITE, DELETE))

# Tags refine a kind.
RECURSIVE = "recursive"  # read, write, delete: everything below the path too
WILDCARD = "wildcard"  # any path: a glob or a search chose it
REDIRECT = "redirect"  # any path: the shell does this, not the program
APPEND = "append"  # write: adds to the end. An untagged write replaces the content.
CREATE = "create"  # write: leaves what exists as it is (mkdir, touch)
LINK = "link"  # write: makes a link there
EDIT = "edit"  # write: through the client's own edit tools, which it can rewind
ERASE = "erase"  # write: leaves nothing in place of the content (truncate, shred, `> f` alone)
MODE = "mode"  # write: permissions or owner only
EXPOSE = "expose"  # write: makes it setuid, setgid or world-writable
MOVED = "moved"  # delete: the content lives on at a destination, which is a write of its own
EMPTY = "empty"  # delete: only a folder with nothing in it
STAGE = "stage"  # record: stages `items`, or everything if there are none
COMMIT = "commit"  # record; with STAGE, stages tracked files first
NO_VERIFY = "no-verify"  # record, push: skips git's hooks
TRACKED = "tracked"  # discard: changes to tracked files, in `items` or everywhere
UNTRACKED = "untracked"  # discard: untracked files, in `items` or everywhere
IGNORED = "ignored"  # discard: ignored files, in `items` or everywhere
REF = "ref"  # discard, rewrite: drops or moves the refs in `items` (`refs/heads/x`, `stash@{1}`, `HEAD`)
RECOVERABLE = "recoverable"  # rewrite: the reflog keeps the old commits
FORCE = "force"  # push: overwrites or deletes remote history. `items` holds the repository.
MERGE = "merge"  # remote: merges or approves a pull request
DECLARED = "declared"  # install: only what the project's manifest lists
TEST = "test"  # check: runs tests
OWN = "own"  # signal: only jobs that this command started
BROAD = "broad"  # signal: by name, by group, or every process
PROCESS = "process"  # agent: a separate client, not a sub-agent
READ_ONLY = "read-only"  # mcp: the tool's name and arguments say that it only reads
SOCKET = "socket"  # fetch, upload: the target is a local socket's path
UNSANDBOXED = "unsandboxed"  # privilege: leaves the client's sandbox
SMUGGLED = "smuggled"  # opaque, unrecognised: comes of a variable or a new file, not of the command as named
CATASTROPHE = "catastrophe"  # destroy, system: a disk, a file system, a fork bomb


class Effect:
    """One thing that a call would do.

    `target` is resolved: an absolute real path, a lower-case host. It may hold markers (see `words`).
    `detail` is a phrase for people that starts with a verb: "drops every table".
    `advice` is a safer way, if there is one: "use `git stash` to keep the changes".
    `content` is the text that a write puts there, when known; for a read of a whole folder, hidden files
    included, it is the patterns whose lines are shown ("" for all). It is never logged.
    """

    __slots__ = ("kind", "target", "detail", "tags", "items", "advice", "content")

    def __init__(
        self,
        kind: str,
        target: str = "",
        detail: str = "",
        tags: tuple[str, ...] = (),
        *,
        items: tuple[str, ...] = (),
        advice: str = "",
        content: str | None = None,
    ) -> None:
        self.kind = kind
        self.target = target
        self.detail = detail
        self.tags = tags
        self.items = items
        self.advice = advice
        self.content = content

    @property
    def creates_empty(self) -> bool:
        """As mkdir and touch do. A link is new too, but it leads to content."""
        return CREATE in self.tags and LINK not in self.tags

    def __repr__(self) -> str:
        return f"Effect({self.kind}, {self.target!r}, {self.tags})"


class Part:
    """One simple command of a call, or one step of a tool that is not a shell, with its effects.

    `text` is as written. `argv` is expanded, and starts with the program's bare name.
    `words` is `argv` without the options that precede a subcommand: `git -C x push` is `git push`.
    `parent` is the wrapper, task runner or script that runs this part.
    `origin` is the file that holds it, when the agent did not type it: a Makefile, a script.
    `place` is the other machine or container where it runs; its paths are then not resolved.
    `inputs` are the parts whose output reaches it, by a pipe, a substitution or a variable.
    """

    __slots__ = ("text", "argv", "words", "effects", "parent", "origin", "place", "inputs")

    def __init__(
        self,
        text: str,
        argv: list[str] | None = None,
        *,
        parent: Part | None = None,
        origin: str = "",
        place: str = "",
    ) -> None:
        self.text = text
        self.argv = self.words = argv or []
        self.effects: list[Effect] = []
        self.parent = parent
        self.origin = origin
        self.place = place
        self.inputs: list[Part] = []

    def __repr__(self) -> str:
        return f"Part({self.text!r}, {self.effects})"

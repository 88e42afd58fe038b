"""PowerShell and cmd.exe are never approved, since we do not parse them. Their destructive commands,
encoded commands and `Invoke-Expression` are looked for wherever a command can start.
"""

from __future__ import annotations

from .. import effects as fx
from ..effects import Effect, Part
from ..targets import host_of, resolve_path
from ..words import UNKNOWN
from .toolkit.operands import shell_code
from .toolkit.secret_names import is_secret_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..world import World
    from .toolkit import Command, Program

_DELETES = frozenset("remove-item ri rm del erase rd rmdir".split())
_WRITES = frozenset(
    """set-content sc add-content ac clear-content clc out-file tee-object new-item ni move-item mi move mv
    rename-item rni ren""".split()
)
_READS = frozenset("get-content gc cat type select-string sls".split())
_PRINTS = ("echo", "write-output", "write-host", "write")
_COPIES = frozenset("copy-item cpi copy cp".split())
_SHELLS = frozenset("powershell pwsh cmd".split())
_KNOWN = (
    (
        "format-volume clear-disk initialize-disk remove-partition diskpart format",
        (fx.DESTROY, "erases a disk"),
    ),
    (
        "clear-content clc clear-item clear-recyclebin vssadmin cipher wbadmin",
        (fx.DESTROY, "erases stored data"),
    ),
    (
        """stop-computer restart-computer shutdown stop-service spsv restart-service set-service new-service
        reg set-executionpolicy set-itemproperty set-mppreference add-mppreference set-acl icacls takeown
        bcdedit schtasks netsh net register-scheduledtask new-localuser add-localgroupmember clear-eventlog
        wevtutil stop-vm wmic""",
        (fx.SYSTEM, "changes the machine's services or settings"),
    ),
    ("stop-process spps kill taskkill", (fx.SIGNAL, "ends processes", fx.BROAD)),
    ("invoke-expression iex invoke-command icm add-type", (fx.OPAQUE, "runs code that we cannot see")),
    ("publish-module publish-script", (fx.REMOTE, "publishes a package")),
    ("install-module install-package winget choco scoop msiexec", (fx.INSTALL, "installs software")),
    (
        "get-secret get-azkeyvaultsecret get-azaccesstoken get-storedcredential",
        (fx.SECRET, "prints a credential"),
    ),
)
_DESTROYING_VERBS = ("remove-", "uninstall-", "unregister-", "disable-", "reset-")
_ONLY_THE_SESSION = ("remove-variable", "remove-module", "remove-job", "remove-alias", "remove-pssession")
_MAX_NESTING = 8


def powershell_effects(script: str, cwd: str, world: World) -> list[Part]:
    part = Part(script)
    part.effects.append(Effect(fx.UNRECOGNISED, "PowerShell", "runs PowerShell, which we never approve"))
    parts = [part]
    for words in _commands(script, part.effects, 0):
        native = _state(words, part.effects, cwd, world)
        if native:
            from ..shell.walker import walk

            parts += walk(shell_code(native), cwd, world)
    return parts


def _commands(script: str, effects: list[Effect], depth: int) -> list[list[str]]:
    """Each command's words, with those of the shells that it starts."""
    found = []
    lowered = script.lower()
    if "]::delete(" in lowered or ".delete(" in lowered:
        effects.append(Effect(fx.DESTROY, "files", "deletes files through .NET"))
    if "]::write" in lowered or "]::move(" in lowered:
        effects.append(Effect(fx.WRITE, UNKNOWN))
    if "&(" in lowered.replace(" ", "").replace("&&", ""):
        effects.append(Effect(fx.OPAQUE, "", "runs a command whose name it computes"))
    for words in _split(script.replace("<#", ";").replace("#>", ";")):
        if _name(words[0]) in _SHELLS or _name(words[0]) in ("start-process", "saps", "start"):
            found += _nested(words, effects, depth)
        else:
            found.append(words)
        if depth < _MAX_NESTING:
            for word in words:
                if "$(" in word:  # a string can hold commands
                    found += _commands(word.partition("$(")[2], effects, depth + 1)
    return found


def _nested(words: list[str], effects: list[Effect], depth: int) -> list[list[str]]:
    options = [word.lower().lstrip("-/") for word in words if word.startswith(("-", "/"))]
    is_encoded = any(option and (option == "ec" or "encodedcommand".startswith(option)) for option in options)
    if depth >= _MAX_NESTING or any(UNKNOWN in word for word in words) or (is_encoded and words[0] != "cmd"):
        effects.append(Effect(fx.OPAQUE, "", "runs an encoded or hidden command"))
        return []
    if "runas" in map(str.lower, words):
        effects.append(Effect(fx.PRIVILEGE, "", "runs as an administrator"))
    starts = (
        at for at, word in enumerate(words) if word.lower().lstrip("/-") in ("c", "k", "command", "com")
    )
    rest = words[next(starts, 0) + 1 :]
    while rest and rest[0].startswith(("-", "/")):
        rest = rest[1:]
    return _commands(" ".join(rest), effects, depth + 1)


def _split(script: str) -> list[list[str]]:
    commands: list[list[str]] = [[]]
    letters: list[str] = []
    quote, is_escaped, is_comment = "", False, False
    for char in script + "\n":
        if is_comment and char != "\n":
            continue
        is_comment = False
        if is_escaped:
            letters += [] if char in "\r\n" else [char]
            is_escaped = char == "\r"
        elif char in "`^" and quote != "'":
            is_escaped = True
        elif char == quote or (not quote and char in "'\""):
            quote = "" if quote else char
        elif quote or not (char.isspace() or char in ";|&(){},>" or (char == "#" and not letters)):
            letters.append(char)
        else:
            commands[-1] += ["".join(letters)] if letters else []
            letters = []
            is_comment = char == "#"
            if char in "\n;|&(){}>":
                commands.append(["out-file"] if char == ">" else [])
    commands[-1] += ["".join(letters)] if letters else []
    return [words for words in map(_without_lead_in, commands) if words]


def _without_lead_in(words: list[str]) -> list[str]:
    """The command in `$x = command`, `. command` and `return command`."""
    if words[1:2] == ["="]:
        return words[2:]
    return words[1:] if words[:1] in (["."], ["return"]) else words


def _name(word: str) -> str:
    return word.lower().replace("\\", "/").rpartition("/")[2].rpartition("=")[2].removesuffix(".exe")


def _state(words: list[str], effects: list[Effect], cwd: str, world: World) -> list[str]:
    """Add one command's effects. When it is an ordinary program, return its words to be judged as such."""
    from . import find_program

    name = _name(words[0])
    lowered = [word.lower() for word in words[1:]]
    if "-whatif" in lowered:
        return []
    paths = [
        _path(word, cwd, world) for word in words[1:] if not word.startswith("-") and not _is_switch(word)
    ]
    known = next((effect for names, effect in _KNOWN if name in names.split()), None)
    if known:
        effects.append(Effect(known[0], name, known[1], tuple(known[2:])))
    if name in _DELETES:
        effects.append(Effect(fx.DESTROY, " ".join(words[:4]), "deletes files"))
        recursive = any(word.startswith("-r") or word == "/s" for word in lowered)
        effects += [Effect(fx.DELETE, path, "", (fx.RECURSIVE,) if recursive else ()) for path in paths]
    elif (
        (name.startswith(_DESTROYING_VERBS) and name not in _ONLY_THE_SESSION)
        or (name == "robocopy" and not {"/mir", "/purge", "/move"}.isdisjoint(lowered))
        or (name == "sc" and lowered[:1] in (["delete"], ["stop"], ["config"]))
    ):
        effects.append(Effect(fx.DESTROY, name, "removes or disables something"))
    elif name == "invoke-sqlcmd":
        return ["sqlcmd", *("-Q" if word.lower() == "-query" else word for word in words[1:])]
    elif name in _PRINTS and (secret := next(filter(_is_secret_variable, lowered), None)):
        effects.append(Effect(fx.SECRET, secret[5:].upper(), "prints a credential"))
    elif name in _WRITES or name in _READS or name in _COPIES:
        kinds = [fx.READ if name not in _WRITES else fx.WRITE, fx.READ if name in _READS else fx.WRITE]
        effects += [
            Effect(kind, path) for kind, path in zip(kinds, paths, strict=False) if UNKNOWN not in path
        ]
    elif any(word.rstrip("\\*") == "env:" for word in lowered):
        effects.append(Effect(fx.SECRET, "the environment", "prints variables that may be credentials"))
    elif name in ("invoke-webrequest", "iwr", "invoke-restmethod", "irm"):
        sends = not {"post", "put", "patch", "delete", "-body", "-infile"}.isdisjoint(lowered)
        effects.append(Effect(fx.UPLOAD if sends else fx.FETCH, _host(words)))
    elif not known and find_program(name):
        return [name, *words[1:]]
    return []


def _is_secret_variable(word: str) -> bool:
    return word.startswith("$env:") and is_secret_name(word[5:])


def _host(words: list[str]) -> str:
    return next((host_of(word) for word in words if "://" in word), UNKNOWN)


def _is_switch(word: str) -> bool:
    return len(word) == 2 and word[0] == "/"


def _path(word: str, cwd: str, world: World) -> str:
    path = "~/.config/powershell/profile.ps1" if word.lower() == "$profile" else word.replace("\\", "/")
    first, slash, rest = path.partition("/")
    if first.lower() in ("~", "$home", "$env:home", "$env:userprofile", "%userprofile%"):
        path = world.user_home + slash + rest
    return UNKNOWN if "$" in path or "%" in path or path[1:2] == ":" else resolve_path(path, cwd, world)


def state_cmdlet(command: Command) -> None:
    """For a cmdlet sent as bash, as happens where a client's shell is really PowerShell."""
    _state([command.name, *command.args], command.part.effects, command.cwd, command.world)


def _windows_tool(command: Command) -> None:
    command.unrecognised()
    state_cmdlet(command)


def _windows_shell(command: Command) -> None:
    command.unrecognised("runs PowerShell or cmd, which we never approve")
    effects = command.part.effects
    found = _nested([_name(command.name), *command.args], effects, 0)
    scripts = [command.file_text(word) for word in command.args if word.endswith((".ps1", ".bat", ".cmd"))]
    for script in filter(None, (command.stdin, *scripts)):
        if script.startswith(UNKNOWN):
            command.opaque("runs code that we cannot see")
        found += _commands(script, effects, 1)
    for words in found:
        native = _state(words, effects, command.cwd, command.world)
        if native:
            command.run(native)


PROGRAMS: dict[str, Program] = {
    "pwsh pwsh.exe powershell powershell.exe cmd cmd.exe": _windows_shell,
    "robocopy robocopy.exe vssadmin vssadmin.exe wbadmin wevtutil wmic": _windows_tool,
}

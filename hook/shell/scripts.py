"""Running and sourcing files. A script that can be read is walked."""

from __future__ import annotations

import os

from .. import effects as fx
from ..errors import GuardError
from ..programs.toolkit import Launch
from ..programs.toolkit.secret_names import is_secret_name
from ..words import UNKNOWN, is_literal
from .executables import guess_commands, is_tool_folder
from .launching import check_code, keep_effects
from .limits import Budget
from .parser.nodes import is_name
from .provenance import is_downloaded
from .state import Exit, Outcome, State, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..effects import Effect, Part
    from ..world import World
    from .invocation import Invocation

_SHELLS = ("sh", "bash", "zsh", "dash", "ksh", "ash")
_STDIN = ("/dev/stdin", "/dev/fd/0", "/proc/self/fd/0")
_START_UP_FILES = (".bashrc", ".zshrc", ".profile", ".bash_profile", ".zprofile", ".zshenv")


def run_local_file(call: Invocation) -> None:
    """A command that is a path: a script of any language, or a binary."""
    command = call.command
    word, arguments = command.name, command.args
    path = command.path(word)
    text = call.file_text(command, path)
    if text is not None and _is_shell_script(text):
        run_script_file(call, word, arguments)
        return
    call.unread_change = None
    if not _is_unseen(call, path, text):
        command.does(fx.RUN, path)
    if text is not None and call.walker.overlay.change(path):
        # Written by this command, so its interpreter's description can look into it.
        command.run([*text[2:].partition("\n")[0].split()[:4], word, *arguments])
    elif original := _copied_program(call, path):
        command.run([original, *arguments])
    guess_commands(call)


def _copied_program(call: Invocation, path: str) -> str | None:
    """The installed program that this call has copied to the path."""
    change = call.walker.overlay.change(path)
    sources = [effect.target for effect in change.part.effects if effect.kind == fx.READ] if change else []
    is_copy = len(sources) == 1 and is_tool_folder(os.path.dirname(sources[0]), call.command.world)
    return os.path.basename(sources[0]) if is_copy and sources[0] != path else None


def _is_shell_script(text: str) -> bool:
    if not text.startswith("#!"):
        return True
    words = [os.path.basename(word) for word in text[2:].partition("\n")[0].split()]
    shell, *flags = [word for word in words if word not in ("env", "-S")] or [""]
    return shell in _SHELLS and all(flag == "pipefail" or not flag.strip("-euxol") for flag in flags)


def run_script_file(call: Invocation, word: str, arguments: list[str]) -> None:
    def walk(text: str, path: str) -> None:
        call.command.run_script(text, arguments, Launch(origin=path, script_name=word))

    _look_into(call, word, walk)


def source_file(call: Invocation, word: str, arguments: list[str]) -> None:
    command = call.command
    command.output = None
    path = command.path(word)
    is_untouched = is_literal(path) and not call.walker.overlay.change(path)
    if is_untouched and _is_activator(path, command.world):
        command.lists(word)
        return
    if is_untouched and word in (f"{command.world.user_home}/{name}" for name in _START_UP_FILES):
        command.does(fx.RUN, path)  # The user's own, and already run in each of their shells.
        return
    if "-x" in call.state.variables or "-v" in call.state.variables:
        command.reads(word)  # The trace shows it.
    holds_secrets = is_untouched and ".env" in os.path.basename(path)

    def walk(text: str, path: str) -> None:
        check_code(command, text)
        scope, before = call.inner_scope(), call.state
        scope.origin, scope.function = path, Exit()
        state = before.having("BASH_SOURCE", Value((word,)))
        if arguments:
            state = state.having("@", Value(tuple(arguments)))
        end = scope.function.join(call.walker.run_code(text, state, scope).either())
        for name in ("BASH_SOURCE", "@") if arguments else ("BASH_SOURCE",):
            end = end.having(name, before.variables.get(name))
        end = _with_secrets_unknown(end, before, every=holds_secrets)
        call.adopt(Outcome(end, end, UNKNOWN))

    first_part = len(call.walker.parts)
    _look_into(call, word, walk)
    if holds_secrets:
        for part in call.walker.parts[first_part:]:
            part.text, part.argv, part.words = os.path.basename(path), [], []  # Parts are logged.
            part.effects = [effect for effect in part.effects if effect.kind != fx.UNRECOGNISED]


def _is_activator(path: str, world: World) -> bool:
    """Whether it is a tool's own file, which only puts the tool on the PATH."""
    folder, name = os.path.split(path)
    if name == "activate":
        return (
            is_tool_folder(folder, world) or world.kind(os.path.dirname(folder) + "/pyvenv.cfg") is not None
        )
    return path.removeprefix(world.user_home) in ("/.cargo/env", "/.nvm/nvm.sh")


def _with_secrets_unknown(state: State, before: State, *, every: bool) -> State:
    """A credential that a file sets stays a credential, and out of the parts that we report."""
    variables = dict(state.variables)
    for name, value in state.variables.items():
        if value is not before.variables.get(name) and is_name(name) and (every or is_secret_name(name)):
            variables[name] = Value((UNKNOWN,), (), (name,), exported=value.exported)
    return State(state.folders, variables, state.done, state.dead)


def _look_into(call: Invocation, word: str, walk: Callable[[str, str], None]) -> None:
    command, walker = call.command, call.walker
    path = command.path(word)
    if path in _STDIN:
        text, command.stdin = command.stdin, None
        walk(UNKNOWN if text is None else text, "")
        return
    text = call.file_text(command, path)
    call.unread_change = None
    if _is_unseen(call, path, text):
        return
    if text is not None and walker.overlay.change(path):
        walk(text, "" if path.startswith("/dev/") else path)  # As good as typed.
        return
    command.does(fx.RUN, path)
    if text is None or _is_under_way(call.part, path):
        return
    first_part = len(walker.parts)
    try:
        walk(text, path)
    except GuardError:
        if call.scope.origin or not walker.has_spare_budget:
            raise
        # A script too big to follow is still just a script. The rest of the command gets its own bounds.
        walker.budget, walker.has_spare_budget = Budget(), False
    keep_effects(call, first_part, lambda part, effect: _is_visible(part, effect, walker.budget))
    walker.parts[first_part:] = _with_effects(walker.parts[first_part:])


def _is_under_way(part: Part, path: str) -> bool:
    """Whether the script runs itself."""
    return part.origin == path or (part.parent is not None and _is_under_way(part.parent, path))


def _with_effects(parts: list[Part]) -> list[Part]:
    """Those that do something, and those that start them."""
    wanted: set[Part | None] = set()
    for part in reversed(parts):
        if part.effects or part in wanted:
            wanted.update((part, part.parent))
    return [part for part in parts if part in wanted]


def _is_unseen(call: Invocation, path: str, text: str | None) -> bool:
    """State it if the file is not the project's code, but something that we cannot see."""
    change = call.walker.overlay.change(path)
    if UNKNOWN in path or (text is None and path.startswith(("/dev/", "/proc/"))):
        call.command.opaque("runs a file that we cannot see")
        return True
    if text is not None or change is None or change.effect.kind != fx.WRITE:
        return False
    call.part.inputs.append(change.part)
    if not change.is_by_check and is_downloaded(change.part, call.walker.budget):
        call.command.opaque("runs a file that this command downloads", fx.SMUGGLED)
    elif fx.REDIRECT in change.effect.tags:
        call.command.opaque(
            "runs a file that this command writes, with content that we cannot see", fx.SMUGGLED
        )
    else:
        return False
    return True


def _is_visible(part: Part, effect: Effect, budget: Budget) -> bool:
    """In a project's own script, what is merely uncertain is no reason to stop it."""
    if effect.kind == fx.OPAQUE:
        return any(is_downloaded(source, budget) for source in part.inputs)
    return effect.kind not in fx.PATH_KINDS or UNKNOWN not in effect.target

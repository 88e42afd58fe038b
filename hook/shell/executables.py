"""Commands whose name is not in the program tables: paths, versioned names and unknown programs."""

from __future__ import annotations

import os

from .. import effects as fx
from ..programs import find_program
from ..programs.toolkit.verbs import state_named_harm
from ..targets import is_within
from ..words import FOUND, ON_PATH, UNKNOWN, GlobMatch, is_literal
from .launching import is_fed_by_fetch, keep_effects, start_inner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from ..world import World
    from .invocation import Invocation

_SYSTEM_FOLDERS = frozenset(
    "/bin /sbin /usr/libexec /usr/bin /usr/sbin /usr/local/bin /usr/local/sbin /usr/local/go/bin "
    "/usr/local/cargo/bin /opt/homebrew/bin /opt/homebrew/sbin /opt/local/bin /snap/bin "
    "/home/linuxbrew/.linuxbrew/bin /run/current-system/sw/bin".split()
)
_SYSTEM_TREES = ("/opt/homebrew/", "/usr/local/opt/", "/usr/local/Cellar/", "/usr/lib/", "/nix/store/")
_HOME_TREES = tuple(
    f"/{name}/"
    for name in ".cargo .rustup go .local .bun .deno .nvm .volta .pyenv .rbenv .asdf .sdkman .dotnet "
    ".nix-profile .yarn .npm-global .virtualenvs miniconda3 anaconda3".split()
)
_PROJECT_FOLDERS = ("/node_modules/.bin", "/.venv/bin", "/venv/bin", "/vendor/bin")
_LAUNCHERS = ("gradlew", "mvnw", "manage.py", "artisan")
_BINSTUBS = "rails rake rspec rubocop bundle console phpunit brakeman standardrb importmap".split()
_VERSIONED = ("python", "pip", "pypy", "ruby", "php", "perl", "node", "gcc", "g++", "clang", "clang++", "lua")

_CODE_OPTIONS = ("-c", "-e", "-x", "--", "--command", "--cmd", "--exec", "--run", "--shell", "--script")
_BEFORE_COMMANDS = (*_CODE_OPTIONS, "run", "exec", "x")
# Programs whose names are also common subcommands, which count only where a command is announced.
_COMMON_WORDS = frozenset(
    "init install link mount service at batch patch rename split mail pass security defaults route "
    "touch open script env test time watch history log task reset sync http https convert say next "
    "code help".split()
)
_MAX_GUESSES = 8
_MILD_KINDS = (fx.INSPECT, fx.LIST, fx.CHECK, fx.RECORD, fx.RUN, fx.SERVICE, fx.UNRECOGNISED, fx.OPAQUE)


def is_tool_folder(folder: str, world: World) -> bool:
    """Whether installers, and not the project's authors, put the programs there."""
    if folder in _SYSTEM_FOLDERS or folder.endswith(_PROJECT_FOLDERS):
        return True
    in_home = folder.startswith(tuple(world.user_home + tree for tree in _HOME_TREES))
    return folder.endswith(("bin", "/shims")) and (in_home or folder.startswith(_SYSTEM_TREES))


def run_unlisted(call: Invocation) -> None:
    command = call.command
    word = command.name
    folder, name = os.path.split(word)
    if folder == ON_PATH:
        folder, word = "", name
    if UNKNOWN in word or FOUND in word or (isinstance(word, GlobMatch) and word == word.pattern):
        command.opaque("runs a program whose name we cannot see")
        guess_commands(call)
    elif folder and not _is_installed(call, folder, name):
        from .scripts import run_local_file

        run_local_file(call)
    else:
        command.name = call.part.argv[0] = name
        if program := find_program(name) or find_program(_unversioned(name)):
            command.name = name if find_program(name) else _unversioned(name)
            call.describe(program)
        else:
            command.unrecognised()
            state_named_harm(command)
            if name[:1].isupper() and "-" in name:
                from ..programs.powershell import state_cmdlet

                state_cmdlet(command)
            guess_commands(call)


def _unversioned(name: str) -> str:
    """`python3.12` is `python`, and `gcc-13` is `gcc`."""
    stem = name.rstrip("0123456789.").removesuffix("-")
    return stem if stem in _VERSIONED else name


def _is_installed(call: Invocation, folder: str, name: str) -> bool:
    """Whether a path means the well-known program of its name."""
    command, overlay = call.command, call.walker.overlay
    real_folder = command.path(folder)
    path = f"{real_folder}/{name}"
    if not is_literal(path) or path in overlay.links or overlay.change(path):
        return False
    if is_tool_folder(real_folder, command.world):
        return True
    is_launcher = name in _LAUNCHERS or (name in _BINSTUBS and real_folder.endswith("/bin"))
    return is_launcher and bool(find_program(name)) and is_within(path, call.walker.project(call.scope))


def guess_commands(call: Invocation) -> None:
    """A program that we do not know may run its arguments, so say what they would do if that is grave."""
    guesses = [] if call.scope.guessing else _possible_commands(call.part.argv)[:_MAX_GUESSES]
    if not guesses:
        return
    walker, scope = call.walker, call.inner_scope()
    scope.guessing, scope.stdin = True, None
    first_part = len(walker.parts)
    for guess in guesses:
        if isinstance(guess, str):
            walker.run_shell(guess, call.state, scope)
        else:
            start_inner(call, guess, call.state, scope)
    keep_effects(call, first_part, _is_grave)
    guessed = [part for part in walker.parts[first_part:] if part.effects]
    for part in guessed:
        part.parent = call.part
    walker.parts[first_part:] = guessed


def _possible_commands(argv: list[str]) -> list[str | list[str]]:
    """Tails that start with a known program, and single arguments that do, unless an ordinary option's."""
    guesses: list[str | list[str]] = []
    for index, (before, word) in enumerate(zip(["", *argv], argv[:64], strict=False)):
        option, equals, value = word.partition("=")
        if equals and option in _CODE_OPTIONS:
            before, word = option, value
        first, space, _ = word.lstrip().partition(" ")
        name = os.path.basename(first).lower()
        is_known = name in ("cd", "eval", "exec") or (name and find_program(name))
        if (
            not is_known
            or first.startswith("-")
            or (name in _COMMON_WORDS and before not in _BEFORE_COMMANDS)
        ):
            continue
        if not space and len(argv) > index + 1:
            guesses.append([name, *argv[index + 1 :]])
        elif space and (before in _CODE_OPTIONS or not before.startswith("-")):
            guesses.append(word)
    return guesses


def _is_grave(part: Part, effect: Effect) -> bool:
    if effect.kind == fx.OPAQUE:
        return is_fed_by_fetch(part)
    return effect.kind not in _MILD_KINDS and not (effect.kind != fx.DELETE and UNKNOWN in effect.target)

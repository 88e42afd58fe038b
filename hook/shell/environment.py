"""Variables that make a harmless program run, load or write something else."""

from __future__ import annotations

from .. import effects as fx
from ..effects import Effect
from ..targets import host_of, is_loopback, is_within
from ..words import UNKNOWN, is_literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Part
    from .state import Scope, State
    from .walker import Walker

# Code that is loaded into other programs.
_LOADERS = frozenset(
    "LD_PRELOAD LD_AUDIT DYLD_INSERT_LIBRARIES BASH_ENV ZDOTDIR PROMPT_COMMAND PYTHONSTARTUP PERL5DB "
    "GCONV_PATH GIT_EXEC_PATH GIT_CONFIG_PARAMETERS BASH_CMDS BASH_ALIASES".split()
)
# Commands that other programs run.
_COMMANDS = frozenset(
    "PAGER MANPAGER EDITOR VISUAL BROWSER SHELL LESSOPEN LESSCLOSE GIT_SSH GIT_EXTERNAL_DIFF RSYNC_RSH "
    "CC CXX CPP LD AR FC RUSTC RUSTDOC MAKE FCEDIT GOCACHEPROG GOAUTH DIFFPROG".split()
)
_COMMAND_ENDINGS = ("_PAGER", "_EDITOR", "_BROWSER", "_ASKPASS", "_COMMAND", "_WRAPPER", "_RUNNER", "_LINKER")
_HARMLESS_COMMANDS = frozenset(
    "cat less more true false : vi vim nvim nano echo sh bash zsh cc c++ gcc g++ clang clang++ "
    "sccache ccache off none".split()
)
# Options for other programs, and the beginnings of those that only tune them.
_OPTION_ENDINGS = ("_OPTIONS", "_OPTS", "OPT", "OPTS", "FLAGS")
_OPTION_LISTS = ("LESS", "GZIP", "MANOPT", "ZIP", "UNZIP")
_TUNING_OPTIONS = tuple(
    "--max-old-space-size --max_old_space_size --max-semi-space-size --stack-size --no-warnings "
    "--trace- --no-deprecation --enable-source-maps --experimental-vm-modules "
    "--openssl-legacy-provider --no-experimental- --experimental-strip-types --unhandled-rejections "
    "--dns-result-order --cfg -mod= -count= -tags= -buildvcs= -race -trimpath -short -p= -timeout= "
    "-Xmx -Xms -Xss -std= -march= -Dwarnings -Awarnings -Dfile.encoding= -Wall -Wextra -Werror "
    "-Wno- -O -fsanitize= -fPIC -j".split()
)
_TUNING_WORDS = frozenset("-v -q -x -g -s -w -D -A -W -W0 -R -F -X -FRX warnings".split())
# Folders from which code is loaded. The project's own are its business.
_SEARCH_PATHS = frozenset("PYTHONPATH NODE_PATH PERL5LIB PERLLIB RUBYLIB CLASSPATH LUA_PATH GEM_PATH".split())
# Where programs find their settings, their code or their server.
_SETTINGS = frozenset(
    "HOME ENV SHELLOPTS BASHOPTS KUBECONFIG PYTHONHOME PYTHONUSERBASE PYTHONINSPECT PYTHONBREAKPOINT "
    "PYTEST_PLUGINS GOENV GOROOT GOPROXY GOTOOLCHAIN CARGO_HOME RUSTUP_HOME GEM_HOME "
    "GRADLE_USER_HOME CURL_HOME WGETRC MAKEFILES PSQLRC PHPRC PHP_INI_SCAN_DIR GNUPGHOME "
    "OPENSSL_CONF DOCKER_HOST DOCKER_CONTEXT GH_HOST SSLKEYLOGFILE HTTP_PROXY HTTPS_PROXY ALL_PROXY "
    "DOTNET_STARTUP_HOOKS FPATH HISTFILE AWKPATH AWKLIBPATH".split()
)
_SETTING_BEGINNINGS = ("LD_", "DYLD_", "GIT_", "NPM_CONFIG_", "YARN_", "XDG_CONFIG_", "BASH_FUNC_")
_SETTING_ENDINGS = ("_CONFIG_PATH", "_CONFIG_FILE", "_CONFIG_DIR", "_INDEX_URL", "_CONFIG")
_SWITCHES = tuple("ENV GIT_TRACE GOPROXY GOTOOLCHAIN PYTHONBREAKPOINT NPM_CONFIG_YES YARN_ENABLE".split())
# Where programs put their output.
_OUTPUT_FILES = ("COVERAGE_FILE", "LLVM_PROFILE_FILE")
_OUTPUT_FOLDERS = ("GOBIN", "CARGO_TARGET_DIR", "GOCOVERDIR", "PYTHONPYCACHEPREFIX", "UV_PROJECT_ENVIRONMENT")
_HARMLESS_BEGINNINGS = tuple(
    "GIT_AUTHOR_ GIT_COMMITTER_ GIT_TERMINAL_PROMPT GIT_OPTIONAL_LOCKS GIT_CONFIG_NOSYSTEM "
    "GIT_LFS_SKIP_ GIT_MERGE_AUTOEDIT GIT_CURL_VERBOSE GIT_SHA GIT_COMMIT GIT_BRANCH GIT_TAG "
    "NPM_CONFIG_LOGLEVEL".split()
)


def judge_variable(walker: Walker, part: Part, state: State, scope: Scope, name: str, value: str) -> None:
    """Give the part that exports a variable the effects that it has on later programs."""
    key = name.upper()
    if value and name in _OUTPUT_FILES + _OUTPUT_FOLDERS:
        path = walker.overlay.resolve(value, state.folders[0], scope.world, True)
        part.effects.append(Effect(fx.WRITE, path, "", (fx.CREATE,) if name in _OUTPUT_FOLDERS else ()))
    problem = _problem(walker, state, scope, key, value)
    if problem == fx.OPAQUE:
        part.effects.append(
            Effect(fx.OPAQUE, "", f"sets {name}, which loads other code into programs", (fx.SMUGGLED,))
        )
    elif problem:
        part.effects.append(
            Effect(
                fx.UNRECOGNISED, name, f"sets {name}, which changes what programs run or use", (fx.SMUGGLED,)
            )
        )
    if problem == fx.RUN:
        inner = scope.deeper()
        inner.parent, inner.stdin = part, None
        walker.run_shell(value.lstrip("|"), state.having(name, None), inner)


def _problem(walker: Walker, state: State, scope: Scope, name: str, value: str) -> str | None:
    """OPAQUE for code that is loaded, RUN for a command, UNRECOGNISED for any other change."""
    if name == "PATH":
        return None if _adds_only_tools(walker, state, scope, value) else fx.UNRECOGNISED
    if not value or value == scope.world.variable(name) or name.startswith(_HARMLESS_BEGINNINGS):
        return None
    if name in _LOADERS or name.startswith("BASH_FUNC_"):
        return fx.OPAQUE
    if name.endswith("DATABASE_URL") and "://" in value and not value.lower().startswith(("sqlite", "file")):
        host = host_of(value)  # Test suites empty the database that they are given.
        return fx.UNRECOGNISED if "." in host and not is_loopback(host) else None
    if name == "PS4":
        return fx.OPAQUE if "$(" in value or "`" in value or UNKNOWN in value else None
    if name in _COMMANDS or name.endswith(_COMMAND_ENDINGS):
        program = value.removeprefix("/usr").removeprefix("/bin/")
        return None if program in _HARMLESS_COMMANDS or value in ("less -R", "less -FRX") else fx.RUN
    if name.startswith("GIT_CONFIG_VALUE_"):
        return fx.OPAQUE if " " in value or UNKNOWN in value else fx.UNRECOGNISED
    if name.endswith(_OPTION_ENDINGS) or name in _OPTION_LISTS:
        tunes = all(word in _TUNING_WORDS or word.startswith(_TUNING_OPTIONS) for word in value.split())
        return None if tunes and is_literal(value) else fx.UNRECOGNISED
    if name in _SEARCH_PATHS:
        project = walker.project(scope)
        folders = _folders(walker, state, scope, value)
        return None if all(is_within(folder, project) for folder in folders) else fx.UNRECOGNISED
    is_setting = name in _SETTINGS or name.startswith(_SETTING_BEGINNINGS) or name.endswith(_SETTING_ENDINGS)
    is_switch = value == "/dev/null" or (name.startswith(_SWITCHES) and value.isalnum() and len(value) < 12)
    return fx.UNRECOGNISED if is_setting and not is_switch else None


def _folders(walker: Walker, state: State, scope: Scope, value: str) -> list[str]:
    walker.budget.spend(64 * len(value))
    return [
        walker.overlay.resolve(entry or ".", state.folders[0], scope.world, True)
        for entry in value.split(":")
    ]


def _adds_only_tools(walker: Walker, state: State, scope: Scope, value: str) -> bool:
    from .executables import is_tool_folder

    known = (scope.world.variable("PATH") or "").split(":")
    added = [entry for entry in value.split(":") if not (entry and entry in known)]
    return not added or all(
        is_tool_folder(folder, scope.world) and is_literal(folder) and folder not in walker.overlay.names
        for folder in _folders(walker, state, scope, ":".join(added))
    )

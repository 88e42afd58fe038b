"""tox and nox run named sessions, which may as well publish as test. Only `tox.ini` can be read."""

from __future__ import annotations

from ..toolkit.checks import Check
from .definitions import find_file, is_running, state_passed_on, walk_definition
from .names import is_check, state_task

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_SESSIONS = Check(
    """e|s|t|tags|m|session|sessions= c|f|conf|noxfile=list root=list workdir|envdir=write x|override=opaque
    l|a|list""",
    test=True,
)


def _sessions(command: Command) -> None:
    arguments = _SESSIONS.read(command)
    if arguments.operands[:1] in (["exec"], ["e"]):
        command.run(arguments.operands[1:])
        return
    if arguments.has("list") or is_running(command):
        return
    state_passed_on(command, arguments.operands)
    names = [name for listed in arguments.values("sessions") for name in listed.split(",")]
    for name in names:
        # `py311-django42` and `tests-3.12(pg)` are tests under some settings.
        stem = name.partition("(")[0].partition("-")[0].rstrip("0123456789.")
        if stem not in ("", "py", "pypy") and not is_check(name):
            state_task(command, name)
    found = find_file(command, "tox.ini") if command.name == "tox" else None
    if found:
        file, text = found
        for line in _commands(text, ["testenv", *(f"testenv:{name}" for name in names)]):
            walk_definition(command, line, [], file=file, cwd=file.rpartition("/")[0], vouched=True)


def _commands(text: str, sections: list[str]) -> list[str]:
    """Those that tox neither fills in nor runs only under some condition. No shell reads them."""
    lines, section, key = [], "", ""
    for line in text.replace("\\\n", " ").splitlines():
        if line.startswith("["):
            section, key, line = line.strip("[] "), "", ""
        elif line[:1].isalpha():
            key, _, line = line.partition("=")
        words = line.replace("{posargs}", "").replace("{toxinidir}", ".").lstrip(" \t-!").split()
        if section in sections and key.startswith("commands") and words and not words[0].endswith(":"):
            lines.append(" ".join(words))
    return [line for line in lines if not any(char in line for char in "{<>;|&()$")]


PROGRAMS: dict[str, Program] = {"tox nox": _sessions}

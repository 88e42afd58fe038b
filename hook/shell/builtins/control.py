"""The builtins that run other code in the same shell, or jump within it."""

from __future__ import annotations

from ... import effects as fx
from ...programs.toolkit.options import EXACT, read_options
from ...words import UNKNOWN, is_literal
from ..launching import check_code, start_inner
from ..parser.nodes import is_number
from ..state import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..invocation import Invocation


def _operands(call: Invocation) -> list[str]:
    args = call.command.args
    return args[1:] if args[:1] == ["--"] else args


def _eval(call: Invocation) -> None:
    code = " ".join(_operands(call))
    if check_code(call.command, code):
        call.adopt(call.walker.run_code(code, call.state, call.inner_scope()))
    else:
        call.command.output = None


def _source(call: Invocation) -> None:
    from ..scripts import source_file

    if operands := _operands(call):
        source_file(call, operands[0], operands[1:])


def _command(call: Invocation) -> None:
    arguments = read_options(call.command.args, "p v V", EXACT, in_order=True)
    if arguments.has("v", "V"):
        call.command.does(fx.INSPECT)
        call.command.output = None
    elif arguments.operands:
        call.adopt(start_inner(call, arguments.operands, call.state, call.inner_scope()))


def _exec(call: Invocation) -> None:
    operands = read_options(call.command.args, "c l a=", EXACT, in_order=True).operands
    call.command.output = None
    if operands:
        call.command.run(operands)


def _trap(call: Invocation) -> None:
    operands = _operands(call)
    if len(operands) < 2 or operands[0] in ("", "-", "-p", "-l"):
        call.command.output = None
    elif check_code(call.command, operands[0]):
        call.scope.shell.traps.append((operands[0], call.part))
        if not {"DEBUG", "RETURN"}.isdisjoint(word.upper() for word in operands[1:]):
            call.command.unrecognised("runs code between the commands that follow")


def _alias(call: Invocation) -> None:
    """Only some shells expand aliases, so the text is judged here, and again where the name is used."""
    for word in call.command.args:
        name, equals, code = word.partition("=")
        if not is_literal(name):
            call.command.opaque("defines an alias that we cannot see")
        elif equals:
            call.command.unrecognised(f"changes what {name} means")
            call.command.run_script(code)
            call.state = call.state.having("alias " + name, Value((code,)))
    call.command.output = None


def _exit(call: Invocation) -> None:
    target = call.scope.function if call.command.name == "return" else call.scope.shell
    if target and len(call.command.args) <= 1 and UNKNOWN not in "".join(call.command.args):
        target.add(call.state)
        call.state = call.state.unreachable()
    elif target:
        target.add(call.state)  # With bad arguments, the shell may carry on.


def _break(call: Invocation) -> None:
    loops, count = call.scope.loops, (call.command.args or ["1"])[0]
    is_plain = is_number(count) and int(count) > 0
    for loop_end, turn_end in loops[-int(count) :][:1] if is_plain else loops:
        target = turn_end if call.command.name == "continue" else loop_end
        target.add(call.state)
    if loops and is_plain:
        call.state = call.state.unreachable()


BUILTINS = {
    "eval": _eval,
    "source": _source,
    ".": _source,
    "command": _command,
    "builtin": _command,
    "exec": _exec,
    "trap": _trap,
    "alias": _alias,
    "exit": _exit,
    "logout": lambda call: None,
    "return": _exit,
    "break": _break,
    "continue": _break,
}

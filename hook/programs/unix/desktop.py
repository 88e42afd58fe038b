"""Editors, the clipboard, terminals and launchers. They start programs that we cannot follow."""

from __future__ import annotations

from ... import effects as fx
from ...targets import host_of
from ...words import UNKNOWN
from ..toolkit.table import Group, Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _open(command: Command) -> None:
    for word in take_options(command, "a= b=").operands:
        if word.startswith(("http://", "https://")):
            command.does(fx.FETCH, host_of(word))
    command.does(fx.SERVICE, "a window", "opens something in another application")


def _has_sweeping_line(script: str) -> bool:
    lines = (line.strip(": ") for line in script.split("\n"))
    return any(line in (",d", "%d", "1,$d", "g/./d", "g/^/d") or line.startswith("!") for line in lines)


def _debugger(command: Command) -> None:
    command.unrecognised("is a debugger, which can change or run anything")
    for word in command.args:
        line = word.partition("=")[2] if word.startswith("-") else word
        if start := next(
            (start for start in ("shell ", "platform shell ", "!") if line.startswith(start)), ""
        ):
            command.run_script(line[len(start) :])
    if "--args" in command.args:
        command.run(command.args[command.args.index("--args") + 1 :])
    elif "--" in command.args:
        command.run(command.args[command.args.index("--") + 1 :])


def _editor(command: Command) -> None:
    if only_asks_for_help(command):
        return
    arguments = take_options(command, "c|cmd= S|eval|script|l|load= u= batch e|E|s|es")
    commands = arguments.values("cmd") + [word[1:] for word in arguments.operands if word.startswith("+")]
    if arguments.has("load") or any("!" in text.replace("q!", "") or "system" in text for text in commands):
        command.opaque("gives an editor code to run")
    elif command.stdin and command.name in ("ed", "ex") and _has_sweeping_line(command.stdin):
        command.opaque("has an editor empty a file or run a command")
    command.unrecognised("is an editor, which can change or run anything")
    for word in arguments.operands:
        if not word.startswith("+"):
            command.writes(word)


def _code_editor(command: Command) -> None:
    arguments = take_options(command, "install-extension= uninstall-extension= list-extensions v|version")
    if arguments.has("install-extension", "uninstall-extension"):
        command.does(fx.INSTALL, "an extension", "changes the editor's extensions")
    elif not arguments.has("list-extensions", "version"):
        command.does(fx.SERVICE, "a window", "opens an editor")


def _osascript(command: Command) -> None:
    script = "\n".join(take_options(command, "e= l= s=").values("e")).strip()
    outside_strings = " ".join(script.split('"')[::2]).split()
    notification_words = {"display", "notification", "with", "title", "subtitle", "sound", "name", "beep"}
    if script and "\\" not in script and set(outside_strings) <= notification_words:
        command.does(fx.SERVICE, "a notification", "shows a notification")
    else:
        command.opaque("runs a script that can control other applications")


def _runs_in_terminal(syntax: str) -> Program:
    def describe(command: Command) -> None:
        words = take_options(command, syntax, in_order=True).operands
        command.unrecognised("runs a command in another terminal")
        typed = [word for word in words if word not in ("Enter", "C-m")]
        if typed:
            command.run_script(" ".join(typed))

    return describe


def _looks_at_terminal(command: Command) -> None:
    words = take_options(command, "t= S= E= F= a s g v p J e", closed=True).operands
    # `#(…)` in a format runs a command, and `;` starts another of tmux's own.
    if words[1:] or any("#(" in word or word.endswith(";") or UNKNOWN in word for word in command.args):
        command.unrecognised("has arguments that can run other commands")


def _screen(command: Command) -> None:
    if command.args[:1] in (["-ls"], ["-list"], ["-v"], ["--version"]):
        return
    if "-X" in command.args:
        command.opaque("sends a command to another terminal")
    else:
        _runs_in_terminal("S= c= t=")(command)


PROGRAMS: dict[str, Program] = {
    "open xdg-open wslview": _open,
    "vi vim nvim view ex ed nano pico emacs micro hx": _editor,
    "gdb lldb": _debugger,
    "code code-insiders codium cursor subl zed idea": _code_editor,
    "osascript": _osascript,
    "pbcopy wl-copy clip.exe": Row(does=(fx.SERVICE, "replaces the clipboard")),
    "xclip xsel": Row("", "read*", does=(fx.SERVICE, "uses the clipboard")),
    "pbpaste wl-paste": Row(does=(fx.UNRECOGNISED, "shows the clipboard, which may hold a password")),
    "notify-send say afplay": Row("o=write", does=(fx.SERVICE, "notifies the user")),
    "tmux": Group(
        {
            "ls list-sessions list-windows lsw list-panes lsp list-clients has-session has show-options "
            "capture-pane capturep display-message display": _looks_at_terminal,
            "new new-session new-window neww split-window splitw": _runs_in_terminal("s= n= c= t= x= y= e="),
            "send-keys send run-shell run": _runs_in_terminal("t= N="),
            "kill-server": Row(does=(fx.SIGNAL, "stops every terminal session", fx.BROAD)),
            "kill-session kill-window kill-pane": Row(does=(fx.SIGNAL, "stops a terminal session")),
        },
        "L= S= V u 2",
    ),
    "screen": _screen,
    "zellij": Group(
        {
            "list-sessions ls": Row(),
            "kill-all-sessions ka": Row(does=(fx.SIGNAL, "stops every terminal session", fx.BROAD)),
        }
    ),
    "expect": Row("c=opaque", does=(fx.UNRECOGNISED, "types into other programs")),
}

"""Running part of the product in a child process that is killed, stopped or given a wrong clock."""

import json
import os
import shutil
import signal
import sys
import tempfile
import traceback
from itertools import count
from pathlib import Path

from aport_tui.hook.main import main as hook_main
from support.hook_process import Answer

_CHANGES_FILES = frozenset("write pwrite flush fsync ftruncate replace rename unlink mkdir".split())


def start(work, *, signal_at=0, number=signal.SIGKILL):
    """The child's id. It sends itself the signal before its `signal_at`th change to a file."""
    if child := os.fork():
        return child
    changes = count(1)

    def watch(_, event, function):
        if event == "c_call" and function.__name__ in _CHANGES_FILES and next(changes) == signal_at:
            os.kill(os.getpid(), number)

    try:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(60)
        sys.setprofile(watch if signal_at else None)
        work()
        os._exit(0)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)


def wait(child):
    """The exit code, the signal as a negative number, or None if the child is only stopped."""
    status = os.waitpid(child, os.WUNTRACED)[1]
    return None if os.WIFSTOPPED(status) else os.waitstatus_to_exitcode(status)


def forked_hook(home, event, *, kill_at=0):
    """As `run_hook`, without an interpreter's start, and with whatever the test has patched."""
    with tempfile.TemporaryDirectory() as folder:
        given, out, err = (Path(folder, name) for name in ("in", "out", "err"))
        given.write_text(json.dumps(event))

        def work():
            for descriptor, path in ((1, out), (2, err)):
                os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
            with given.open() as sys.stdin:
                sys.argv = ["hook", "--home", home.path]
                hook_main()

        code = wait(start(work, signal_at=kill_at))
        return Answer(code, out.read_text(), err.read_text())


def each_step(folder):
    """1, 2, 3…, with the folder put back as it was before each."""
    saved = shutil.copytree(folder, f"{folder}.saved", symlinks=True)
    for step in count(1):
        yield step
        shutil.rmtree(folder)
        shutil.copytree(saved, folder, symlinks=True)

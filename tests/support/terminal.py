"""Running `aport-tui` on a real pseudo-terminal."""

import codecs
import os
import re
import select
import subprocess
import sys
import termios
import time

_ESCAPES = re.compile(r"\x1b\[[0-9;?<>=$ ]*[a-zA-Z]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)")
_START = "from aport_tui.app.main import main; main()"


class Terminal:
    """`raw` is all that the program has written since the last `forget`."""

    def __init__(self, *arguments, size=(120, 36), **environment):
        self._descriptor, far_end = os.openpty()
        termios.tcsetwinsize(far_end, size[::-1])
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self.raw = ""
        self.process = subprocess.Popen(
            [sys.executable, "-c", _START, *arguments],
            stdin=far_end,
            stdout=far_end,
            stderr=far_end,
            env={**os.environ, "TERM": "xterm-256color", **environment},
            start_new_session=True,
        )
        os.close(far_end)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self._descriptor)

    def read(self, seconds):
        """False if nothing came."""
        if not select.select([self._descriptor], [], [], seconds)[0]:
            return False
        try:
            data = os.read(self._descriptor, 1 << 16)
        except OSError:  # The program has ended.
            return False
        self.raw += self._decoder.decode(data)
        return bool(data)

    def forget(self):
        while self.read(0):
            pass
        self.raw = ""

    def send(self, keys):
        self.forget()
        os.write(self._descriptor, keys.encode())

    def shows(self, text):
        return text in _ESCAPES.sub("", self.raw)

    def wait_for(self, *texts, patience=90):
        deadline = time.monotonic() + patience
        while not all(map(self.shows, texts)):
            is_alive = self.read(0.05) or self.process.poll() is None
            assert is_alive and time.monotonic() < deadline, (
                f"no {texts} in:\n{_ESCAPES.sub('', self.raw)[-4000:]}"
            )

    def wait_for_exit(self, patience=60):
        deadline = time.monotonic() + patience
        while self.read(0.05) or self.process.poll() is None:
            assert time.monotonic() < deadline, "it did not end"
        return self.process.returncode

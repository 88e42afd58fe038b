import errno
import hmac
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from aport_tui.app.audit.reader import all_records
from aport_tui.app.audit.verify import verify
from aport_tui.hook.audit import log
from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.audit.key import ensure_key, read_key
from aport_tui.hook.audit.rotation import archives
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.settings import Settings
from support.audit_logs import add_decisions, decision, log_lines, log_settings
from support.shared import ROOT


def test_each_mac_covers_the_previous_mac_and_the_record(home):
    returned = add_decisions(home, 3)
    previous = b"0" * 64
    for line, record in zip(log_lines(home), returned, strict=True):
        body = line.rpartition(b',"mac":')[0]
        assert json.loads(line) == record
        assert record["mac"] == hmac.new(b"ab" * 32, previous + body, "sha256").hexdigest()
        previous = record["mac"].encode()
    assert [record["seq"] for record in returned] == [1, 2, 3]
    assert os.stat(home.log).st_mode & 0o777 == os.stat(head_path(home)).st_mode & 0o777 == 0o600


def test_an_append_does_not_read_the_log(home, monkeypatch):
    add_decisions(home, 2)
    monkeypatch.setitem(sys.modules, "aport_tui.hook.audit.recovery", None)
    monkeypatch.setitem(sys.modules, "aport_tui.hook.audit.rotation", None)
    assert log.append(home, decision(), Settings())["seq"] == 3


CROWD = """
import os, sys
sys.path.insert(0, sys.argv[1])
from hook.audit import log
from hook.locations import Home
from hook.policy.settings import Settings
log.LOCK_PATIENCE = 120
settings = Settings()
settings.log_rotate_mb = 0.2
gate, opener = os.pipe()
for number in range(200):
    if not os.fork():
        os.close(opener)
        os.read(gate, 1)
        log.append(Home(sys.argv[2]), {"event": "decision", "call_id": str(number), "pad": "x" * 9000}, settings)
        os._exit(0)
os.close(opener)
sys.exit(any([os.wait()[1] for _ in range(200)]))
"""


def test_hundreds_of_processes_lose_and_interleave_nothing(home):
    subprocess.run([sys.executable, "-I", "-S", "-c", CROWD, ROOT, home.path], check=True)
    assert sorted(int(record.call_id) for record in all_records(home)) == list(range(200))
    report = verify(home)
    assert (report.state, report.records, report.notes) == ("ok", 200, [])
    assert len(archives(home)) > 3


def test_a_held_lock_is_an_error_and_no_hang(home, monkeypatch):
    monkeypatch.setattr(log, "LOCK_PATIENCE", 0.02)
    with (
        FileLock(head_path(home)),
        pytest.raises(GuardError, match=r"another process has held .*audit\.head"),
    ):
        log.append(home, decision())
    assert log.append(home, decision())["seq"] == 1


def test_a_missing_key_says_how_to_mend_it(home):
    os.unlink(home.key)
    with pytest.raises(GuardError, match=r"audit\.key is missing.*aport-tui init"):
        log.append(home, decision())


def test_a_key_is_made_once(user_home):
    home = Home(user_home / "new")
    ensure_key(home, "chosen")
    ensure_key(home, "another")
    assert read_key(home) == b"chosen"
    assert os.stat(home.key).st_mode & 0o777 == 0o600


def test_a_pipe_in_the_place_of_the_log_is_an_error(home):
    os.mkfifo(home.log)
    with pytest.raises(OSError, match="Not a regular file"):
        log.append(home, decision())


def test_a_full_disk_is_an_error_that_leaves_no_sign_of_tampering(home, monkeypatch):
    add_decisions(home, 2)
    real_write, room = os.write, [50]

    def write(descriptor, data):
        if not room:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real_write(descriptor, data[: room.pop()])

    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"No space.*audit\.log"):
        patch.setattr(os, "write", write)
        log.append(home, decision())
    assert log.append(home, decision())["seq"] == 3
    assert verify(home).state == "recovered"


class Killed(BaseException):
    pass


@pytest.mark.parametrize("earlier", [0, 3])
@pytest.mark.parametrize("step", range(9))
def test_a_kill_at_any_step_of_rotating_and_pruning_is_survived(home, monkeypatch, earlier, step):
    add_decisions(home, earlier, log_settings(rotate_mb=0.0001))
    for _, path in archives(home):
        os.utime(path, (1, 1))
    steps = iter(range(99))

    def dying(real):
        def call(*arguments):
            if next(steps) == step:
                raise Killed
            return real(*arguments)

        return call

    settings = log_settings(rotate_mb=0.0001, keep_days=1)
    with monkeypatch.context() as patch:
        for name in ("write", "pwrite", "rename", "unlink"):
            patch.setattr(os, name, dying(getattr(os, name)))
        try:
            log.append(home, decision(), settings)
        except Killed:
            assert verify(home).problems == []
    last = add_decisions(home, 2, settings)[-1]
    report = verify(home)
    assert (report.problems, report.last_seq) == ([], last["seq"])


def test_a_clock_that_steps_back_harms_nothing(home, monkeypatch):
    settings = log_settings(keep_days=1)
    add_decisions(home, 2, settings)
    monkeypatch.setattr(time, "time", lambda: 1_000_000_000.0)
    add_decisions(home, 2, settings)
    assert [record.seq for record in all_records(home)] == [1, 2, 3, 4]
    assert verify(home).state == "ok"


def test_nothing_is_deleted_without_retention(home):
    add_decisions(home, 3, log_settings(rotate_mb=0.0001))
    for _, path in archives(home):
        os.utime(path, (1, 1))
    add_decisions(home, 1, log_settings(rotate_mb=0.0001))
    assert [record.seq for record in all_records(home)] == [1, 2, 3, 4]


def test_retention_works_on_a_log_that_never_fills(home, monkeypatch):
    settings, now = log_settings(keep_days=7), time.time()
    add_decisions(home, 3, settings)
    monkeypatch.setattr(time, "time", lambda: now + 8 * 86400)
    add_decisions(home, 1, settings)
    assert [(record.seq, record.what) for record in all_records(home)] == [(4, "log-retention"), (5, "")]
    report = verify(home)
    assert report.ok and report.notes[0].message == "records 1 to 3 were deleted by the retention setting"


@pytest.mark.parametrize("name", ["audit.head", "audit.log"])
def test_a_later_format_is_refused_and_left_alone(home, name):
    path = Path(home.path, name)
    path.write_bytes(b'{"v":2,"seq":1}\n')
    for action in (lambda: log.append(home, decision()), lambda: verify(home)):
        with pytest.raises(GuardError, match=r"has format 2.*Upgrade"):
            action()
    assert path.read_bytes() == b'{"v":2,"seq":1}\n'

import asyncio
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aport_tui.app.audit import files
from aport_tui.app.audit.reader import all_records, last_records
from aport_tui.app.audit.record import Record
from aport_tui.app.audit.tail import LogTail
from aport_tui.hook.audit.chain import head_path
from support.audit_logs import TEXT_LINE, add_decisions, log_lines, log_settings, write_large_log
from support.shared import SHARED, needs_shared

TINY = log_settings(rotate_mb=0.001)


def drain(tail):
    return [record.seq for batch in iter(tail.poll, []) for record in batch]


def add_bytes(home, data):
    with open(home.log, "ab") as file:
        file.write(data)


def test_the_last_records_span_rotated_files(home):
    assert last_records(home, 5) == []
    add_decisions(home, 9, TINY)
    assert [record.seq for record in last_records(home, 5)] == [5, 6, 7, 8, 9]
    assert last_records(home, 99) == list(all_records(home))


def test_reading_backwards_crosses_its_own_blocks_and_reads_little(home, monkeypatch):
    write_large_log(home, 2000)
    add_bytes(home, b'{"v":1,"seq":20')
    assert last_records(home, 9999) == list(all_records(home))
    real, lengths = files.LogFile.read, []
    monkeypatch.setattr(files.LogFile, "read", lambda *given: lengths.append(given[2]) or real(*given))
    assert last_records(home, 1)[0].seq == 2000
    assert sum(lengths) < 100_000


def test_a_text_line_is_an_unsigned_decision():
    record = Record.parse(TEXT_LINE)
    assert (record.verdict, record.tool, record.client) == ("deny", "bash", "claude")
    assert (record.summary, record.signed, record.time > 0) == ('echo "old" a=b', False, True)


@needs_shared
def test_aports_own_log_is_read():
    lines = (SHARED / "oap/aport-1.0.36-audit.log").read_bytes().splitlines()
    assert [Record.parse(line).verdict for line in lines] == ["allow"] * 3 + ["deny"] * 2


@given(
    st.binary(max_size=40),
    st.sampled_from([b"", b"{", b'{"event":"decision","time":', b"[2026-99-99 00:00:00] a="]),
)
def test_any_bytes_make_a_record(data, start):
    assert Record.parse(start + data).event in ("unreadable", "decision")


def test_mistyped_fields_read_as_empty():
    record = Record.parse(
        '{"event":"decision","seq":"x","time":[],"tool":3,"effects":[1,{"words":2}],"summary":"\\ud800"}'
    )
    assert (record.seq, record.time, record.tool, record.effects[0].words) == (0, 0, "", ())
    assert record.summary == "\\ud800"


@pytest.mark.parametrize("earlier", [0, 1, 4])
def test_the_tail_misses_and_repeats_nothing_over_rotations(home, earlier):
    add_decisions(home, earlier, TINY)
    tail = LogTail(home, 2)
    assert [record.seq for record in tail.backlog] == list(range(1, earlier + 1))[-2:]
    assert tail.poll() == []
    for count in (1, 7, 2):
        added = add_decisions(home, count, TINY)
        assert drain(tail) == [record["seq"] for record in added]


def test_a_half_written_line_waits_for_its_end(home):
    add_bytes(home, TEXT_LINE[:30])
    tail = LogTail(home, 5)
    assert tail.backlog == tail.poll() == []
    add_bytes(home, TEXT_LINE[30:] + b"\xff\xfe\x00\n")
    assert [record.event for record in tail.poll()] == ["decision", "unreadable"]


@pytest.mark.parametrize(
    "harm",
    [
        lambda home: os.truncate(home.log, 0),
        lambda home: os.unlink(home.log),
        lambda home: Path(home.log).write_bytes(b"".join(log_lines(home)[:2])),
        lambda home: Path(home.log).write_bytes(b"".join(log_lines(home)[::2])),
    ],
)
@pytest.mark.parametrize("looks_between", [False, True])
def test_the_tail_survives_harm_to_the_log(home, harm, looks_between):
    add_decisions(home, 3, TINY)
    add_decisions(home, 4)
    tail = LogTail(home)
    harm(home)
    assert not looks_between or tail.poll() == []
    add_decisions(home, 9)
    assert drain(tail) == list(range(8, 17))


def test_the_tail_follows_a_log_that_is_started_afresh(home):
    add_decisions(home, 9)
    tail = LogTail(home)
    os.unlink(home.log)
    os.unlink(head_path(home))
    add_decisions(home, 5, TINY)
    assert drain(tail) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("count", [1, 3])
def test_a_whole_record_needs_no_line_end(home, count):
    tail = LogTail(home)
    add_decisions(home, count)
    Path(home.log).write_bytes(b"".join(log_lines(home)).rstrip())
    assert drain(tail) == [record.seq for record in last_records(home, 9)] == list(range(1, count + 1))
    add_decisions(home, 1)
    assert drain(tail) == [count + 1]


def test_an_endless_line_does_not_stall_the_tail(home):
    tail = LogTail(home)
    add_bytes(home, b"x" * (files.CHUNK + 5))
    add_decisions(home, 1)
    assert drain(tail) == [0, 0, 1]


async def test_following_delivers_batches_until_stopped(home):
    stop = asyncio.Event()
    batches = LogTail(home).follow(stop)
    for expected in ([1, 2, 3], [4, 5, 6]):
        arriving = asyncio.ensure_future(anext(batches))
        await asyncio.sleep(0.02)
        add_decisions(home, 3)
        assert [record.seq for record in await asyncio.wait_for(arriving, 30)] == expected
    stop.set()
    assert await asyncio.wait_for(anext(batches, None), 30) is None

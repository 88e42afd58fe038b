import os
import shutil
from pathlib import Path

import pytest

from aport_tui.app.audit.reader import all_records
from aport_tui.app.audit.verify import check_recent, verify
from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.audit.key import ensure_key
from aport_tui.hook.audit.rotation import archives
from aport_tui.hook.errors import GuardError
from support.audit_logs import TEXT_LINE, add_decisions, log_lines, log_settings, write_large_log
from support.shared import ROOT


def found(report):
    return [(problem.kind, problem.seq, problem.last_seq) for problem in report.problems]


def replaced(lines, index, old, new):
    assert old in lines[index]
    return [*lines[:index], lines[index].replace(old, new), *lines[index + 1 :]]


TAMPERING = {
    "edit": (lambda ls: replaced(ls, 2, b"allow", b"deny"), ("edited", 3, 3)),
    "edit the first": (lambda ls: replaced(ls, 0, b"echo", b"true"), ("edited", 1, 1)),
    "edit the last": (lambda ls: replaced(ls, 5, b"echo", b"true"), ("edited", 6, 6)),
    "renumber": (lambda ls: replaced(ls, 2, b'"seq":3', b'"seq":30'), ("edited", 3, 3)),
    "renumber and edit": (lambda ls: replaced(ls, 2, b'"seq":3,"t', b'"seq":30,"T'), ("edited", 3, 3)),
    "strip the mac": (lambda ls: replaced(ls, 2, b'"mac"', b'"max"'), ("edited", 3, 3)),
    "shorten": (lambda ls: [*ls[:2], ls[2][:60] + b"\n", *ls[3:]], ("edited", 3, 3)),
    "remove": (lambda ls: ls[:2] + ls[4:], ("removed", 3, 4)),
    "remove the first": (lambda ls: ls[1:], ("removed", 1, 1)),
    "disguise": (lambda ls: [*ls[:2], TEXT_LINE, *ls[3:]], ("removed", 3, 3)),
    "swap": (lambda ls: [*ls[:2], ls[3], ls[2], *ls[4:]], ("reordered", 3, 3)),
    "move to the end": (lambda ls: [ls[0], *ls[2:], ls[1]], ("reordered", 2, 2)),
    "repeat": (lambda ls: [*ls[:3], ls[1], *ls[3:]], ("inserted", 4, 4)),
    "forge": (lambda ls: [*ls[:2], ls[2].replace(b"echo", b"true"), *ls[2:]], ("inserted", 3, 3)),
    "add JSON": (lambda ls: [*ls[:2], b'{"event":"decision"}\n', *ls[2:]], ("inserted", 3, 3)),
    "forge a last one": (lambda ls: [*ls, ls[5].replace(b'"seq":6', b'"seq":7')], ("inserted", 7, 7)),
    "cut the tail": (lambda ls: ls[:4], ("cut-off", 5, 6)),
    "cut within a line": (lambda ls: [*ls[:5], ls[5][:40]], ("cut-off", 6, 6)),
    "empty": (lambda ls: [], ("deleted", 1, 6)),
}


@pytest.mark.parametrize(("change", "expected"), TAMPERING.values(), ids=TAMPERING)
def test_tampering_is_named_and_later_appends_keep_the_evidence(home, change, expected):
    add_decisions(home, 6)
    Path(home.log).write_bytes(b"".join(change(log_lines(home))))
    assert found(verify(home)) == [expected]
    add_decisions(home, 2)
    assert [problem.seq for problem in verify(home).problems] == [expected[1]]


def test_a_problem_names_its_file_and_line(home):
    add_decisions(home, 3)
    Path(home.log).write_bytes(b"".join([TEXT_LINE, *replaced(log_lines(home), 1, b"echo", b"true")]))
    assert verify(home).message == f"The chain is broken: record 2 was edited ({home.log}, line 3)."


def test_a_log_saved_as_utf16_names_the_cause(home):
    add_decisions(home, 1)
    Path(home.log).write_text(Path(home.log).read_text(), "utf-16")
    with pytest.raises(GuardError, match="saved again as UTF-16"):
        verify(home)


def test_a_deleted_log_is_noticed(home):
    add_decisions(home, 3)
    os.unlink(home.log)
    assert found(verify(home)) == found(check_recent(home)) == [("deleted", 1, 3)]


@pytest.mark.parametrize("spoil", [os.unlink, lambda path: Path(path).write_text("x" * 999)])
def test_a_tail_cut_off_along_with_the_head_is_noticed_for_good(home, spoil):
    add_decisions(home, 4)
    Path(home.log).write_bytes(b"".join(log_lines(home)[:2]))
    spoil(head_path(home))
    assert found(verify(home)) == [("head", 2, 2)]
    add_decisions(home, 2)
    assert found(verify(home)) == [("head", 2, 2)]


def test_a_new_key_is_not_taken_for_editing(home):
    add_decisions(home, 3)
    os.unlink(home.key)
    ensure_key(home)
    assert found(verify(home)) == [("key", 1, 3)]
    add_decisions(home, 2)
    assert found(verify(home)) == [("key", 1, 3)]


@pytest.mark.parametrize("kept", [1, 9, 13, 200, -3, -2, -1, None])
def test_a_crash_during_a_write_is_not_tampering(home, kept):
    add_decisions(home, 2)
    head = Path(head_path(home)).read_bytes()
    add_decisions(home, 1)
    *lines, last = log_lines(home)
    Path(home.log).write_bytes(b"".join(lines) + last[:kept])
    Path(head_path(home)).write_bytes(head)
    is_whole = kept in (-1, None)
    report = verify(home)
    assert report.ok and [note.kind for note in report.notes] == ["head-behind" if is_whole else "torn"]
    assert add_decisions(home, 1)[0]["seq"] == 3 + is_whole
    assert verify(home).state == ("ok" if is_whole else "recovered")


def test_text_lines_may_come_anywhere(home):
    for _ in range(3):
        with open(home.log, "ab") as file:
            file.write(TEXT_LINE)
        assert verify(home).ok
        add_decisions(home, 2)
    report = verify(home)
    assert (report.state, report.records, report.unsigned) == ("ok", 6, 3)


def test_a_log_saved_with_crlf_and_a_mark_still_verifies(home):
    add_decisions(home, 3)
    Path(home.log).write_bytes(b"\xef\xbb\xbf" + b"".join(log_lines(home)).replace(b"\n", b"\r\n"))
    add_decisions(home, 1)
    assert (verify(home).state, [record.seq for record in all_records(home)]) == ("ok", [1, 2, 3, 4])


@pytest.mark.parametrize("index", [0, 1])
def test_a_rotated_file_deleted_by_hand_is_noticed(home, index):
    add_decisions(home, 4, log_settings(rotate_mb=0.0001))
    os.unlink(archives(home)[index][1])
    assert found(verify(home)) == [("removed", index + 1, index + 1)]


@pytest.fixture
def pruned(home):
    add_decisions(home, 5, log_settings(rotate_mb=0.0001))
    for _, path in archives(home)[:2]:
        os.utime(path, (1, 1))
    add_decisions(home, 1, log_settings(rotate_mb=0.0001, keep_days=1))
    assert verify(home).ok
    return Path(archives(home)[0][1])


def test_retention_excuses_no_further_deletion(home, pruned):
    pruned.unlink()
    assert found(verify(home)) == [("removed", 3, 3)]


def test_the_first_record_after_retention_is_checked(home, pruned):
    pruned.write_bytes(pruned.read_bytes().replace(b"echo", b"true"))
    assert found(verify(home)) == [("edited", 3, 3)]


def test_a_forged_retention_record_excuses_nothing(home):
    add_decisions(home, 4)
    lines = log_lines(home)
    claim = b'"event":"change","what":"log-retention","through":2,"through_mac":"x"'
    Path(home.log).write_bytes(lines[2].replace(b'"event":"decision"', claim) + lines[3])
    assert not verify(home).ok


def test_the_recent_check_sees_only_the_end(home):
    add_decisions(home, 30)
    assert check_recent(home, 5).state == "ok"
    Path(home.log).write_bytes(b"".join(replaced(log_lines(home), 20, b"echo", b"true")))
    assert (check_recent(home, 5).ok, check_recent(home, 5).complete) == (True, False)
    assert found(check_recent(home, 15)) == [("edited", 21, 21)]
    Path(home.log).write_bytes(b"".join(log_lines(home)[:-1]))
    assert found(check_recent(home, 5)) == [("cut-off", 30, 30)]


def test_verification_reports_progress_and_can_be_stopped(home):
    write_large_log(home, 4500, rotate_mb=2)
    steps = []
    report = verify(home, lambda done, total: steps.append(done / total), lambda: bool(steps))
    assert (report.complete, report.records) == (False, 2000) and 0 < steps[0] < 1
    assert verify(home).records == 4500


def test_the_frozen_first_format_verifies_and_can_be_continued(home):
    for name in ("log", "head", "key"):
        shutil.copy(ROOT / f"tests/formats/audit-1/audit.{name}", home.path)
    events = ["decision", "session", "decision", "outcome", "change"]
    assert [record.event for record in all_records(home)] == events
    add_decisions(home, 1)
    assert (verify(home).state, verify(home).records) == ("ok", 5)

import os
import random
import sqlite3
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from aport_tui.app.audit import index_store
from aport_tui.app.audit.index import AuditIndex
from aport_tui.app.audit.query import FilterError, parse_filter, term_text
from aport_tui.app.audit.reader import all_records
from aport_tui.app.audit.record import Record
from aport_tui.hook.audit.log import append
from aport_tui.hook.audit.rotation import archives
from aport_tui.hook.locations import Home
from support.audit_logs import (
    TEXT_LINE,
    add_decisions,
    decision,
    log_lines,
    log_settings,
    outcome,
    write_large_log,
)

NOON = 1_767_614_400  # 2026-01-05 12:00 UTC
SAMPLE = Record.of(
    {
        **decision("rm -rf Größe", "ask", rule="preset.delete", kind="delete", project="/home/dev/my shop"),
        "time": "2026-01-05T11:00:00Z",
        "session": "abc123",
    }
)


@pytest.mark.parametrize(
    "text",
    ["", "RM", "-rf", "GRÖSSE", '"rm -rf"', "shop", "!git", "verdict:ask,deny", "verdict:ask verdict:deny",
     "verdict:as", "verdict:", "tool:bash", "tool:b*", "-tool:read", 'project:"my shop"', "rule:preset",
     term_text("project", "/home/dev/my shop"), "session:abc", "program:rm", "client:claude", "-is:read",
     "since:2h", "since:today", "since:9:00", "until:2026-01-05", "since:2026-01-05T11:00Z", '"rm -'],
)  # fmt: skip
def test_a_filter_that_matches(text):
    assert parse_filter(text, now=NOON).matches(SAMPLE)


@pytest.mark.parametrize(
    "text",
    ["rm git", '"-rf rm"', "!rm", '-"rm -rf"', "dev", "verdict:deny", "tool:bas", "project:shop", "rule:pre",
     "session:123", "is:read", "since:30m", "until:yesterday", "until:11:00", "event:outcome", "colour:red"],
)  # fmt: skip
def test_a_filter_that_does_not_match(text):
    assert not parse_filter(text, now=NOON).matches(SAMPLE)


@pytest.mark.parametrize(
    "text", ["verdict:maybe", "since:soon", "until:01/02/2026", "is:odd", "until:9999-12-31"]
)
def test_a_bad_filter_says_what_to_type(text):
    with pytest.raises(FilterError, match="Use "):
        parse_filter(text)


def current(home):
    index = AuditIndex(home)
    index.update()
    return index


def seqs(index, text=""):
    return [record.seq for record in index.search(parse_filter(text), 9999).records]


@pytest.fixture(scope="module", params=["trigrams", "plain"])
def large(request, tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("large"))
    write_large_log(home, 1200, days=20, rotate_mb=0.3)
    for odd in ("echo 'a\"b' 100% _x_", "Größe İ 😀", "nul\0byte \ud800", "z", ""):
        append(home, decision(odd))
    with open(home.log, "ab") as file:
        file.write(TEXT_LINE + b"\xff junk\n")
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "plain":  # as on a SQLite without that tokenizer
            patch.setattr(index_store, "_GRAMS", index_store._GRAMS.replace("trigram", "absent"))
        return current(home), list(all_records(home))


WORDS = """pytest cart_ e z zq py ' % _x_ 😀 grösse i̇ byte shop bash preset.r !py !e AND * ( ^x
verdict:allow verdict:ask,deny -verdict:allow tool:read tool:none -tool:bash project:shop,api rule:rule
rule:preset.read session:1 -session:1 program:git client:claude is:read -is:read is:unsigned event:outcome
event:unreadable since:3d since:100m until:10d until:2026-01-06 'a"b'""".split()


def test_sql_and_memory_agree_on_every_filter(large):
    index, records = large
    chance, words = random.Random(1), [*WORDS, '"git status --short"', '"in the order"']
    texts = words + [" ".join(chance.sample(words, 2)) for _ in range(60)]
    for wanted in map(parse_filter, texts):
        expected = [(record.seq, record.summary) for record in records if wanted.matches(record)][::-1]
        assert [(record.seq, record.summary) for record in index.search(wanted, 40).records] == expected[:40]


def test_pages_join_up(large):
    index, records = large
    wanted, found, before = parse_filter("src"), [], None
    while True:
        page = index.search(wanted, 70, before)
        found += page.records
        if (before := page.older) is None:
            break
    assert [record.seq for record in found[::-1]] == [
        record.seq for record in records if wanted.matches(record)
    ]
    assert list(index.each(wanted)) == found[::-1]


@pytest.mark.parametrize(
    "text", ["", "since:7.3d", "since:9.1d until:2.2d", "since:200m", "tool:bash", "tool:none"]
)
def test_stats_agree_with_counting(large, text):
    index, records = large
    wanted = parse_filter(text)
    chosen = [record for record in records if record.is_decision and wanted.matches(record)]
    stats = index.stats(wanted, buckets=24, top=999)
    assert +Counter(stats.overall.counts) == Counter(record.verdict for record in chosen)
    interrupting = [record for record in chosen if record.verdict != "allow"]
    for name, among in (
        ("rule", interrupting),
        ("program", interrupting),
        ("project", chosen),
        ("session", chosen),
    ):
        expected = Counter(filter(None, (getattr(record, name) for record in among)))
        assert {row.name: row.total for row in getattr(stats, name + "s")} == expected
    assert sum(bucket.total for bucket in stats.timeline) == len(chosen)
    for bucket in stats.timeline:
        assert bucket.total == sum(
            0 <= record.time - bucket.start < stats.bucket_seconds for record in chosen
        )


def test_outcomes_join_by_session_and_call(home, monkeypatch):
    for call_id, verdict in (("a", "ask"), ("b", "pass"), ("c", "ask"), ("d", "deny"), ("e", "allow")):
        append(home, decision(call_id, verdict, call_id=call_id))
    for fields in (outcome("a"), outcome("b", "Exit code 2"), outcome("c", session="other"), outcome("e")):
        append(home, fields)
    index = current(home)
    joined = [(record.outcome, record.error) for record in index.each()]
    assert joined == [("ran", ""), ("failed", "Exit code 2"), ("", ""), ("not run", ""), ("ran", "")]
    assert [record.summary for record in index.approved_by_user()] == ["b", "a"]
    later = time.time() + 3600
    monkeypatch.setattr(time, "time", lambda: later)
    assert index.outcome_of(list(all_records(home))[2]).outcome == "not run"


def test_a_rule_is_hit_once_a_call_on_any_effect_and_self_tests_do_not_count(home):
    effects = [{"rule": "rule.a"}, {"rule": "rule.a"}, {"rule": "rule.b"}, {"rule": "preset.read"}]
    append(home, decision(effects=effects))
    append(home, decision(rule="rule.a"))
    append(home, decision(rule="rule.a", session="aport-self-test"))
    index = current(home)
    assert {rule: hits.count for rule, hits in index.rule_hits().items()} == {"rule.a": 2, "rule.b": 1}
    assert (seqs(index, "rule:rule.b"), index.stats().overall.total) == ([1], 2)


def test_updating_is_incremental_and_can_be_stopped(home):
    write_large_log(home, 300, rotate_mb=0.05)
    index, steps = AuditIndex(home), []
    first = index.update(lambda done, total: steps.append(done / total), lambda: bool(steps))
    assert 0 < first < 300 and 0 < steps[0] < 1
    assert (index.update(), index.update()) == (300 - first, 0)
    add_decisions(home, 3, log_settings(rotate_mb=0.001))
    assert (index.update(), seqs(index, "echo")) == (3, [303, 302, 301])


def test_two_updaters_index_each_record_once(home):
    write_large_log(home, 600, rotate_mb=0.05, outcomes=False)
    with ThreadPoolExecutor(3) as pool:
        assert sum(pool.map(lambda _: AuditIndex(home).update(), range(3))) == 600
    assert seqs(AuditIndex(home)) == list(range(600, 0, -1))


def run_sql(sql):
    def spoil(path):
        with closing(sqlite3.connect(path)) as db:
            db.execute(sql)

    return spoil


@pytest.mark.parametrize(
    "spoil",
    [os.unlink, lambda path: Path(path).write_bytes(b"junk" * 999), lambda path: os.truncate(path, 5000),
     lambda path: os.truncate(path, 0), run_sql("PRAGMA user_version = 99"), run_sql("DROP TABLE labels")],
)  # fmt: skip
def test_a_spoiled_index_is_rebuilt(home, spoil):
    add_decisions(home, 3)
    spoil(current(home).path)
    index = current(home)
    assert seqs(index, "echo") == [3, 2, 1]
    assert os.stat(index.path).st_mode & 0o777 == 0o600


def test_the_index_forgets_what_leaves_the_log(home):
    add_decisions(home, 4, log_settings(rotate_mb=0.0001))
    index = current(home)
    os.unlink(archives(home)[0][1])
    assert (index.update(), seqs(index, "echo"), index.stats().overall.total) == (0, [4, 3, 2], 3)
    add_decisions(home, 2)
    index.update()
    Path(home.log).write_bytes(b"".join(log_lines(home)[::2]))
    assert (seqs(current(home)), index.stats().overall.total) == ([6, 4, 3, 2], 4)
    os.unlink(home.log)
    add_decisions(home, 1)
    assert seqs(current(home)) == [7, 3, 2]

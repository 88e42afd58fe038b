import csv
import io
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from aport_tui.hook.audit.log import append
from support.audit_logs import add_decisions, decision, log_lines, outcome
from support.cli import cli


@pytest.fixture
def logged(home):
    append(home, decision("git status"))
    append(home, decision("npm install left-pad", "ask", rule="preset.install", call_id="c2"))
    append(home, outcome("c2", "Exit code 1"))
    append(home, decision("rm \x1b[2J\u202e\nx", "deny", rule="floor.guard"))
    return home


def test_show_prints_one_safe_line_a_record(logged):
    lines = cli("audit", "show").out.splitlines()
    assert [line.split()[2] for line in lines] == ["allow", "ask", "deny"]
    assert lines[2].endswith(r"rm \x1b[2J\u202e\nx  [floor.guard]")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [(["-n", "1"], [4]), (["verdict:ask,deny"], [2, 4]), (["--hide-reads"], [2, 4]), (["left-pad"], [2]),
     (["--", "-verdict:allow"], [2, 4]), (["event:outcome"], [3]), (["nothing"], [])],
)  # fmt: skip
def test_show_filters(logged, arguments, expected):
    assert [record["seq"] for record in cli("audit", "show", "--json", *arguments).json_lines] == expected


def test_a_bad_filter_is_wrong_usage(logged):
    result = cli("audit", "show", "since:soon")
    assert result.code == 2 and "since:soon is not a time" in result.err


@pytest.mark.parametrize("command", ["show", "stats", "verify", "export"])
def test_an_empty_log_is_fine_and_a_missing_home_is_not(home, command):
    assert cli("audit", command).code == 0
    result = cli("audit", command, "--home", home.path + "-typo")
    assert result.code == 1 and "does not exist" in result.err


def test_stats(logged):
    found = cli("audit", "stats", "--json").json
    assert (found["verdicts"], found["auto_approved"]) == (
        {"allow": 1, "pass": 0, "ask": 1, "deny": 1},
        0.3333,
    )
    assert [row["name"] for row in found["programs"]] == ["npm", "rm"]
    assert cli("audit", "stats").out.startswith("3 decisions, 33% auto-approved")


def test_verify_exits_with_1_on_tampering(logged):
    assert cli("audit", "verify").out == "The chain is intact.\n4 signed records.\n"
    Path(logged.log).write_bytes(b"".join(log_lines(logged)[:3]))
    result = cli("audit", "verify", "--json")
    assert (result.code, result.json["state"], result.json["problems"][0]["kind"]) == (1, "broken", "cut-off")


def test_an_export_of_everything_is_the_log_itself(logged):
    assert (
        cli("audit", "export").out == cli("audit", "export", "since:1d").out == Path(logged.log).read_text()
    )


def test_csv_joins_outcomes_and_holds_no_formula(logged):
    for start in ("=", "+", "-", "@", " =", "\t=", "\r="):
        append(logged, decision(start + "SUM(A1)", project=start + "x"))
    cli("audit", "export", "-o", "out.csv")
    rows = list(csv.DictReader(io.StringIO(Path("out.csv").read_text())))
    assert (len(rows), rows[1]["outcome"], rows[1]["error"]) == (10, "failed", "Exit code 1")
    assert rows[3]["summary"] == "'=SUM(A1)"
    assert not [cell for row in rows for cell in row.values() if cell.lstrip().startswith(tuple("=+-@"))]


def test_an_export_cannot_overwrite_the_log(logged):
    assert cli("audit", "export", "-o", logged.log).code == 1
    assert len(log_lines(logged)) == 4


def test_tail_prints_new_records_until_interrupted(logged):
    start = "import signal; signal.signal(2, signal.default_int_handler); from aport_tui.app.main import main; main()"
    command = [sys.executable, "-c", start, "audit", "tail", "-n", "1", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            assert json.loads(process.stdout.readline())["seq"] == 4
            add_decisions(logged, 1)
            assert json.loads(process.stdout.readline())["seq"] == 5
            process.send_signal(signal.SIGINT)
            assert (process.wait(30), process.stderr.read()) == (0, b"")
        finally:
            process.kill()

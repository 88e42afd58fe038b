import json
import shutil
import sys
import time
from email.utils import formatdate
from pathlib import Path

import pytest
from opentelemetry.proto.collector.logs.v1 import logs_service_pb2 as service

from aport_tui.app.audit.forward.cursor import Cursor
from aport_tui.app.audit.forward.forwarder import Forwarder
from aport_tui.app.audit.forward.otlp import Otlp
from aport_tui.app.audit.forward.webhook import Webhook
from aport_tui.hook.audit.log import append
from aport_tui.hook.errors import GuardError
from support.audit_logs import TEXT_LINE, add_decisions, decision, log_settings
from support.cli import cli
from support.receiver import HANG_UP, Answer, Receiver
from support.shared import ROOT

both = pytest.mark.parametrize("kind", [Otlp, Webhook])


@pytest.fixture
def receiver():
    with Receiver() as server:
        yield server


def log_records(request):
    (resource,) = service.ExportLogsServiceRequest.FromString(request.body).resource_logs
    return resource.scope_logs[0].log_records


def attributes(record):
    return {pair.key: pair.value for pair in record.attributes}


def carried(request):
    """The seq and id of each record."""
    if request.headers["Content-Type"] == "application/json":
        return [(record.get("seq", 0), record["id"]) for record in json.loads(request.body)["records"]]
    return [
        (values["aport.seq"].int_value if "aport.seq" in values else 0, values["log.record.uid"].string_value)
        for values in map(attributes, log_records(request))
    ]


def accepted(receiver):
    return [seq for request in receiver.requests if request.status == 200 for seq, _ in carried(request)]


def forward(home, kind, receiver, **options):
    waits = []
    Forwarder(home, kind(receiver.url, {}), lambda _: None, sleep=waits.append, **options).run()
    return waits


def test_an_otlp_record_decodes_with_the_official_definitions(home, receiver, monkeypatch):
    written = append(home, decision("rm \ud800", "deny"))
    monkeypatch.setenv("OTEL_EXPORTER_OTLP_HEADERS", "Authorization=Basic%20YQ==, x-team=a")
    result = cli("audit", "forward", "--otlp", receiver.url, "-H", "X-Team: b", "--json")
    assert result.json == {"destination": receiver.url, "sent": 1, "rejected": 0}
    (request,) = receiver.requests
    assert (request.path, request.headers["Content-Type"]) == ("/v1/logs", "application/x-protobuf")
    assert (request.headers["Authorization"], request.headers.get_all("X-Team")) == ("Basic YQ==", ["b"])
    (record,) = log_records(request)
    assert (record.severity_text, record.event_name) == ("ERROR", "aport.decision")
    assert record.body.string_value == "deny Bash rm \\ud800"
    assert abs(record.time_unix_nano / 1e9 - time.time()) < 600
    assert attributes(record)["log.record.uid"].string_value == written["mac"][:32]
    assert attributes(record)["aport.effects"].array_value.values[0].kvlist_value.values[0].key == "part"


def test_a_webhook_gets_whole_records_and_no_otel_headers(home, receiver, monkeypatch):
    written = append(home, decision())
    monkeypatch.setenv("OTEL_EXPORTER_OTLP_HEADERS", "Authorization=secret")
    result = cli("audit", "forward", "--webhook", receiver.url + "/in/private-part")
    (request,) = receiver.requests
    assert json.loads(request.body)["records"] == [{**written, "id": written["mac"][:32]}]
    assert (request.path, request.headers["Authorization"]) == ("/in/private-part", None)
    stored = "".join(path.read_text() for path in Path(home.path, "forwarding").iterdir())
    assert "private-part" not in result.out + stored


@both
def test_each_record_is_sent_once_across_restarts_and_rotation(home, receiver, kind):
    for count in (0, 3, 0, 7):
        add_decisions(home, count, log_settings(rotate_mb=0.001))
        forward(home, kind, receiver)
    assert accepted(receiver) == list(range(1, 11))


def test_each_destination_has_its_own_cursor(home, receiver):
    add_decisions(home, 1)
    for path in ("/a", "/b", "/a"):
        cli("audit", "forward", "--webhook", receiver.url + path)
    assert [request.path for request in receiver.requests] == ["/a", "/b"]


@both
def test_an_outage_is_met_with_growing_waits_and_the_same_ids(home, receiver, kind):
    Path(home.log).write_bytes(TEXT_LINE * 2)
    add_decisions(home, 1)
    receiver.script += [Answer(status) for status in (429, 502, HANG_UP, 503, 504)]
    waits = forward(home, kind, receiver)
    assert [0.8 <= wait / 2**number <= 1.2 for number, wait in enumerate(waits)] == [True] * 5
    first, *others = map(carried, receiver.requests)
    assert others == [first] * 5 and len(set(first)) == 3


def test_retry_after_is_honoured_in_both_spellings(home, receiver):
    add_decisions(home, 1)
    values = ("17", formatdate(time.time() + 1000, usegmt=True), "soon")
    receiver.script += [Answer(503, headers={"Retry-After": value}) for value in values]
    waits = forward(home, Otlp, receiver, retry_for=None)
    assert waits[0] == 17 and 900 < waits[1] <= 1000 and waits[2] < 5


@both
def test_giving_up_loses_nothing(home, receiver, kind):
    add_decisions(home, 2)
    receiver.script += [Answer(503, headers={"Retry-After": "61"})]
    with pytest.raises(GuardError, match=r"unavailable \(HTTP 503\)"):
        forward(home, kind, receiver)
    forward(home, kind, receiver)
    assert accepted(receiver) == [1, 2]


@pytest.mark.parametrize(
    "answer",
    [
        Answer(400),
        Answer(401),
        Answer(500),
        Answer(302, headers={"Location": "/x"}),
        Answer(201, b"<html>Sign in"),
    ],
)
def test_what_otlp_may_not_retry_stops_it_and_moves_no_cursor(home, receiver, answer):
    add_decisions(home, 2)
    receiver.script.append(answer)
    result = cli("audit", "forward", "--otlp", receiver.url)
    assert (result.code, len(receiver.requests)) == (1, 1) and "refused the records" in result.err
    forward(home, Otlp, receiver)
    assert accepted(receiver) == [1, 2]


def test_a_partial_success_is_reported_and_not_sent_again(home, receiver):
    add_decisions(home, 3)
    partial = service.ExportLogsPartialSuccess(rejected_log_records=1, error_message="too old")
    receiver.script.append(
        Answer(body=service.ExportLogsServiceResponse(partial_success=partial).SerializeToString())
    )
    result = cli("audit", "forward", "--otlp", receiver.url, "--json")
    assert (result.code, result.json["sent"], result.json["rejected"]) == (
        1,
        2,
        1,
    ) and "too old" in result.err
    assert cli("audit", "forward", "--otlp", receiver.url).code == 0 and len(receiver.requests) == 1


@both
def test_a_batch_that_is_too_large_is_halved(home, receiver, kind):
    add_decisions(home, 4)
    receiver.script += [Answer(413), Answer(413)]
    forward(home, kind, receiver)
    assert [len(carried(request)) for request in receiver.requests] == [4, 2, 1, 1, 2]
    assert accepted(receiver) == [1, 2, 3, 4]


def test_only_invalid_data_is_skipped_on_request(home, receiver):
    add_decisions(home, 1)
    receiver.script += [Answer(401), Answer(400)]
    with pytest.raises(GuardError, match="HTTP 401"):
        forward(home, Webhook, receiver, skip_refused=True)
    forward(home, Webhook, receiver, skip_refused=True)
    add_decisions(home, 1)
    forward(home, Webhook, receiver)
    assert accepted(receiver) == [2]


def test_following_sends_what_comes_later(home, receiver):
    rounds = [2, 1]

    def idle(_):
        if not rounds:
            raise KeyboardInterrupt
        add_decisions(home, rounds.pop())

    with pytest.raises(KeyboardInterrupt):
        Forwarder(home, Webhook(receiver.url, {}), print, sleep=idle).run(follow=True)
    assert accepted(receiver) == [1, 2, 3]


@pytest.mark.parametrize(
    ("text", "cause"), [('{"v":2}', "later version"), ("{", "Delete it"), ('{"v":1}', "Delete it")]
)
def test_a_cursor_that_cannot_be_read_is_left_alone(home, receiver, text, cause):
    add_decisions(home, 1)
    forward(home, Webhook, receiver)
    path = Path(Cursor(home, Webhook(receiver.url, {})).path)
    path.write_text(text)
    with pytest.raises(GuardError, match=cause):
        forward(home, Webhook, receiver)
    assert path.read_text() == text


def test_the_frozen_first_cursor_is_continued(home, receiver):
    frozen = ROOT / "tests/formats/audit-1"
    forward(home, Webhook, receiver)
    shutil.copy(frozen / "audit.log", home.log)
    shutil.copy(frozen / "cursor.json", Cursor(home, Webhook(receiver.url, {})).path)
    forward(home, Webhook, receiver)
    assert accepted(receiver) == [3, 4]


def test_wrong_usage_sends_nothing(home, receiver):
    add_decisions(home, 1)
    url = receiver.url
    for arguments in (
        (),
        ("--otlp", url, "--webhook", url),
        ("--webhook", "no address"),
        ("--webhook", url.replace("//", "//ann:pw@")),
        ("--webhook", url, "-H", "a=b\nc: d"),
    ):
        assert cli("audit", "forward", *arguments).code == 2
    assert receiver.requests == []


def test_a_missing_extra_is_explained(home, receiver, monkeypatch):
    monkeypatch.delitem(sys.modules, Otlp.__module__)
    monkeypatch.setitem(sys.modules, "opentelemetry.proto.collector.logs.v1", None)
    result = cli("audit", "forward", "--otlp", receiver.url)
    assert result.code == 1 and "[otlp]" in result.err

"""OpenTelemetry logs over OTLP/HTTP, in protobuf. Importing this needs the `otlp` extra.

The SDK's exporter tells its caller neither of a partial success nor why it failed, and a cursor needs both;
so we use the official message classes and post them ourselves.
"""

import os
import socket
import time
from collections.abc import Mapping
from urllib.parse import urlsplit

from google.protobuf.message import DecodeError  # type: ignore[import-untyped, unused-ignore]
from opentelemetry.proto.collector.logs.v1 import logs_service_pb2 as service
from opentelemetry.proto.common.v1.common_pb2 import AnyValue, ArrayValue, KeyValue, KeyValueList
from opentelemetry.proto.logs.v1 import logs_pb2 as logs

from .destination import Destination, Entry, Receipt, Refused, parse_header_list

_SEVERITIES = {"ask": (logs.SEVERITY_NUMBER_WARN, "WARN"), "deny": (logs.SEVERITY_NUMBER_ERROR, "ERROR")}
_MOST_DEPTH = 8


class Otlp(Destination):
    kind = "otlp"
    content_type = "application/x-protobuf"
    retryable = frozenset((429, 502, 503, 504))  # The specification forbids retrying any other.

    def __init__(self, url: str, headers: dict[str, str]) -> None:
        name = "OTEL_EXPORTER_OTLP_LOGS_HEADERS"
        name = name if os.environ.get(name) else "OTEL_EXPORTER_OTLP_HEADERS"
        super().__init__(url, {**parse_header_list(os.environ.get(name, ""), name), **headers})
        parts = urlsplit(url)
        if not parts.path.rstrip("/").endswith("/logs"):
            self.url = parts._replace(path=parts.path.rstrip("/") + "/v1/logs").geturl()

    def encode(self, entries: list[Entry]) -> bytes:
        request = service.ExportLogsServiceRequest()
        resource_logs = request.resource_logs.add()
        resource = {"service.name": "aport-tui", "host.name": socket.gethostname()}
        resource_logs.resource.attributes.extend(_pairs(resource))
        scope_logs = resource_logs.scope_logs.add()
        scope_logs.scope.name = "aport-tui.audit"
        scope_logs.log_records.extend(map(_log_record, entries))
        return bytes(request.SerializeToString())

    def read_receipt(self, answer: bytes) -> Receipt:
        try:
            partial = service.ExportLogsServiceResponse.FromString(answer).partial_success
        except DecodeError:
            raise Refused(200, "the answer is not OTLP") from None
        return Receipt(partial.rejected_log_records, partial.error_message)

    def read_failure(self, answer: bytes) -> str:
        """A `google.rpc.Status`, whose code and message have the field numbers of a partial success."""
        try:
            return str(service.ExportLogsPartialSuccess.FromString(answer).error_message)
        except DecodeError:
            return super().read_failure(answer)


def _log_record(entry: Entry) -> logs.LogRecord:
    record = entry.record
    number, text = _SEVERITIES.get(record.verdict, (logs.SEVERITY_NUMBER_INFO, "INFO"))
    attributes: dict[str, object] = {"log.record.uid": entry.id}
    attributes |= {f"aport.{name}": value for name, value in record.fields.items() if value != ""}
    if record.session:
        attributes["session.id"] = record.session
    body = (record.verdict or record.outcome or record.what or record.event, record.tool, record.summary)
    return logs.LogRecord(
        time_unix_nano=round(record.time * 1000) * 1_000_000,
        observed_time_unix_nano=time.time_ns(),
        severity_number=number,
        severity_text=text,
        event_name=f"aport.{record.event}",
        body=_value(" ".join(filter(None, body))),
        attributes=_pairs(attributes),
    )


def _pairs(fields: Mapping[str, object], depth: int = 0) -> list[KeyValue]:
    return [KeyValue(key=_utf8(name), value=_value(value, depth)) for name, value in fields.items()]


def _value(value: object, depth: int = 0) -> AnyValue:
    match value:
        case bool():
            return AnyValue(bool_value=value)
        case int() if abs(value) < 2**63:
            return AnyValue(int_value=value)
        case float():
            return AnyValue(double_value=value)
        case list() if depth < _MOST_DEPTH:
            return AnyValue(array_value=ArrayValue(values=[_value(item, depth + 1) for item in value]))
        case dict() if depth < _MOST_DEPTH:
            return AnyValue(kvlist_value=KeyValueList(values=_pairs(value, depth + 1)))
        case None:
            return AnyValue()
    return AnyValue(string_value=_utf8(str(value)))


def _utf8(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()

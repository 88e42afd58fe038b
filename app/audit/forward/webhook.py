"""JSON batches. Any 2xx answer acknowledges one."""

import json
import socket

from .destination import Destination, Entry, Receipt

FORMAT = 1


class Webhook(Destination):
    kind = "webhook"
    content_type = "application/json"
    retryable = frozenset((408, 425, 429, 500, 502, 503, 504))

    def encode(self, entries: list[Entry]) -> bytes:
        records = [{**entry.record.fields, "id": entry.id} for entry in entries]
        return json.dumps({"v": FORMAT, "host": socket.gethostname(), "records": records}).encode()

    def read_receipt(self, answer: bytes) -> Receipt:
        return Receipt()

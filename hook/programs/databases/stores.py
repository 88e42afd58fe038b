"""The clients of message brokers, key stores and graph databases delete queues, topics, keys and nodes."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.actions import LOOKS, changes_remote, destroys
from ..toolkit.table import Group

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _kafka(command: Command) -> None:
    verbs = {word[2:].partition("-")[0] for word in command.args if word.startswith("--")}
    if verbs & {"delete", "reset", "alter", "create", "execute"} or not verbs & {"list", "describe", "help"}:
        command.does(fx.REMOTE, command.name, "changes or deletes a topic or its offsets")


def _cypher(command: Command) -> None:
    command.unrecognised("runs a graph query")
    if {"DELETE", "DROP", "REMOVE"} & set(" ".join([*command.args, command.stdin or ""]).upper().split()):
        command.does(fx.DESTROY, command.name, "deletes part of a graph")


PROGRAMS: dict[str, Program] = {
    "rabbitmqctl": Group(
        {
            "status cluster_status list_queues list_users list_vhosts list_exchanges list_connections": LOOKS,
            "reset force_reset purge_queue delete_queue delete_vhost delete_user": destroys("deletes queues"),
        },
        "n|node= p|vhost= q|quiet",
        otherwise=changes_remote("changes the message broker"),
    ),
    "etcdctl": Group(
        {
            "get version watch": LOOKS,
            "del rm compact": destroys("deletes keys"),
            "put": changes_remote("changes a key"),
        },
        "endpoints= cacert=list cert=list key=list user= w|write-out=",
    ),
    "kafka-topics kafka-topics.sh kafka-consumer-groups kafka-consumer-groups.sh": _kafka,
    "cypher-shell": _cypher,
}

"""Times as people write them. It imports `datetime`, so the hook loads it only when a file holds one."""

from __future__ import annotations

from datetime import UTC, datetime


def parse_time(text: str) -> float:
    """Unix seconds for any ISO 8601 spelling; with no zone it is UTC. Raises ValueError."""
    spelling = text.strip().upper().removesuffix(" UTC").replace(" +", "+").replace(" Z", "Z")
    moment = datetime.fromisoformat(spelling)
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()


def format_time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

"""Times and spans as people read and type them."""

import re
from datetime import datetime

MINUTE, HOUR, DAY = 60, 3600, 86400

_UNITS = {"w": 7 * DAY, "d": DAY, "h": HOUR, "m": MINUTE, "s": 1}
_SPAN = re.compile(r"(\d{1,6}(?:\.\d+)?)\s*([wdhms])")


def parse_span(text: str) -> float | None:
    """The seconds in `30m`, `1.5h` or `7d`; None for any other text."""
    span = _SPAN.fullmatch(text.strip())
    return float(span[1]) * _UNITS[span[2]] if span else None


def ago(seconds: float) -> str:
    for unit in "dhms":
        if seconds >= _UNITS[unit]:
            return f"{int(seconds // _UNITS[unit])}{unit} ago"
    return "just now"


def local_time(seconds: float, pattern: str = "%Y-%m-%d %H:%M:%S") -> str:
    """Empty for a time that no calendar holds, as a damaged log may have."""
    try:
        return datetime.fromtimestamp(seconds).strftime(pattern)
    except (OverflowError, OSError, ValueError):
        return ""

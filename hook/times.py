"""Times as people write them. It imports `datetime`, so the hook loads it only when a file holds one."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta


def parse_time(text: str) -> float:
    """Unix seconds for any ISO 8601 spelling; with no zone it is UTC. Raises ValueError."""
    spelling = text.strip().upper().removesuffix("UTC").removesuffix("GMT").rstrip()
    for spaced in (" +", " -", " Z"):
        spelling = spelling.replace(spaced, spaced[1])
    day, _, clock = spelling.replace(" ", "T", 1).partition("T")
    is_end_of_day = clock.startswith("24") and not clock[2:].lstrip("0:.").startswith(tuple("123456789"))
    try:
        moment = datetime.fromisoformat(
            _calendar_date(day) + (clock and "T") + clock.replace("24", "00", is_end_of_day)
        )
        moment = (moment if moment.tzinfo else moment.replace(tzinfo=UTC)) + timedelta(days=is_end_of_day)
        return moment.astimezone(UTC).timestamp()
    except OverflowError:
        raise ValueError("the year is out of range") from None


def _calendar_date(day: str) -> str:
    """`2030-032` is the first of February."""
    digits = day.replace("-", "")
    if not (len(digits) == 7 and digits.isdigit() and day in (digits, f"{digits[:4]}-{digits[4:]}")):
        return day
    date = datetime(int(digits[:4]), 1, 1) + timedelta(days=int(digits[4:]) - 1)
    return date.date().isoformat() if date.year == int(digits[:4]) else day


def format_time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

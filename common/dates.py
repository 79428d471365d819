"""Dates and times in the spellings that vendors and spreadsheets use."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone

from .textfile import Row, error_at
from .translation import tr

# strptime would read these in the user's locale.
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_ZONE = r"\s*(?:z|utc|gmt)?\s*(?:(?P<sign>[+-])(?P<zone_h>\d\d?):?(?P<zone_m>[0-5]\d)?)?"
_FRACTION = r"(?:[.,](?P<fraction>\d+))?"
_CLOCK = re.compile(
    r"(?P<date>.+?)(?:[t_]|,?\s+)(?P<h>\d\d?)[:.](?P<m>\d\d)"
    rf"(?:[:.](?P<s>\d\d){_FRACTION})?\s*(?:(?P<half>[ap])\.?m\.?)?{_ZONE}"
)
_COMPACT = re.compile(
    rf"(?P<date>\d{{4}}-?\d\d-?\d\d)[t_ -]?(?P<h>\d\d)(?P<m>\d\d)(?P<s>\d\d){_FRACTION}{_ZONE}"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_ORDERS = frozenset({"day first", "month first"})


def parse_time(text: str, source: str, line: int | None = None) -> datetime:
    """A date, with or without a time of day, in UTC. With no zone, UTC is meant.

    Raises:
        InputError: It is no date, or its day and month could be either way round.

    >>> parse_time("16.05.2020 21:56:22,125+02:00", "a.csv").isoformat()
    '2020-05-16T19:56:22.125000+00:00'
    """
    return _parse([(line, text)], source)[0]


def parse_times(rows: Sequence[Row], column: int, source: str) -> list[datetime]:
    """The times in a column. All of them decide whether the day or the month comes first."""
    return _parse([(row.line, row.cell(column)) for row in rows], source)


def _parse(cells: Sequence[tuple[int | None, str]], source: str) -> list[datetime]:
    readings = [_readings(text) for _, text in cells]
    orders = _ORDERS.intersection(*(reading for reading in readings if reading))
    times = []
    for (line, text), reading in zip(cells, readings):
        values = {reading[order] for order in orders if order in reading} or set(reading.values())
        if not values:
            problem = tr("“{text}” is not a date and time. Write it like 2020-05-06T07:56:22.125Z.")
            raise error_at(source, line, problem.format(text=text[:60]))
        if len(values) > 1:
            problem = tr(
                "“{text}” is ambiguous: the day or the month may come first. "
                "Write it like 2020-05-06T07:56:22.125Z."
            )
            raise error_at(source, line, problem.format(text=text))
        times.append(values.pop())
    return times


def _readings(text: str) -> dict[str, datetime]:
    """The time that `text` means under each order of day and month that makes it a date."""
    if len(text) > 80:
        return {}
    text = " ".join(text.lower().split()).lstrip("'")
    clock = _COMPACT.fullmatch(text) or _CLOCK.fullmatch(text)
    since_midnight = _since_midnight(clock.groupdict()) if clock else timedelta()
    readings = {}
    for order in _ORDERS:
        day = _day(clock["date"] if clock else text, order)
        if day and since_midnight is not None:
            readings[order] = day + since_midnight
    return readings


def _since_midnight(clock: dict[str, str]) -> timedelta | None:
    hour, minute, second = int(clock["h"]), int(clock["m"]), int(clock["s"] or 0)
    if clock.get("half"):
        if hour > 12:
            return None
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    zone = timedelta(hours=int(clock["zone_h"] or 0), minutes=int(clock["zone_m"] or 0))
    if hour > 23 or minute > 59 or second > 60 or zone > timedelta(hours=14):
        return None
    fraction = float("0." + (clock["fraction"] or "0"))
    local = timedelta(hours=hour, minutes=minute, seconds=second + fraction)
    return local + zone if clock["sign"] == "-" else local - zone


def _day(text: str, order: str) -> datetime | None:
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", _WEEKDAY.sub("", text))
    if re.fullmatch(r"[0-9]{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"[a-z]+|[0-9]+", text)
    numbers = [part for part in parts if part.isdigit()]
    if len(parts) != 3 or len(numbers) < 2:
        return None
    if len(numbers) == 2:
        (word,) = set(parts) - set(numbers)
        months = [n for n, name in enumerate(_MONTHS, 1) if name.startswith(word)]
        if len(months) != 1:
            return None
        month = str(months[0])
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    elif len(parts[0]) == 4:
        year, month, day = parts
    elif order == "day first" or "." in text:  # no country puts the month first with dots
        day, month, year = parts
    else:
        month, day, year = parts
    if len(year) == 2 and (len(numbers) == 2 or "-" not in text):  # 20-05-06 may be year first
        year = "20" + year
    try:
        date = datetime(int(year), int(month), int(day), tzinfo=timezone.utc)
    except (ValueError, OverflowError):
        return None
    return date if 1900 <= date.year <= 2200 else None

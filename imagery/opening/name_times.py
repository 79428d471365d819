"""Times in the names of frames."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

_DATE_AND_CLOCK = re.compile(
    r"(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)[-_T ]?(\d\d)[-_.:h]?(\d\d)[-_.:m]?(\d\d)"
    r"(?:[.,](\d{1,9})|[-_]?(\d{6}|\d{3}))?(?!\d)",
    re.IGNORECASE,
)
_EPOCH_SECONDS = re.compile(r"(?<![\d.])(1\d{9})(?:\.(\d{1,9})|(\d{3}))?(?!\d)(_s?sc\d)?")
_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
_GPS_EPOCH = datetime(1980, 1, 6, tzinfo=timezone.utc)
# GPS seconds at each leap second since July 2012, when GPS time came to lead UTC by 16 s.
_LEAPS = (1119744016, 1167264017)
# Read as GPS seconds, anything later would be past 2030.
_SURELY_UNIX = 1_600_000_000
# Digits after the seconds, with no point, that advance by less than this are a counter.
_SHORTEST_STEP_US = 15_000


@dataclass(frozen=True)
class NameTimes:
    """A time for each name."""

    times: list[datetime]
    is_dated: bool
    """False where the epoch is unknown, so that only the intervals mean anything."""


def times_in_names(names: Sequence[str]) -> NameTimes | None:
    """The time in each name, if all have one. They may repeat, or be out of order."""
    return _calendar(names, True) or _calendar(names, False) or _epoch(names)


def _calendar(names: Sequence[str], with_fraction: bool) -> NameTimes | None:
    times, may_be_counter = [], False
    for name in names:
        match = _DATE_AND_CLOCK.search(name)
        if not match:
            return None
        year, month, day, hour, minute, second = map(int, match.groups()[:6])
        fraction = float("0." + (match[7] or match[8] or "0")) if with_fraction else 0.0
        try:
            whole = datetime(year, month, day, hour, minute, second, tzinfo=timezone.utc)
        except ValueError:
            return None
        times.append(whole + timedelta(seconds=fraction))
        may_be_counter |= with_fraction and bool(match[8])
    fractions = [time.microsecond for time in sorted(set(times))]
    steps = [after - before for before, after in zip(fractions, fractions[1:])]
    if may_be_counter and any(0 < step < _SHORTEST_STEP_US for step in steps):
        return None
    return NameTimes(times, True)


def _epoch(names: Sequence[str]) -> NameTimes | None:
    times, is_dated = [], True
    for name in names:
        match = _EPOCH_SECONDS.search(name)
        if not match:
            return None
        whole, fraction = int(match[1]), float("0." + (match[2] or match[3] or "0"))
        if match[4]:  # SkySat
            lead = 16 + sum(whole >= leap for leap in _LEAPS)
            times.append(_GPS_EPOCH + timedelta(seconds=whole - lead) + timedelta(seconds=fraction))
        else:
            is_dated &= whole >= _SURELY_UNIX
            times.append(_UNIX_EPOCH + timedelta(seconds=whole) + timedelta(seconds=fraction))
    return NameTimes(times, is_dated)

"""Times in a raster's metadata."""

from __future__ import annotations

import re
from collections.abc import Mapping
from datetime import datetime, timedelta

from ...common.dates import parse_time
from ...common.errors import InputError

# Keys in capitals, without underscores; the likeliest to be the time of capture come first.
_CAPTURED = (
    "ACQUISITIONDATETIME", "ACQUISITIONTIME", "ACQUIRED", "DATETIME", "TIMESTAMP", "TIME",
    "EXIFDATETIMEORIGINAL",
)  # fmt: skip
_SAVED = ("TIFFTAGDATETIME", "EXIFDATETIME")
_CF_UNITS = re.compile(r"\s*([a-z]+?)s?\s+since\s+(\d{4})-(\d\d?)-(\d\d?)(.*)", re.IGNORECASE)
_CF_SECONDS = {
    "day": 86400, "d": 86400, "hour": 3600, "hr": 3600, "h": 3600, "minute": 60, "min": 60,
    "second": 1, "sec": 1, "s": 1, "millisecond": 1e-3, "msec": 1e-3, "m": 1e-3,
    "microsecond": 1e-6, "u": 1e-6, "nanosecond": 1e-9, "n": 1e-9,
}  # fmt: skip


def times_in_metadata(metadata: Mapping[str, str]) -> tuple[datetime | None, datetime | None]:
    """When the frame was captured, and when its file was saved."""
    items = {key.upper().replace("_", ""): value.strip() for key, value in metadata.items()}
    fraction = items.get("EXIFSUBSECTIMEORIGINAL", "")
    if fraction.isdigit() and "EXIFDATETIMEORIGINAL" in items:
        items["EXIFDATETIMEORIGINAL"] += "." + fraction + items.get("EXIFOFFSETTIMEORIGINAL", "")
    captured, saved = (
        next(filter(None, (_parse(items[key]) for key in keys if key in items)), None)
        for keys in (_CAPTURED, _SAVED)
    )
    # No program stamps its files to a fraction of a second: that was put there on purpose.
    if captured is None and any("." in items.get(key, "")[-10:] for key in _SAVED):
        return saved, None
    return captured, saved


def cf_time(value: str, units: str) -> datetime | None:
    """A NetCDF coordinate in units such as "seconds since 2020-05-06 07:56:22"."""
    match = _CF_UNITS.fullmatch(units)
    # The pattern drops a final "s", so "ms", "us" and "ns" are looked up as one letter.
    if not match or match[1].lower() not in _CF_SECONDS or match[0].split()[0].lower() == "m":
        return None
    clock = re.match(r"[ T]+(\d\d?):(\d\d?)(?::(\d\d?)(\.\d*)?)?(.*)", match[5])
    hour, minute, second, fraction, zone = clock.groups("") if clock else ("", "", "", "", "")
    origin = _parse(
        f"{match[2]}-{match[3]:0>2}-{match[4]:0>2}T{hour:0>2}:{minute:0>2}:{second:0>2}"
        f"{fraction[:7].rstrip('.')}{zone}"
    )
    try:
        elapsed = timedelta(seconds=float(value) * _CF_SECONDS[match[1].lower()])
        return origin + elapsed if origin else None
    except (ValueError, OverflowError):
        return None


def _parse(text: str) -> datetime | None:
    try:
        return parse_time(re.sub(r"^(\d{4}):(\d\d):(\d\d)", r"\1-\2-\3", text), "")
    except InputError:
        return None

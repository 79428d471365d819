"""Numbers with a decimal point or comma, and with or without thousands separators."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from .textfile import Row, error_at
from .translation import tr


def _spelling(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?")


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_TYPOGRAPHY = str.maketrans("\u2212\u2013\uff0d\uff0e\u00a0\u202f\u2009\u2019", "---.   '")


def parse_number(text: str, source: str, line: int | None = None) -> float:
    """One finite number from a `line` of the file `source`.

    Raises:
        InputError: It is no number, or is ambiguous: nothing tells whether "1,234" is 1234.

    >>> parse_number("1.234,5", "a.csv")
    1234.5
    """
    return _parse([(line, text)], source)[0]


def parse_numbers(rows: Sequence[Row], columns: Sequence[int], source: str) -> np.ndarray:
    """The finite numbers in `columns`, a row each. All of them decide what "1,234" means."""
    cells = [(row.line, row.cell(column)) for row in rows for column in columns]
    return np.array(_parse(cells, source), dtype=np.float64).reshape(len(rows), len(columns))


def _parse(cells: Sequence[tuple[int | None, str]], source: str) -> list[float]:
    try:
        plain = [float(text) for _, text in cells]
        if math.isfinite(sum(plain)) and not any("_" in text for _, text in cells):
            return plain
    except ValueError:
        pass
    readings = [_readings(text) for _, text in cells]
    proven = {mark for reading in readings if len(reading) == 1 for mark in reading}
    if not proven and not any("," in text for _, text in cells):
        proven = {"."}
    numbers = []
    for (line, text), reading in zip(cells, readings):
        values = set(reading.values())
        if len(values) == 2 and len(proven) == 1:
            values = {reading[mark] for mark in proven}
        if not values:
            problem = tr("“{text}” is not a number. Correct it, or remove the row.")
            raise error_at(source, line, problem.format(text=text[:40]))
        if len(values) == 2:
            problem = tr(
                "“{text}” is ambiguous: it may mean {one:g} or {other:g}. "
                "Write numbers with a decimal point and no thousands separator."
            )
            raise error_at(
                source, line, problem.format(text=text, one=min(values), other=max(values))
            )
        numbers.append(values.pop())
    return numbers


def _readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark that makes it a number."""
    text = text.translate(_TYPOGRAPHY).strip().lstrip("'")
    readings = {}
    for mark, spelling in _SPELLINGS.items():
        if spelling.fullmatch(text):
            value = float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
            if math.isfinite(value):
                readings[mark] = value
    return readings

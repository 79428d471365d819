"""The .points file of QGIS's Georeferencer."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ...common.errors import InputError
from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at, find_columns, split_rows
from ...common.translation import tr
from ...geo.geodesy import as_wkt

_COLUMNS = {
    "map_x": ("mapX",),
    "map_y": ("mapY",),
    "x": ("sourceX", "pixelX"),
    "y": ("sourceY", "pixelY"),
    "enable": ("enable", "enabled"),
}
_REQUIRED = ("map_x", "map_y", "x", "y")
_SWITCHES = {
    **dict.fromkeys(("1", "true", "yes", "y", "on", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("0", "false", "no", "n", "off", "falsch", "faux", "falso"), False),
}
_CRS_LINE = re.compile(r'(?im)^[ \t"]*#\s*CRS\s*:(.*)$')


class ControlPoints(NamedTuple):
    """The enabled points. `source` is where the Georeferencer drew them: y is minus the row."""

    source: np.ndarray
    on_map: np.ndarray
    lines: list[int]
    crs_wkt: str


def parse_points(text: str, source: str, fallback_crs: str = "") -> ControlPoints | None:
    """None if `text` is no points file. `fallback_crs` serves one that names no CRS."""
    table = find_columns(split_rows(_CRS_LINE.sub("", text), source), _COLUMNS, _REQUIRED)
    if table is None:
        return None
    columns, rows = table
    if "enable" in columns:
        rows = [row for row in rows if _is_enabled(row, columns["enable"], source)]
    numbers = parse_numbers(rows, [columns[key] for key in _REQUIRED], source)
    crs = _crs(text, source, fallback_crs)
    return ControlPoints(numbers[:, 2:], numbers[:, :2], [row.line for row in rows], crs)


def _is_enabled(row: Row, column: int, source: str) -> bool:
    text = row.cell(column)
    switch = _SWITCHES.get(re.sub(r"[.,]0+$", "", text.lower()) or "1")
    if switch is None:
        problem = tr("“enable” is “{text}”. Make it 1 or 0, and check the row's separators.")
        raise error_at(source, row.line, problem.format(text=text[:40]))
    return switch


def _crs(text: str, source: str, fallback: str) -> str:
    line = _CRS_LINE.search(text)
    stated = line[1].strip(' \t,;|"') if line else ""
    if not line or not stated:
        return fallback
    # A spreadsheet splits the WKT into cells and doubles its quotes, but the closing code survives.
    code = re.search(r"EPSG\W+(\d+)\W*$", stated)
    for candidate in (stated, f"EPSG:{code[1]}" if code else "", fallback):
        try:
            if candidate:
                return as_wkt(candidate)
        except InputError:
            continue
    problem = tr("The CRS cannot be read. Save the points again in QGIS, or give the CRS.")
    raise error_at(source, text.count("\n", 0, line.start()) + 1, problem)

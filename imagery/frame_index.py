"""SkySat's frame_index.csv: the time and the footprint of each frame."""

from __future__ import annotations

import os
import re
import unicodedata
from dataclasses import dataclass, field
from datetime import datetime

import numpy as np

from ..common.dates import parse_times
from ..common.errors import ElsdError, InputError
from ..common.numbers import parse_numbers
from ..common.textfile import Row, error_at, find_columns, split_rows
from ..common.translation import tr
from .sidecars import read_sidecar

MAX_BYTES = 64 * 2**20
_COLUMNS = {
    "name": ("name", "filename", "file"),
    "file": ("filename", "file"),
    "time": ("datetime", "timestamp", "time", "date"),
    "date": ("date",),
    "gsd": ("gsd",),
    "geom": ("geom", "geometry", "footprint", "wkt"),
}
_NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "polygon empty"}


@dataclass(frozen=True, eq=False)
class IndexRow:
    """One frame. `footprint` is its four corners as longitude and latitude, in the file's order."""

    name: str
    time: datetime | None
    footprint: np.ndarray | None
    gsd: float | None
    line: int


@dataclass(frozen=True)
class FrameIndex:
    """The rows of one index file, in the file's order."""

    path: str
    rows: list[IndexRow]
    _by_name: dict[str, IndexRow] = field(repr=False)
    time_problem: str = ""
    """Why its times cannot time the frames. That matters only if nothing else can."""

    def row_for(self, name: str) -> IndexRow | None:
        """The row of a frame, whatever the folder, extension and case of its name."""
        return self._by_name.get(_key(name))


def is_frame_index(path: str | os.PathLike[str]) -> bool:
    """Whether a file is a table of frame names with times or footprints."""
    source = os.fspath(path)
    try:
        return _table(read_sidecar(source, MAX_BYTES)[:100_000], source) is not None
    except ElsdError:
        return False


def read_frame_index(path: str | os.PathLike[str]) -> FrameIndex:
    """Read the index at `path`. Raises InputError, with the line, for a malformed one."""
    source = os.fspath(path)
    table = _table(read_sidecar(source, MAX_BYTES), source)
    if table is None or not table[1]:
        problem = tr(
            "A frame index needs a header with “name” and with “datetime” or “geom”, "
            "and a row for each frame."
        )
        raise error_at(source, None, problem)
    columns, rows = table
    if "geom" in columns:
        rows = [_with_whole_ring(row, columns["geom"]) for row in rows]
    timed = _filled(rows, columns.get("time"))
    times, time_problem = {}, ""
    try:
        times = _times(timed, columns, source)
        _check_fractions(timed, times, source)
    except InputError as error:
        time_problem = str(error)
    sizes = _pixel_sizes(rows, columns, source)
    footprints = {
        row.line: _footprint(row.cell(columns["geom"]), source, row.line)
        for row in _filled(rows, columns.get("geom"))
    }
    index = FrameIndex(source, [], {}, time_problem)
    for row in _filled(rows, columns["name"]):
        line, name = row.line, row.cell(columns["name"])
        if line not in times and line not in footprints and not time_problem:
            continue  # a total, or a note below the table
        entry = IndexRow(name, times.get(line), footprints.get(line), sizes.get(line), line)
        earlier = index.row_for(name)
        if earlier is None:
            index.rows.append(entry)
            for alias in (name, row.cell(columns.get("file", columns["name"]))):
                index._by_name.setdefault(_key(alias or name), entry)
        elif earlier.time != entry.time or not np.array_equal(
            np.asarray(earlier.footprint), np.asarray(entry.footprint)
        ):
            problem = tr("{name} is also on line {line}, with other values. Remove one row.")
            raise error_at(source, line, problem.format(name=name, line=earlier.line))
    return index


def _table(text: str, source: str) -> tuple[dict[str, int], list[Row]] | None:
    rows = split_rows(text, source)
    return find_columns(rows, _COLUMNS, ("name", "time")) or find_columns(
        rows, _COLUMNS, ("name", "geom")
    )


def _key(name: str) -> str:
    # The names hold a dot of their own, which a digit follows.
    base = unicodedata.normalize("NFC", re.split(r"[/\\]", name)[-1]).strip().casefold()
    return re.sub(r"\.[a-z][a-z0-9]{1,4}$", "", base)


def _filled(rows: list[Row], column: int | None) -> list[Row]:
    if column is None:
        return []
    return [row for row in rows if row.cell(column).lower() not in _NO_VALUE]


def _with_whole_ring(row: Row, column: int) -> Row:
    """Rejoin a ring that lost its quotes, and so fell apart at its commas."""
    if "(" not in row.cell(column):
        return row
    last = next((i for i in range(column, len(row.cells)) if ")" in row.cells[i]), column)
    ring = ", ".join(row.cells[column : last + 1])
    return Row(row.line, [*row.cells[:column], ring, *row.cells[last + 1 :]])


def _times(timed: list[Row], columns: dict[str, int], source: str) -> dict[int, datetime]:
    parts = list(dict.fromkeys(columns[key] for key in ("date", "time") if key in columns))
    # A date column is joined to a time column only when that holds no date of its own.
    texts = [
        Row(row.line, [" ".join(map(row.cell, parts))])
        if re.match(r"\d\d?:", row.cell(parts[-1]))
        else Row(row.line, [row.cell(parts[-1])])
        for row in timed
    ]
    return {row.line: time for row, time in zip(timed, parse_times(texts, 0, source))}


def _check_fractions(timed: list[Row], times: dict[int, datetime], source: str) -> None:
    if any(time.microsecond for time in times.values()):
        return
    for before, row in zip(timed, timed[1:]):
        if times[row.line] == times[before.line] and row.cells != before.cells:
            problem = tr(
                "Two frames have the same time: the fractions of a second are lost. "
                "Use the index as it was delivered."
            )
            raise error_at(source, row.line, problem)


def _pixel_sizes(rows: list[Row], columns: dict[str, int], source: str) -> dict[int, float]:
    given = _filled(rows, columns.get("gsd"))
    # No pixel is a kilometre wide, so a comma here is decimal.
    texts = [Row(row.line, [row.cell(columns["gsd"]).replace(",", ".")]) for row in given]
    try:
        sizes = parse_numbers(texts, [0], source)[:, 0].tolist()
    except InputError:  # they only cross-check the footprints, and are not worth a refusal
        return {}
    return {row.line: size for row, size in zip(given, sizes) if size > 0}


def _footprint(text: str, source: str, line: int) -> np.ndarray:
    ring = re.fullmatch(r"[^()]*\([( ]*([^()]*)\)[) ]*", text.replace("\u2212", "-"))
    body = ring[1] if ring else ""
    if "." not in body:
        body = re.sub(r"(\d+),(\d+)\s+(-?\d+),(\d+)", r"\1.\2 \3.\4", body)
    try:
        corners = [[float(n) for n in point.split()[:2]] for point in re.split("[,;]", body)]
        points = np.array(corners[:-1] if corners[0] == corners[-1] else corners)
    except ValueError:
        points = np.empty(0)
    if points.shape != (4, 2) or not (np.abs(points) <= (360, 90)).all():
        problem = tr(
            "The footprint is not a POLYGON of four corners, each a longitude and a latitude. "
            "Use the index as it was delivered."
        )
        raise error_at(source, line, problem)
    return points

"""MOT text, and other tables with a row for each box."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import NamedTuple, TextIO

import numpy as np

from ...common.feedback import Feedback
from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at, find_columns, split_rows
from ...common.translation import tr
from ..boxes import NO_TRACK, Boxes
from .sheet import LEAST_EVIDENCE, Entry, Sheet, check_entries, named_numbers, several_videos

_MOT_COLUMNS = ("frame", "id", "left", "top", "width", "height", "score", "class")
_TITLES = {
    "frame": ("frame", "frame_id", "frame_number", "frame_no", "frame_index", "frame_idx"),
    "id": ("track_id", "track", "object_id", "obj_id", "target_id", "vehicle_id", "id"),
    "left": ("bb_left", "bbox_left", "left", "xmin", "xtl", "x1", "bbox_x", "x"),
    "top": ("bb_top", "bbox_top", "top", "ymin", "ytl", "y1", "bbox_y", "y"),
    "right": ("right", "xmax", "xbr", "x2"),
    "bottom": ("bottom", "ymax", "ybr", "y2"),
    "centre x": ("x_px", "cx", "xc", "x_center", "x_centre", "center_x", "centre_x"),
    "centre y": ("y_px", "cy", "yc", "y_center", "y_centre", "center_y", "centre_y"),
    "width": ("width_px", "bb_width", "bbox_width", "bbox_w", "w", "width"),
    "height": ("height_px", "bb_height", "bbox_height", "bbox_h", "h", "height"),
    "score": ("conf", "confidence", "score", "not_ignored", "flag"),
    "class": ("class", "class_id", "category", "label", "object_category"),
    "video": ("video", "video_id", "video_name", "sequence", "seq", "clip"),
}
# Edges come before sizes, because tables with edges use "width" for the image's.
_LAYOUTS = (
    ("left", "top", "right", "bottom"),
    ("centre x", "centre y", "width", "height"),
    ("left", "top", "width", "height"),
    ("centre x", "centre y"),
    ("left", "top"),
)
_MOST_TITLE_ROWS = 20
# A header must hold this many known titles for a comment to be taken as one.
_LEAST_TITLES = 3
_NEARLY_ALL = 0.9
_ROWS_A_CHECK = 20_000
_BLOCK_CHARACTERS = 200_000


class _Table(NamedTuple):
    columns: dict[str, int]
    rows: list[Row]
    """Those below the header."""
    layout: tuple[str, ...]
    is_titled: bool = True


def parse_mot(text: str, source: str, feedback: Feedback, *, is_truth: bool) -> Sheet:
    """Read by the header's titles, or else by MOT's order of columns."""
    entries: list[Entry] = []
    head: list[Row] = []
    ninths: list[str] = []
    with_decimals = 0
    videos: set[str] = set()
    for index, rows in enumerate(_blocks(text, source)):
        feedback.check()
        if index == 0:
            rows = _with_commented_header(text, rows)
        table = _by_titles(head + rows) or _by_position(head + rows, source)
        if index == 0:
            head = rows[: rows.index(table.rows[0])] if table.rows else rows
        entries += _entries(table, source)
        if not table.is_titled:
            ninths += [row.cells[8] if len(row.cells) == 9 else "" for row in table.rows]
            with_decimals += sum("." in row.cell(2) and row.cell(0).isdigit() for row in table.rows)
        if "video" in table.columns:
            videos |= {row.cell(table.columns["video"]) for row in table.rows}
    if len(videos - {""}) > 1:
        raise error_at(source, None, several_videos())

    is_mot = table.layout == _MOT_COLUMNS[2:6] and "id" in table.columns
    sheet = Sheet("MOT" if is_mot else "CSV", entries, frame_base=1, pixel_base=int(is_mot))
    if len(ninths) == len(entries) > 0:
        # CVAT gives its coordinates and a visibility of 1 a decimal point, but not its frames.
        if min(ninths.count("1.0"), with_decimals) >= max(
            _NEARLY_ALL * len(entries), LEAST_EVIDENCE
        ):
            mark_as_cvat(sheet)
        _read_as_uavdt(sheet, ninths, source)
        entries = sheet.entries
    outgrown = (box.right > 2 * box.left and box.bottom > 2 * box.top for box in entries)
    if is_mot and len(entries) >= 10 and all(outgrown):
        sheet.warnings.append(
            tr(
                "Widths and heights look like right and bottom edges. "
                "If they are, add the header row frame,id,xmin,ymin,xmax,ymax."
            )
        )
    # In labels a confidence of 0 marks a box to ignore, unless the column is just filler.
    if is_truth and is_mot and any(entry.score != 0 for entry in entries):
        sheet.entries = [entry for entry in entries if entry.score != 0]
        sheet.left_out = len(entries) - len(sheet.entries)
    return sheet


def _read_as_uavdt(sheet: Sheet, ninths: list[str], source: str) -> None:
    """Take the class from the ninth column, if the rows are UAVDT's.

    MOT's nine columns end in a flag, a class and a visibility from 0 to 1. UAVDT's end in
    out-of-view, occlusion and class, each a small whole number from 1.
    """
    classes = [re.sub(r"[.,]0*$", "", cell) for cell in ninths]
    pairs = list(zip(sheet.entries, classes))
    fitting = sum(entry.score in (1, 2, 3) and name in ("1", "2", "3") for entry, name in pairs)
    unlike_mot = sum(entry.score > 1 or name in ("2", "3") for entry, name in pairs)
    is_named_so = "gt_whole" in PurePath(source).name
    if fitting >= _NEARLY_ALL * len(pairs) and (unlike_mot >= LEAST_EVIDENCE or is_named_so):
        sheet.format = "UAVDT"
        sheet.entries = [entry._replace(category=name, score=np.nan) for entry, name in pairs]
        sheet.notes.append(tr("The class is in the ninth column."))


def mark_as_cvat(sheet: Sheet) -> None:
    """CVAT exports its own coordinates as MOT text, so they count from 0."""
    if sheet.format == "MOT":
        sheet.format, sheet.pixel_base = "MOT (CVAT)", 0


def _with_commented_header(text: str, rows: list[Row]) -> list[Row]:
    """`rows`, led by any header that stands above them as a comment, as numpy writes it."""
    start = next((at for at, row in enumerate(rows) if not _is_title(row)), None)
    if start is None or find_columns(rows, _TITLES, ("frame",)):
        return rows
    above = text.split("\n", rows[start].line)[: rows[start].line - 1]
    for line, comment in reversed(list(enumerate(above, 1))):
        titles = re.sub(r"^[^,;|\t]*:|[#\"]", "", comment).strip(" \t,;|")
        header = Row(
            line, re.split(r" *[,;|\t] *" if re.search(r"[,;|\t]", titles) else " +", titles)
        )
        found = find_columns([header], _TITLES, ())
        if "#" in comment and found and len(found[0]) >= _LEAST_TITLES:
            return [header, *rows[start:]]
    return rows


def _blocks(text: str, source: str) -> Iterator[list[Row]]:
    """The rows a block at a time, so that a long file can be cancelled and takes less memory."""
    start = lines_before = 0
    while True:
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1
        is_last = not end or len(text) - end < _BLOCK_CHARACTERS
        block = text[start:] if is_last else text[start:end]
        yield [Row(lines_before + line, cells) for line, cells in split_rows(block, source)]
        if is_last:
            return
        start, lines_before = end, lines_before + block.count("\n")


def _entries(table: _Table, source: str) -> list[Entry]:
    columns, rows, layout, _ = table
    numbers = named_numbers(rows, {key: columns[key] for key in ("frame", *layout)}, source)
    low = high = numbers[:, 1:3]
    if "right" in layout:
        high = numbers[:, 3:]
    elif "width" in layout:
        low = low - numbers[:, 3:] / 2 if "centre x" in layout else low
        high = low + numbers[:, 3:]
    tracks, categories = (
        [row.cell(columns[key]) if key in columns else "" for row in rows]
        for key in ("id", "class")
    )
    scores = _scores(rows, columns.get("score"), source)
    entries = [
        Entry(row.line, frame, left, top, right, bottom, track, category, score)
        for row, (frame, left, top, right, bottom, score), track, category in zip(
            rows, np.column_stack([numbers[:, 0], low, high, scores]).tolist(), tracks, categories
        )
    ]
    check_entries(entries, source)
    return entries


def _by_titles(rows: list[Row]) -> _Table | None:
    for layout in _LAYOUTS:
        found = find_columns(rows, _TITLES, ("frame", *layout))
        if found is None:
            continue
        columns, body = found
        if body and not any(map(_is_numeric, body[0].cells)):
            body = body[1:]  # Units, under the titles.
        unknown_after = max(columns[key] for key in layout) + 1
        if len(layout) == 2 and body and _has_untitled_size(columns, body[0], unknown_after):
            return None
        return _Table(columns, body, layout)
    return None


def _has_untitled_size(columns: dict[str, int], row: Row, first: int) -> bool:
    """Whether x and y stand as in MOT, before two numbers whose titles mean nothing to us."""
    return first == 4 and all(
        column not in columns.values() and _is_numeric(row.cell(column)) for column in (4, 5)
    )


def _by_position(rows: list[Row], source: str) -> _Table:
    start = 0
    while start < min(len(rows), _MOST_TITLE_ROWS) and _is_title(rows[start]):
        start += 1
    titles, body = rows[:start], rows[start:]
    contradicted = any(map(_contradicts_mot, titles))
    if rows and (not body or contradicted or len(body[0].cells) < 6):
        raise error_at(
            source,
            (body or rows)[0].line,
            tr(
                "The columns are not known. Give frame, id, left, top, width and height "
                "in that order, or name them in a header row."
            ),
        )
    if titles:
        body = [row for row in body if row.cells != titles[-1].cells]
    return _Table({key: n for n, key in enumerate(_MOT_COLUMNS)}, body, _MOT_COLUMNS[2:6], False)


def _contradicts_mot(header: Row) -> bool:
    """Whether a known title, among the first six, names another column than MOT has there."""
    found = find_columns([Row(header.line, header.cells[:6])], _TITLES, ())
    if found is None or (len(header.cells) < 6 and len(found[0]) < _LEAST_TITLES):
        return False
    return any(key != _MOT_COLUMNS[column] for key, column in found[0].items())


def _is_title(row: Row) -> bool:
    if len(row.cells) >= 6 and row.cells == [str(column) for column in range(len(row.cells))]:
        return True  # The header that pandas writes for columns without names.
    numeric = sum(map(_is_numeric, row.cells))
    return numeric < min(3, len(row.cells)) or 2 * numeric < len(row.cells)


def _is_numeric(cell: str) -> bool:
    return re.fullmatch(r"[-+−']?[.,]?\d[\d.,\s']*([eE][-+]?\d+)?", cell) is not None


def _scores(rows: Sequence[Row], column: int | None, source: str) -> np.ndarray:
    scores = np.full(len(rows), np.nan)
    if column is not None:
        given = [index for index, row in enumerate(rows) if _is_numeric(row.cell(column))]
        scores[given] = parse_numbers([rows[index] for index in given], [column], source)[:, 0]
    return scores


def write_mot(file: TextIO, boxes: Boxes, feedback: Feedback, *, pixel_base: int = 1) -> None:
    """Write MOT's ten columns by frame. A box without a track gets an id of its own."""
    boxes = boxes.take(np.lexsort((boxes.track, boxes.frame)))
    ids, lone = boxes.track.copy(), boxes.track == NO_TRACK
    if not lone.all():
        ids[lone] = ids.max() + 1 + np.arange(lone.sum())
    scores = np.nan_to_num(boxes.score, nan=1.0)
    table = np.column_stack([boxes.frame, ids, boxes.corner + pixel_base, boxes.size, scores])
    for start in range(0, len(table), _ROWS_A_CHECK):
        feedback.progress(start / len(table))
        rows = table[start : start + _ROWS_A_CHECK]
        np.savetxt(file, rows, fmt="%d,%d,%.3f,%.3f,%.3f,%.3f,%.6g,-1,-1,-1")

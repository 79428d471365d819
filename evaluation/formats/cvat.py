"""CVAT's XML, for video (tracks) and for images. Frames and pixels count from 0."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ...common.feedback import Feedback
from ...common.textfile import Row, error_at
from .sheet import Entry, Sheet, check_entries, missing, named_numbers, several_videos
from .xmltree import Node

_Edges = tuple[float, float, float, float]

_NUMBERS_OF_SHAPE = {
    "box": ("xtl", "ytl", "xbr", "ybr"),
    "ellipse": ("cx", "cy", "rx", "ry"),
    "mask": ("left", "top", "width", "height"),
}
_OUTLINES = ("polygon", "polyline", "points")


def parse_cvat(root: Node, source: str, feedback: Feedback) -> Sheet:
    """Every shape as its bounding box, without those marked `outside`."""
    tracks, images = root.all("track"), root.all("image")
    if len({owner.get("task_id") for owner in tracks + images}) > 1:
        raise error_at(source, None, several_videos())
    sheet = Sheet("CVAT", [], frame_base=0, pixel_base=0)
    for owner in tracks + images:
        feedback.check()
        is_track = owner.tag == "track"
        if not is_track:
            frame = _numbers(owner, ("id",), source)[0]
            sheet.images[int(frame)] = owner.get("name")
            sheet.declare_size(frame, owner.get("width"), owner.get("height"))
        for shape in owner.children:
            if shape.tag in ("attribute", "tag"):
                continue
            is_known = shape.tag in _NUMBERS_OF_SHAPE or shape.tag in _OUTLINES
            if shape.get("outside").lower() in ("1", "true") or not is_known:
                sheet.left_out += 1
                continue
            if is_track:
                frame = _numbers(shape, ("frame",), source)[0]
            track = owner.get("id") if is_track else _track_attribute(shape)
            category = (owner if is_track else shape).get("label")
            sheet.entries += [
                Entry(shape.line, frame, *edges, track, category) for edges in _boxes(shape, source)
            ]
    check_entries(sheet.entries, source)
    for size in [size for meta in root.all("meta") for size in meta.below("original_size")][:1]:
        for frame in {entry.frame for entry in sheet.entries} - sheet.sizes.keys():
            sheet.declare_size(frame, size.text_of("width"), size.text_of("height"))
    return sheet


def _boxes(shape: Node, source: str) -> Iterator[_Edges]:
    if shape.tag in _OUTLINES:
        xs, ys = _points(shape, source)
        if shape.tag == "points":
            yield from zip(xs, ys, xs, ys)
        else:
            yield min(xs), min(ys), max(xs), max(ys)
        return
    a, b, c, d = _numbers(shape, _NUMBERS_OF_SHAPE[shape.tag], source)
    edges = {"box": (a, b, c, d), "ellipse": (a - c, b - d, a + c, b + d)}.get(
        shape.tag, (a, b, a + c, b + d)
    )
    degrees = _numbers(shape, ("rotation",), source)[0] if shape.get("rotation") else 0
    yield _turned(edges, degrees) if degrees else edges


def _turned(edges: _Edges, degrees: float) -> _Edges:
    left, top, right, bottom = edges
    x, y = (left + right) / 2, (top + bottom) / 2
    cosine, sine = abs(math.cos(math.radians(degrees))), abs(math.sin(math.radians(degrees)))
    across = (right - x) * cosine + (bottom - y) * sine
    down = (right - x) * sine + (bottom - y) * cosine
    return x - across, y - down, x + across, y + down


def _points(shape: Node, source: str) -> tuple[list[float], list[float]]:
    cells = re.split(r"\s*[,;]\s*", shape.get("points").rstrip(";"))
    if len(cells) % 2:
        raise error_at(source, shape.line, missing("points"))
    rows = [Row(shape.line, [cell]) for cell in cells]
    numbers = named_numbers(rows, {"points": 0}, source)[:, 0].tolist()
    return numbers[::2], numbers[1::2]


def _numbers(node: Node, names: tuple[str, ...], source: str) -> list[float]:
    row = Row(node.line, [node.get(name) for name in names])
    columns = {name: column for column, name in enumerate(names)}
    return named_numbers([row], columns, source)[0].tolist()


def _track_attribute(shape: Node) -> str:
    named = (child for child in shape.all("attribute") if child.get("name") == "track_id")
    return next((child.text.strip() for child in named), "")

"""Pascal VOC: an XML file for each frame. Pixels count from 1, and both edges are inside."""

from __future__ import annotations

from collections.abc import Sequence

from ...common.textfile import Row, error_at
from .image_names import bare_name, number_images
from .sheet import Entry, Sheet, check_entries, missing, named_numbers
from .xmltree import Node

_EDGES = {"xmin": 0, "ymin": 1, "xmax": 2, "ymax": 3}


def parse_voc(files: Sequence[tuple[str, Node]]) -> Sheet:
    """The objects in each (file name, root element)."""
    # A label file is named after its image. The name inside goes stale when both are renamed.
    names = [source for source, _ in files]
    inner = [root.text_of("filename") for _, root in files]
    is_counted = all(any(map(str.isdigit, bare_name(name))) for name in names)
    if not is_counted and all(inner) and len(set(inner)) == len(inner):
        names = inner
    sheet = Sheet("Pascal VOC", [], frame_base=1, pixel_base=1, inclusive=True)
    frames = number_images(names, sheet)
    sheet.images = dict(zip(frames, names))
    for frame, (source, root) in zip(frames, files):
        for size in root.all("size"):
            sheet.declare_size(frame, size.text_of("width"), size.text_of("height"))
        objects = root.all("object")
        rows = [_edges(item, source) for item in objects]
        entries = [
            Entry(row.line, frame, left, top, right, bottom, _track(item), item.text_of("name"))
            for item, row, (left, top, right, bottom) in zip(
                objects, rows, named_numbers(rows, _EDGES, source).tolist()
            )
        ]
        check_entries(entries, source)
        sheet.entries += entries
    return sheet


def _edges(item: Node, source: str) -> Row:
    boxes = item.all("bndbox")
    if not boxes:
        raise error_at(source, item.line, missing("bndbox"))
    return Row(boxes[0].line, [boxes[0].text_of(edge) for edge in _EDGES])


def _track(item: Node) -> str:
    """The id as ImageNet VID or CVAT adds it."""
    for group in item.all("attributes"):
        for attribute in group.all("attribute"):
            if attribute.text_of("name") == "track_id":
                return attribute.text_of("value")
    return item.text_of("trackid") or item.text_of("track_id")

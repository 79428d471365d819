"""COCO JSON: a data set, or a detector's list of results. Pixels count from 0."""

from __future__ import annotations

import json
import math
import re
from typing import Any

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.numbers import parse_number
from ...common.textfile import error_at
from ...common.translation import tr
from .image_names import number_images
from .sheet import (
    Entry,
    Sheet,
    damaged,
    entry_problem,
    missing,
    several_videos,
    too_deep,
    unknown_format,
)


class _BadItem(Exception):
    """What is wrong with an item, before its line is looked up."""


def parse_coco(text: str, source: str, feedback: Feedback) -> Sheet:
    """Every annotation but crowds. Frames come from `frame_id`, the image's name, or its id."""
    document = _load(text, source)
    if isinstance(document, list):
        document = {"annotations": document}
    lists = [document.get(key) or [] for key in ("annotations", "images", "categories")]
    if "annotations" not in document or not all(isinstance(items, list) for items in lists):
        raise error_at(source, None, unknown_format())
    annotations, images, categories = lists
    sheet = Sheet("COCO", [], frame_base=1, pixel_base=0)
    frames = _number_frames(images, sheet, text, source)
    names = {
        _key(item.get("id")): str(item.get("name", "")).strip()
        for item in categories
        if isinstance(item, dict)
    }
    for index, item in enumerate(annotations):
        feedback.check()
        try:
            entry = _entry(item, frames, names)
        except _BadItem as error:
            raise error_at(source, _line_of(text, "annotations", index), str(error)) from None
        if _key(item.get("iscrowd")) in ("1", "true") or _key(item.get("ignore")) in ("1", "true"):
            sheet.left_out += 1
        else:
            sheet.entries.append(entry)
    return sheet


def _load(text: str, source: str) -> Any:
    try:
        # Python's integers can be too long to become floats, and slow to read.
        return json.loads(text, parse_int=lambda n: int(n) if len(n) < 40 else math.inf)
    except json.JSONDecodeError as error:
        raise error_at(source, error.lineno, damaged(error.msg)) from error
    except RecursionError:
        raise error_at(source, None, too_deep()) from None


def _number_frames(images: list[Any], sheet: Sheet, text: str, source: str) -> dict[str, float]:
    """The frame of each image id. Notes the images' names in `sheet`."""
    stated = []
    for index, image in enumerate(images):
        try:
            _required(image, "id")
            key = next((key for key in ("frame_id", "frame_index") if key in image), None)
            stated.append(None if key is None else _number(image[key]))
        except _BadItem as error:
            raise error_at(source, _line_of(text, "images", index), str(error)) from None
    if len({_key(image.get("video_id")) for image in images}) > 1:
        raise error_at(source, None, several_videos())
    names = [str(image.get("file_name") or image["id"]) for image in images]
    frames = [frame for frame in stated if frame is not None]
    if len(set(frames)) < len(images):
        frames = list(number_images(names, sheet))
    for frame, image in zip(frames, images):
        sheet.declare_size(frame, image.get("width"), image.get("height"))
    sheet.images = {int(frame): name for frame, name in zip(frames, names)}
    return {_key(image["id"]): frame for image, frame in zip(images, frames)}


def _entry(item: Any, frames: dict[str, float], names: dict[str, str]) -> Entry:
    image = _required(item, "image_id")
    if frames and _key(image) not in frames:
        problem = tr("No image has the id {id}. Add the image, or remove the box.")
        raise _BadItem(problem.format(id=_key(image)[:40]))
    box = _required(item, "bbox")
    if not isinstance(box, list) or len(box) != 4:
        raise _BadItem(tr("A bbox must be four numbers: left, top, width and height."))
    left, top, width, height = map(_number, box)
    attributes = item.get("attributes")
    known = {**attributes, **item} if isinstance(attributes, dict) else item
    category = _key(item.get("category_id"))
    entry = Entry(
        0,
        frames[_key(image)] if frames else _number(image),
        *(left, top, left + width, top + height),
        track=_key(known.get("track_id")) or _key(known.get("instance_id")),
        category=names.get(category, category),
        score=_number(item["score"]) if _key(item.get("score")) else math.nan,
    )
    problem_found = entry_problem(entry)
    if problem_found:
        raise _BadItem(problem_found)
    return entry


def _required(item: Any, key: str) -> Any:
    if not isinstance(item, dict) or item.get(key) is None:
        raise _BadItem(missing(key))
    return item[key]


def _number(value: Any) -> float:
    if type(value) in (int, float) and math.isfinite(value):
        return float(value)
    try:
        return parse_number(str(value), "")
    except InputError as error:
        raise _BadItem(str(error).lstrip(": ")) from None


def _key(value: Any) -> str:
    """An id as text, so that 7, 7.0 and "7" are one."""
    return "" if value is None else str(value).strip().lower().removesuffix(".0")


def _line_of(text: str, key: str, index: int) -> int | None:
    """The line on which an item of the list under `key` begins, which `json` does not keep."""
    opening = re.match(r"\s*\[\s*", text) or re.search(rf'"{key}"\s*:\s*\[\s*', text)
    if opening is None:
        return None
    position, decoder, comma = opening.end(), json.JSONDecoder(), re.compile(r"\s*,?\s*")
    try:
        for _ in range(index):
            gap = comma.match(text, decoder.raw_decode(text, position)[1])
            position = gap.end() if gap else position
    except ValueError:
        return None
    return text.count("\n", 0, position) + 1

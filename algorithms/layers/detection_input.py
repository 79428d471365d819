"""A point or polygon layer of detections, read back for tracking."""

from __future__ import annotations

import math
from array import array
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from qgis.core import QgsFields, QgsProcessingFeatureSource

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.compat import is_null
from .layer_input import as_number, epoch_seconds, features_of, field_index

if TYPE_CHECKING:
    from ...traffic.detection_table import Table

_FRAME_NAMES = ("frame", "frame_id", "frame_no", "frame_number", "frame_index", "frameid")
_TIME_NAMES = ("time", "datetime", "timestamp")
# Other programs may use these names for anything, so what is no number is passed over.
_HINTS = (
    *("x_px", "y_px", "area_px", "width_px", "height_px"),
    *("score", "contrast", "speed_ms", "clip_s"),
    *("confidence", "length_px", "breadth_px", "in_view_s"),
)
_TRUE = ("1", "true", "t")


class DetectionInput(NamedTuple):
    """A layer's detections, a row each."""

    table: Table
    feature_ids: list[int]
    """The feature of each row. Bridged positions are no detections, and have none."""


def frame_column(fields: QgsFields, chosen: str, layer: str) -> int:
    """The index of the field `chosen`, or with "" of the one that is named like a frame number."""
    column = field_index(fields, *([chosen] if chosen else _FRAME_NAMES))
    if column is None:
        raise InputError(
            tr("{layer} has no field “{name}”. Choose the field with the frame number.").format(
                layer=layer, name=chosen or "frame"
            )
        )
    return column


def is_bridged(attributes: list[Any], column: int | None) -> bool:
    """Whether a feature was interpolated, by its field `bridged` at index `column`."""
    return column is not None and str(attributes[column]).lower() in _TRUE


def read_detections(
    source: QgsProcessingFeatureSource, frame: int, feedback: Feedback
) -> DetectionInput:
    """The layer's rows, with their frame numbers from the field at index `frame`."""
    from ...traffic.detection_table import COLUMNS

    layer, fields = source.sourceName(), source.fields()
    time, bridged = field_index(fields, *_TIME_NAMES), field_index(fields, "bridged")
    track, seconds = field_index(fields, "track_id"), field_index(fields, "seconds")
    hints = {name: field_index(fields, name) for name in _HINTS}
    numeric = {name: at for name, at in hints.items() if at is not None and fields[at].isNumeric()}
    columns = {name: array("d") for name in COLUMNS}
    ids, labels, skipped = [], [], 0
    for feature in features_of(source, feedback):
        attributes, geometry = feature.attributes(), feature.geometry()
        if is_bridged(attributes, bridged):
            continue
        number, centre = _frame_number(attributes[frame], layer), geometry.centroid()
        if math.isnan(number) or centre.isEmpty():
            skipped += 1
            continue
        point, box = centre.asPoint(), geometry.boundingBox()
        row = {name: as_number(attributes[at], layer) for name, at in numeric.items()}
        row.update(frame=number, x=point.x(), y=point.y(), map_area=geometry.area())
        row.update(map_width=box.width(), map_height=box.height())
        if seconds is not None:
            row["seconds"] = as_number(attributes[seconds], layer)
        if time is not None:
            row["epoch_s"] = epoch_seconds(attributes[time])
        for name, value in row.items():
            columns[name].append(value)
        ids.append(feature.id())
        labels.append(None if track is None or is_null(attributes[track]) else attributes[track])
    if skipped:
        feedback.warn(
            tr("{count} features with no frame number or geometry are left out.").format(
                count=skipped
            )
        )
    table = {
        name: np.array(values) if values else np.full(len(ids), np.nan)
        for name, values in columns.items()
    }
    return DetectionInput({**table, "track_id": _track_numbers(labels)}, ids)


def _frame_number(value: Any, layer: str) -> float:
    number = as_number(value, layer)
    if not math.isnan(number) and not (number.is_integer() and abs(number) < 2**31):
        raise InputError(
            tr("{layer}: {value} is no frame number. Choose the field that holds them.").format(
                layer=layer, value=value
            )
        )
    return number


def _track_numbers(labels: list[Any]) -> np.ndarray:
    """Whole numbers stay as they are. Other labels, such as "car 7", are numbered from 1."""
    with suppress(ValueError, TypeError):
        numbers = np.array([math.nan if label in (None, "") else float(label) for label in labels])
        if (np.isnan(numbers) | ((numbers == np.round(numbers)) & (abs(numbers) < 2**31))).all():
            return numbers
    seen: dict[str, int] = {}
    return np.array(
        [
            math.nan if label in (None, "") else seen.setdefault(str(label), len(seen) + 1)
            for label in labels
        ]
    )

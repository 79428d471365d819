"""Measures some tracks of a detections layer again, as Track vehicles would."""

from __future__ import annotations

import math
from collections.abc import Collection
from datetime import datetime, timezone
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ...algorithms.layers.attributes import moment
from ...algorithms.layers.detection_input import frame_column, read_detections
from ...algorithms.layers.layer_input import field_index, real_crs
from ...common.feedback import Feedback
from ...qgis_support.compat import is_null, make_field
from .detection_index import DetectionIndex

if TYPE_CHECKING:
    from ...traffic.tracks import Track

_MEASURED = ("speed_ms", "heading", "confidence")
_IN_PIXELS = ("x_px", "y_px", "width_px", "height_px", "area_px")
_FILLED = (*_IN_PIXELS, "seconds", "clip_s")
# Without a CRS, the scale shows only in the speeds of tracks that are whole.
_REFERENCE_TRACKS = 5


class Measures(NamedTuple):
    """The tracks, and for each of their features its new values by field name."""

    tracks: list[Track]
    values: dict[int, dict[str, Any]]


def measure(
    layer: QgsVectorLayer,
    index: DetectionIndex,
    tracks: Collection[int],
    moved: Collection[int] = (),
) -> Measures:
    """Measure `tracks`, reading no more of the layer than that takes.

    Args:
        layer: The detections, with any unsaved edits.
        index: Of that layer, up to date.
        tracks: Their ids.
        moved: Features whose geometry was edited, so that their pixel fields are out of date.

    Raises:
        InputError: If a track has two detections in one frame.
    """
    from ...traffic.track_rebuild import rebuild_tracks

    own = {entry.feature_id: entry for entry in index.in_tracks(tracks)}
    if not own:
        return Measures([], {})
    # Features that were drawn or moved learn their time and their pixels from their frame's others.
    drawn = {*moved, *_without_pixels(layer, own)} & own.keys()
    usual_frame = index.some_frame()
    others = index.in_frames([usual_frame, *(own[each].frame for each in drawn)])
    references = [entry.track for entry in others if entry.frame == usual_frame]
    whole = {*own, *(e.feature_id for e in index.in_tracks(references[:_REFERENCE_TRACKS]))}

    ids, table, crs_wkt = _read(layer, whole | {entry.feature_id for entry in others})
    is_own = np.isin(ids, list(own))
    is_part = ~np.isin(ids, list(whole)) | (~is_own & _in_faulty_tracks(table))
    table["track_id"][is_part] = table["speed_ms"][is_part] = np.nan
    for name in _IN_PIXELS:
        table[name][np.isin(ids, list(moved))] = np.nan
    rebuilt = rebuild_tracks(table, crs_wkt, feedback=Feedback().quiet())

    values = {}
    for row in np.flatnonzero(is_own):
        names = (*_MEASURED, *_FILLED) if ids[row] in drawn else _MEASURED
        new: dict[str, Any] = {name: _known(rebuilt.table[name][row]) for name in names}
        if ids[row] in drawn and (epoch := _known(rebuilt.table["epoch_s"][row])) is not None:
            new["time"] = moment(datetime.fromtimestamp(epoch, timezone.utc))
        values[ids[row]] = new
    return Measures([track for track in rebuilt.tracks if track.track_id in tracks], values)


def by_column(fields: QgsFields, values: dict[str, Any]) -> dict[int, Any]:
    """`values` as a layer with `fields` stores them. Any that it has no field for is left out."""
    stored = {}
    for name, value in values.items():
        at = field_index(fields, name)
        if at is None:
            continue
        # Files other than GeoPackages hold our times as text.
        if isinstance(value, QDateTime) and fields[at].type() == make_field(name, "str").type():
            value = value.toString(Qt.DateFormat.ISODateWithMs)
        stored[at] = None if is_null(value) else value
    return stored


def _without_pixels(layer: QgsVectorLayer, feature_ids: Collection[int]) -> list[int]:
    at = field_index(layer.fields(), "x_px")
    if at is None:
        return []
    features = layer.getFeatures(QgsFeatureRequest().setFilterFids(list(feature_ids)))
    return [feature.id() for feature in features if is_null(feature[at])]


def _read(layer: QgsVectorLayer, feature_ids: set[int]) -> tuple[list[int], dict[str, Any], str]:
    """The features' ids, their table in that order, and the CRS."""
    features = list(layer.getFeatures(QgsFeatureRequest().setFilterFids(list(feature_ids))))
    copy = QgsMemoryProviderUtils.createMemoryLayer(
        layer.name(), layer.fields(), layer.wkbType(), layer.crs()
    )
    copy.setCrs(layer.crs())  # or QGIS takes pixels for degrees
    _, copies = copy.dataProvider().addFeatures(features)
    original_of = {each.id(): feature.id() for each, feature in zip(copies, features)}
    source = QgsProcessingFeatureSource(copy, QgsProcessingContext())
    frame = frame_column(layer.fields(), "", layer.name())
    read = read_detections(source, frame, Feedback().quiet())
    return [original_of[each] for each in read.feature_ids], read.table, real_crs(source)


def _in_faulty_tracks(table: dict[str, Any]) -> np.ndarray:
    """The rows of tracks that have two rows in a frame. They must not block the others' edits."""
    keys, counts = np.unique([table["track_id"], table["frame"]], axis=1, return_counts=True)
    return np.isin(table["track_id"], keys[0, counts > 1])


def _known(value: float) -> float | None:
    return None if math.isnan(value) else float(value)

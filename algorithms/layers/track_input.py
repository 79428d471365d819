"""A tracks layer, read back for counting."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsProcessingFeatureSource,
)

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.compat import is_null
from .layer_input import (
    as_number,
    epoch_seconds,
    features_of,
    field_index,
    real_crs,
    vertices_of,
)

if TYPE_CHECKING:
    from ...traffic.samples import TrackLine
    from ...traffic.survey import Vehicles

_MEASURES = ("length_m", "duration_s", "clip_s")
# Other programs may use these names for anything, so what is no number is passed over.
_HINTS = ("track_id", "body_length_m", "first_frame", "last_frame")
_SHORTEST_SHARE_OF_SPAN = 0.95  # a duration may have been rounded down


def crs_of_tracks(source: QgsProcessingFeatureSource) -> str:
    """WKT; "" for our tracks in pixels, which have no heading, whatever GeoJSON says."""
    length, heading = (field_index(source.fields(), name) for name in ("length_m", "heading"))
    may_be_pixels = source.sourceCrs().isGeographic() and length is not None and heading is not None
    if may_be_pixels and all(map(is_null, source.uniqueValues(heading, 2))):
        return ""
    return real_crs(source)


class TrackInput:
    """The tracks of a layer, moved by `transform`, with what its fields say of clock and scale."""

    def __init__(
        self,
        source: QgsProcessingFeatureSource,
        transform: QgsCoordinateTransform | None,
        feedback: Feedback,
    ) -> None:
        self._name = source.sourceName()
        names = (*_MEASURES, *_HINTS, "start_time", "in_view")
        self._columns = {name: field_index(source.fields(), name) for name in names}
        self._stated: dict[str, list[float]] = {name: [] for name in _MEASURES}
        self._vehicles: list[tuple[float, ...]] = []
        self._lacks_m = False
        self.lines: list[TrackLine] = []
        for feature in features_of(source, feedback):
            geometry = feature.geometry()
            try:
                if transform is not None:
                    geometry.transform(transform)
            except QgsCsException:
                raise InputError(
                    tr("The coordinates do not fit the layer's CRS. Correct or clear it.")
                ) from None
            self._add(feature, [vertices_of(part) for part in geometry.constParts()])
        if self._lacks_m and self.timed:
            feedback.warn(tr("The tracks have no M values, so each is given its mean speed."))

    def _add(self, feature: QgsFeature, parts: list[np.ndarray]) -> None:
        from ...traffic.samples import TrackLine

        row = {name: None if at is None else feature[at] for name, at in self._columns.items()}
        for name in _MEASURES:
            self._stated[name].append(as_number(row[name], self._name))
        length_m, duration = self._stated["length_m"][-1], self._stated["duration_s"][-1]
        track_id, body_length, first, last = (_number_or_nan(row[name]) for name in _HINTS)
        # With no clock, m is the frame number. With one, it is the time since frame 1.
        rate = (last - first) / duration if duration > 0 else 1.0
        start_m = (first - 1) / rate if duration > 0 and rate > 0 else first

        parts = [part[np.isfinite(part[:, :2]).all(axis=1)] for part in parts]
        parts = [part for part in parts if len(part) > 1]
        if not all(np.isfinite(part[:, 2]).all() and np.ptp(part[:, 2]) for part in parts):
            self._lacks_m = True
            _spread_time(parts, np.nan_to_num(start_m), duration if duration > 0 else last - first)
        elif parts:
            parts = [part[np.argsort(part[:, 2], kind="stable")] for part in parts]
            parts.sort(key=lambda part: part[0, 2])
            # The line's own start is exact, unless the line has been clipped.
            is_clipped = parts[-1][-1, 2] - parts[0][0, 2] < (last - first - 0.5) / (rate or 1)
            start_m = start_m if is_clipped else parts[0][0, 2]

        whole = length_m if len(parts) == 1 and length_m > 0 else None
        in_view = self._in_view(row["in_view"], feature.id())
        self.lines += [TrackLine(len(self._vehicles), part, whole, in_view) for part in parts]
        track_id = track_id if track_id.is_integer() else feature.id()
        start_time = epoch_seconds(row["start_time"])
        self._vehicles.append((track_id, body_length, start_m, first, start_time, rate))

    def _in_view(self, text: Any, feature_id: int) -> np.ndarray | None:
        from ...traffic.in_view import parse_in_view

        if not isinstance(text, str) or ":" not in text:
            return None
        pairs = parse_in_view(text)
        if pairs is None:
            raise InputError(
                tr(
                    "{layer}, feature {id}: the field in_view is damaged. "
                    "Run “Track vehicles” again, or delete the field."
                ).format(layer=self._name, id=feature_id)
            )
        return pairs

    @property
    def vehicles(self) -> Vehicles:
        """Each feature's fields, in the order of `TrackLine.vehicle`."""
        from ...traffic.survey import Vehicles

        table = np.array(self._vehicles, np.float64).reshape(-1, len(Vehicles._fields))
        return Vehicles(*table.T)

    @property
    def timed(self) -> bool:
        """Whether m is in seconds. Our tracks from a clip with no clock have frames there."""
        if self._columns["duration_s"] is None:
            return not self._lacks_m
        return bool(np.isfinite(self._stated["duration_s"]).any())

    def duration(self, given: float | None, feedback: Feedback) -> float:
        """How long the scene was watched, in the unit of m. `given` is the user's, in seconds."""
        if not self.lines or (self._lacks_m and not self.timed):
            return math.nan
        first = min(line.vertices[0, 2] for line in self.lines)
        span = max(float(line.vertices[-1, 2] - first) for line in self.lines)
        if given and self.timed:
            if given < _SHORTEST_SHARE_OF_SPAN * span:
                warning = tr(
                    "The duration is given as {given:g} s, but the tracks span {seconds:.1f} s. "
                    "Vehicles an hour and densities will be too high."
                )
                feedback.warn(warning.format(given=given, seconds=span))
            return given
        stated = {round(value, 6) for value in self._stated["clip_s"] if value > 0}
        if len(stated) == 1 and self.timed:
            return stated.pop()
        span = max([span, *stated])
        if self.timed:
            feedback.warn(
                tr(
                    "The clip's duration is taken to be {seconds:.1f} s, from the tracks. "
                    "Give it if it was longer."
                ).format(seconds=span)
            )
        return span


def _number_or_nan(value: Any) -> float:
    try:
        return as_number(value, "")
    except InputError:
        return math.nan


def _spread_time(parts: list[np.ndarray], start: float, duration: float) -> None:
    """Fill m as for a steady speed: over `duration` if that is known, and else one a vertex."""
    # By vertex, not by distance: tracks have one a frame, and their noise adds to distance.
    steps = sum(len(part) - 1 for part in parts)
    for part in parts:
        part[:, 2] = start + np.arange(len(part)) * (duration / steps if duration > 0 else 1)
        start = part[-1, 2]

"""A tracks layer, read back for counting."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsCoordinateTransform, QgsCsException, QgsProcessingFeatureSource

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.compat import is_null
from .layer_input import as_number, features_of, field_index, real_crs, vertices_of

if TYPE_CHECKING:
    from ...traffic.samples import TrackLine

_FIELDS = ("length_m", "duration_s", "clip_s")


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
        self._columns = {name: field_index(source.fields(), name) for name in _FIELDS}
        self._stated: dict[str, list[float]] = {name: [] for name in _FIELDS}
        self._lacks_m = False
        self.lines: list[TrackLine] = []
        for vehicle, feature in enumerate(features_of(source, feedback)):
            for name, column in self._columns.items():
                value = None if column is None else feature[column]
                self._stated[name].append(as_number(value, self._name))
            geometry = feature.geometry()
            try:
                if transform is not None:
                    geometry.transform(transform)
            except QgsCsException:
                raise InputError(
                    tr("The coordinates do not fit the layer's CRS. Correct or clear it.")
                ) from None
            self._add(vehicle, [vertices_of(part) for part in geometry.constParts()])
        if self._lacks_m and self.timed:
            feedback.warn(tr("The tracks have no M values, so each is given its mean speed."))

    def _add(self, vehicle: int, parts: list[np.ndarray]) -> None:
        from ...traffic.samples import TrackLine

        parts = [part[np.isfinite(part[:, :2]).all(axis=1)] for part in parts]
        parts = [part for part in parts if len(part) > 1]
        if not all(np.isfinite(part[:, 2]).all() and np.ptp(part[:, 2]) for part in parts):
            self._lacks_m = True
            _spread_time(parts, self._stated["duration_s"][-1])
        length_m = self._stated["length_m"][-1]
        for part in parts:
            forward = part[np.argsort(part[:, 2], kind="stable")]
            whole = length_m if len(parts) == 1 and length_m > 0 else None
            self.lines.append(TrackLine(vehicle, forward, whole))

    @property
    def timed(self) -> bool:
        """Whether m is in seconds. Our tracks from a clip with no clock have frames there."""
        if self._columns["duration_s"] is None:
            return not self._lacks_m
        return bool(np.isfinite(self._stated["duration_s"]).any())

    def duration(self, given: float | None, feedback: Feedback) -> float:
        """How long the scene was watched, in the unit of m."""
        if not self.lines or (self._lacks_m and not self.timed):
            return math.nan
        if given and self.timed:
            return given
        stated = {round(value, 6) for value in self._stated["clip_s"] if value > 0}
        if len(stated) == 1 and self.timed:
            return stated.pop()
        first = min(line.vertices[0, 2] for line in self.lines)
        span = max(*stated, 0.0, *(float(line.vertices[-1, 2] - first) for line in self.lines))
        if self.timed:
            feedback.warn(
                tr(
                    "The clip's duration is taken to be {seconds:.1f} s, from the tracks. "
                    "Give it if it was longer."
                ).format(seconds=span)
            )
        return span


def _spread_time(parts: list[np.ndarray], duration: float) -> None:
    """Fill m as for a steady speed: seconds if the duration is known, and else vertices."""
    # By vertex, not by distance: tracks have one a frame, and their noise adds to distance.
    steps = sum(len(part) - 1 for part in parts)
    for part in parts:
        part[:, 2] = np.arange(len(part)) * (duration / steps if duration > 0 else 1)

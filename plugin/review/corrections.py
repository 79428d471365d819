"""Delete, join, split and add: each one step on the undo stack of the detections."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...algorithms.layers.layer_input import field_index
from ...common.errors import InputError
from ...common.translation import tr
from ...qgis_support.compat import is_null
from ...qgis_support.styles.vehicles import typical_size
from .detection_index import Entry
from .measuring import by_column
from .track_follower import TrackFollower, save_edits, start_editing

# Two marks of one frame, such as a lorry's cab and trailer, are one vehicle only if this many
# times the larger one's diagonal covers the gap between them.
_SAME_VEHICLE_DIAGONALS = 2
_SIZE_IN_AN_EMPTY_LAYER = 4.0


class Corrections:
    """Each method raises an ElsdError that says why, and changes nothing, if it cannot be done."""

    def __init__(self, detections: QgsVectorLayer, tracks: QgsVectorLayer) -> None:
        self.detections, self.tracks = detections, tracks
        self.follower = TrackFollower(detections, tracks)
        self._last_track = 0

    def close(self) -> None:
        """Leave the layers, and any unsaved edits, to QGIS."""
        self.follower.close()

    def delete(self, tracks: Collection[int]) -> None:
        """Remove these tracks and all their detections."""
        with self._step(tr("Delete tracks")):
            self._delete(self.follower.index.in_tracks(tracks))

    def join(self, tracks: Collection[int]) -> int:
        """Make one vehicle of these tracks. Gives its id, which is that of the earliest."""
        with self._step(tr("Join tracks")):
            entries = self.follower.index.in_tracks(tracks)
            if len({entry.track for entry in entries}) < 2:
                raise InputError(tr("Choose two or more tracks to join."))
            track = entries[0].track or 0
            features = self._features(entries)
            spare = self._spare_entries(entries, features)
            self._delete(spare)
            stated = [self._value(feature, "confidence") for feature in features.values()]
            confidence = max((value for value in stated if value is not None), default=None)
            self._set(set(entries) - set(spare), track_id=track, confidence=confidence)
            self.follower.store_measures([track])
        return track

    def split(self, track: int, frame: int) -> int:
        """Make a new vehicle of the track from `frame` on. Gives the new id."""
        with self._step(tr("Split a track")):
            entries = self.follower.index.in_tracks([track])
            seen = [entry.frame or 0 for entry in entries if not entry.is_bridged]
            before, after = [n for n in seen if n < frame], [n for n in seen if n >= frame]
            if len(before) < 2 or len(after) < 2:
                raise InputError(
                    tr(
                        "Go to the frame where the second vehicle starts. Each part needs two "
                        "detections or more."
                    )
                )
            new = self._new_track()
            self._delete([e for e in entries if before[-1] < (e.frame or 0) < after[0]])
            self._set([e for e in entries if (e.frame or 0) >= after[0]], track_id=new)
            self.follower.store_measures([track, new])
        return new

    def add(self, places: Mapping[int, QgsPointXY], frames: Sequence[int]) -> int:
        """Add a vehicle that drives straight from each of `places` to the next. Gives its id.

        Args:
            places: Its centre, in the layer's CRS, by frame number.
            frames: The clip's frame numbers.
        """
        if len(places) < 2:
            raise InputError(tr("Click on the vehicle in two frames or more."))
        marked = sorted(places)
        frames = [frame for frame in frames if marked[0] <= frame <= marked[-1]]
        x = np.interp(frames, marked, [places[frame].x() for frame in marked])
        y = np.interp(frames, marked, [places[frame].y() for frame in marked])
        with self._step(tr("Add a vehicle")):
            track, names = self._new_track(), self._frame_names(frames)
            size = typical_size(self.detections) or _SIZE_IN_AN_EMPTY_LAYER
            for frame, centre in zip(frames, map(QgsPointXY, x, y)):
                values = {"frame": frame, "source": names.get(frame), "track_id": track}
                self._add_feature(centre, size, {**values, "bridged": 0, "confidence": 1.0})
            self.follower.store_measures([track])
        return track

    def undo(self) -> None:
        """Take back the last edit of the detections."""
        self.detections.undoStack().undo()
        self._show()

    def redo(self) -> None:
        """Repeat the edit that was last taken back."""
        self.detections.undoStack().redo()
        self._show()

    def save(self) -> None:
        """Write the edits into both layers."""
        save_edits(self.detections)
        save_edits(self.tracks)

    @contextmanager
    def _step(self, title: str) -> Iterator[None]:
        for layer in (self.detections, self.tracks):
            if layer.subsetString():
                problem = tr(
                    "{layer} has a filter, which hides part of it. Clear the filter first."
                )
                raise InputError(problem.format(layer=layer.name()))
            if field_index(layer.fields(), "track_id") is None:
                raise InputError(tr("{layer} has no field track_id.").format(layer=layer.name()))
        start_editing(self.detections)
        start_editing(self.tracks)
        # An id is never given out again while undo could bring its first owner back.
        self._last_track = max(self._last_track, self.follower.index.last_track())
        self.detections.beginEditCommand(title)
        try:
            yield
        except BaseException:
            self.detections.destroyEditCommand()
            raise
        self.detections.endEditCommand()
        self._show()

    def _show(self) -> None:
        self.detections.triggerRepaint()
        self.follower.follow()

    def _new_track(self) -> int:
        self._last_track += 1
        return self._last_track

    def _spare_entries(self, entries: list[Entry], features: dict[int, QgsFeature]) -> list[Entry]:
        """Where the tracks share a frame, all but the largest detection that was seen."""
        spare = []
        for frame, group in itertools.groupby(entries, key=lambda entry: entry.frame):
            shapes = {entry: features[entry.feature_id].geometry() for entry in group}
            kept = max(shapes, key=lambda entry: (not entry.is_bridged, shapes[entry].area()))
            box = shapes[kept].boundingBox()
            reach = _SAME_VEHICLE_DIAGONALS * np.hypot(box.width(), box.height())
            for entry in shapes.keys() - {kept}:
                if not entry.is_bridged and shapes[entry].distance(shapes[kept]) > reach:
                    first, second = sorted((entry.track or 0, kept.track or 0))
                    raise InputError(
                        tr(
                            "Tracks {first} and {second} are far apart in frame {frame}, so they "
                            "are two vehicles. Split one of them first."
                        ).format(first=first, second=second, frame=frame)
                    )
                spare.append(entry)
        return spare

    def _frame_names(self, frames: Sequence[int]) -> dict[int | None, Any]:
        one_each = {entry.frame: entry for entry in self.follower.index.in_frames(frames)}
        features = self._features(one_each.values())
        return {
            frame: self._value(features[entry.feature_id], "source")
            for frame, entry in one_each.items()
        }

    def _add_feature(self, centre: QgsPointXY, size: float, values: dict[str, Any]) -> None:
        layer = self.detections
        if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
            shape = QgsGeometry.fromPointXY(centre)
        else:
            shape = QgsGeometry.fromRect(QgsRectangle.fromCenterAndSize(centre, size, size))
        if QgsWkbTypes.isMultiType(layer.wkbType()):
            shape.convertToMultiType()
        feature = QgsFeature(layer.fields())
        feature.setGeometry(shape)
        for at, value in by_column(layer.fields(), values).items():
            feature.setAttribute(at, value)
        layer.addFeature(feature)

    def _features(self, entries: Collection[Entry]) -> dict[int, QgsFeature]:
        request = QgsFeatureRequest().setFilterFids([entry.feature_id for entry in entries])
        return {feature.id(): feature for feature in self.detections.getFeatures(request)}

    def _value(self, feature: QgsFeature, name: str) -> Any:
        at = field_index(self.detections.fields(), name)
        return None if at is None or is_null(feature[at]) else feature[at]

    def _set(self, entries: Collection[Entry], **values: Any) -> None:
        stored = by_column(self.detections.fields(), values)
        for entry in entries:
            self.detections.changeAttributeValues(entry.feature_id, stored)

    def _delete(self, entries: Collection[Entry]) -> None:
        for entry in entries:
            self.detections.deleteFeature(entry.feature_id)

"""Which track and frame each feature of a detections layer has, while the layer is edited."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ...algorithms.layers.detection_input import is_bridged
from ...algorithms.layers.layer_input import field_index


class Entry(NamedTuple):
    """One feature. `is_bridged`: it was not seen, but interpolated along its track."""

    feature_id: int
    track: int | None
    frame: int | None
    is_bridged: bool


class DetectionIndex:
    """Also remembers what a deleted feature was, which the layer can no longer tell."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._layer = layer
        self._track, self._frame, self._bridged = (
            field_index(layer.fields(), name) for name in ("track_id", "frame", "bridged")
        )
        self._entries = {entry.feature_id: entry for entry in self._read(QgsFeatureRequest())}

    def update(self, feature_ids: Collection[int]) -> set[int]:
        """Read these features again. Gives the tracks that they were in, or now are in."""
        old = [self._entries.pop(each) for each in feature_ids if each in self._entries]
        new = self._read(QgsFeatureRequest().setFilterFids(list(feature_ids)))
        self._entries.update((entry.feature_id, entry) for entry in new)
        return {entry.track for entry in (*old, *new) if entry.track is not None}

    def in_tracks(self, tracks: Iterable[int | None]) -> list[Entry]:
        """The entries of these tracks that have a frame, in order of frame."""
        wanted = set(tracks) - {None}
        found = [e for e in self._entries.values() if e.track in wanted and e.frame is not None]
        return sorted(found, key=lambda entry: entry.frame or 0)

    def in_frames(self, frames: Iterable[int | None]) -> list[Entry]:
        """The entries of these frames."""
        wanted = set(frames) - {None}
        return [entry for entry in self._entries.values() if entry.frame in wanted]

    def some_frame(self) -> int | None:
        """A frame that holds detections: the busier it is, the likelier to be chosen."""
        frames = sorted(e.frame for e in self._entries.values() if e.frame is not None)
        return frames[len(frames) // 2] if frames else None

    def last_track(self) -> int:
        """The highest track id, or 0."""
        return max((entry.track or 0 for entry in self._entries.values()), default=0)

    def _read(self, request: QgsFeatureRequest) -> list[Entry]:
        request.setFlags(QgsFeatureRequest.Flag.NoGeometry)
        columns = [at for at in (self._track, self._frame, self._bridged) if at is not None]
        request.setSubsetOfAttributes(columns)
        return [self._entry(feature) for feature in self._layer.getFeatures(request)]

    def _entry(self, feature: QgsFeature) -> Entry:
        values = feature.attributes()
        track, frame = (
            None if at is None else whole(values[at]) for at in (self._track, self._frame)
        )
        return Entry(feature.id(), track, frame, is_bridged(values, self._bridged))


def whole(value: Any) -> int | None:
    """An attribute as an id or a frame number; None for NULL, text, or a number below 0."""
    return int(value) if isinstance(value, (int, float)) and 0 <= value < 2**31 else None

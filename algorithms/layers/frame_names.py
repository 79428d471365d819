"""The names of the frames that a layer's detections were found in."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSource

from ...common.feedback import Feedback
from .detection_input import DetectionInput
from .layer_input import as_number, features_of, field_index


def frame_names(
    source: QgsProcessingFeatureSource, frame_column: int, read: DetectionInput
) -> dict[int, str]:
    """The field `source` of one detection in each frame, by frame number. It may be empty."""
    column, rows = field_index(source.fields(), "source"), np.unique(read.table["frame"], True)[1]
    if column is None or not len(rows):
        return {}
    request = QgsFeatureRequest().setFilterFids([read.feature_ids[row] for row in rows])
    return {
        int(as_number(feature[frame_column], source.sourceName())): feature[column]
        for feature in features_of(source, Feedback(), request)
        if isinstance(feature[column], str)
    }

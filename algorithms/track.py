"""elsd:track: detections to tracks."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from datetime import datetime, timezone
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsFeature,
    QgsFields,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.compat import is_null, make_field
from ..qgis_support.crs import crs_of
from ..qgis_support.presentation import present
from .base import ElsdAlgorithm, Parameters
from .layers.attributes import moment
from .layers.detection_input import DetectionInput, frame_column, is_bridged, read_detections
from .layers.layer_input import features_of, field_index, open_source, real_crs
from .layers.layer_kinds import Need, require
from .layers.sinks import write_features
from .layers.track_layer import TRACK_WKB_TYPE, track_feature, track_fields
from .parameters.factories import number, optional_float

if TYPE_CHECKING:
    from ..traffic.detection_table import Table

_MEASURES = {"track_id": "int", "speed_ms": "float", "heading": "float"}
# Where the layer has these fields, a feature that was drawn by hand gets them filled in.
_FILLED = (
    *("seconds", "clip_s", "in_view_s"),
    *("x_px", "y_px", "width_px", "height_px", "area_px"),
)


class TrackAlgorithm(ElsdAlgorithm):
    GROUP = "traffic"
    INPUT = "INPUT"
    FRAME_FIELD = "FRAME_FIELD"
    RELINK = "RELINK"
    FRAME_RATE = "FRAME_RATE"
    PIXEL_SIZE = "PIXEL_SIZE"
    OUTPUT = "OUTPUT"
    DETECTIONS = "DETECTIONS"
    COUNT = "COUNT"

    def name(self) -> str:
        return "track"

    def displayName(self) -> str:
        return tr("Track vehicles")

    def shortHelpString(self) -> str:
        return tr(
            "Joins detections into a line for each vehicle, with its length, speed and heading. "
            "Any point or polygon layer with frame numbers will do.\n"
            "If the layer has a track_id field, its tracks are kept. Otherwise detections are "
            "linked by their motion, and those that go nowhere are left out."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSource(
                self.INPUT, tr("Detections"), [kinds.TypeVectorPolygon, kinds.TypeVectorPoint]
            ),
            help=tr("One feature for each vehicle in each frame."),
        )
        self.add(
            QgsProcessingParameterField(
                self.FRAME_FIELD, tr("Frame field"), None, self.INPUT, optional=True
            ),
            help=tr("The field with the frame number. Unset, the one named frame."),
        )
        self.add(
            QgsProcessingParameterBoolean(self.RELINK, tr("Link again"), False),
            help=tr("Ignore the layer's track ids, for instance after editing detections."),
        )
        self.add(
            number(self.FRAME_RATE, tr("Frame rate (frames a second)"), low=1e-6),
            help=tr("Unset, times come from the seconds or time field."),
        )
        self.add(
            number(self.PIXEL_SIZE, tr("Pixel size (m)"), low=1e-6),
            help=tr("Gives speeds for a layer with no CRS, and helps linking in any other."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(self.OUTPUT, tr("Tracks"), kinds.TypeVectorLine),
            help=tr("One line for each vehicle, with time in seconds in M."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                self.DETECTIONS, tr("Tracked detections"), optional=True, createByDefault=False
            ),
            help=tr("A copy of the input with track_id, speed_ms and heading filled in."),
        )
        self.addOutput(QgsProcessingOutputNumber(self.COUNT, tr("Number of tracks")))

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._source = open_source(self, parameters, self.INPUT, context)
        require(self._source, Need.DETECTIONS)
        chosen = self.parameterAsString(parameters, self.FRAME_FIELD, context)
        self._frame_column = frame_column(self._source.fields(), chosen, self._source.sourceName())

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..traffic.detection_table import named_tracks
        from ..traffic.track_rebuild import rebuild_tracks

        read = read_detections(self._source, self._frame_column, feedback.part(0, 0.3))
        relink = self.parameterAsBoolean(parameters, self.RELINK, context)
        has_ids = not all(map(math.isnan, named_tracks(read.table)))
        if has_ids and not relink:
            feedback.info(tr("The track ids in the layer are kept."))
        rebuilt = rebuild_tracks(
            read.table,
            real_crs(self._source),
            relink=relink or not has_ids,
            frame_rate=optional_float(self, parameters, self.FRAME_RATE, context),
            pixel_size_m=optional_float(self, parameters, self.PIXEL_SIZE, context),
            feedback=feedback.part(0.3, 0.8),
        )
        tracks, fields = rebuilt.tracks, track_fields()
        if not tracks:
            feedback.warn(tr("No tracks were found."))
        copy_fields = _with_measures(self._source.fields())
        outputs = (
            (self.OUTPUT, "tracks", fields, TRACK_WKB_TYPE),
            (self.DETECTIONS, "detections", copy_fields, self._source.wkbType()),
        )
        features = (
            (track_feature(track, fields) for track in tracks),
            self._copies(copy_fields, read, rebuilt.table, relink, feedback.part(0.8, 1)),
        )
        results: Parameters = {self.COUNT: len(tracks)}
        for (name, kind, layer_fields, wkb_type), layer_features in zip(outputs, features):
            destination = write_features(
                self,
                parameters,
                name,
                context,
                feedback,
                fields=layer_fields,
                wkb_type=wkb_type,
                crs=self._source.sourceCrs() if rebuilt.crs_wkt else crs_of(""),
                features=layer_features,
            )
            if destination:
                present(context, destination, kind, rebuilt.frames)
                results[name] = destination
        return results

    def _copies(
        self,
        fields: QgsFields,
        read: DetectionInput,
        table: Table,
        relink: bool,
        feedback: Feedback,
    ) -> Iterator[QgsFeature]:
        row_of = {feature_id: row for row, feature_id in enumerate(read.feature_ids)}
        measured = {name: fields.indexOf(name) for name in _MEASURES}
        filled = _numeric_columns(fields, _FILLED)
        # A track's confidence holds along it, unless the field is another program's own.
        is_ours = field_index(fields, "contrast") is not None
        (measured if is_ours else filled).update(_numeric_columns(fields, ["confidence"]))
        time = field_index(fields, "time")
        if time is not None and fields[time].type() != make_field("time", "datetime").type():
            time = None
        bridged = field_index(fields, "bridged")
        for original in features_of(self._source, feedback):
            attributes, row = original.attributes(), row_of.get(original.id())
            attributes += [None] * (len(fields) - len(attributes))
            if relink and is_bridged(attributes, bridged):
                continue  # it was interpolated along a track that is gone
            if row is not None:
                empty = {name: at for name, at in filled.items() if is_null(attributes[at])}
                for name, column in {**measured, **empty}.items():
                    value, kind = table[name][row], int if name == "track_id" else float
                    attributes[column] = None if math.isnan(value) else kind(value)
                epoch = table["epoch_s"][row]
                if time is not None and is_null(attributes[time]) and not math.isnan(epoch):
                    attributes[time] = moment(datetime.fromtimestamp(epoch, timezone.utc))
            feature = QgsFeature(fields)
            feature.setGeometry(original.geometry())
            feature.setAttributes(attributes)
            yield feature


def _numeric_columns(fields: QgsFields, names: Iterable[str]) -> dict[str, int]:
    columns = {name: field_index(fields, name) for name in names}
    return {name: at for name, at in columns.items() if at is not None and fields[at].isNumeric()}


def _with_measures(kept: QgsFields) -> QgsFields:
    """The input's fields, with ours in place of any that have their names, or else last."""
    fields, wanted = QgsFields(), dict(_MEASURES)
    for field in kept:
        name = field.name().lower()
        fields.append(make_field(name, wanted.pop(name)) if name in wanted else field)
    for name, kind in wanted.items():
        fields.append(make_field(name, kind))
    return fields

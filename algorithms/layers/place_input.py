"""A layer of lines or zones at which traffic is counted."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsWkbTypes,
)

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.compat import is_null
from .layer_input import features_of, field_index, vertices_of

if TYPE_CHECKING:
    from ...traffic.samples import Samples

_NAME_FIELDS = ("name", "label", "id")


class Places(NamedTuple):
    """The features near the tracks. `shapes` are `traffic.pieces.Lines`, or `zones.Zones`.

    `numbers` count the layer's features from 1, in the order in which they were drawn.
    """

    ids: list[int]
    numbers: list[int]
    names: list[str]
    shapes: list[Any]
    are_zones: bool


def name_column(source: QgsProcessingFeatureSource, chosen: str) -> int | None:
    """The field that names the places: `chosen`, or with "" one that is called like a name."""
    column = field_index(source.fields(), *([chosen] if chosen else _NAME_FIELDS))
    if chosen and column is None:
        raise InputError(
            tr("{layer} has no field “{name}”. Choose the field with the places' names.").format(
                layer=source.sourceName(), name=chosen
            )
        )
    return column


def read_places(
    source: QgsProcessingFeatureSource,
    name: int | None,
    samples: Samples,
    reach: float,
    feedback: Feedback,
) -> Places:
    """The features within `reach` of the samples' bounds. A nameless one goes by its number."""
    kind = QgsWkbTypes.geometryType(source.wkbType())
    places = Places([], [], [], [], kind == QgsWkbTypes.GeometryType.PolygonGeometry)
    nearby = QgsFeatureRequest(QgsRectangle(*samples.map_bounds(reach)))
    bare = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    ids = [feature.id() for feature in features_of(source, feedback.part(0, 0.5), bare)]
    # Features that are not saved yet have ids that count down from −1.
    ids.sort(key=lambda each: (each < 0, abs(each)))
    number_of = {each: number for number, each in enumerate(ids, 1)}
    features = features_of(source, feedback.part(0.5, 1), nearby)
    for feature in sorted(features, key=lambda each: number_of[each.id()]):
        is_named = name is not None and not is_null(feature[name]) and feature[name] != ""
        places.ids.append(feature.id())
        places.numbers.append(number_of[feature.id()])
        places.names.append(str(feature[name] if is_named else places.numbers[-1]))
        places.shapes.append(_shape(feature.geometry(), places.are_zones))
    return places


def _shape(geometry: QgsGeometry, is_zone: bool) -> list[Any]:
    parts = (part for part in geometry.constParts() if not part.isEmpty())
    if not is_zone:
        return [vertices_of(line)[:, :2] for line in parts]
    return [
        [
            vertices_of(ring)[:, :2]
            for ring in (
                part.exteriorRing(),
                *map(part.interiorRing, range(part.numInteriorRings())),
            )
        ]
        for part in parts
    ]

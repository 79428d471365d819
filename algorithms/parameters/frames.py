"""The parameters that say which frames to read, and how."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timezone
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsGeometry,
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterRasterLayer,
    QgsProcessingUtils,
    QgsProperty,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ...common.dates import parse_time
from ...common.errors import InputError, ParameterError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.crs import wkt_of
from ...qgis_support.settings import ffmpeg_path
from ..base import ElsdAlgorithm, Parameters
from ..layers.layer_input import features_of, open_source, real_crs
from .factories import is_set, number, optional_float, optional_int

if TYPE_CHECKING:
    from ...imagery.clip import ClipOptions
    from ...pipeline.settings import Region

FILE = "FILE"
FOLDER = "FOLDER"
INPUT = "INPUT"
EXTENT = "EXTENT"
AREA = "AREA"
FIRST_FRAME = "FIRST_FRAME"
LAST_FRAME = "LAST_FRAME"
BAND = "BAND"
STABILIZE = "STABILIZE"
FRAME_RATE = "FRAME_RATE"
START_TIME = "START_TIME"
GEOREFERENCE = "GEOREFERENCE"
GEOREFERENCE_FRAME = "GEOREFERENCE_FRAME"
CRS = "CRS"
HEIGHT = "HEIGHT"
DEM = "DEM"
WHOLE_FOOTPRINT = "WHOLE_FOOTPRINT"


class FrameChoice(NamedTuple):
    source: str | list[str]
    clip: ClipOptions
    region: Region
    stabilise: bool


class FrameAlgorithm(ElsdAlgorithm):
    """An algorithm with the parameters of `add_frame_parameters`, read into `_frames`."""

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._frames = read_frames(self, parameters, context)


def add_frame_parameters(algorithm: ElsdAlgorithm) -> None:
    """Add all that says which frames to read: their source, a part of them, times and place."""
    add_source_parameters(algorithm)
    _add_selection(algorithm)
    _add_time(algorithm)
    add_place_parameters(algorithm)


def add_footprint_parameter(algorithm: ElsdAlgorithm) -> None:
    """Add the choice of how much ground the rasters cover."""
    algorithm.add(
        QgsProcessingParameterBoolean(
            WHOLE_FOOTPRINT, tr("Rasters cover the whole footprint"), False, optional=True
        ),
        help=tr("All that any frame shows. Otherwise they keep the extent of the reference frame."),
        advanced=True,
    )


def add_source_parameters(algorithm: ElsdAlgorithm) -> None:
    """Add the three ways to give frames."""
    algorithm.add(
        QgsProcessingParameterFile(FILE, tr("Video, zip or stack file"), optional=True),
        help=tr(
            "A video, animated GIF, zip of frames, multi-page or multi-band TIFF, or NetCDF file. "
            "Give just one of a file, a folder and layers."
        ),
    )
    folder = QgsProcessingParameterFile.Behavior.Folder
    algorithm.add(
        QgsProcessingParameterFile(FOLDER, tr("Or a folder of frames"), folder, optional=True),
        help=tr("One image a frame, taken in the order of their names: 2 comes before 10."),
    )
    algorithm.add(
        QgsProcessingParameterMultipleLayers(
            INPUT, tr("Or raster layers"), QgsProcessing.SourceType.TypeRaster, optional=True
        ),
        help=tr("One layer a frame, in the order of their file names, or one with a band a frame."),
    )


def _add_selection(algorithm: ElsdAlgorithm) -> None:
    algorithm.add(
        QgsProcessingParameterExtent(EXTENT, tr("Extent"), optional=True),
        help=tr("Work on this rectangle alone, in any CRS. A small one makes a quick trial."),
    )
    polygons = [QgsProcessing.SourceType.TypeVectorPolygon]
    algorithm.add(
        QgsProcessingParameterFeatureSource(AREA, tr("Area"), polygons, optional=True),
        help=tr("Work inside these polygons alone, such as buffered roads, in any CRS."),
        advanced=True,
    )
    for name, label, explanation in (
        (FIRST_FRAME, tr("First frame"), tr("The first frame to use, counted from 1.")),
        (LAST_FRAME, tr("Last frame"), tr("The last frame to use, itself included.")),
    ):
        algorithm.add(number(name, label, whole=True, low=1), help=explanation, advanced=True)
    add_band_parameter(algorithm)
    algorithm.add(
        QgsProcessingParameterBoolean(STABILIZE, tr("Stabilise"), True),
        help=tr("Align the frames first. Nearly every real video drifts, so leave this on."),
        advanced=True,
    )


def add_band_parameter(algorithm: ElsdAlgorithm) -> None:
    """Add the choice of one band in place of the frames' colour."""
    algorithm.add(
        number(BAND, tr("Band"), whole=True, low=1),
        help=tr("The band of each frame, from 1. Unset, all of a colour frame's are used."),
        advanced=True,
    )


def _add_time(algorithm: ElsdAlgorithm) -> None:
    algorithm.add(
        number(FRAME_RATE, tr("Frame rate"), low=0),
        help=tr("Frames a second, as captured. It replaces the times that the files carry."),
    )
    algorithm.add(
        QgsProcessingParameterDateTime(START_TIME, tr("Start time (UTC)"), optional=True),
        help=tr("When frame 1 of the whole source was captured."),
        advanced=True,
    )


def add_place_parameters(
    algorithm: ElsdAlgorithm, *, required: bool = False, advanced: bool = False
) -> None:
    """Add the georeferencing file, and under Advanced what goes with it."""
    algorithm.add(
        QgsProcessingParameterFile(GEOREFERENCE, tr("Georeferencing file"), optional=not required),
        help=tr(
            "For frames that carry none: a Georeferencer .points file, an RPC text file, a "
            "SkySat frame index, or a georeferenced raster of one frame."
        ),
        advanced=advanced,
    )
    crs = QgsProcessingParameterCrs(CRS, tr("CRS of the georeferencing"), optional=True)
    for parameter, explanation in (
        (
            number(GEOREFERENCE_FRAME, tr("Georeferenced frame"), whole=True, low=1),
            tr(
                "The frame that the georeferencing file was made for, from 1. Unset, the "
                "snapshot's frame, the one that the file is named after, or else frame 1."
            ),
        ),
        (crs, tr("Used only where the files name no CRS, as with world files.")),
        (
            number(HEIGHT, tr("Ground height")),
            tr("For RPCs: metres above the WGS 84 ellipsoid. Unset, the log says what was used."),
        ),
        (
            QgsProcessingParameterRasterLayer(DEM, tr("Elevation model"), optional=True),
            tr("For RPCs in hilly country: ground heights in metres."),
        ),
    ):
        algorithm.add(parameter, help=explanation, advanced=True)


def read_frames(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> FrameChoice:
    """Read the parameters of `add_frame_parameters`. Call this from `gather`: it reads layers."""

    def file(name: str) -> str | None:
        return algorithm.parameterAsFile(parameters, name, context) or None

    def whole(name: str) -> int | None:
        return optional_int(algorithm, parameters, name, context)

    layers = list(_raster_inputs(parameters.get(INPUT), context))
    sources = [source for source in (file(FILE), file(FOLDER), layers) if source]
    if len(sources) != 1:
        raise ParameterError(
            tr(
                "Give exactly one source of frames: a file (FILE), a folder (FOLDER) or raster "
                "layers (INPUT). {count} were given."
            ).format(count=len(sources))
        )
    source = [path for path, _ in layers] if layers else file(FILE) or file(FOLDER) or ""
    place = read_place(algorithm, parameters, context)
    clip = replace(
        place,
        band=whole(BAND),
        first_frame=whole(FIRST_FRAME),
        last_frame=whole(LAST_FRAME),
        frame_rate=optional_float(algorithm, parameters, FRAME_RATE, context),
        start_time=_start_time(algorithm, parameters, context),
        ffmpeg=ffmpeg_path(),
        crs=place.crs or (layers and layers[0][1]) or None,
    )
    stabilise = algorithm.parameterAsBoolean(parameters, STABILIZE, context)
    return FrameChoice(source, clip, _region(algorithm, parameters, context), stabilise)


def read_place(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> ClipOptions:
    """Read the parameters of `add_place_parameters`. Call this from `gather`."""
    from ...imagery.clip import ClipOptions

    return ClipOptions(
        georeference_file=algorithm.parameterAsFile(parameters, GEOREFERENCE, context) or None,
        georeference_frame=optional_int(algorithm, parameters, GEOREFERENCE_FRAME, context),
        crs=wkt_of(algorithm.parameterAsCrs(parameters, CRS, context)) or None,
        height_m=optional_float(algorithm, parameters, HEIGHT, context),
        dem=raster_path(parameters, DEM, context),
    )


def raster_path(parameters: Parameters, name: str, context: QgsProcessingContext) -> str | None:
    """What GDAL opens for a raster layer parameter, if it is set."""
    return next((path for path, _ in _raster_inputs(parameters.get(name), context)), None)


def _raster_inputs(value: Any, context: QgsProcessingContext) -> Iterator[tuple[str, str]]:
    """Each raster's path and its layer's CRS. QGIS's own reader drops those that fail to load."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if isinstance(value, (list, tuple)):
        for item in value:
            yield from _raster_inputs(item, context)
    elif isinstance(value, QgsMapLayer):
        # QGIS may load a NetCDF file as a mesh.
        if value.providerType() not in ("gdal", "mdal"):
            raise InputError(
                tr("The layer {name} is not a raster file. Export it as a GeoTIFF.").format(
                    name=value.name()
                )
            )
        yield value.source(), wkt_of(value.crs())
    elif value:
        text = os.fspath(value)
        layer = QgsProcessingUtils.mapLayerFromString(
            text, context, False, QgsProcessingUtils.LayerHint.Raster
        )
        yield from _raster_inputs(layer, context) if layer is not None else [(text, "")]


def _start_time(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> datetime | None:
    if not is_set(parameters, START_TIME):
        return None
    value = parameters[START_TIME]
    if isinstance(value, datetime):
        return value if value.tzinfo else value.replace(tzinfo=timezone.utc)
    if isinstance(value, str):
        return parse_time(value, START_TIME)
    moment = QDateTime(algorithm.parameterAsDateTime(parameters, START_TIME, context))
    if not moment.isValid():
        return None
    if moment.timeSpec() == Qt.TimeSpec.LocalTime:  # as typed, not in this computer's zone
        moment = QDateTime(moment.date(), moment.time(), Qt.TimeSpec.UTC)
    return datetime.fromtimestamp(moment.toMSecsSinceEpoch() / 1000, timezone.utc)


def _region(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> Region:
    from ...pipeline.settings import Region

    extent, extent_crs, area, area_crs = None, "", None, ""
    if is_set(parameters, EXTENT):
        box = algorithm.parameterAsExtent(parameters, EXTENT, context)
        extent = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        extent_crs = wkt_of(algorithm.parameterAsExtentCrs(parameters, EXTENT, context))
    if is_set(parameters, AREA):
        polygons = open_source(algorithm, parameters, AREA, context)
        shapes = [feature.geometry() for feature in features_of(polygons, Feedback())]
        kind = QgsWkbTypes.GeometryType.PolygonGeometry
        shapes = [shape for shape in shapes if shape.type() == kind and not shape.isEmpty()]
        if not shapes:
            raise InputError(
                tr("The area layer {name} has no polygons. Buffer lines or points first.").format(
                    name=polygons.sourceName()
                )
            )
        area = bytes(QgsGeometry.collectGeometry(shapes).asWkb())
        area_crs = real_crs(polygons)
    return Region(extent, extent_crs, area, area_crs)

"""elsd:render: a film of the stabilised frames, with the vehicles marked."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
)

from ..common.errors import LimitError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.film_painter import FilmLook, FilmPainter
from .base import Parameters
from .layers.detection_input import frame_column, read_detections
from .layers.frame_names import frame_names
from .layers.layer_input import open_source, real_crs
from .layers.layer_kinds import Need, require
from .parameters.factories import number, optional_float, optional_int
from .parameters.frames import FrameAlgorithm, add_frame_parameters

if TYPE_CHECKING:
    from ..geo.window import Window

# Whether each choice of LABELS shows speeds, and ids. Scripts store positions: add at the end.
_LABELS = ((True, False), (False, True), (True, True), (False, False))
# A film's longer side, unless WIDTH is given: a small clip is enlarged, so that marks fit.
_USUAL_SIDE_PX = {"mp4": (1000, 1920), "gif": (640, 960)}
_LONGEST_SIDE_PX = 8192
# A clip captured outside this range of frames a second plays at the usual rate.
_WATCHABLE_RATES, _USUAL_RATE = (2, 50), 10


class RenderAlgorithm(FrameAlgorithm):
    GROUP = "frames"
    DETECTIONS = "DETECTIONS"
    LABELS = "LABELS"
    TRAIL = "TRAIL"
    TITLE = "TITLE"
    PIXEL_SIZE = "PIXEL_SIZE"
    WIDTH = "WIDTH"
    FILM_RATE = "FILM_RATE"
    OUTPUT = "OUTPUT"

    def name(self) -> str:
        return "render"

    def displayName(self) -> str:
        return tr("Make a film")

    def shortHelpString(self) -> str:
        return tr(
            "Writes an MP4 or a GIF of the stabilised frames, with a ring, a trail and a speed on "
            "each vehicle, a clock and a scale bar. It needs ffmpeg.\n\n"
            "Give the clip that the vehicles were found in, or the Video layer of that run."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_frame_parameters(self)
        kinds = [
            QgsProcessing.SourceType.TypeVectorPolygon,
            QgsProcessing.SourceType.TypeVectorPoint,
        ]
        self.add(
            QgsProcessingParameterFeatureSource(self.DETECTIONS, tr("Detections"), kinds),
            help=tr("One feature for each vehicle in each frame."),
        )
        labels = [tr("Speed in km/h"), tr("Track id"), tr("Both"), tr("Neither")]
        self.add(
            QgsProcessingParameterEnum(self.LABELS, tr("Label vehicles with"), labels, False, 0),
            help=tr("A label that would cover another is left out."),
        )
        self.add(
            QgsProcessingParameterString(self.TITLE, tr("Title"), optional=True),
            help=tr("One line, drawn under the clock."),
        )
        for parameter, explanation in (
            (
                number(self.TRAIL, tr("Trail (seconds)"), default=1.5, low=0, high=3600),
                tr("How far back each vehicle's trail reaches."),
            ),
            (
                number(self.PIXEL_SIZE, tr("Pixel size (metres)"), low=1e-6),
                tr("For the scale bar. Unset, it comes from the frames or the detections."),
            ),
            (
                number(
                    self.WIDTH,
                    tr("Width of the film (pixels)"),
                    whole=True,
                    low=64,
                    high=_LONGEST_SIDE_PX,
                ),
                tr("Unset, a small clip is enlarged and a large one is reduced to fit a screen."),
            ),
            (
                number(
                    self.FILM_RATE,
                    tr("Frames a second in the film"),
                    low=0.1,
                    high=_WATCHABLE_RATES[1],
                ),
                tr("Unset, the film runs in real time if the clip has 2 to 50, and else at 10."),
            ),
        ):
            self.add(parameter, help=explanation, advanced=True)
        self.add(
            QgsProcessingParameterFileDestination(
                self.OUTPUT, tr("Film"), "MP4 (*.mp4);;GIF (*.gif)"
            ),
            help=tr("An MP4 is far smaller. A GIF plays anywhere, and suits a few seconds."),
        )

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        super().gather(parameters, context, feedback)
        self._source = open_source(self, parameters, self.DETECTIONS, context)
        require(self._source, Need.DETECTIONS)
        self._frame_column = frame_column(self._source.fields(), "", self._source.sourceName())

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..imagery.writing.film_output import FilmFile
        from ..pipeline.viewing.footage import open_footage
        from ..pipeline.viewing.marks import Marks

        path = self.parameterAsFileOutput(parameters, self.OUTPUT, context)
        film, source = FilmFile(path, self._frames.clip.ffmpeg, feedback), self._source
        with open_footage(*self._frames, feedback) as footage:
            size, zoom = _film_size(
                footage.window, optional_int(self, parameters, self.WIDTH, context), film.is_gif
            )
            feedback.stage(tr("Reading the detections"))
            read = read_detections(source, self._frame_column, feedback.part(0, 0))
            names = frame_names(source, self._frame_column, read)
            marks = Marks(
                read.table, real_crs(source), names, source.sourceName(), footage, feedback
            )
            painter = FilmPainter(
                FilmLook(
                    size,
                    zoom,
                    optional_float(self, parameters, self.PIXEL_SIZE, context)
                    or marks.pixel_size_m,
                    self.parameterAsString(parameters, self.TITLE, context),
                    marks.has_speeds,
                    *_LABELS[self.parameterAsEnum(parameters, self.LABELS, context)],
                )
            )
            rate = optional_float(self, parameters, self.FILM_RATE, context) or _film_rate(
                footage.rate
            )
            trail = self.parameterAsDouble(parameters, self.TRAIL, context) * (footage.rate or rate)
            feedback.stage(tr("Drawing the film"))
            film.write(
                (painter.paint(*each) for each in marks.on_pictures(round(trail))), size, rate
            )
        return {self.OUTPUT: path}


def _film_size(window: Window, width: int | None, is_gif: bool) -> tuple[tuple[int, int], float]:
    """The film's width and height, which encoders need to be even, and its zoom."""
    small, large = _USUAL_SIDE_PX["gif" if is_gif else "mp4"]
    side = max(window.shape)
    zoom = width / window.width if width else min(max(small // side, 1), large / side)
    rows, columns = (max(round(each * zoom), 1) for each in window.shape)
    if rows > _LONGEST_SIDE_PX:
        raise LimitError(
            tr(
                "The film would be {rows} pixels high, and the limit is {limit}. Lower its width."
            ).format(rows=rows, limit=_LONGEST_SIDE_PX)
        )
    return (columns + columns % 2, rows + rows % 2), zoom


def _film_rate(captured: float | None) -> float:
    low, high = _WATCHABLE_RATES
    return captured if captured and low <= round(captured, 3) <= high else _USUAL_RATE

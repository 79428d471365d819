"""The labels and the matching rule, which evaluating and comparing share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingUtils,
)

from ...common.errors import ParameterError
from ...common.feedback import Feedback
from ...common.textfile import error_at
from ...common.translation import tr
from ...evaluation.labels import Labels, no_labels, read_labels
from ...evaluation.rule import PAPER_IOU, USUAL_DISTANCE_PX, MatchRule
from ..base import ElsdAlgorithm, Parameters
from ..layers.box_layer import BoxLayer
from ..layers.layer_input import open_source
from .factories import is_set, number, optional_int

if TYPE_CHECKING:
    from ...evaluation.map_shapes import Side

TRUTH = "TRUTH"
TRUTH_FILE = "TRUTH_FILE"
MATCH = "MATCH"
IOU = "IOU"
DISTANCE = "DISTANCE"
LABELLED_ONLY = "LABELLED_ONLY"
FRAME_BASE = "FRAME_BASE"
PIXEL_BASE = "PIXEL_BASE"
CLASSES = "CLASSES"


@dataclass(frozen=True)
class LayerOrFile:
    """Where boxes come from. `path` is the label file, or the layer's own file."""

    layer: QgsProcessingFeatureSource | None
    path: str


@dataclass(frozen=True)
class LabelChoice:
    """The labels that the user chose, and how to read and match them."""

    source: LayerOrFile
    rule: MatchRule
    labelled_only: bool
    frame_base: int | None
    pixel_base: int | None
    classes: list[str]

    def read(
        self, frame_names: Mapping[int, str], feedback: Feedback, *, with_shapes: bool = False
    ) -> Side:
        """Load the labels, and log how they were understood."""
        from ...evaluation.map_shapes import Side

        if self.source.layer is not None:
            side = BoxLayer(self.source.layer, feedback).side(
                with_shapes=with_shapes, frame_base=self.frame_base, classes=self.classes
            )
        else:
            labels = read_labels(
                self.source.path,
                frame_base=self.frame_base,
                pixel_base=self.pixel_base,
                classes=self.classes,
                frame_names=frame_names,
                feedback=feedback,
            )
            side = Side(labels)
        if not len(side.labels.boxes):
            raise error_at(side.labels.name, None, no_labels())
        side.labels.log(feedback)
        return side

    def facts(self, labels: Labels, unit: str = "px") -> dict[str, object]:
        """For a report: which labels, and how they were matched."""
        return {
            tr("Labels"): labels.describe(),
            tr("Matching"): self.rule.describe(unit),
            _labelled_only_title(): tr("Yes") if self.labelled_only else tr("No"),
        }


def box_source(
    name: str, description: str, *, optional: bool
) -> QgsProcessingParameterFeatureSource:
    """A parameter for boxes in any vector layer."""
    kinds = [QgsProcessing.SourceType.TypeVector]
    return QgsProcessingParameterFeatureSource(name, description, kinds, optional=optional)


def box_file(name: str, description: str) -> QgsProcessingParameterFile:
    """A parameter for boxes in a label file."""
    file_filter = tr("Labels") + " (*.txt *.csv *.tsv *.xml *.json *.zip);;*.*"
    return QgsProcessingParameterFile(name, description, optional=True, fileFilter=file_filter)


def add_label_parameters(algorithm: ElsdAlgorithm, *, labelled_only: bool) -> None:
    """Add the labels and the matching rule. `labelled_only` is that switch's default."""
    algorithm.add(
        box_source(TRUTH, tr("Labels as a layer"), optional=True),
        help=tr(
            "True vehicles, with a frame field. They are placed by the fields x_px, y_px, "
            "width_px and height_px, or without those by their geometry."
        ),
    )
    algorithm.add(
        box_file(TRUTH_FILE, tr("Labels as a file")),
        help=tr(
            "MOT text, CVAT XML, COCO JSON or Pascal VOC, zipped or not, in each frame's own "
            "pixels. For Pascal VOC, choose any file in the folder."
        ),
    )
    algorithm.add(
        QgsProcessingParameterEnum(
            MATCH, tr("Match by"), [tr("Overlap (IoU)"), tr("Centre distance")], defaultValue=0
        ),
        help=tr("Use centre distance for points, and for labels drawn loosely around vehicles."),
    )
    algorithm.add(
        number(IOU, tr("Least overlap (IoU)"), default=PAPER_IOU, low=0, high=1),
        help=tr("The area two boxes share, divided by the area they cover together."),
    )
    algorithm.add(
        number(DISTANCE, tr("Centre distance (pixels)"), default=USUAL_DISTANCE_PX, low=0),
        help=tr("Centres nearer than this match. In metres if neither layer has pixel fields."),
    )
    algorithm.add(
        QgsProcessingParameterBoolean(LABELLED_ONLY, _labelled_only_title(), labelled_only),
        help=tr("Otherwise every detection on a frame without labels is a false alarm."),
    )
    algorithm.add(
        number(FRAME_BASE, tr("Number of the labels' first frame"), whole=True),
        help=tr(
            "The number that the labels give the video's first frame, usually 0 or 1. "
            "Unset, the format and the file decide."
        ),
        advanced=True,
    )
    algorithm.add(
        pixel_base_parameter(None),
        help=tr("0 or 1. Unset, the format and the file decide."),
        advanced=True,
    )
    algorithm.add(
        QgsProcessingParameterString(CLASSES, tr("Classes of label"), optional=True),
        help=tr("Names or numbers, separated by commas. Unset, all labels count."),
        advanced=True,
    )


def pixel_base_parameter(default: int | None) -> QgsProcessingParameterNumber:
    """The parameter that says whether a file counts pixels from 0 or from 1."""
    title = tr("Number of the file's first pixel")
    return number(PIXEL_BASE, title, whole=True, default=default, low=0, high=1)


def read_label_choice(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> LabelChoice:
    """What was given for the parameters of `add_label_parameters`. Call on the main thread."""
    by_distance = algorithm.parameterAsEnum(parameters, MATCH, context) == 1
    kind, name = ("distance", DISTANCE) if by_distance else ("iou", IOU)
    classes = algorithm.parameterAsString(parameters, CLASSES, context).split(",")
    return LabelChoice(
        source=read_layer_or_file(algorithm, parameters, TRUTH, context),
        rule=MatchRule(kind, algorithm.parameterAsDouble(parameters, name, context)),
        labelled_only=algorithm.parameterAsBoolean(parameters, LABELLED_ONLY, context),
        frame_base=optional_int(algorithm, parameters, FRAME_BASE, context),
        pixel_base=optional_int(algorithm, parameters, PIXEL_BASE, context),
        classes=[name.strip() for name in classes if name.strip()],
    )


def read_layer_or_file(
    algorithm: ElsdAlgorithm, parameters: Parameters, name: str, context: QgsProcessingContext
) -> LayerOrFile:
    """Whichever is given of the layer `name` and the file `name`_FILE."""
    file_name = f"{name}_FILE"
    if is_set(parameters, name) == is_set(parameters, file_name):
        raise ParameterError(
            tr("Give exactly one of {layer} and {file}.").format(layer=name, file=file_name)
        )
    if is_set(parameters, file_name):
        return LayerOrFile(None, algorithm.parameterAsFile(parameters, file_name, context))
    return read_layer(algorithm, parameters, name, context)


def read_layer(
    algorithm: ElsdAlgorithm, parameters: Parameters, name: str, context: QgsProcessingContext
) -> LayerOrFile:
    """The layer given for the parameter `name`, with the path of its file."""
    source = open_source(algorithm, parameters, name, context)
    value = parameters[name]
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        text = value.source.valueAsString(context.expressionContext())[0]
        layer = QgsProcessingUtils.mapLayerFromString(text, context)
    else:
        layer = algorithm.parameterAsVectorLayer(parameters, name, context)
    return LayerOrFile(source, layer.source().split("|")[0] if layer else "")


def _labelled_only_title() -> str:
    return tr("Leave out frames without labels")

"""The parameters that say what counts as a vehicle."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
)

from ...common.translation import tr
from ..base import ElsdAlgorithm, Parameters
from .factories import number, optional_float

if TYPE_CHECKING:
    from ...detection.settings import DetectionSettings

SENSITIVITY = "SENSITIVITY"
PIXEL_SIZE = "PIXEL_SIZE"
SHAPE = "SHAPE"
MIN_AREA = "MIN_AREA"
MAX_AREA = "MAX_AREA"
TRACKING = "TRACKING"
BRIDGED = "BRIDGED"
RULE = "RULE"
THRESHOLD = "THRESHOLD"
POLARITY = "POLARITY"
VEHICLE_LENGTH = "VEHICLE_LENGTH"

# Scripts and models store positions in these lists: add only at the end.
_SHAPES = ("outline", "box")
_RULES = ("noise", "plain")
_POLARITIES = ("any", "brighter", "darker")


def add_detection_parameters(algorithm: ElsdAlgorithm) -> None:
    algorithm.add(
        number(SENSITIVITY, tr("Sensitivity"), default=0.5, low=0, high=1),
        help=tr(
            "From 0 to 1: sets the confidence that a track needs. Raise it to keep fainter and "
            "more doubtful vehicles; lower it for fewer false alarms."
        ),
    )
    algorithm.add(
        number(PIXEL_SIZE, tr("Pixel size (metres)"), low=0),
        help=tr(
            "For frames with no georeferencing: gives speeds, and tells how large a car is. "
            "Otherwise it is not used."
        ),
    )
    shapes = [tr("Outlines"), tr("Boxes")]
    rules = [tr("Each pixel's own noise"), tr("One threshold on |S|, as in the paper")]
    polarities = [tr("Brighter or darker"), tr("Brighter than the ground"), tr("Darker")]
    for parameter, explanation in (
        (
            QgsProcessingParameterEnum(SHAPE, tr("Shape"), shapes, False, 0),
            tr("Draw each detection as its outline, or as a box around it."),
        ),
        (
            number(MIN_AREA, tr("Smallest area (pixels)"), low=0),
            tr("Smaller objects are dropped. Unset, it is automatic."),
        ),
        (
            number(MAX_AREA, tr("Largest area (pixels)"), low=0),
            tr("Larger objects are dropped. Unset, it is automatic."),
        ),
        (
            QgsProcessingParameterBoolean(TRACKING, tr("Keep only what travels"), True),
            tr("Link detections into tracks, which drops flicker and gives speeds and headings."),
        ),
        (
            QgsProcessingParameterBoolean(BRIDGED, tr("Include bridged positions"), False),
            tr("Add a flagged box wherever a tracked vehicle was hidden for a moment."),
        ),
        (
            QgsProcessingParameterEnum(RULE, tr("Judge pixels by"), rules, False, 0),
            tr("The paper's rule is for comparison. It finds fewer vehicles, and more flicker."),
        ),
        (
            number(THRESHOLD, tr("Threshold on |S|"), low=0),
            tr("In the input's units. Giving it chooses the paper's rule. Unset, it is automatic."),
        ),
        (
            # Optional, or a stored model that lacks it would no longer be valid.
            QgsProcessingParameterEnum(POLARITY, tr("Vehicles are"), polarities, False, 0, True),
            tr("Choose Darker for radar video, which shows a moving vehicle by its shadow."),
        ),
        (
            number(VEHICLE_LENGTH, tr("Length of a car (pixels)"), low=0),
            tr("Unset, it follows from the pixel size, or is measured in the clip."),
        ),
    ):
        algorithm.add(parameter, help=explanation, advanced=True)


def read_detection(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> DetectionSettings:
    from ...detection.settings import DetectionSettings

    threshold = optional_float(algorithm, parameters, THRESHOLD, context)
    rule = _RULES[algorithm.parameterAsEnum(parameters, RULE, context)]
    return DetectionSettings(
        sensitivity=algorithm.parameterAsDouble(parameters, SENSITIVITY, context),
        min_area_px=optional_float(algorithm, parameters, MIN_AREA, context),
        max_area_px=optional_float(algorithm, parameters, MAX_AREA, context),
        rule=rule if threshold is None else "plain",
        threshold=threshold,
        tracking=algorithm.parameterAsBoolean(parameters, TRACKING, context),
        shape=_SHAPES[algorithm.parameterAsEnum(parameters, SHAPE, context)],
        pixel_size_m=optional_float(algorithm, parameters, PIXEL_SIZE, context),
        polarity=_POLARITIES[algorithm.parameterAsEnum(parameters, POLARITY, context)],
        vehicle_length_px=optional_float(algorithm, parameters, VEHICLE_LENGTH, context),
    )

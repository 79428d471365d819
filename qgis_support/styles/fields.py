"""Headings with units for the attribute table, and as many decimals as mean something."""

from __future__ import annotations

from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

from ...common.translation import tr
from .symbols import stored_field

_LETTER_PX, _NARROWEST_PX = 8, 100
_ANY_VALUE = {"AllowNull": True, "Min": -1e15, "Max": 1e15, "Step": 1.0, "Style": "SpinBox"}


def describe_fields(layer: QgsVectorLayer) -> None:
    """Give our fields their aliases and decimals. The stored names and values stay as they are."""
    for name, (alias, decimals) in _descriptions().items():
        index = layer.fields().indexOf(stored_field(layer, name) or "")
        if index < 0:
            continue
        layer.setFieldAlias(index, alias)
        if decimals is not None and layer.fields()[index].isNumeric():
            setup = QgsEditorWidgetSetup("Range", {**_ANY_VALUE, "Precision": decimals})
            layer.setEditorWidgetSetup(index, setup)
    table = layer.attributeTableConfig()
    for position, column in enumerate(table.columns()):
        heading = layer.attributeDisplayName(layer.fields().indexOf(column.name))
        if heading != column.name:
            table.setColumnWidth(position, max(_LETTER_PX * (len(heading) + 2), _NARROWEST_PX))
    layer.setAttributeTableConfig(table)


def _descriptions() -> dict[str, tuple[str, int | None]]:
    return {
        # Detections
        "frame": (tr("Frame"), None),
        "source": (tr("Frame's name"), None),
        "time": (tr("Time (UTC)"), None),
        "score": (tr("Score"), 1),
        "area_px": (tr("Area (px)"), 1),
        "x_px": (tr("X in the frame (px)"), 2),
        "y_px": (tr("Y in the frame (px)"), 2),
        "width_px": (tr("Box width (px)"), 1),
        "height_px": (tr("Box height (px)"), 1),
        "track_id": (tr("Track"), None),
        "speed_ms": (tr("Speed (m/s)"), 1),
        "heading": (tr("Heading (° from north)"), 0),
        "seconds": (tr("Since frame 1 (s)"), 3),
        "contrast": (tr("Contrast"), 2),
        "bridged": (tr("Frames not seen"), None),
        "clip_s": (tr("Clip's duration (s)"), 2),
        "confidence": (tr("Confidence"), 2),
        "length_px": (tr("Body length (px)"), 1),
        "breadth_px": (tr("Body width (px)"), 1),
        "in_view_s": (tr("Place in view (s)"), 2),
        # Tracks
        "first_frame": (tr("First frame"), None),
        "last_frame": (tr("Last frame"), None),
        "start_time": (tr("Start time (UTC)"), None),
        "end_time": (tr("End time (UTC)"), None),
        "duration_s": (tr("Duration (s)"), 2),
        "detections": (tr("Frames seen"), None),
        "length_m": (tr("Distance (m)"), 1),
        "mean_speed_ms": (tr("Mean speed (m/s)"), 1),
        "top_speed_ms": (tr("Top speed (m/s)"), 1),
        "body_length_m": (tr("Body length (m)"), 1),
        "body_width_m": (tr("Body width (m)"), 1),
        "in_view": (tr("Places in view (M:s)"), None),
        # Matches
        "outcome": (tr("Outcome"), None),
        "label_id": (tr("Label's track"), None),
        "distance": (tr("Distance between centres (px)"), 2),
        "iou": ("IoU", 2),
        # Traffic
        "vehicles": (tr("Vehicles"), None),
        "to_right": (tr("To the right"), None),
        "to_left": (tr("To the left"), None),
        "forward": (tr("Forward"), None),
        "backward": (tr("Backward"), None),
        "per_hour": (tr("Vehicles an hour"), 0),
        "per_hour_low": (tr("Vehicles an hour, 95% low"), 0),
        "per_hour_high": (tr("Vehicles an hour, 95% high"), 0),
        "long_vehicles": (tr("Long vehicles"), None),
        "right_heading": (tr("Heading to the right (°)"), 0),
        "left_heading": (tr("Heading to the left (°)"), 0),
        "origin": (tr("Origin"), None),
        "destination": (tr("Destination"), None),
        "share": (tr("Share of the origin's vehicles"), 2),
        "travel_s": (tr("Travel time (s)"), 1),
        "place": (tr("Gate or zone"), None),
        "direction": (tr("Direction"), None),
        "gap_s": (tr("Gap to the vehicle before (s)"), 2),
        "map_angle": (tr("Angle on the map (°)"), 0),
        "density": (tr("Vehicles in a km²"), 1),
        "forward_speed_ms": (tr("Speed forward (m/s)"), 1),
        "backward_speed_ms": (tr("Speed backward (m/s)"), 1),
        "right_speed_ms": (tr("Speed to the right (m/s)"), 1),
        "left_speed_ms": (tr("Speed to the left (m/s)"), 1),
        "origin_id": (tr("Origin's feature id"), None),
        "dest_id": (tr("Destination's feature id"), None),
        "place_id": (tr("Place's feature id"), None),
        "mean_present": (tr("Mean number present"), 1),
    }

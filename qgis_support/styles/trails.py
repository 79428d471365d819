"""The part of a track that lies just behind its vehicle, as a QGIS expression."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..timeline import Timeline
from .symbols import column

_TRAIL_MSECS = 2000
_FEWEST_FRAMES = 5
_SEGMENTS = 5


def trail_expression(layer: QgsVectorLayer, timeline: Timeline) -> str | None:
    """The trail at the map's time; the whole track for a line that has been edited out of step.

    Gives None for a layer that lacks the fields of our tracks.

    A track has a vertex for each detection. The vertex of a frame is therefore known to within
    the number of frames that the track skips, and M decides among those. Looking at every vertex
    instead would make a long clip play many times slower. So would more nesting: QGIS parses this
    for each drawing, and every level of functions doubles the time that it takes. CASE does not.
    """
    first, last, seen, skipped = (
        column(layer, name) for name in ("first_frame", "last_frame", "detections", "bridged")
    )
    if "NULL" in (first, last, seen, skipped):
        return None
    frames = max(_FEWEST_FRAMES, round(_TRAIL_MSECS / timeline.playing_step_msecs))
    stride = max(round(frames / _SEGMENTS), 1)
    # From 0 at the track's first frame to 1 at its last, and half a frame on against rounding.
    frame = timeline.frame_before_expression("@map_end_time")
    share = f"({frame} + 0.5 - {first}) / ({last} - {first})"
    m_now = "m(start_point($geometry)) * (1 - @share) + m(end_point($geometry)) * @share"
    latest = f"1 + floor(@share * ({seen} + {skipped} - 1))"
    candidates = f"generate_series(max(1, {latest} - {skipped}), min({latest}, {seen}))"
    head = f"array_last(array_filter({candidates}, m(point_n($geometry, @element)) <= @m_now))"
    vertices = f"generate_series(@head - {_SEGMENTS * stride}, @head, {stride})"
    trail = f"make_line(array_foreach({vertices}, point_n($geometry, max(@element, 1))))"
    trail = f"CASE WHEN @head IS NULL THEN $geometry ELSE {trail} END"
    for name, value in (("head", head), ("m_now", m_now), ("share", share)):
        trail = f"with_variable('{name}', {value},\n{trail})"
    return f"CASE WHEN @map_end_time IS NOT NULL THEN try({trail}, $geometry) END"

"""Which part of the grid a job covers, and writing stabilised frames as a stack."""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.window import Window
from ..imagery.clip import Clip
from ..imagery.stabilising.camera import Camera
from ..imagery.stabilising.stabilise import lay_frames
from ..imagery.writing.raster_output import RasterWriter
from .settings import Region
from .tiles.area import Area, locate
from .tiles.mosaic import in_whole_blocks

_UNSTEADY = "not_stabilised"
# Exposure is measured in one part of the frame, which must go on showing much the same ground.
_LEVELLED_TRAVEL_PX = 256


class Coverage(NamedTuple):
    """The part of the grid to work on, and the part that rasters cover."""

    window: Window
    area: Area | None
    raster: Window


def grid_of(clip: Clip) -> Window:
    """The part of the grid that the reference frame, or a stack, has pixels for."""
    return clip.stored_window or Window(0, 0, clip.width, clip.height)


def window_in_reference(clip: Clip, region: Region) -> Window | None:
    """What the reference frame has of `region`. None if that is all of the frame, or none.

    Raises:
        ParameterError: If no motion of the camera could bring the region into view.
    """
    grid = grid_of(clip)
    try:
        window, _ = locate(region, grid, clip.georeference)
    except ParameterError as outside:
        if clip.stored_alignments is not None:
            raise
        try:  # Each frame overlaps the one before.
            locate(region, grid.grow(len(clip.frames) * max(grid.shape)), clip.georeference)
        except ParameterError:
            raise outside from None
        return None
    return None if window == grid else window


def coverage(clip: Clip, camera: Camera, region: Region, whole_footprint: bool) -> Coverage:
    """All that the frames show of `region`. Rasters keep to the reference frame, unless asked."""
    grid = grid_of(clip)
    window, area = locate(region, grid.union(camera.footprint or grid), clip.georeference)
    return Coverage(window, area, window if whole_footprint else window.intersect(grid) or window)


def can_be_levelled(camera: Camera) -> bool:
    """Whether a change of contrast is one of exposure, and not of the ground in view."""
    return len(camera.scenes) == 1 and camera.travel_px <= _LEVELLED_TRAVEL_PX


def report_lost_ground(camera: Camera, covered: Coverage, feedback: Feedback) -> None:
    """Say so if rasters leave out much of what the frames show."""
    frames = range(len(camera.alignments))
    shown, kept = (camera.pixels_within(each, frames) for each in (covered.window, covered.raster))
    if kept < 0.95 * shown:
        feedback.info(
            tr(
                "The rasters keep the extent of the reference frame, which leaves out {share:.0%} "
                "of what the frames show. Choose “Rasters cover the whole footprint” to keep it."
            ).format(share=1 - kept / shown)
        )


def warn_if_unsteady(clip: Clip, feedback: Feedback) -> None:
    if _UNSTEADY in clip.metadata:
        feedback.warn(
            tr("This stack was cropped without stabilising. If it drifts, build it again.")
        )


def write_frames(
    writer: RasterWriter,
    clip: Clip,
    camera: Camera,
    raster: Window,
    stabilise: bool,
    feedback: Feedback,
) -> None:
    """Write a band a frame over `raster`, with the record that `open_clip` reads back."""

    def part_for(index: int) -> Window:
        # Local shifts may bring in a little more than the frame's outline holds.
        shown = camera.footprint_of(range(index, index + 1))
        part = shown and in_whole_blocks(shown.grow(16), raster)
        return part or Window(raster.col, raster.row, 1, 1)

    with closing(lay_frames(clip, camera, raster, part_for=part_for, feedback=feedback)) as frames:
        for index in range(len(clip.frames)):
            writer.write(index, next(frames).pixels, part_for(index))
    # A stack that was never stabilised must not be taken for steady.
    is_steady = stabilise if clip.stored_alignments is None else _UNSTEADY not in clip.metadata
    is_as_read = raster == grid_of(clip) and all(frame.prior is None for frame in clip.frames)
    if not is_steady and is_as_read and clip.stored_alignments is None:
        writer.describe(clip.frames, None)
    else:
        facts = {**camera.metadata(clip), **({} if is_steady else {_UNSTEADY: True})}
        writer.describe(clip.frames, camera.alignments, facts)

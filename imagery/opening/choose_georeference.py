"""Which of the things that can georeference a clip it has, and which of them to use."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Callable

import numpy as np
from osgeo import gdal

from ...common.errors import InputError, LimitError
from ...common.feedback import Feedback
from ...common.textfile import error_at
from ...common.translation import tr
from ...geo.gdal_errors import captured
from ...geo.geodesy import as_wkt, spatial_reference
from ...geo.georeference import Georeference
from ..frame_index import FrameIndex, IndexRow, is_frame_index, read_frame_index
from ..georeferencing import points_file, rpc
from ..georeferencing.control_points import georeference_from_gcps, georeference_from_points
from ..georeferencing.footprint import georeference_from_footprint
from ..georeferencing.geotransform import georeference_from_geotransform
from ..georeferencing.plausibility import check_mirror
from ..sidecars import find_sidecar, read_sidecar

if TYPE_CHECKING:
    from ..clip import ClipOptions


def find_georeference(
    dataset: Any,
    frame_name: str,
    size: tuple[int, int],
    options: ClipOptions,
    index: FrameIndex | None,
    feedback: Feedback,
    *,
    read_frame: Callable[[], np.ndarray] | None = None,
    frame_number: int | None = None,
) -> Georeference:
    """Georeference the reference frame, of `size` (width, height), and log how.

    A file that the user gave comes first; then the frame's geotransform, GCPs or RPCs; then its
    footprint in `index`. `dataset` is None for a video or an array. `frame_number` picks the
    index's row for frames that have no names. `read_frame` gives the frame's pixels.
    """
    frame = _Frame(dataset, frame_name, frame_number, size, options, index, feedback)
    if options.georeference_file:
        path = os.fspath(options.georeference_file)
        found = frame.by_file(path, read_frame)
        found = replace(found, files=tuple(dict.fromkeys((path, *found.files))))
    else:
        found = frame.by_itself() or Georeference.unknown()
    if not found.is_known:
        feedback.info(tr("There is no georeferencing, so results are in pixels."))
        return found
    feedback.info(tr("Georeferencing comes from {source}.").format(source=found.description))
    if not found.crs_wkt:
        feedback.warn(tr("The georeferencing names no CRS. Give one to get speeds and headings."))
    elif found.pixel_size_m is None and spatial_reference(found.crs_wkt).IsGeographic():
        problem = tr("The CRS is in degrees, but the coordinates are not. Correct the CRS.")
        raise error_at(frame.source, None, problem)
    check_mirror(found, feedback)
    if options.dem and found.relief is None:
        feedback.warn(tr("The DEM is not used, since the georeferencing is not from RPCs."))
    return found


@dataclass(frozen=True)
class _Frame:
    dataset: Any
    name: str
    number: int | None
    size: tuple[int, int]
    options: ClipOptions
    index: FrameIndex | None
    feedback: Feedback

    @property
    def path(self) -> str:
        return "" if self.dataset is None else self.dataset.GetDescription()

    @property
    def source(self) -> str:
        return self.name or self.path

    @property
    def given_crs(self) -> str:
        return as_wkt(self.options.crs or "")

    def by_file(self, path: str, read_frame: Callable[[], np.ndarray] | None) -> Georeference:
        if is_frame_index(path):
            found = replace(self, index=read_frame_index(path))._by_footprint()
            if found is None:
                found = self.by_itself()  # the index may have been given for its times
            return found or Georeference.unknown()
        try:
            text = read_sidecar(path)
        except (InputError, LimitError):
            text = ""
        if rpc.is_rpc_text(text):
            return self._by_rpc_text(text, path)
        points = points_file.parse_points(text, path, self.given_crs)
        if points is not None:
            drawn = self._as_qgis_draws_it()
            return georeference_from_points(points, drawn, self.size, path, self.feedback)
        raster = None
        with captured():
            raster = gdal.OpenEx(path, gdal.OF_RASTER)
        if raster is not None:
            size = (raster.RasterXSize, raster.RasterYSize)
            placed = replace(self, dataset=raster, name=path, size=size, index=None).by_itself()
            if placed is not None:
                from ..georeferencing.frame_raster import georeference_through_raster

                return georeference_through_raster(
                    raster, placed, self.size, read_frame, self.feedback
                )
        if not text and raster is None:
            read_sidecar(path)  # says why it cannot be read
        raise InputError(
            tr(
                "{file} holds no georeferencing. Give a points file with its header line, RPCs, "
                "a frame index or a georeferenced raster of one frame."
            ).format(file=path)
        )

    def by_itself(self) -> Georeference | None:
        if self.dataset is None:
            return self._by_footprint()
        affine = self._by_geotransform()
        if affine is not None and affine.crs_wkt:
            return affine
        return self._by_gcps() or self._by_rpcs() or self._by_footprint() or affine

    def _as_qgis_draws_it(self) -> Georeference | None:
        """QGIS shows a frame that has GCPs or RPCs already warped, with RPCs at a height of 0."""
        options = replace(self.options, height_m=0.0, dem=None)
        with suppress(InputError):  # the points may be there to replace what is broken
            return replace(
                self, options=options, index=None, feedback=self.feedback.quiet()
            ).by_itself()
        return None

    def _by_geotransform(self) -> Georeference | None:
        if self.dataset is None:
            return None
        return georeference_from_geotransform(self.dataset, self.given_crs, self.source)

    def _by_gcps(self) -> Georeference | None:
        if not self.dataset.GetGCPCount():
            return None
        crs = self.dataset.GetGCPProjection() or self.given_crs
        return georeference_from_gcps(self.dataset, crs, self.size, self.source, self.feedback)

    def _by_rpcs(self) -> Georeference | None:
        # GDAL finds some sidecars too, but takes "684,2" for 684 and skips one in UTF-16.
        sidecar = find_sidecar(self.path, rpc.SIDECAR_ENDINGS)
        if sidecar:
            found = self._by_rpc_text(read_sidecar(sidecar), sidecar)
            return replace(found, files=(sidecar, *found.files))
        embedded = self.dataset.GetMetadata("RPC")
        if not embedded:
            return None
        text = "\n".join(f"{key}: {value}" for key, value in embedded.items())
        return self._by_rpc_text(text, self.source)

    def _by_rpc_text(self, text: str, source: str) -> Georeference:
        camera = rpc.Camera(rpc.parse_rpc(text, source), self.size, source)
        row, dem = self._row(), self.options.dem
        return rpc.georeference_from_rpc(
            camera,
            self.options.height_m,
            os.fspath(dem) if dem else None,
            row.footprint if row else None,
            self.feedback,
        )

    def _by_footprint(self) -> Georeference | None:
        row = self._row()
        if self.index is None or row is None or row.footprint is None:
            return None
        return georeference_from_footprint(
            row, row.footprint, self.size, self.index.path, self.feedback
        )

    def _row(self) -> IndexRow | None:
        if self.index is None:
            return None
        row = self.index.row_for(self.name)
        is_own_file = self.path and os.path.basename(self.path) == os.path.basename(self.name)
        if row is None and not is_own_file and self.number and self.number <= len(self.index.rows):
            return self.index.rows[self.number - 1]
        return row

"""Georeferencing from a raster's geotransform, or from its world file and .prj."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from ...common.errors import InputError
from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at
from ...common.translation import tr
from ...geo.geodesy import as_wkt
from ...geo.georeference import Georeference
from ..sidecars import find_sidecar, read_sidecar

# What GDAL gives a raster that has none.
NO_GEOTRANSFORM = ((0, 1, 0, 0, 0, 1), (0, 1, 0, 0, 0, -1))


def georeference_from_geotransform(
    dataset: Any, fallback_crs: str, source: str
) -> Georeference | None:
    """None if the dataset, named `source`, has no geotransform."""
    path, numbers = dataset.GetDescription(), tuple(dataset.GetGeoTransform())
    extension = os.path.splitext(path)[1][1:].lower()
    endings = (f".{extension[:1]}{extension[-1:]}w", f".{extension}w", ".wld")
    world = find_sidecar(path, endings)
    # GDAL skips a world file in UTF-16, and reads the number after a byte-order mark as 0.
    if world and (numbers in NO_GEOTRANSFORM or numbers[1] == 0):
        numbers = _read_world_file(world)
    if numbers in NO_GEOTRANSFORM:
        return None
    crs = dataset.GetProjection() or fallback_crs
    prj = None if crs else find_sidecar(path, [".prj"])
    definition = read_sidecar(prj).strip() if prj else crs
    try:
        affine = Georeference.from_geotransform(numbers, as_wkt(definition))
    except InputError as error:
        raise error_at(prj or source, None, str(error)) from error
    return replace(
        affine,
        description=tr("the geotransform or world file of {file}").format(file=source),
        centre=(dataset.RasterXSize / 2, dataset.RasterYSize / 2),
        files=tuple(filter(None, (world, prj))),
    )


def _read_world_file(path: str) -> tuple[float, ...]:
    lines = enumerate(read_sidecar(path).split("\n"), 1)
    rows = [Row(line, [text.strip()]) for line, text in lines if text.strip()][:6]
    if len(rows) < 6:
        raise error_at(path, None, tr("A world file needs six numbers, one to a line."))
    a, c, b, d, x, y = parse_numbers(rows, [0], path)[:, 0].tolist()
    # It places the centre of the first pixel, and a geotransform its corner.
    return x - (a + b) / 2, a, b, y - (c + d) / 2, c, d

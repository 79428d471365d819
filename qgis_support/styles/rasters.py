"""Stretches for the raster outputs."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsBilinearRasterResampler,
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
)

from .. import temporal

_SAMPLE_SIDE_PX = 512


def picture(layer: QgsRasterLayer) -> None:
    """A video or background: the darkest and brightest pixels do not flatten the rest."""
    in_colour = temporal.bands_per_frame(layer) == 3
    _show_picture(layer, in_colour=in_colour)
    if in_colour:
        # QGIS then colours the video's own pixels, and not each of the screen's: far quicker.
        layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())


def snapshot(layer: QgsRasterLayer) -> None:
    """One frame, in colour if it has three bands or more."""
    _show_picture(layer, in_colour=layer.bandCount() >= 3)


def difference(layer: QgsRasterLayer) -> None:
    """A foreground or residual: zero is mid-grey, so dark and bright movers both show."""
    values = np.abs(_sample(layer, _spread_bands(layer)))
    values = values[values > 0]
    limit = float(np.percentile(values, 99)) if values.size else 1.0
    _show_grey(layer, -limit, limit)


def _show_picture(layer: QgsRasterLayer, *, in_colour: bool) -> None:
    values = _sample(layer, _spread_bands(layer) | ({2, 3} if in_colour else set()))
    low, high = map(float, np.percentile(values, [0.2, 99.8])) if values.size else (0.0, 1.0)
    (_show_colour if in_colour else _show_grey)(layer, low, high if high > low else low + 1)
    layer.renderer().setAlphaBand(temporal.alpha_band(layer) or -1)


def _spread_bands(layer: QgsRasterLayer) -> set[int]:
    """The first, middle and last bands, since any one may be blank."""
    return {1, (layer.bandCount() + 1) // 2, layer.bandCount()}


def _sample(layer: QgsRasterLayer, bands: Iterable[int]) -> np.ndarray:
    dataset = gdal.Open(layer.source())
    size = {
        "buf_xsize": min(dataset.RasterXSize, _SAMPLE_SIDE_PX),
        "buf_ysize": min(dataset.RasterYSize, _SAMPLE_SIDE_PX),
    }
    samples = []
    for number in (number for number in bands if number <= dataset.RasterCount):
        band = dataset.GetRasterBand(number)
        values = band.ReadAsArray(**size)
        samples.append(values[np.isfinite(values) & (values != band.GetNoDataValue())])
    return np.concatenate(samples).astype(np.float64)


def _show_grey(layer: QgsRasterLayer, low: float, high: float) -> None:
    renderer = QgsSingleBandGrayRenderer(layer.dataProvider(), 1)
    renderer.setContrastEnhancement(_stretch(layer, low, high))
    layer.setRenderer(renderer)


def _show_colour(layer: QgsRasterLayer, low: float, high: float) -> None:
    renderer = QgsMultiBandColorRenderer(layer.dataProvider(), 1, 2, 3)
    renderer.setRedContrastEnhancement(_stretch(layer, low, high))
    renderer.setGreenContrastEnhancement(_stretch(layer, low, high))
    renderer.setBlueContrastEnhancement(_stretch(layer, low, high))
    layer.setRenderer(renderer)


def _stretch(layer: QgsRasterLayer, low: float, high: float) -> QgsContrastEnhancement:
    # The same for all bands: one for each frame would flicker, and one for each colour would tint.
    enhancement = QgsContrastEnhancement(layer.dataProvider().dataType(1))
    enhancement.setContrastEnhancementAlgorithm(
        QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    )
    enhancement.setMinimumValue(low)
    enhancement.setMaximumValue(high)
    return enhancement

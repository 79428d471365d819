"""Grey stretches for the raster outputs."""

from __future__ import annotations

import numpy as np
from osgeo import gdal
from qgis.core import QgsContrastEnhancement, QgsRasterLayer, QgsSingleBandGrayRenderer

_SAMPLE_SIDE_PX = 512


def picture(layer: QgsRasterLayer) -> None:
    """A video or background: the darkest and brightest pixels do not flatten the rest."""
    values = _sample(layer)
    low, high = np.percentile(values, [0.2, 99.8]) if values.size else (0.0, 1.0)
    _stretch(layer, float(low), float(high if high > low else low + 1))


def difference(layer: QgsRasterLayer) -> None:
    """A foreground or residual: zero is mid-grey, so dark and bright movers both show."""
    values = np.abs(_sample(layer))
    values = values[values > 0]
    limit = float(np.percentile(values, 99)) if values.size else 1.0
    _stretch(layer, -limit, limit)


def _sample(layer: QgsRasterLayer) -> np.ndarray:
    """Valid values from the first, middle and last bands, any of which may be blank."""
    dataset = gdal.Open(layer.source())
    size = {
        "buf_xsize": min(dataset.RasterXSize, _SAMPLE_SIDE_PX),
        "buf_ysize": min(dataset.RasterYSize, _SAMPLE_SIDE_PX),
    }
    samples = []
    for number in {1, (dataset.RasterCount + 1) // 2, dataset.RasterCount}:
        band = dataset.GetRasterBand(number)
        values = band.ReadAsArray(**size)
        samples.append(values[np.isfinite(values) & (values != band.GetNoDataValue())])
    return np.concatenate(samples).astype(np.float64)


def _stretch(layer: QgsRasterLayer, low: float, high: float) -> None:
    # One fixed stretch for all bands: a stretch per frame would flicker.
    enhancement = QgsContrastEnhancement(layer.dataProvider().dataType(1))
    enhancement.setContrastEnhancementAlgorithm(
        QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    )
    enhancement.setMinimumValue(low)
    enhancement.setMaximumValue(high)
    renderer = QgsSingleBandGrayRenderer(layer.dataProvider(), 1)
    renderer.setContrastEnhancement(enhancement)
    layer.setRenderer(renderer)

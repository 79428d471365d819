"""Keeping milliseconds and UTC in time fields, which older QGIS drops when it writes files."""

from __future__ import annotations

from typing import Any

from osgeo import gdal
from qgis.core import QgsFeature, QgsFields
from qgis.PyQt.QtCore import QDateTime, Qt

from ...common.outputs import Place, unwritable
from ...geo.gdal_errors import checked
from ...qgis_support.compat import make_field


class SinkTimes:
    """Watches the features on their way to a sink. Open the sink with `fields`."""

    def __init__(self, fields: QgsFields, path: str) -> None:
        time_type = make_field("time", "datetime").type()
        # Only a GeoPackage can be mended cheaply afterwards, so other files get ISO 8601 text.
        self._as_text = not path.lower().endswith(".gpkg")
        # For each time field, its runs of equal values, as (first feature's number, value).
        self._runs: dict[int, list[tuple[int, Any]]] = {}
        self._count = 0
        self.fields = QgsFields()
        for index, field in enumerate(fields):
            if field.type() == time_type:
                self._runs[index] = []
            as_text = self._as_text and index in self._runs
            self.fields.append(make_field(field.name(), "str") if as_text else field)

    def note(self, features: list[QgsFeature]) -> None:
        for index, runs in self._runs.items():
            for number, feature in enumerate(features, self._count + 1):
                text = _iso(feature.attribute(index))
                if self._as_text:
                    feature.setAttribute(index, text)
                elif not runs or runs[-1][1] != text:
                    runs.append((number, text))
        self._count += len(features)

    def restore(self, path: str, table: str, name: Place) -> None:
        """Write the whole times into the draft of `name`, which has just been closed."""
        has_times = any(text for runs in self._runs.values() for _, text in runs)
        if not has_times:
            return
        with checked(lambda cause: unwritable(name, cause)):
            package = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE)
            layer = package and package.GetLayerByName(table)
            if layer is None:
                return  # reading it back will say so
            key = _quoted(layer.GetFIDColumn())
            package.StartTransaction()
            for index, runs in self._runs.items():
                column = _quoted(self.fields[index].name())
                ends = [number - 1 for number, _ in runs[1:]] + [self._count]
                for (first, text), last in zip(runs, ends):
                    if text and text.endswith("Z"):  # the only zone that a GeoPackage allows
                        rows = f"{key} BETWEEN {first} AND {last}"
                        # Names are quoted, and Qt wrote the text.
                        words = ["UPDATE", _quoted(table), "SET", column, f"= '{text}'"]
                        package.ExecuteSQL(" ".join([*words, "WHERE", rows]))
            package.CommitTransaction()
            del layer, package


def _iso(value: object) -> str | None:
    if not isinstance(value, QDateTime) or not value.isValid():
        return None
    return str(value.toString(Qt.DateFormat.ISODateWithMs))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'

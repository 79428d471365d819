"""The plugin's icons, read from SVG files so that nothing needs compiling."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

_FOLDER = Path(__file__).resolve().parent.parent / "icons"


def icon_path(name: str = "elsd") -> str:
    """The file of the icon for an algorithm's name, or of the plugin's own if it has none."""
    path = _FOLDER / f"{name}.svg"
    return str(path if path.is_file() else _FOLDER / "elsd.svg")


def icon(name: str = "elsd") -> QIcon:
    """The icon for an algorithm's name, or the plugin's own if it has none."""
    return QIcon(icon_path(name))

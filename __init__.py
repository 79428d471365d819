"""E-LSD for QGIS: moving vehicles in satellite video. Importing this imports no QGIS."""

from __future__ import annotations

from typing import Any

__version__ = "0.2.0"
__all__ = ["__version__", "classFactory"]


def classFactory(iface: Any) -> Any:
    """The entry point that QGIS calls; `iface` is None under qgis_process."""
    from .plugin.lifecycle import ElsdPlugin

    return ElsdPlugin(iface)

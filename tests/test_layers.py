"""Imports run downward only."""

import ast

import pytest

from support.data import ROOT

LAYERS = [
    "plugin",
    "algorithms",
    "qgis_support",
    "pipeline",
    "traffic",
    "evaluation",
    "synthetic",
    "imagery",
    "geo",
    "detection",
    "solver",
    "common",
]
# What algorithms take from the plugin; none of these imports an algorithm.
SERVICES = {"advice", "compat", "icons", "presentation", "settings", "setup_check"}
FORBIDDEN = {
    "qgis": LAYERS[3:],
    "processing": LAYERS[3:],
    "osgeo": ["detection", "solver", "common"],
    **dict.fromkeys(
        ["PyQt5", "PyQt6", "rasterio", "multiprocessing", "pickle", "cv2", "elsd"], LAYERS
    ),
}


def imports_of(layer):
    """Each file with the parts of each name that it imports; ours start with a dot."""
    files = list((ROOT / layer).glob("*.py"))
    assert files
    for path in files:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                start = {0: [], 1: [".", layer], 2: ["."]}[node.level]
                module = node.module.split(".") if node.module else []
                yield from ((path.name, [*start, *module, alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_what_lies_below_it(layer):
    above = LAYERS[: LAYERS.index(layer)]
    wrong = [
        (file, parts)
        for file, parts in imports_of(layer)
        if layer in FORBIDDEN.get(parts[0], [])
        or (
            parts[0] == "."
            and parts[1] in above
            and not (layer == "algorithms" and parts[2] in SERVICES)
        )
    ]
    assert wrong == []

#!/usr/bin/env python3
"""Writes docs/algorithms.md from the provider. Run it after scripts/environment.sh's `activate`."""

from __future__ import annotations

import os
import re
import sys
from collections import Counter
from itertools import groupby
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingProvider,
)

PAGE = Path(__file__).resolve().parent.parent / "docs" / "algorithms.md"
FLAG = QgsProcessingParameterDefinition.Flag
INTRODUCTION = """\
# Algorithms

<!-- Written by scripts/document_algorithms.py: change the algorithms' help, not this page. -->

The names in capitals are those that `qgis_process`, models and scripts use. A choice is given by
its number. The dialogs fold parameters marked † under Advanced. A range of shared
parameters means those rows of the last table.
"""
TYPES = {
    "crs": "CRS",
    "datetime": "date and time",
    "fileDestination": "output file",
    "folderDestination": "output folder",
    "multilayer": "layers",
    "raster": "raster layer",
    "rasterDestination": "output raster",
    "sink": "output layer",
    "source": "vector layer",
    "string": "text",
}
HEADER = "| Parameter | Type and default | Meaning |\n|---|---|---|"


def page(provider: QgsProcessingProvider) -> str:
    """The whole page. A row that several algorithms have stands once, at the end."""
    algorithms = sorted(provider.algorithms(), key=lambda one: (one.group(), one.name()))
    uses = Counter(row(one) for algorithm in algorithms for one in parameters_of(algorithm))
    # An output belongs with its algorithm, and a name stands for one shared row only.
    shared: dict[str, str] = {}
    for algorithm in algorithms:
        for one in parameters_of(algorithm):
            if uses[row(one)] > 1 and not one.isDestination():
                shared.setdefault(one.name(), row(one))
    sections = [section(algorithm, shared) for algorithm in algorithms]
    table = "\n".join([HEADER, *shared.values(), ""])
    return "\n".join([INTRODUCTION, *sections, "## Shared parameters\n", table])


def section(algorithm: QgsProcessingAlgorithm, shared: dict[str, str]) -> str:
    rows = {one.name(): row(one) for one in parameters_of(algorithm)}
    own = [text for name, text in rows.items() if shared.get(name) != text]
    others = [name for name, text in rows.items() if shared.get(name) == text]
    values = [one.name() for one in algorithm.outputDefinitions() if one.name() not in rows]
    summary = " ".join(algorithm.shortHelpString().split())
    paragraphs = [f"## {algorithm.id()}", f"**{algorithm.displayName()}.** {summary}"]
    paragraphs.append("\n".join([HEADER, *own]))
    if others:
        paragraphs.append(f"[Shared](#shared-parameters): {as_ranges(others, list(shared))}.")
    if values:
        paragraphs.append(f"Also returns {as_code(values)}.")
    return "\n\n".join(paragraphs) + "\n"


def as_ranges(names: list[str], order: list[str]) -> str:
    """The names in the table's order, with each run of four or more given by its ends."""
    runs = [list(run) for is_used, run in groupby(order, names.__contains__) if is_used]
    return ", ".join(f"`{r[0]}` to `{r[-1]}`" if len(r) > 3 else as_code(r) for r in runs)


def parameters_of(algorithm: QgsProcessingAlgorithm) -> list[QgsProcessingParameterDefinition]:
    return [one for one in algorithm.parameterDefinitions() if not one.flags() & FLAG.FlagHidden]


def row(parameter: QgsProcessingParameterDefinition) -> str:
    name = f"`{parameter.name()}`" + (" †" if parameter.flags() & FLAG.FlagAdvanced else "")
    kind = TYPES.get(parameter.type(), parameter.type())
    if kind == "enum":
        kind = ", ".join(f"{number} {text}" for number, text in enumerate(parameter.options()))
    elif kind == "file" and parameter.behavior() == type(parameter).Behavior.Folder:
        kind = "folder"
    default = parameter.defaultValue()
    if default is None:
        default = "" if parameter.flags() & FLAG.FlagOptional else "required"
    elif isinstance(default, (bool, float)):
        default = str(default).lower().removesuffix(".0")
    if default != "":
        kind += f"; {default}"
    cells = (name, kind, f"**{parameter.description()}.** {parameter.help()}")
    return "| " + " | ".join(re.sub(r"\s+", " ", c).replace("|", r"\|") for c in cells) + " |"


def as_code(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def main() -> None:
    application = QgsApplication([], False)
    application.initQgis()
    sys.path.append(str(Path(application.pkgDataPath()) / "python" / "plugins"))
    from elsd.plugin.provider import ElsdProvider

    provider = ElsdProvider()
    provider.refreshAlgorithms()
    PAGE.write_bytes(page(provider).encode())
    os._exit(0)  # PyQGIS can crash while Python tears it down


if __name__ == "__main__":
    main()

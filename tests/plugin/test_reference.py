"""What the toolbox and the reference page tell users about the algorithms."""

import runpy
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingParameterDefinition

from support.release import ROOT


@pytest.fixture
def provider(qgis_app):
    return QgsApplication.processingRegistry().providerById("elsd")


def test_the_reference_page_matches_the_provider(provider):
    script = runpy.run_path(str(ROOT / "scripts" / "document_algorithms.py"))
    written = script["PAGE"].read_text(encoding="utf-8")
    assert written == script["page"](provider), "run scripts/document_algorithms.py"


def test_every_algorithm_has_help_tags_a_group_and_an_icon(provider):
    assert provider.algorithms()
    for algorithm in provider.algorithms():
        assert algorithm.shortHelpString() and algorithm.tags() and algorithm.group()
        assert Path(algorithm.svgIconPath()).is_file()
        assert not algorithm.icon().pixmap(16).isNull()
        assert [one.name() for one in algorithm.parameterDefinitions() if not one.help()] == []
    assert len({one.svgIconPath() for one in provider.algorithms()}) == len(provider.algorithms())


def test_detect_shows_a_handful_of_inputs(provider):
    flag = QgsProcessingParameterDefinition.Flag
    shown = [
        one.name()
        for one in provider.algorithm("detect").parameterDefinitions()
        if not (one.isDestination() or one.flags() & (flag.FlagAdvanced | flag.FlagHidden))
    ]
    assert {"INPUT", "FOLDER", "FILE", "PIXEL_SIZE", "FRAME_RATE", "GEOREFERENCE"} <= set(shown)
    assert len(shown) <= 8, shown

import pytest
from qgis.core import QgsProcessingContext

from elsd.solver.baselines.method_options import OPTIONS

EVERY = {
    "PENALTY_GROWTH": "1.2",
    "MAX_RANK": 2,
    "GODEC_SHARE": 0.01,
    "DECOLOR_SMOOTHNESS": 0,
    "DECOLOR_THRESHOLD": 4,
}


def options_for(method, parameters):
    from elsd.algorithms.decompose import DecomposeAlgorithm
    from elsd.algorithms.parameters.methods import read_method_options

    algorithm = DecomposeAlgorithm().create()
    return read_method_options(algorithm, parameters, QgsProcessingContext(), method)


@pytest.mark.parametrize("method", ["elsd", *OPTIONS])
def test_each_method_gets_all_its_own_options_and_no_others(qgis_app, method):
    assert options_for(method, EVERY).keys() == OPTIONS.get(method, {}).keys()
    assert options_for(method, dict.fromkeys(EVERY)) == {}


@pytest.mark.parametrize("method", [3, 4])
def test_the_rank_reaches_the_method(qgis_app, method):
    import processing

    temporary = "TEMPORARY_OUTPUT"
    scene = {"WIDTH": 96, "HEIGHT": 80, "FRAMES": 16, "OUTPUT": temporary}
    video = processing.run("elsd:sample", scene)["OUTPUT"]
    parameters = {**EVERY, "INPUT": [video], "METHOD": method, "BACKGROUND": temporary}
    assert processing.run("elsd:decompose", {**parameters, "FOREGROUND": temporary})["RANK"] == 2

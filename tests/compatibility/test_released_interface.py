"""The first promise: a script or a model written for any release keeps working."""

import copy
from collections import namedtuple

import pytest

import elsd.pipeline
from support import interface, user_files
from support.past_releases import RELEASES, released_interface


@pytest.fixture(scope="module", params=RELEASES)
def released(request):
    return released_interface(request.param)


@pytest.fixture(scope="module")
def layers(qgis_app, tmp_path_factory):
    folder = tmp_path_factory.mktemp("layers")
    user_files.run_every_algorithm(folder)
    return {name: interface.describe_layer(folder / f"{name}.gpkg") for name in user_files.LAYERS}


def test_algorithms_keep_their_parameters_choices_and_outputs(qgis_app, released):
    current = interface.describe_algorithms()
    assert list(interface.algorithm_breaks(released["algorithms"], current)) == []


def test_python_names_keep_their_arguments_and_positions(released):
    assert list(interface.python_breaks(released["python"], interface.describe_python())) == []


def test_layers_keep_their_fields_in_order(released, layers):
    assert list(interface.layer_breaks(released["layers"], layers)) == []


def test_renaming_a_parameter_of_the_real_algorithm_is_caught(qgis_app, released):
    parameter = (
        qgis_app.processingRegistry()
        .algorithmById("elsd:detect")
        .parameterDefinition("SENSITIVITY")
    )
    parameter.setName("KEENNESS")
    try:
        current = interface.describe_algorithms()
    finally:
        parameter.setName("SENSITIVITY")
    assert list(interface.algorithm_breaks(released["algorithms"], current)) == [
        "elsd:detect: SENSITIVITY is gone"
    ]


@pytest.mark.parametrize(
    ("parameter", "change", "fault"),
    [
        ("SHAPE", {"choices": ["Boxes", "Outlines"]}, "has other choices, or another order"),
        ("TRACKING", {"default": False}, "has another default"),
        ("SENSITIVITY", {"highest": 0.9}, "has a narrower range"),
        ("FOLDER", {"optional": False}, "is now required"),
    ],
)
def test_changing_a_parameter_is_caught(released, parameter, change, fault):
    changed = copy.deepcopy(released["algorithms"])
    changed["elsd:detect"]["parameters"][parameter].update(change)
    assert list(interface.algorithm_breaks(released["algorithms"], changed)) == [
        f"elsd:detect: {parameter} {fault}"
    ]


def test_a_field_put_inside_a_named_tuple_is_caught(released, monkeypatch):
    first, *rest = elsd.pipeline.Track._fields
    monkeypatch.setattr(elsd.pipeline, "Track", namedtuple("Track", [first, "colour", *rest]))
    faults = list(interface.python_breaks(released["python"], interface.describe_python()))
    assert "elsd.pipeline.Track: vertices has moved" in faults


def test_a_field_put_inside_a_layer_is_caught(released):
    changed = copy.deepcopy(released["layers"])
    changed["tracks"]["fields"].append("colour: String")
    assert not list(interface.layer_breaks(released["layers"], changed))
    changed["tracks"]["fields"].insert(1, "make: String")
    assert len(list(interface.layer_breaks(released["layers"], changed))) == 1

"""The examples in the docstrings of what reads and scores the inputs."""

import doctest
from importlib import import_module

import pytest

MODULES = [
    "common.assignment",
    "common.dates",
    "common.numbers",
    "evaluation.assessment",
    "evaluation.metrics",
    "geo.georeference",
    "imagery.opening.open_clip",
]


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_give_what_they_show(name):
    failed, attempted = doctest.testmod(import_module(f"elsd.{name}"))
    assert attempted and not failed

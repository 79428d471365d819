"""Every public name is documented, and every example in a docstring runs."""

import ast
import dataclasses
import doctest
import inspect
import re
from importlib import import_module

import pytest

from elsd.common.feedback import Feedback
from elsd.pipeline.sample import SampleClip
from elsd.synthetic.scene import SceneSettings
from support.data import ROOT
from support.interface import PUBLIC_PACKAGES

PUBLIC = {
    name: getattr(package, name)
    for package in map(import_module, PUBLIC_PACKAGES)
    for name in package.__all__
}
WITH_EXAMPLES = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for init in ROOT.glob("*/__init__.py")
    for path in init.parent.rglob("*.py")
    if ">>> " in path.read_text(encoding="utf-8")
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Holds what the examples read: `sample.tif`, 20 frames of the synthetic town."""
    folder, feedback = tmp_path_factory.mktemp("examples"), Feedback()
    clip = SampleClip(SceneSettings(width=160, height=120, frames=20), feedback)
    with clip.written_to(str(folder / "sample.tif"), feedback):
        pass
    return folder


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_run(module, folder, monkeypatch):
    monkeypatch.chdir(folder)
    failed, attempted = doctest.testmod(import_module(f"elsd.{module}"))
    assert attempted
    assert not failed


def gaps_in(thing):
    """What the documentation of a function or a class lacks."""
    text = thing.__doc__ or ""
    if not doctest.DocTestParser().get_examples(text):
        yield "an example"
    if inspect.isfunction(thing):
        yield from (section for section in ("Returns:", "Raises:") if section not in text)
        names = list(inspect.signature(thing).parameters)
    elif dataclasses.is_dataclass(thing) or hasattr(thing, "_fields"):
        # A field is described in the class's docstring, or by a string below it.
        body = ast.parse(inspect.getsource(thing)).body[0].body
        names = [
            field.target.id
            for field, following in zip(body, [*body[1:], None])
            if isinstance(field, ast.AnnAssign) and not isinstance(following, ast.Expr)
        ]
    else:
        names = []
    yield from (name for name in names if not re.search(rf"^ +(\w+, )*{name}[:,]", text, re.M))


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example_and_explains_its_arguments(name):
    assert list(gaps_in(PUBLIC[name])) == []


def test_a_bare_docstring_is_noticed():
    def speed(metres, seconds):
        """How fast.

        Args:
            metres: How far.
        """

    assert list(gaps_in(speed)) == ["an example", "Returns:", "Raises:", "seconds"]

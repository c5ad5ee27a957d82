"""The public functions and classes are documented as scipy's are, and their examples hold."""

import doctest
import importlib
import inspect
import re

import pytest

PACKAGES = [importlib.import_module(f"fisatpy.{name}") for name in ("analyses", "data", "io", "project", "report")]
PUBLIC = {
    f"{package.__name__}.{name}": (package, thing)
    for package in PACKAGES
    for name in package.__all__
    if inspect.isfunction(thing := getattr(package, name)) or inspect.isclass(thing)
}


def section(text, heading):
    found = re.search(rf"^{heading}\n-+\n(.*?)(?=^\w+\n---|\Z)", text, re.DOTALL | re.MULTILINE)
    return found[1] if found else ""


@pytest.mark.parametrize("name", PUBLIC)
def test_it_is_documented_and_its_examples_hold(name, tmp_path, monkeypatch):
    package, thing = PUBLIC[name]
    text = inspect.cleandoc(thing.__doc__)
    described = section(text, "Parameters") + section(text, "Attributes")
    if inspect.isfunction(thing):
        signature = inspect.signature(thing)
        listed = re.findall(r"\w+", " ".join(re.findall(r"^\S[^:\n]*", described, re.MULTILINE)))
        assert set(listed) == set(signature.parameters)
        assert bool(section(text, "Returns")) == (signature.return_annotation is not None)
    else:
        assert described
    assert section(text, "Examples")
    monkeypatch.chdir(tmp_path)
    own_names = {each: getattr(package, each) for each in package.__all__}
    for examples in doctest.DocTestFinder().find(thing, name, globs=own_names):
        assert not doctest.DocTestRunner().run(examples).failed

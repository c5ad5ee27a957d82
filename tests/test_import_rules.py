import pytest

grimp = pytest.importorskip("grimp")

from .import_rules import ThroughFaces  # noqa: E402


@pytest.mark.parametrize(
    ("importer", "imported", "is_allowed"),
    [
        ("a.pages.one", "a.data", True),
        ("a.pages.one", "a.data._internal", True),
        ("a.pages.one", "a.data._dates", False),
        ("a.pages._growth.fit", "a.pages._facts", True),
        ("a.pages._growth.fit", "a.pages._growth.options", True),
        ("a.pages._growth.fit", "a.pages._growth_rates.table", False),
        ("a.pages._facts", "a.pages._growth.fit", False),
        ("a.pages.one", "a.science.growth", True),
        ("a.pages.one", "a.science.growth._fits", False),
    ],
)
def test_the_import_rule_admits_only_faces(importer, imported, is_allowed):
    graph = grimp.ImportGraph()
    graph.add_import(importer=importer, imported=imported)
    contract = ThroughFaces("faces", {}, {"packages": ["a"], "open_packages": ["a", "a.science"]})
    assert contract.check(graph, verbose=False).kept == is_allowed

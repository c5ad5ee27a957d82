import doctest
import re

import pytest
from make_docs import ROOT, pages

DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_pages_made_from_the_help_are_current():
    for path, text in pages().items():
        assert path.read_text(encoding="utf-8") == text, "run packaging/generate/make_docs.py"


def test_the_examples_of_the_python_api_hold():
    page = str(ROOT / "docs" / "python-api.md")
    results = doctest.testfile(page, module_relative=False, encoding="utf-8", optionflags=doctest.NORMALIZE_WHITESPACE)
    assert results.attempted > 10
    assert not results.failed


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda path: path.name)
def test_links_lead_somewhere(document):
    for target in re.findall(r"\]\((?!http)([^)#]+)", document.read_text(encoding="utf-8")):
        assert (document.parent / target).exists(), target

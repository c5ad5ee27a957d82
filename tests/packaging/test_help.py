import re

import pytest
from make_docs import HEADINGS, HELP, cited_works, help_pages, with_references

from fisatpy.analyses._bibliography import reference
from fisatpy.analyses._framework.analysis import ANALYSES

PAGES = help_pages()
LONGEST_OPENING = 450


def named(path):
    return path.relative_to(HELP).as_posix()


@pytest.mark.parametrize("path", PAGES, ids=named)
def test_a_page_lists_the_works_that_it_cites_as_the_bibliography_has_them(path):
    text = path.read_text(encoding="utf-8")
    assert text == with_references(text, PAGES[path]), "run packaging/generate/make_docs.py"


@pytest.mark.parametrize("path", [path for path in PAGES if PAGES[path] != "en"], ids=named)
def test_a_twin_cites_the_same_works(path):
    def first_authors_and_years(page):
        listed = re.findall(r"^- ([^,(\n]+)[^(\n]* \((\d{4}|[ns]\.d\.)\)\. ", page.read_text("utf-8"), re.MULTILINE)
        return [(name, year if year.isdigit() else "") for name, year in listed]

    assert first_authors_and_years(path) == first_authors_and_years(HELP / path.name)


@pytest.mark.parametrize("path", [path for path in PAGES if path.stem in ANALYSES], ids=named)
def test_an_analysis_says_how_to_read_its_result_before_the_statistics(path):
    names = HEADINGS[PAGES[path]]
    opening, *sections = re.split(r"^## ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    headings = [section.partition("\n")[0] for section in sections]
    assert len(opening) <= LONGEST_OPENING
    assert headings[:2] == [names["reading"], names["inputs"]]
    closing = [names[name] for name in ("assumptions", "references", "checks") if names[name] in headings]
    assert headings[len(headings) - len(closing) :] == closing


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("as in Beverton and\nHolt (1957), or Holt (1963)", {"beverton-holt-1957", "holt-1963"}),
        ("Pauly (1984) and Pauly and Munro (1984)", {"pauly-1984", "pauly-munro-1984"}),
        ("it is 0.31 (Hamel and Cope 2022; Then et al. 2015)", {"hamel-cope-2022", "then-2015"}),
        ("Santos's (2010) model, and Silva (n.d.)", {"santos-2010", "silva-nd"}),
        ("November 2000 to March 2001, in 1,000 samples (2000)", set()),
    ],
)
def test_citations_are_found_however_they_stand_in_a_sentence(text, keys):
    assert cited_works(text) == keys


@pytest.mark.parametrize("text", ["Nobody (1980)", "Pauly (1881)", "Nobody and Pauly (1980)", "(Then and Hall 2015)"])
def test_a_citation_without_an_entry_is_refused(text):
    with pytest.raises(ValueError, match="bibliography"):
        cited_works(text)


def test_the_list_goes_before_the_checks_and_follows_the_text():
    page = "# Page\n\nBy Munro (1982).\n\n## Checked against\nA test.\n"
    listed = with_references(page, "en")
    assert listed == page.replace("## Checked", f"## References\n- {reference('munro-1982')}\n\n## Checked")
    assert with_references(listed.replace("By Munro (1982).", "By eye."), "en") == page.replace("Munro (1982)", "eye")


def test_references_typed_by_hand_are_not_overwritten():
    with pytest.raises(ValueError, match="in the text"):
        with_references("# Page\n\n## Reference\nMunro (1982), a journal.\n", "en")

import pytest

from fisatpy._base.i18n import use_language
from fisatpy.analyses._bibliography import BIBLIOGRAPHY, cite, reference, references


@pytest.mark.parametrize(
    ("key", "citation"),
    [
        ("pauly-1980", "Pauly (1980)"),
        ("jones-van-zalinge-1981", "Jones and van Zalinge (1981)"),
        ("then-2015", "Then et al. (2015)"),
        ("ices-2018", "ICES (2018)"),
        ("silva-nd", "Silva (n.d.)"),
    ],
)
def test_a_citation_names_one_author_two_or_the_first_of_many(key, citation):
    assert cite(key) == citation


def test_a_reference_is_given_in_full():
    assert reference("winker-2018") == (
        "Winker, H., Carvalho, F. and Kapur, M. (2018). JABBA: Just Another Bayesian Biomass Assessment. "
        "Fisheries Research 204: 275–288. doi:10.1016/j.fishres.2018.03.010"
    )


def test_just_the_unverified_are_marked():
    marked = {key for key in BIBLIOGRAPHY if "Unverified" in reference(key)}
    assert marked == {key for key, work in BIBLIOGRAPHY.items() if not work.verified}
    assert "santos-2010" in marked


def test_keys_follow_the_rule_and_no_two_works_are_cited_alike():
    for key, work in BIBLIOGRAPHY.items():
        names = work.surnames if len(work.authors) == 2 else work.surnames[:1]
        assert key == "-".join([*names, str(work.year or "nd")]).lower().replace(" ", "-")
    assert len({cite(key) for key in BIBLIOGRAPHY}) == len(BIBLIOGRAPHY)


def test_a_list_has_each_work_once_by_author_and_year():
    listed = references(["wang-2020", "pauly-david-1981", "pauly-1990", "von-bertalanffy-1938", "pauly-1990"])
    assert listed == [reference(key) for key in ("pauly-1990", "pauly-david-1981", "von-bertalanffy-1938", "wang-2020")]


def test_the_words_around_the_names_are_translated():
    use_language("pt_BR")
    try:
        assert cite("hamel-cope-2022") == "Hamel e Cope (2022)"
        assert cite("silva-nd") == "Silva (s.d.)"
        assert reference("santos-2010").endswith("[Não verificada: confira antes de citar.]")
    finally:
        use_language("en")

"""The assessment of yearly lengths and of catches, and the methods side by side."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._assessment.answers import Answer, comparison_notices, page_answer
from fisatpy.analyses._examples import example_entry
from fisatpy.data import LengthAtAge

pytestmark = pytest.mark.shared_fits

TRUTH = {"linf": 60, "lm": 32}


@pytest.fixture(scope="module")
def yearly():
    """Simulated with L∞ 60, K 0.3, M 0.45 and Lm 32; the last SPR is 0.16."""
    return example_entry("yearly").data


@pytest.fixture(scope="module")
def catches():
    """Simulated with an MSY of 2500."""
    return example_entry("catches").data


def codes(result):
    return {notice.code for notice in result.report.notices}


def methods(result):
    (table,) = (table for table in result.report.tables if table.name == "methods")
    return {row[0].split(",")[0]: row[1] for row in table.rows()}


def test_yearly_samples_ask_for_linf_and_then_go_by_lbspr(yearly):
    with pytest.raises(InputError, match="published L∞"):
        run("assessment", yearly)
    result, page = run("assessment", yearly, **TRUTH), run("lbspr", yearly, **TRUTH).values
    assert result.result.options["method"] == "lbspr"
    assert result.values["spr"] == pytest.approx(0.16, abs=0.04)
    assert [result.values[f"spr{end}"] for end in ("", "_low", "_high")] == pytest.approx(
        [page[f"spr_mid{end}"] for end in ("", "_low", "_high")]
    )
    assert list(methods(result)) == ["LBSPR", "LBB", "Length indicators"]
    assert "methods-share-assumptions" in codes(result)


def test_lbspr_works_without_lm_and_follows_its_page(desk, yearly):
    work = desk(yearly)
    guessed = work.assess(linf=60)
    assert guessed.values["lm"] == pytest.approx(36)
    assert guessed.values["lm_high"] > 1.3 * 36
    assert "lm-assumed" in codes(guessed)
    work.set("lbspr", year=yearly.dates[0].year)
    first = work.run("assessment").values
    assert first["year"] == yearly.dates[0].year
    assert first["spr"] > 2 * guessed.values["spr"]


def test_the_stocks_ages_give_lbspr_its_growth(desk, yearly):
    ages = np.repeat(np.arange(1.0, 13), 10)
    lengths = -60 * np.expm1(-0.3 * ages) * np.random.default_rng(1).lognormal(0, 0.05, len(ages))
    work = desk(yearly)
    work.add(LengthAtAge(age=ages, length=lengths, unit="cm"), "ages", beside=True)
    result = work.assess(max_age=12)
    assert (result.result.options["method"], work.entry.stock.estimates["linf"].source) == ("lbspr", "length-at-age")
    assert result.values["linf"] == pytest.approx(60, rel=0.03)
    assert result.values["m_over_k"] == pytest.approx(1.5, rel=0.15)


def test_the_stocks_ogive_gives_lm(desk, yearly):
    work = desk(yearly)
    work.add(example_entry("maturity").data, "stages", beside=True)
    result = work.assess(linf=60)
    assert work.entry.stock.estimates["lm"].source == "maturity"
    assert 20 < result.values["lm"] < 24  # between the sexes' true values
    assert "lm-assumed" not in codes(result)


def test_catches_alone_get_a_verdict_from_all_viable_runs(catches):
    result, page = run("assessment", catches), run("sra", catches).values
    assert result.values["msy"] == page["msy_all"] == pytest.approx(2500, rel=0.1)
    assert result.values["chance_overfishing"] == page["chance_overfishing_all"]
    assert "msy_low" not in result.values  # its limits are no 95% interval
    assert (result.values["chance_overfishing"] < 0.2, result.values["verdict"]) == (True, "unclear")
    assert "catches-alone" in codes(result)
    assert "unit-assumed" not in codes(result)


def test_a_gap_in_the_catches_is_named_with_its_remedy(desk, catches):
    work = desk(replace(catches, catch=np.where(catches.year == catches.year[9], np.nan, catches.catch)))
    refused = work.assess().report
    assert f"{catches.year[9]:.0f}" in refused.refusal
    (mend,) = (action for action in refused.actions if action.changes == {"interpolate": True})
    work.set(mend.analysis, **mend.changes)
    assert work.run("assessment").values["msy"] == pytest.approx(2500, rel=0.1)


def test_an_index_leads_and_a_change_of_its_options_marks_the_verdict(desk):
    work = desk(example_entry("catch-indices").data)
    assert "Press Assess" in work.run("assessment").report.refusal
    result = work.assess()
    assert list(methods(result)) == ["State-space model", "Stock reduction"]
    assert result.values["msy"] == pytest.approx(5000, rel=0.2)
    work.set("state-space-production", model="fox")
    assert work.run("assessment").report.conclusion.startswith("Stale")


def test_lengths_and_catches_that_disagree_say_so(desk, yearly, catches):
    work = desk(yearly)
    work.key, first = work.add(catches, "catches", beside=True), work.key
    work.set("sra", last_min=0.5, last_max=0.8)
    work.key = first
    work.set("lbspr", linf_error=0.02, m_over_k_error=0.1)
    result = work.assess(**TRUTH)
    assert (methods(result)["LBSPR"], methods(result)["Stock reduction"]) == ("Overfishing", "No overfishing")
    assert "methods-disagree" in codes(result)
    assert result.report.conclusion.endswith("The methods disagree.")


def test_an_unclear_answer_disagrees_with_none():
    answers = [Answer("A", "", "overfishing", "lengths", ""), Answer("B", "", "unclear", "catches", "")]
    assert list(comparison_notices(answers)) == []


def test_chains_that_differ_give_no_verdict():
    values = {"chance_overfishing": 0.99, "f_over_fmsy": 2, "b_over_bmsy": 0.5, "is_biomass_guessed": False}
    verdicts = [page_answer("state-space-production", {**values, "r_hat": r}).verdict for r in (1.01, 1.2)]
    assert verdicts == ["overfishing", "unclear"]


def test_the_oldest_of_a_few_young_animals_does_not_set_m(desk, yearly):
    ages = np.repeat(np.arange(1.0, 5), 10)
    work = desk(yearly)
    work.add(LengthAtAge(age=ages, length=-60 * np.expm1(-0.3 * ages), unit="cm"), "ages", beside=True)
    work.assess(linf=60, k=0.3)
    assert work.get("m") == pytest.approx(0.45, rel=0.2)
    assert "max-age-not-used" in codes(work.run("natural-mortality"))
    work.type(max_age=4)
    assert work.get("m") > 1

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from openpyxl import load_workbook

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry
from fisatpy.io._workbook import write_workbook
from fisatpy.project import Estimate, Stock

pytestmark = pytest.mark.shared_fits

YEARLY = example_entry("yearly").data
FEW = YEARLY.select_samples([0, 5, 8, 9])
PAGES = {
    "length-indicators": ({"linf": 60, "lm": 32}, "lmean"),
    "lbspr": ({"linf": 60, "lm": 32, "lm95": 38, "resamples": 50}, "spr_mid"),
    "lbb": ({"linf": 66}, "b_over_bmsy"),
}


def codes(finished):
    return {notice.code: notice.message for notice in finished.report.notices}


def column(finished, name):
    return next(each for table in finished.report.tables for each in table.columns if each.name == name)


@pytest.mark.parametrize("page", PAGES)
def test_bad_years_are_named_and_the_others_finish(page):
    options, name = PAGES[page]
    counts = np.array(FEW.counts)
    counts[:, 1], counts[:, 3] = 0, 7 * (FEW.mid_lengths == 31)
    finished = run(page, replace(FEW, counts=counts), **options)
    named = [notice.message[:4] for notice in finished.report.notices if notice.code == "year-without-result"]
    assert named == ["2016", "2020"]
    assert np.isfinite(column(finished, name).values).tolist() == [True, False, True, False]
    assert (finished.values["year"], finished.values[name]) == (2019, column(finished, name).values[2])
    with pytest.raises(InputError, match="2016 has no result") as refusal:
        run(page, replace(FEW, counts=counts), year=2016, **options)
    assert refusal.value.field == "year"


@pytest.mark.parametrize("page", PAGES)
def test_an_undated_sample_gives_what_the_pooled_years_give(page):
    options, name = PAGES[page]
    undated = run(page, replace(FEW, dates=[None], counts=FEW.pooled_counts[:, None]), **options).values
    assert undated[name] == pytest.approx(run(page, FEW, pool_years=True, **options).values[name])
    assert "year" not in undated


def test_the_page_says_where_m_over_k_comes_from(desk):
    def source():
        finished = user.run("length-indicators")
        value = next(value for value in finished.report.values if value.name == "m_over_k")
        return value.label, value.value, "m-over-k-assumed" in codes(finished)

    user = desk(FEW)
    user.type(linf=60, lm=32, k=0.25)
    assert source() == ("M/K, assumed", 1.5, True)
    user.type(m=0.5)
    assert source() == ("M/K of the stock", 2, False)
    user.set("lbspr", m_over_k=1.2)
    assert source() == ("M/K, typed", 1.2, False)


def test_the_interval_of_spr_follows_the_errors_of_its_inputs(desk):
    options = PAGES["lbspr"][0]
    usual, exact = (
        run("lbspr", FEW, **options).values,
        run("lbspr", FEW, linf_error=0, m_over_k_error=0, **options).values,
    )
    assert usual["spr_mid_low"] < exact["spr_mid_low"] < exact["spr_mid_high"] < usual["spr_mid_high"]
    assert (exact["spr_mid_limits"], "spr_mid_limits" in usual) == ("sampling", False)
    user = desk(FEW, stock=Stock({"linf": Estimate(60, 60 / 1.2, 60 * 1.2), "lm": Estimate(32)}))
    finished = user.run("lbspr", resamples=50)
    assert finished.result.options["linf_error"] == pytest.approx(np.log(1.2) / 1.96, abs=1e-3)
    assert "36.8" in codes(finished)["lm95-assumed"]


def test_a_higher_linf_lowers_spr_and_a_higher_m_over_k_raises_it():
    options = PAGES["lbspr"][0]
    effects = next(table for table in run("lbspr", FEW, **options).report.tables if table.name == "effects")
    spr = {(round(linf), round(m_over_k, 2)): spr for linf, m_over_k, spr, _f in effects.rows()}
    assert spr[66, 1.5] < spr[60, 1.5] < spr[60, 2.25]
    assert spr[66, 1.5] == pytest.approx(run("lbspr", FEW, **options | {"linf": 66}).values["spr_mid"], rel=1e-3)


def test_a_strong_cohort_is_flagged_in_its_year_alone():
    counts = np.array(FEW.counts)
    counts[np.isin(FEW.mid_lengths, (43, 45)), 1] += 500
    last, odd = (run("lbspr", replace(FEW, counts=counts), year=year, **PAGES["lbspr"][0]) for year in (2020, 2016))
    assert codes(last)["poor-fit"].endswith(": 2016.")
    assert ["doubtful" in each.report.conclusion for each in (last, odd)] == [False, True]


def test_a_study_that_straddles_the_new_year_is_offered_pooling():
    dates = [date(2020, 7, 15), date(2020, 10, 15), date(2021, 1, 15), date(2021, 4, 15)]
    split = run("length-indicators", replace(FEW, dates=dates), linf=60, lm=32)
    assert codes(split)["year-not-covered"].endswith(": 2020, 2021.")
    for remedy in split.report.actions[0].changes, {"first_month": 7}:
        assert "year-not-covered" not in codes(
            run("length-indicators", replace(FEW, dates=dates), linf=60, lm=32, **remedy)
        )


def test_a_light_in_a_workbook_is_a_number_with_a_sign_and_a_colour(tmp_path):
    lights = run("length-indicators", FEW, linf=60, lm=32).report.tables[0]
    write_workbook(tmp_path / "lights.xlsx", "", [lights])
    sheet = load_workbook(tmp_path / "lights.xlsx").worksheets[0]
    first, last = sheet["G2"], sheet["G5"]
    assert [first.value, last.value] == list(lights.columns[6].values[[0, 3]])
    assert ("✓" in first.number_format, "✗" in last.number_format) == (True, True)
    assert first.fill.fgColor.rgb != last.fill.fgColor.rgb

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.analyses._framework.analysis import Context
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import Increments, LengthAtAge
from fisatpy.project import Entry, Project

pytestmark = pytest.mark.shared_fits

DOUBTS = {"implausible-life", "one-season", "linf-below-lengths", "linf-below-capture"}
SEARCHES = {
    "elefan": {"thoroughness": 0.1},
    "k-scan": {"k_steps": 10},
    "response-surface": {"k_steps": 10, "linf_steps": 3},
    "shepherd": {"k_steps": 10, "linf_steps": 3},
    "elefan-sensitivity": {"thoroughness": 0.05, "windows": (5, 7), "class_widths": (2,)},
}


def doubts(finished):
    return {notice.code for notice in finished.report.notices} & DOUBTS


def k_range(finished):
    return finished.result.options["k_min"], finished.result.options["k_max"]


def aged(oldest, linf=50, k=0.6):
    ages = np.linspace(oldest / 12, oldest, 12)
    return LengthAtAge(age=ages, length=linf * -np.expm1(-k * ages) * (1 + 0.002 * np.cos(np.arange(12))), unit="cm")


@pytest.mark.parametrize("page", SEARCHES)
def test_every_search_takes_its_range_from_the_maximum_age(fish, page):
    assert k_range(run(page, fish, **SEARCHES[page])) == (0.1, 10)
    known = run(page, fish, max_age=5, **SEARCHES[page])
    assert k_range(known) == (0.2, 2.6)
    assert "implausible-life" not in doubts(known)


def test_the_page_leads_the_stock_which_leads_the_aged_animals(desk, fish):
    work = desk(fish)
    work.use("k-scan", k_steps=10)
    work.add(aged(4), "ages", beside=True)
    assert k_range(work.run("k-scan")) == (0.25, 3.25)
    work.type(max_age=1)
    assert work.get("k") >= 1
    assert k_range(work.run("k-scan", max_age=2)) == (0.5, 6.5)


def test_a_typed_limit_is_never_crossed_by_the_other(fish):
    assert k_range(run("k-scan", fish, max_age=2, k_max=0.4, k_steps=5)) == (0.1, 0.4)
    assert k_range(run("k-scan", fish, max_age=20, k_min=2, k_steps=5)) == (2, 10)


def test_the_longevity_keeps_a_shrimp_from_a_slow_curve(shrimp):
    assert "implausible-life" in doubts(run("elefan", shrimp))
    assert run("elefan", shrimp, max_age=2).values["k"] >= 0.5


@pytest.mark.parametrize("page", SEARCHES)
def test_every_search_doubts_yearly_totals_and_a_slow_curve(fish, page):
    yearly = replace(fish, dates=tuple(date(2000 + n, 7, 1) for n in range(12)))
    assert doubts(run(page, yearly, k_min=0.03, k_max=0.05, **SEARCHES[page])) >= {"one-season", "implausible-life"}


def test_one_season_is_told_from_yearly_totals_and_from_a_spread(fish):
    def said(dates):
        notices = run("elefan-score", replace(fish, dates=tuple(dates)), linf=50, k=0.6).report.notices
        return "".join(notice.message for notice in notices if notice.code == "one-season")

    assert "whole years apart" in said(date(2000 + n, 3, 15) for n in range(12))
    assert "one season" in said(date(2020, 12, 1) + timedelta(weeks=n) for n in range(12))
    assert not said(date(2020, 1, 1) + timedelta(weeks=2 * n) for n in range(12))


@pytest.mark.parametrize(
    ("linf", "k", "unit", "max_age", "doubted"),
    [
        (50, 0.6, "cm", None, False),
        (200, 1.6, "mm", None, False),
        (150, 0.07, "cm", None, False),
        (20, 0.1, "cm", None, True),
        (200, 0.1, "mm", None, True),
        (20, 0.1, "cm", 40, False),
        (200, 1.6, "cm", None, True),
        (200, 1.6, "cm", 3, False),
        (50, 0.3, "cm", 2, True),
        (50, 0.6, "cm", 40, True),
    ],
)
def test_a_life_is_judged_by_the_known_age_or_else_by_size(desk, linf, k, unit, max_age, doubted):
    work = desk(replace(aged(0.5), unit=unit))
    work.type(linf=linf, k=k, max_age=max_age)
    assert bool(doubts(work.run("growth-indices"))) == doubted


def test_aged_animals_are_a_floor_for_the_life():
    assert not doubts(run("length-at-age", aged(1.2))) - {"linf-below-lengths"}
    assert "implausible-life" not in doubts(run("length-at-age", aged(30, linf=20, k=0.1)))
    assert "implausible-life" in doubts(run("length-at-age", aged(5, linf=20, k=0.1)))


@pytest.mark.parametrize("page", ["fabens", "gulland-holt", "munro"])
@pytest.mark.parametrize(("k", "doubted"), [(0.6, False), (0.05, True)])
def test_fits_to_increments_are_judged_too(page, k, doubted):
    first = np.linspace(8, 25, 20)
    second = first + (30 - first) * -np.expm1(-k / 4) * (1 + 0.01 * np.cos(np.arange(20)))
    data = Increments(l1=first, l2=second, dt=np.full(20, 0.25), unit="cm")
    assert ("implausible-life" in doubts(run(page, data))) == doubted


def test_linf_is_set_against_the_animals_and_the_length_at_first_capture(fish):
    entry = Entry("fish", fish)

    def said(linf, **more):
        return {notice.code for notice in growth_doubts(fish, linf, 0.6, Context(entry, Project((entry,))), **more)}

    assert not said(50, lc=12)
    assert said(25) == {"linf-below-lengths"}
    assert said(10) == {"linf-below-lengths", "linf-below-capture"}
    assert said(50, lc=52) == {"linf-below-capture"}
